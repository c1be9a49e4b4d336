import { join } from 'node:path';
import exampleSettings from '../../resources/simulated-example.json';
import { readSourceFile } from '../project/disk';
import { settingsSchema } from '../shared/settings/schema';
import type { Session } from '../workers/session';
import type { Opened } from './bridge';

/** The simulated returns, with a mandate, expected returns, a benchmark and holdings. It has no path to save over. */
export async function openExample({ files }: Session): Promise<Opened> {
  const file = await files.add(await readSourceFile(join(__dirname, 'resources', 'simulated-example.csv')));
  return {
    kind: 'project',
    name: 'A simulated fund',
    project: { sources: { files: [file] }, settings: settingsSchema.parse(exampleSettings), runs: {} },
  };
}
