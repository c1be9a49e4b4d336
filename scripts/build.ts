import { buildAll, DIST } from './build/bundles';
import { writeLibraryTypes } from './build/library-types';

await buildAll();
writeLibraryTypes(DIST);
