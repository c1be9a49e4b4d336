import type { Flag } from './flag';

export const RISK_FLAGS: Flag[] = [
  {
    syntax: '--risk <history|robust>',
    setting: 'risk.source',
    help: 'the covariance for every rule: history’s (the default), or the robust one',
  },
];
