import type { Configuration } from 'electron-builder';

const configuration: Configuration = {
  appId: 'app.spectrafolio.desktop',
  productName: 'Spectrafolio',
  copyright: 'Free software under the GNU GPL, version 3 or later',
  directories: { app: 'dist', output: 'release', buildResources: 'resources' },
  // Every dependency is already in the bundles.
  files: ['**/*', '!cli.cjs', '!library.*', '!node_modules/**'],
  npmRebuild: false,
  icon: 'resources/icon.png',
  artifactName: '${productName}-${version}-${os}-${arch}.${ext}',
  fileAssociations: [
    {
      ext: 'spectrafolio',
      name: 'Spectrafolio project',
      mimeType: 'application/x-spectrafolio',
      role: 'Editor',
    },
  ],
  electronFuses: {
    runAsNode: false,
    enableCookieEncryption: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
    resetAdHocDarwinSignature: true,
  },
  win: { target: 'nsis' },
  // File associations need an installation for all users.
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
  mac: { target: [{ target: 'dmg', arch: ['arm64', 'x64'] }], category: 'public.app-category.finance' },
  linux: {
    target: ['AppImage', 'deb'],
    category: 'Office;Finance',
    executableName: 'spectrafolio',
    maintainer: 'The Spectrafolio maintainers',
  },
  // A .deb must name a home page; the release workflow passes the repository's.
  extraMetadata: { homepage: process.env.SPECTRAFOLIO_HOMEPAGE },
};

export default configuration;
