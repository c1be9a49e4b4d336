/** Other releases of Node, as conda-forge builds them, under which the built command is tested. */
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, NotFetchedError } from './pinned-package';

export interface NodeRelease {
  system: 'linux' | 'win';
  version: string;
}

/** The oldest line that is supported, at either end, and the two newest with long-term support. */
export const LINUX_NODES: NodeRelease[] = ['20.19.3', '20.20.2', '24.16.0', '26.10.0'].map((version) => ({
  system: 'linux',
  version,
}));

/** Node 24 does not start under Wine 8. */
export const WINDOWS_NODE: NodeRelease = { system: 'win', version: '22.22.2' };

/** Gives the path of its program. */
export function ensureNode({ system, version }: NodeRelease): string {
  const folder = join(CACHE, `nodejs-${version}-${system}`);
  const program = join(folder, system === 'win' ? 'node.exe' : 'bin/node');
  if (existsSync(program)) return program;
  const source = ['--override-channels', '--channel', 'conda-forge', '--platform', `${system}-64`];
  const { status, error } = spawnSync(
    'micromamba',
    ['create', '--yes', '--quiet', '--prefix', folder, ...source, `nodejs==${version}`],
    { stdio: ['ignore', 'ignore', 2] },
  );
  if (status === 0) return program;
  rmSync(folder, { recursive: true, force: true });
  throw new NotFetchedError(
    error
      ? 'Install micromamba, which fetches Node from conda-forge.'
      : `micromamba could not fetch Node ${version}.`,
  );
}
