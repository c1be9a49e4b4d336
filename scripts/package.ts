import { buildAll } from './build/bundles';
import { packageApp } from './build/package-app';
import { ensureRuntime } from './setup/runtime';

const runtime = ensureRuntime();
await buildAll();
await packageApp(runtime, process.argv.includes('--installers') ? 'installers' : 'unpacked');
