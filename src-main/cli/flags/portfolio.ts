import { InputError } from '../../engine/input-error';
import { parseShare } from '../../shared/parse-share';
import { RULE_SYNTAXES } from '../../shared/rules/rule-names';
import type { PortfolioSettings } from '../../shared/settings/schema';
import { annualRate, count, list, share, words, type Flag } from './flag';
import { SEARCH_FLAGS } from './search';

const NAMED_GOALS = ['average', 'none', 'max-sharpe', 'same-risk', 'same-return'] as const;

export function goalOf(text: string): Partial<PortfolioSettings> {
  const target = NAMED_GOALS.find((goal) => goal === text);
  if (target) return { target };
  const volatility = /^volatility:(.*)$/.exec(text)?.[1];
  if (volatility !== undefined)
    return { target: 'volatility', targetVolatility: annualRate(volatility, '--target volatility') };
  if (Number.isNaN(parseShare(text))) {
    throw new InputError(
      `--target cannot be "${text}". Write a number, such as 0.08 or 8%, or one of average, none, max-sharpe, same-risk, same-return and volatility:10%.`,
    );
  }
  return { target: 'rate', targetRate: parseShare(text) };
}

export const REVIEW_FLAG: Flag = {
  syntax: '--review',
  setting: 'portfolio.review',
  help: 'describe the holdings alone, with no goal and no proposal',
};

export const MANDATE_FLAGS: Flag[] = [
  {
    syntax: '--suggest',
    help: 'start from what the window would choose for these inputs; other flags override it',
  },
  {
    syntax: '--target <goal>',
    help: 'average (the default), none, an annual excess return such as 8%, max-sharpe, volatility:10%, or the holdings’ same-risk or same-return',
  },
  { syntax: '--at-least', setting: 'portfolio.atLeast', help: 'treat the target as a floor' },
  {
    syntax: '--risk-free-asset',
    setting: 'portfolio.riskFreeAsset',
    help: 'free borrowing and lending: no budget constraint',
  },
  { syntax: '--long-only', setting: 'constraints.longOnly', help: 'no short positions' },
  {
    syntax: '--min-weight <x>',
    setting: 'constraints.minWeight',
    read: share,
    help: 'the least weight of each asset',
  },
  {
    syntax: '--max-weight <x>',
    setting: 'constraints.maxWeight',
    read: share,
    help: 'the greatest weight of each asset',
  },
  {
    syntax: '--gross <x>',
    setting: 'constraints.gross',
    read: share,
    help: 'the greatest sum of absolute weights',
  },
  {
    syntax: '--max-turnover <x>',
    setting: 'constraints.maxTurnover',
    read: share,
    help: 'one-way, at each rebalance',
  },
  {
    syntax: '--max-purchase <x>',
    setting: 'constraints.maxPurchase',
    read: share,
    help: 'how far each weight may rise above the holdings',
  },
  {
    syntax: '--do-not-buy <list>',
    setting: 'constraints.doNotBuy',
    read: list,
    help: 'assets that may not rise above the holdings',
  },
  {
    syntax: '--do-not-sell <list>',
    setting: 'constraints.doNotSell',
    read: list,
    help: 'assets that may not fall below them',
  },
  {
    syntax: '--max-tracking-error <x>',
    setting: 'constraints.maxTrackingError',
    read: annualRate,
    help: 'the greatest volatility a year of the difference from the benchmark',
  },
  {
    syntax: '--max-active-weight <x>',
    setting: 'constraints.maxActiveWeight',
    read: share,
    help: "how far each weight may be from the benchmark's",
  },
  {
    syntax: '--relative',
    setting: 'portfolio.relative',
    help: 'minimise the risk of the difference from the benchmark',
  },
  ...SEARCH_FLAGS,
  { syntax: '--constraints <file>', help: 'a JSON file of limits' },
  {
    syntax: '--own-beta',
    setting: 'portfolio.ownBeta',
    help: 'spectral rules measure beta by their own risk',
  },
  { syntax: '--solver <fast|glpk>', setting: 'portfolio.solver', help: 'glpk is a slow, independent check' },
];

/** These go to the parts of the settings that the command uses. */
export function ruleFlags(
  rulesIn: ('portfolio' | 'backtest' | 'lab')[],
  gridsIn: 'portfolio' | 'lab',
): Flag[] {
  const help = `of ${RULE_SYNTAXES.join(', ')}`;
  return [
    ...rulesIn.map((part): Flag => ({
      syntax: '--rules <list>',
      setting: `${part}.rules`,
      read: words,
      help,
    })),
    {
      syntax: '--levels <n>',
      setting: `${gridsIn}.levels`,
      read: count,
      help: "the adaptive rule's number of CVaR levels",
    },
    { syntax: '--trim <share>', setting: `${gridsIn}.trim`, read: share, help: 'its lowest level' },
    {
      syntax: '--radial-points <n>',
      setting: `${gridsIn}.radialPoints`,
      read: count,
      help: 'its grid for the radial law',
    },
  ];
}

export const ERROR_FLAGS: Flag[] = [
  {
    syntax: '--errors <auto|elliptical|model-free|bootstrap|none>',
    setting: 'portfolio.errors',
    help: 'the kind of interval; auto follows the diagnostics (default: elliptical)',
  },
  {
    syntax: '--finite-sample',
    setting: 'portfolio.finiteSample',
    help: 'widen the intervals for a short sample',
  },
  {
    syntax: '--resamples <n>',
    setting: 'portfolio.resamples',
    read: count,
    help: 'bootstrap resamples (default: 500, or 250 with auto)',
  },
  {
    syntax: '--block-length <n>',
    setting: 'portfolio.blockLength',
    read: count,
    help: 'periods in a bootstrap block',
  },
];
