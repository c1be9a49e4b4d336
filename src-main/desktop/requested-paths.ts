import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

function pathOf(argument: string): string {
  if (!/^file:\//i.test(argument)) return resolve(argument);
  try {
    return fileURLToPath(argument);
  } catch {
    // It is on another machine, or malformed. Opening it will fail under the name that was given.
    return argument;
  }
}

/** The files among the app's arguments. A Linux desktop may give them as `file:` addresses. */
export function requestedPaths(args: string[]): string[] {
  return args.filter((argument) => !argument.startsWith('-')).map(pathOf);
}
