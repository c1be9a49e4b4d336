import { existsSync } from 'node:fs';
import { InputError } from '../../engine/input-error';
import type { Job } from '../../library/job';
import { addFile } from '../../library/open-project';
import { list } from '../flags/flag';

const LIKE_A_FILE = /\.(csv|tsv|txt|xlsx?|zip)$/i;

/** `--factors` takes a file, columns, or a file and then columns. A project's own file stays unless another is named. */
export async function loadFactors({ session, project }: Job, text: string): Promise<void> {
  const items = existsSync(text) ? [text] : list(text);
  if (items.length === 0) throw new InputError('--factors needs a file, or the names of columns.');
  const { ahead } = project.settings;
  const isFile = existsSync(items[0]) || LIKE_A_FILE.test(items[0]);
  if (isFile) ahead.factorFile = await addFile(session, items[0]);
  ahead.factors = isFile ? items.slice(1) : items;
}
