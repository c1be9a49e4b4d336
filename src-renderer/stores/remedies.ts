import type { FailureCode } from '@main/shared/failure-codes';
import { keepsLevel, type Settings } from '@main/shared/settings/schema';
import { percentText } from '@main/shared/wording';
import type { Answer } from './answers';

/** Where the user can mend it by hand. */
export type Place = 'data' | 'assets' | 'limits';

const answer = (label: string, apply: Answer['apply']): Answer => ({ label, apply });

const LEAST_RISK = answer('Use least risk', ({ portfolio }) =>
  Object.assign(portfolio, { target: 'none', riskFreeAsset: false, review: false }),
);
const ROBUST = answer('Use the robust risk model', ({ risk }) => (risk.source = 'robust'));
const LONG_ONLY = answer('Make it long-only', ({ constraints }) => (constraints.longOnly = true));
const ALL_DATES = answer('Use all the dates', ({ data }) => (data.from = data.to = undefined));
const HISTORY = answer('Use history’s returns', ({ expectations }) => (expectations.source = 'history'));
const WITH_RISK = answer('Let returns go with risk', ({ expectations }) => (expectations.source = 'risk'));
const NO_VIEWS = answer('Remove the views', ({ expectations }) => (expectations.views = []));
const ANY_TURNOVER = answer(
  'Remove the turnover limit',
  ({ constraints }) => (constraints.maxTurnover = undefined),
);
const FAST_SOLVER = answer('Use the fast solver', ({ portfolio }) => (portfolio.solver = 'fast'));
const USUAL_WINDOW = answer('Use the usual window', ({ backtest }) => (backtest.window = undefined));
const NO_STUDENT = answer('Leave out Student-t MVO', ({ portfolio, backtest }) => {
  for (const part of [portfolio, backtest]) {
    const others = part.rules.filter((rule) => rule !== 'student');
    part.rules = others.length > 0 ? others : ['adaptive'];
  }
});

/** Bounds on every weight that cannot total 100%, whatever else is asked. */
function budgetRemedies(
  { constraints: { minWeight = 0, maxWeight = 1 } }: Settings,
  assets: number,
): Answer[] {
  if (assets * minWeight > 1)
    return [answer('Remove the min weight', ({ constraints }) => (constraints.minWeight = undefined))];
  if (assets === 0 || assets * maxWeight >= 1) return [];
  // At an equal share there would be nothing left to choose.
  const roomy = Math.ceil(200 / assets) / 100;
  return [
    answer(
      `Raise the max weight to ${percentText(roomy)}`,
      ({ constraints }) => (constraints.maxWeight = roomy),
    ),
  ];
}

/** One click for what a failure's message advises. Some of the changes may already hold. */
export function remediesFor(
  code: FailureCode | undefined,
  settings: Settings,
  assets: number,
  hasHistory = true,
): { changes: Answer[]; place?: Place } {
  const otherMeans = hasHistory ? HISTORY : WITH_RISK;
  switch (code) {
    case 'too-few-periods':
      return { changes: [ROBUST, LONG_ONLY, ALL_DATES], place: 'data' };
    case 'empty-window':
    case 'no-history':
      return { changes: [ALL_DATES], place: 'data' };
    case 'one-asset':
    case 'constant-asset':
    case 'duplicate-assets':
      return { changes: [], place: 'data' };
    case 'no-test-periods':
      return { changes: [USUAL_WINDOW, ALL_DATES] };
    case 'equal-means':
    case 'all-cash':
      return { changes: [LEAST_RISK] };
    case 'target-out-of-range':
      return { changes: [LEAST_RISK, ANY_TURNOVER], place: 'limits' };
    case 'no-best-ratio':
      return { changes: [LEAST_RISK, LONG_ONLY], place: 'assets' };
    case 'unbounded':
      return { changes: [LONG_ONLY, ROBUST], place: 'limits' };
    case 'conflict':
      return { changes: [...budgetRemedies(settings, assets), ANY_TURNOVER], place: 'limits' };
    case 'unknown-asset':
    case 'unknown-benchmark':
      return { changes: [], place: 'limits' };
    case 'missing-means':
      return { changes: [otherMeans], place: 'assets' };
    case 'missing-risk':
    case 'impossible-correlations':
      return { changes: [], place: 'assets' };
    case 'needs-history':
      return { changes: [], place: 'data' };
    case 'no-benchmark':
      return { changes: settings.expectations.source === 'equilibrium' ? [otherMeans] : [], place: 'assets' };
    case 'no-holdings':
      return {
        changes: [keepsLevel(settings.portfolio) || settings.portfolio.review ? LEAST_RISK : ANY_TURNOVER],
        place: 'assets',
      };
    case 'singular-views':
      return { changes: [NO_VIEWS], place: 'assets' };
    case 'stalled':
      return { changes: [FAST_SOLVER, ROBUST] };
    case 'student-fit':
      return { changes: [NO_STUDENT] };
    default:
      return { changes: [] };
  }
}
