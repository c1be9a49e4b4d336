import { answerFlags } from './expectations';
import type { Flag } from './flag';

/** They are handled in `load/risk.ts`. */
export const RISK_FLAGS: Flag[] = [
  {
    syntax: '--risk <history|robust|file>',
    help: 'the covariance for every rule: history’s (the default), the robust one, or a table of annual volatilities, correlations or covariances',
  },
  { syntax: '--risk-column <name>', help: 'its column of volatilities, by heading or number' },
  ...answerFlags('risk', ['unit', 'table', 'decimalMark', 'encoding', 'prefer']),
];
