import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { build, type InlineConfig, type Plugin } from 'vite';
import manifest from '../../package.json';
import { ROOT } from '../setup/shell';
import { writeHelp, writeLicences } from './help';
import { buildKernels } from './kernels';

export const DIST = join(ROOT, 'dist');

const SHARED: InlineConfig = { configFile: false, logLevel: 'warn', publicDir: false };

/** Both kinds of module share one copy of the code. */
const LIBRARY_AS_MODULE = `import library from './library.cjs';
export const { inspect, estimate, backtest, simulate, report } = library;
`;

/** glpk.js reads its WebAssembly by URL, and Electron finds a file inside an asar archive only by path. */
const glpkByPath: Plugin = {
  name: 'glpk-by-path',
  transform(code, id) {
    if (!id.endsWith('glpk.js/dist/glpk.js')) return undefined;
    const byUrl = 'new URL("glpk.wasm",import.meta.url).href';
    if (!code.includes(byUrl)) throw new Error('glpk.js has changed the way it finds glpk.wasm.');
    return code.replace(byUrl, '__dirname + "/glpk.wasm"');
  },
};

/** CommonJS for Node 18, which Electron 25 embeds, with every dependency inside. */
function bundleForNode(input: Record<string, string>, licenceFile?: string): Promise<unknown> {
  return build({
    ...SHARED,
    root: ROOT,
    plugins: [glpkByPath],
    ssr: { noExternal: true, target: 'node' },
    build: {
      ssr: true,
      target: 'node18',
      outDir: DIST,
      emptyOutDir: false,
      minify: true,
      license: licenceFile ? { fileName: licenceFile } : false,
      rolldownOptions: {
        input,
        external: ['electron'],
        output: {
          format: 'cjs',
          // One other character would make Node hold a whole chunk at two bytes a character.
          charset: 'ascii',
          entryFileNames: '[name].cjs',
          chunkFileNames: 'part-[name].cjs',
          postBanner: ({ fileName }) => (fileName === 'cli.cjs' ? '#!/usr/bin/env node' : ''),
        },
      },
    },
  });
}

function bundleRenderer(): Promise<unknown> {
  return build({
    ...SHARED,
    root: join(ROOT, 'src-renderer'),
    base: './',
    plugins: [vue()],
    resolve: { alias: { '@main': join(ROOT, 'src-main') } },
    build: {
      target: 'chrome114',
      outDir: join(DIST, 'renderer'),
      emptyOutDir: true,
      chunkSizeWarningLimit: 2000,
      license: { fileName: 'licences.json' },
    },
  });
}

/** Builds the command line and the app into `dist`, which is then the app's folder. */
export async function buildAll(): Promise<void> {
  rmSync(DIST, { recursive: true, force: true });
  buildKernels();
  await Promise.all([
    bundleForNode(
      {
        cli: 'src-main/cli/main.ts',
        library: 'src-main/library/index.ts',
        worker: 'src-main/workers/worker.ts',
        main: 'src-main/desktop/main.ts',
      },
      'licences.json',
    ),
    bundleForNode({ preload: 'src-main/desktop/preload.ts' }),
    bundleRenderer(),
  ]);
  // glpk.js looks for this beside its own chunk.
  copyFileSync(join(ROOT, 'node_modules/glpk.js/dist/glpk.wasm'), join(DIST, 'glpk.wasm'));
  writeFileSync(join(DIST, 'library.mjs'), LIBRARY_AS_MODULE);
  mkdirSync(join(DIST, 'resources'));
  for (const name of ['icon.png', 'simulated-example.csv'])
    copyFileSync(join(ROOT, 'resources', name), join(DIST, 'resources', name));
  const { name, productName, version, description, license, author } = manifest;
  writeFileSync(
    join(DIST, 'package.json'),
    JSON.stringify({ name, productName, version, description, license, author, main: 'main.cjs' }, null, 2),
  );

  const lists = [join(DIST, 'licences.json'), join(DIST, 'renderer', 'licences.json')];
  writeLicences(
    DIST,
    lists.flatMap((list) => JSON.parse(readFileSync(list, 'utf8'))),
  );
  for (const list of lists) rmSync(list);
  writeHelp(DIST);
  chmodSync(join(DIST, 'cli.cjs'), 0o755);
}
