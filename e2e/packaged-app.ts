import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inRepository } from './app';

const LAYOUTS = {
  linux: [/^linux.*unpacked$/, 'spectrafolio'],
  win32: [/^win.*unpacked$/, 'Spectrafolio.exe'],
  darwin: [/^mac/, 'Spectrafolio.app/Contents/MacOS/Spectrafolio'],
};
const NOBODY = 65_534;

/** Copies the packaged app out of the checkout, and returns its program. */
export function copyPackagedApp(folder: string) {
  const [pattern, program] = LAYOUTS[process.platform];
  const unpacked = readdirSync(inRepository('release')).find((name) => pattern.test(name));
  cpSync(inRepository(`release/${unpacked}`), join(folder, 'app'), {
    recursive: true,
    verbatimSymlinks: true,
  });
  return join(folder, 'app', program);
}

/**
 * Root can have no sandbox, so the folder is handed to a user who can, and `command` runs a program as that user.
 * Anyone else runs it as they are.
 */
export function ordinaryUser(folder: string) {
  const isRoot = process.getuid?.() === 0;
  const become = ['setpriv', `--reuid=${NOBODY}`, `--regid=${NOBODY}`, '--clear-groups'];
  const canBecome =
    isRoot && spawnSync(become[0], [...become.slice(1), 'unshare', '--map-root-user', 'true']).status === 0;
  if (!canBecome) return { isSandboxed: !isRoot, command: (program) => program };

  const authority = join(folder, 'Xauthority');
  writeFileSync(authority, process.env.XAUTHORITY ? readFileSync(process.env.XAUTHORITY) : '');
  let count = 0;
  const command = (program) => {
    const script = join(folder, `as-user-${++count}`);
    const line = `HOME='${folder}' XAUTHORITY='${authority}' exec ${become.join(' ')} '${program}' "$@"`;
    writeFileSync(script, `#!/bin/sh\n${line}\n`, { mode: 0o755 });
    execFileSync('chown', ['-R', `${NOBODY}:${NOBODY}`, folder]);
    return script;
  };
  return { isSandboxed: true, command };
}
