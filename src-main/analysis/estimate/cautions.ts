/** What the user should know of the weights. One cause gives one note, however many rules it touches. */
import { ifPossible } from '../../engine/input-error';
import { dot } from '../../engine/linalg/vector';
import { breachesOf } from '../../engine/portfolio/breaches';
import { statedConstraints } from '../../engine/portfolio/mandate';
import { ruleUnder } from '../../engine/risk/risk-model';
import { volatilityAtRisk } from '../../engine/rules/least-variance';
import { VARIANCE } from '../../engine/rules/variance-objective';
import { rowBinds } from '../../engine/solvers/free-directions';
import { groupBy } from '../../shared/lists';
import { information, RANK, warning, type Remedy } from '../../shared/notes';
import { ruleLabel } from '../../shared/rules/rule-names';
import type { Settings } from '../../shared/settings/schema';
import { FEW_PERIODS_PER_ASSET, THIN_TAIL_OBSERVATIONS } from '../../shared/thresholds';
import { formatCount, listed, listedLimits, percentText } from '../../shared/wording';
import type { Note } from '../contract';
import { ruleOf } from '../rules';
import type { Fitted, NamedFit } from './fitted';

/** Levels that hold less of the measure than this, all told, are not worth a warning. */
const NOTICEABLE_MASS = 1e-4;
/** A portfolio must be calmer by this share to count as better. */
const NOTICEABLY_CALMER = 1e-3;

/** A weight that is worth a warning, and the cap to offer. */
const CONCENTRATED = { weight: 0.5, cap: 0.3 };

const AT_LEAST: Remedy = {
  label: 'Make it “at least”',
  flags: '--at-least',
  change: { portfolio: { atLeast: true } },
};
const LEAST_RISK: Remedy = {
  label: 'Use least risk',
  flags: '--target none',
  change: { portfolio: { target: 'none', riskFreeAsset: false } },
};

export const USE_ROBUST: Remedy = {
  label: 'Use the robust risk model',
  flags: '--risk robust',
  change: { risk: { source: 'robust' } },
};

export function labelsOf(fits: { name: string }[]): string {
  return listed(
    fits.map(({ name }) => ruleLabel(name)),
    8,
  );
}

/** The notes that `about` gives, each once, with the rules that it holds for. */
export function byCause<Item extends { name: string }>(
  items: Item[],
  about: (item: Item) => string | undefined,
): [cause: string, rules: Item[]][] {
  return [...groupBy(items, about)].flatMap(([cause, rules]) =>
    cause ? [[cause, rules] as [string, Item[]]] : [],
  );
}

/** Says when a target asks for something that nobody would want. */
export function goalCautions({ problem, lead }: Fitted, { portfolio }: Settings): Note[] {
  const { sample, mandate, target } = problem;
  if (portfolio.target === 'max-sharpe' && portfolio.riskFreeAsset)
    return [
      information(
        'sharpe-ignores-cash',
        'Cash does not change a Sharpe ratio, so the best one is shown fully invested. To mix it with cash, choose a target volatility.',
      ),
    ];
  if (target === null || !lead.optimum) return [];
  const { periodsPerYear } = sample.observations;
  const figuresOf = (weights: Float64Array): number[] => [
    periodsPerYear * dot(lead.forecast.means, weights),
    Math.sqrt(periodsPerYear) * volatilityAtRisk(problem, sample.scatter, weights),
  ];
  const [earns, risks] = figuresOf(lead.weights);
  const negative = `The target of ${percentText(periodsPerYear * target)} a year is negative, so the portfolio takes risk to earn less than cash.`;
  if (mandate.riskFreeAsset)
    return earns < 0
      ? [
          warning(
            'negative-target',
            `${negative} Set a target above zero, or give expected returns of your own.`,
            { rank: RANK.decision, remedies: [LEAST_RISK] },
          ),
        ]
      : [];
  const calmest = ifPossible(() =>
    problem.with({ target: 'none' }).fit({ ...ruleOf(lead.name), objective: VARIANCE }),
  );
  const [calmEarns, calmRisks] = calmest ? figuresOf(calmest.weights) : [-Infinity, Infinity];
  if (!mandate.atLeast && calmEarns > earns && calmRisks < (1 - NOTICEABLY_CALMER) * risks) {
    const beaten =
      `The least-risk portfolio beats this one on both counts: it is expected to earn ${percentText(calmEarns)} a year against ` +
      `${percentText(earns)}, with a ${mandate.relative ? 'tracking error' : 'volatility'} of ${percentText(calmRisks)} against ${percentText(risks)}. Ask for at least the target, or for least risk.`;
    return [
      warning('beaten-target', earns < 0 ? `${negative} ${beaten}` : beaten, {
        rank: RANK.decision,
        remedies: [AT_LEAST, LEAST_RISK],
      }),
    ];
  }
  return earns < 0 && target < 0
    ? [
        warning(
          'negative-target',
          `${negative} Set a higher target, choose least risk, or give expected returns of your own.`,
          { rank: RANK.decision, remedies: [LEAST_RISK] },
        ),
      ]
    : [];
}

