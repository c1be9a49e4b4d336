import { InputError } from '../../engine/input-error';
import type { Settings } from '../../shared/settings/schema';
import { count, share, type Flag, type Given } from './flag';

export const SEARCH_FLAGS: Flag[] = [
  {
    syntax: '--max-holdings <k>',
    setting: 'constraints.maxHoldings',
    read: count,
    help: 'hold at most this many assets',
  },
  {
    syntax: '--min-position <x>',
    setting: 'constraints.minPosition',
    read: share,
    help: 'the least size of a weight that is not zero',
  },
  {
    syntax: '--time-limit <seconds>',
    setting: 'portfolio.timeLimit',
    read: count,
    help: 'how long to search for holdings (default: a fixed amount of work)',
  },
];

export function refuseIdleTimeLimit(given: Given, { constraints }: Settings): void {
  if (!given.has('--time-limit') || constraints.maxHoldings || constraints.minPosition) return;
  throw new InputError(
    '--time-limit is for the search for holdings. Give --max-holdings or --min-position, or leave out --time-limit.',
  );
}
