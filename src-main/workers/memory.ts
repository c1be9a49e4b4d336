/** A job that cannot fit is refused before it starts. Otherwise the system would end it without a word, minutes later. */
import { totalmem } from 'node:os';
import type { DatasetInput } from '../analysis/problem';
import { InputError } from '../engine/input-error';
import { formatCount } from '../shared/wording';

const MEGABYTE = 2 ** 20;
/** Under what the plainest fit holds at once, in copies of the returns and of their scatter, so that no job that could run is refused. */
const LEAST_COPIES = { returns: 5, scatter: 3 };

/** The machine's memory, or a container's share of it. */
function memoryOfMachine(): number {
  return Math.min(totalmem(), process.constrainedMemory?.() || Infinity);
}

export function requireMemory(periods: number, assets: number, available = memoryOfMachine()): void {
  const numbers =
    LEAST_COPIES.returns * periods * assets + LEAST_COPIES.scatter * Math.min(periods, assets) ** 2;
  const needed = Float64Array.BYTES_PER_ELEMENT * numbers;
  if (needed <= available) return;
  throw new InputError(
    `${formatCount(assets)} assets over ${formatCount(periods)} periods need at least ${formatCount(needed / MEGABYTE)} MB of memory, and this machine has ${formatCount(available / MEGABYTE)} MB. Choose fewer assets, a shorter history or a lower frequency.`,
    'limit',
  );
}

/** For a task that can be the first to fit the whole sample. */
export function withinMemory<Input extends DatasetInput, Rest extends unknown[], Output>(
  task: (input: Input, ...rest: Rest) => Output,
): typeof task {
  return (input, ...rest) => {
    requireMemory(input.dataset.panel.dates.length, input.dataset.panel.assets.length);
    return task(input, ...rest);
  };
}
