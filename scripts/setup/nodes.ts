/** Other releases of Node, under which the built command is tested. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { extract } from 'tar';
import { CACHE, fetchPinned } from './pinned-package';

export interface NodeRelease {
  system: 'linux' | 'win';
  version: string;
  integrity: string;
}

/** The oldest that is supported, the last of its line, and the two newest with long-term support. */
export const LINUX_NODES: NodeRelease[] = [
  {
    system: 'linux',
    version: '20.19.0',
    integrity:
      'sha512-HzVYgEgabV/n3nP2F9mcxS0Nxgg99jynX9CMovakLmSYTuTdQRbbtw0yadY8+qKcqXfiDAtb2hmtR7nDPzclGA==',
  },
  {
    system: 'linux',
    version: '20.20.2',
    integrity:
      'sha512-PeHQM8wAdmHtZA1mBocygZxs5LiUWtsJezQTkBd0iY987KpGrD1O2tVEydvMZiuXceRanxt7rjTnDEBwOPujoQ==',
  },
  {
    system: 'linux',
    version: '24.24.0',
    integrity:
      'sha512-xYN4A7XAcYxmqIBttSk7fqc+bJzsZoID7vOkRt0Q15P21Sjc9NdoOQWk94YYs8LQNaCUhN7P0Kz0quC7Q6+/TA==',
  },
  {
    system: 'linux',
    version: '26.15.1',
    integrity:
      'sha512-82fwYN3CqtVzekJVN9X42nvUc15qwR7kfgT0+njmxH/edUbwyqicOE+8pZ0CMxFqb1lZRi6kUjpoN7JQ5fkmLQ==',
  },
];

/** Node 24 does not start under Wine 8. */
export const WINDOWS_NODE: NodeRelease = {
  system: 'win',
  version: '22.24.0',
  integrity:
    'sha512-kcGI+31u7rooH/vOQqZI5LE3VgMqc9HtShJFJUS66gOHkkQtA15jDr0ZTKKdRRQh0U8UMFr3pTEhtyLyb855RA==',
};

/** Gives the path of its program. */
export function ensureNode({ system, version, integrity }: NodeRelease): string {
  const name = `node-${system}-x64`;
  const folder = join(CACHE, `${name}-${version}`);
  const program = system === 'win' ? 'node.exe' : 'node';
  if (!existsSync(join(folder, program))) {
    fetchPinned({ package: `${name}@${version}`, integrity }, folder, (archive, scratch) => {
      extract({ file: archive, cwd: scratch, sync: true, preserveOwner: false }, [`package/bin/${program}`]);
      return join(scratch, 'package', 'bin');
    });
  }
  return join(folder, program);
}
