/** The files that a folder or a wildcard stands for. No Windows shell expands wildcards. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { InputError } from '../engine/input-error';
import { information, RANK, type Note } from '../shared/notes';
import { counted, listed } from '../shared/wording';
import { isProjectName } from './referenced-files';
import { hasCode, reasonFor } from './system-errors';

export const DATA_EXTENSIONS = ['csv', 'tsv', 'txt', 'xlsx', 'xlsm', 'xlsb', 'xls', 'ods', 'zip', 'gz'];

/** Brackets and braces are common in the names of folders, and so stand for themselves. */
const WILDCARD = /[*?]/;
/** With what Office keeps beside an open workbook, and Windows beside anything. */
const HIDDEN = /^(\.|~\$|(desktop\.ini|thumbs\.db)$)/i;

const isDataName = (name: string): boolean => DATA_EXTENSIONS.includes(extname(name).slice(1).toLowerCase());

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it will say why.
    return false;
  }
}

/** Whether a word could be meant as data, even one that is mistyped. */
export function couldBePath(word: string): boolean {
  return isDataName(word) || isProjectName(word) || WILDCARD.test(word) || existsSync(word);
}

/** In alphabetical order, which is then the assets' on every system. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => !HIDDEN.test(name))
      .sort((a, b) => a.localeCompare(b, 'en'));
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ENOTDIR')) return [];
    throw new InputError(
      `Cannot look in ${folder}: ${reasonFor(error)}. Check the path and try again.`,
      'unreadable',
    );
  }
}

/** Case is ignored, and so is the way in which an accent is stored. */
function fitting(pattern: string): (name: string) => boolean {
  const source = pattern
    .normalize()
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const expression = new RegExp(`^${source}$`, 'isu');
  return (name) => expression.test(name.normalize());
}

function matchesOf(pattern: string): string[] {
  if (existsSync(pattern)) return [pattern];
  if (!WILDCARD.test(pattern) || dirname(pattern) === pattern) return [];
  const last = basename(pattern);
  return matchesOf(dirname(pattern)).flatMap((folder) =>
    WILDCARD.test(last)
      ? namesIn(folder)
          .filter(fitting(last))
          .map((name) => join(folder, name))
      : [join(folder, last)].filter(existsSync),
  );
}

function filesInFolder(folder: string): { paths: string[]; notes: Note[] } {
  const names = namesIn(folder);
  const data = names.filter((name) => isDataName(name) && !isFolder(join(folder, name)));
  if (data.length === 0) {
    throw new InputError(
      `The folder ${folder} holds no file that ends in ${DATA_EXTENSIONS.join(', ')}. Name the files, or the folder that they are in.`,
      'unreadable',
    );
  }
  const others = names.filter((name) => !data.includes(name));
  const text = `Read ${counted(data.length, 'data file')} in the folder ${folder}, and left out ${listed(others)}.`;
  return {
    paths: data.map((name) => join(folder, name)),
    notes: others.length > 0 ? [information('files-left-out', text, { rank: RANK.minor })] : [],
  };
}

/** A name that exists is never a pattern. A project lends its settings, so only a name with its ending finds one. */
function filesMatching(given: string): string[] {
  if (!WILDCARD.test(given) || existsSync(given)) return [given];
  const paths = matchesOf(given).filter(
    (path) => !isFolder(path) && isProjectName(path) === isProjectName(given),
  );
  if (paths.length > 0) return paths;
  throw new InputError(`No file matches ${given}. Check the path and try again.`, 'unreadable');
}

export function findFiles(given: string): { paths: string[]; notes: Note[] } {
  return isFolder(given) ? filesInFolder(given) : { paths: filesMatching(given), notes: [] };
}

/** For a flag that takes one file. */
export function findOneFile(given: string): string {
  const paths = filesMatching(given);
  if (paths.length === 1) return paths[0];
  throw new InputError(`${given} matches ${listed(paths)}. Name one of them.`, 'unreadable');
}
