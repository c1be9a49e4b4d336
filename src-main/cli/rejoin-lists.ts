/** PowerShell reads `a,b` as an array, and npm's script for it passes the items on without their commas. */
import { couldBePath } from '../project/find-files';
import { nameOf, takesList, type Flag } from './flags/flag';

/** Puts the words that follow a list's first item back into it, up to a flag or anything that could be a file. */
export function rejoinLists(args: string[], flags: Flag[]): string[] {
  const lists = flags.filter(takesList).map(nameOf);
  const joined: string[] = [];
  let isInList = false;
  for (const [index, word] of args.entries()) {
    if (word === '--') return [...joined, ...args.slice(index)];
    if (isInList && !word.startsWith('-') && !couldBePath(word)) {
      joined.push(`${joined.pop()},${word}`);
      continue;
    }
    const startsList = lists.some((name) => args[index - 1] === name || word.startsWith(`${name}=`));
    // A list that still has its commas is whole.
    isInList = startsList && !/,./.test(word);
    joined.push(word);
  }
  return joined;
}
