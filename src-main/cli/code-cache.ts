/** Loads the command's chunks from bytecode that the build saved. Compiling them is a seventh of a short command. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

/** With this variable set, a run saves the code that it has compiled. */
export const SAVES_CODE_CACHE = 'SPECTRAFOLIO_SAVE_CODE_CACHE';

/** Another release of Node rejects the bytecode, and compiles the source as usual. */
export function useCodeCache(loaders: NodeJS.RequireExtensions): void {
  const isSaving = Boolean(process.env[SAVES_CODE_CACHE]);
  loaders['.cjs'] = (module, filename) => {
    const cache = `${filename}.cache`;
    const source = isSaving || existsSync(cache) ? readFileSync(filename, 'utf8') : undefined;
    // A script made here has no loader for dynamic imports.
    if (source === undefined || source.includes('import(')) return loaders['.js'](module, filename);
    const script = new Script(`(function (exports, require, module, __filename, __dirname) {${source}\n})`, {
      filename,
      cachedData: isSaving ? undefined : readFileSync(cache),
    });
    if (isSaving) process.on('exit', () => writeFileSync(cache, script.createCachedData()));
    return script.runInThisContext()(
      module.exports,
      createRequire(filename),
      module,
      filename,
      dirname(filename),
    );
  };
}