/** Says when nothing has stopped a long-only portfolio from resting on one asset. */
export function concentrationCautions(
  { problem, lead }: Fitted,
  { constraints, portfolio }: Settings,
): Note[] {
  const { assets } = problem.sample;
  const largest = Math.max(...lead.weights);
  const isFree =
    lead.optimum &&
    constraints.longOnly &&
    constraints.maxWeight === undefined &&
    !portfolio.relative &&
    !problem.mandate.holdings;
  if (!isFree || assets.length * CONCENTRATED.cap < 1 || largest <= CONCENTRATED.weight) return [];
  const asset = assets[lead.weights.indexOf(largest)];
  const cap = percentText(CONCENTRATED.cap);
  return [
    warning(
      'concentrated',
      `${percentText(largest, 0)} of ${ruleLabel(lead.name)} is in ${asset} alone, so it hangs on that one asset behaving as ${problem.sample.given ? 'assumed' : 'it has'}.`,
      {
        assets: [asset],
        remedies: [
          {
            label: `Cap each weight at ${cap}`,
            flags: `--max-weight ${cap}`,
            change: { constraints: { maxWeight: CONCENTRATED.cap } },
          },
        ],
      },
    ),
  ];
}

export function sampleCautions({ problem: { sample, mandate }, fits }: Fitted): Note[] {
  const assets = sample.assets.length;
  const perAsset = sample.periods / assets;
  const notes: Note[] = [];
  const isExact = (typeof mandate.target === 'number' || mandate.target === 'average') && !mandate.atLeast;
  if (assets === 2 && isExact && !mandate.riskFreeAsset) {
    notes.push(
      information(
        'two-assets',
        'With two assets, the budget and the target fix the weights, so every optimised rule gives the same portfolio. Add an asset, or choose least risk, to give the rules a choice.',
      ),
    );
  }
  const unshrunk = fits.filter(
    ({ optimum, name }) => optimum && !ruleUnder(mandate, ruleOf(name)).estimator.shrinks,
  );
  if (perAsset < FEW_PERIODS_PER_ASSET && unshrunk.length > 0 && !sample.given?.correlations) {
    notes.push(
      warning(
        'few-periods',
        `There are only ${perAsset.toFixed(1)} periods per asset (${formatCount(sample.periods)} for ${formatCount(assets)}). Under about ${FEW_PERIODS_PER_ASSET}, the weights of ${labelsOf(unshrunk)} ` +
          `follow noise as far as the limits let them, and their intervals are too narrow. Prefer ${sample.given ? 'given correlations, ' : ''}the robust risk model, a longer history or fewer assets.`,
        { remedies: [USE_ROBUST] },
      ),
    );
  }
  return notes;
}

export function ruleCautions({ problem, fits }: Fitted): Note[] {
  const { mandate, numerics } = problem;
  const remarks = [...new Set(fits.flatMap((fit) => fit.remarks))];
  const fallen = fits.filter(
    ({ optimum }) => optimum?.spectral?.solver === 'glpk' && numerics.solver !== 'glpk',
  );
  const onBeta = fits.filter(
    ({ optimum, weights }) =>
      optimum?.spectral &&
      optimum.constraints.rows.some((row) => row.role === 'beta' && rowBinds(row, weights)),
  );
  const notes = [
    ...remarks.map((remark) => information('remark', remark)),
    ...byCause(fits, (fit) => unmet(problem, fit)).map(([broken, rules]) =>
      information(
        'yardstick-breach',
        `${labelsOf(rules)} ${rules.length > 1 ? 'are' : 'is'} shown for comparison, and ${rules.length > 1 ? 'do' : 'does'} not meet ${broken}.`,
      ),
    ),
    ...byCause(fits, (fit) => thinTail(problem, fit)).map(([cause, rules]) =>
      warning(
        'thin-tail',
        `${labelsOf(rules)}: ${cause} ${rules.some(({ learnt }) => learnt) ? 'Raise the trim' : 'Use a lower level'}, or use a longer history.`,
        { rank: RANK.minor },
      ),
    ),
  ];
  if (fallen.length > 0)
    notes.push(
      information(
        'solved-by-glpk',
        `${labelsOf(fallen)} ${fallen.length > 1 ? 'were' : 'was'} solved by glpk.js, because the fast solver could not certify its own answer.`,
      ),
    );
  if (onBeta.length > 0 && mandate.ownBeta)
    notes.push(
      information(
        'own-beta',
        `For ${labelsOf(onBeta)}, beta is measured by the rule’s own risk, so the usual beta of the weights may differ a little from the limit.`,
      ),
    );
  else if (onBeta.length > 0) {
    notes.push(
      warning(
        'beta-favours-variance',
        `The limit on beta favours the variance rules: beta comes from the sample covariance, whose errors cancel in a variance and not in the risk of ${labelsOf(onBeta)}. ` +
          'A spectral rule is far steadier when it measures beta by its own risk.',
        {
          remedies: [
            {
              label: 'Use each rule’s own beta',
              flags: '--own-beta',
              change: { portfolio: { ownBeta: true } },
            },
          ],
        },
      ),
    );
  }
  return notes;
}

/** In words, the target and the limits that a yardstick misses. The search has its own note. */
function unmet(
  { mandate, limits }: Fitted['problem'],
  { weights, forecast, optimum }: NamedFit,
): string | undefined {
  return optimum
    ? undefined
    : listedLimits(breachesOf(statedConstraints(mandate, limits, forecast.means), weights));
}

function thinTail(
  { sample: { periods }, mandate }: Fitted['problem'],
  { optimum, learnt }: NamedFit,
): string | undefined {
  // Its outer levels then only follow the variance.
  if (learnt && mandate.risk?.kind === 'robust') return undefined;
  const { levels = [], masses = [] } = optimum?.spectral?.measure ?? {};
  const level = levels
    .filter((at, k) => (1 - at) * periods <= THIN_TAIL_OBSERVATIONS + 1e-9 && masses[k] > NOTICEABLE_MASS)
    .at(-1);
  if (level === undefined) return undefined;
  const beyond = Number(((1 - level) * periods).toFixed(1));
  return `only ${beyond} observations lie beyond the ${percentText(level)} level, so that part of the risk rests on a handful of periods.`;
}
