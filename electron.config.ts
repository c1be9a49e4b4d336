import type { Configuration } from 'electron-builder';
import { APP_ID, DESKTOP_NAME } from './src-main/desktop/identity';

const configuration: Configuration = {
  appId: APP_ID,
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
  // It installs for one user, with no administrator, unless all users are chosen. The file association follows suit.
  nsis: { oneClick: false, perMachine: false, allowToChangeInstallationDirectory: true },
  mac: {
    target: [{ target: 'dmg', arch: ['arm64', 'x64'] }],
    category: 'public.app-category.finance',
    minimumSystemVersion: '13.0',
  },
  linux: {
    // No AppImage: its launcher turns the sandbox off, unasked, wherever user namespaces are restricted.
    target: ['deb', 'tar.gz'],
    category: 'Office;Finance',
    executableName: 'spectrafolio-desktop',
    // Paths, where the default asks for addresses: a desktop then gives a file on a shared drive by its mount.
    executableArgs: ['%F'],
    syncDesktopName: true,
    extraFiles: [{ from: 'resources/start-on-linux.sh', to: 'spectrafolio' }],
    maintainer: 'The Spectrafolio maintainers',
  },
  // The default list lacks the sound and graphics libraries, without which Electron does not start.
  deb: {
    depends: [
      'libgtk-3-0',
      'libnss3',
      'libgbm1',
      'libasound2t64 | libasound2',
      'libxtst6',
      'libatspi2.0-0',
      'xdg-utils',
    ],
    recommends: ['xvfb', 'xauth'],
  },
  extraMetadata: {
    desktopName: DESKTOP_NAME,
    // A .deb must name a home page; the release workflow passes the repository's.
    homepage: process.env.SPECTRAFOLIO_HOMEPAGE,
  },
};

export default configuration;
