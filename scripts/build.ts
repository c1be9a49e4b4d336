import { buildAll } from './build/bundles';

await buildAll();
