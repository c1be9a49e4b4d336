import { count, share, type Flag } from './flag';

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
