import { count, share, spans, words, type Flag } from './flag';

export const BACKTEST_FLAGS: Flag[] = [
  {
    syntax: '--window <n>',
    setting: 'backtest.window',
    read: count,
    help: 'periods in each estimation window',
  },
  { syntax: '--expanding', setting: 'backtest.expanding', help: 'let the window grow from the first period' },
  {
    syntax: '--universe <common|changing>',
    setting: 'backtest.universe',
    help: 'changing lets assets enter and leave (default: common)',
  },
  {
    syntax: '--rebalance <monthly|quarterly|yearly>',
    setting: 'backtest.rebalance',
    help: 'default: quarterly',
  },
  { syntax: '--start <date>', setting: 'backtest.start', help: 'the first out-of-sample period' },
  {
    syntax: '--cost-bps <x>',
    setting: 'backtest.costBps',
    read: count,
    help: 'cost of each trade, in basis points, for assets with none of their own',
  },
  {
    syntax: '--drift-band <x>',
    setting: 'backtest.driftBand',
    read: share,
    help: 'trade only when some weight is further than this from its aim',
  },
  {
    syntax: '--sub-periods <FROM:TO,...>',
    setting: 'backtest.subPeriods',
    read: spans,
    help: 'default: decades',
  },
  {
    syntax: '--baseline <rule>',
    setting: 'backtest.baseline',
    help: 'the rule to compare with (default: mvo)',
  },
  {
    syntax: '--block-months <n>',
    setting: 'backtest.blockMonths',
    read: count,
    help: "the comparison's block length (default: 12)",
  },
];

export const STUDY_FLAGS: Flag[] = [
  {
    syntax: '--study <name>',
    setting: 'lab.study',
    help: 'covariance, efficiency, sensitivity, dependence, custom or my-data',
  },
  {
    syntax: '--law <list>',
    setting: 'lab.laws',
    read: words,
    help: 'of gaussian, laplace, t6 or t with any degrees above 2',
  },
  {
    syntax: '--periods <list>',
    setting: 'lab.periods',
    read: (text, flag) => words(text).map((item) => count(item, flag)),
    help: 'sample lengths',
  },
  {
    syntax: '--replications <n>',
    setting: 'lab.replications',
    read: count,
    help: 'samples for each law and length',
  },
  { syntax: '--asset-count <n>', setting: 'lab.assets', read: count, help: 'simulated assets (default: 5)' },
  {
    syntax: '--correlation <x>',
    setting: 'lab.correlation',
    read: share,
    help: 'between neighbouring assets (default: 0.5)',
  },
  {
    syntax: '--persistence <x>',
    setting: 'lab.persistence',
    read: share,
    help: 'autocorrelation of the returns',
  },
];
