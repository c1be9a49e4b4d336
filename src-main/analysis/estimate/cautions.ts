import type { Note } from '../../data/contract';
import { diagonalOf } from '../../engine/linalg/matrix';
import { sum } from '../../engine/linalg/vector';
import { statedConstraints } from '../../engine/portfolio/mandate';
import type { PortfolioProblem } from '../../engine/portfolio/portfolio-problem';
import type { Fit } from '../../engine/rules/rule';
import { largestViolation } from '../../engine/solvers/constraints';
import { TOLERANCES } from '../../engine/solvers/tolerances';
import { ruleLabel } from '../../shared/rules/rule-names';
import type { PortfolioSettings } from '../../shared/settings/schema';
import {
  FEW_PERIODS_PER_ASSET,
  SHORT_PERIODS_PER_ASSET,
  THIN_TAIL_OBSERVATIONS,
} from '../../shared/settings/thresholds';
import { listed, percentText } from '../../shared/wording';
import { information, warning } from '../notes';
import type { ModelResult, PortfolioResult } from './result';

/** Levels that hold less of the measure than this, all told, are not worth a warning. */
const NOTICEABLE_MASS = 1e-4;
const MOST_OF_THE_ERROR = 2 / 3;

export function sampleCautions(
  { sample, mandate }: PortfolioProblem,
  settings: PortfolioSettings,
  portfolios: PortfolioResult[],
): Note[] {
  const assets = sample.assets.length;
  const perAsset = sample.periods / assets;
  const notes: Note[] = [];
  const equalities = Number(!mandate.riskFreeAsset) + Number(mandate.target !== 'none' && !mandate.atLeast);
  if (assets === 2 && equalities === 2) {
    notes.push(
      information(
        'With two assets, the budget and the target fix the weights, so every optimised rule gives the same portfolio. Add an asset, or set the target to none, to give the rules a choice.',
      ),
    );
  }
  if (perAsset < FEW_PERIODS_PER_ASSET) {
    notes.push(
      warning(
        `There are only ${perAsset.toFixed(1)} periods per asset (${sample.periods} for ${assets}). Under about ${FEW_PERIODS_PER_ASSET} the weights are mostly noise and the intervals too narrow. Use a longer history, fewer assets, shrinkage or limits on the weights.`,
      ),
    );
  }
  const asymptotic = portfolios.some(
    ({ errorMethod }) => errorMethod === 'elliptical' || errorMethod === 'model-free',
  );
  if (perAsset < SHORT_PERIODS_PER_ASSET && asymptotic && !settings.finiteSample) {
    notes.push(
      information(
        `With ${perAsset.toFixed(1)} periods per asset, the intervals run a little narrow. The finite-sample correction is recommended.`,
      ),
    );
  }
  const substituted = portfolios.filter(
    ({ errorMethod }) => errorMethod === 'model-free' && settings.errors === 'elliptical',
  );
  if (substituted.length > 0) {
    notes.push(
      information(
        `The intervals of ${listed(substituted.map(({ rule }) => ruleLabel(rule)))} are model-free: the elliptical formula does not cover shrinkage, a limit on beta, or a fixed spectrum without a binding target.`,
      ),
    );
  }
  return notes;
}

/** Says when the error comes mostly from the target, which the user can do something about and no rule can. */
export function targetCautions({ mandate }: PortfolioProblem, model?: ModelResult): Note[] {
  if (!model || model.parts.freeDimensions === 0) return [];
  const [common, perpendicular] = [model.parts.common, model.parts.perpendicular].map((part) =>
    sum(diagonalOf(part)),
  );
  const share = common / (common + model.efficiency * perpendicular);
  if (!(share > MOST_OF_THE_ERROR) || mandate.riskFreeAsset) return [];
  return [
    information(
      'Most of the uncertainty comes from the target: the assets’ means differ little next to their noise, so meeting it takes very different weights from one sample to the next. With no target the weights are far surer.',
    ),
  ];
}

export function ruleCautions(
  problem: PortfolioProblem,
  name: string,
  { weights, forecast, optimum, remarks, learnt }: Fit,
): Note[] {
  const { sample, mandate, limits } = problem;
  const label = ruleLabel(name);
  const notes = remarks.map(information);
  if (
    !optimum &&
    largestViolation(statedConstraints(mandate, limits, forecast.means), weights) > TOLERANCES.binding
  )
    notes.push(information(`${label} is shown for comparison; it does not meet the target or the limits.`));
  if (optimum?.spectral?.solver === 'glpk' && problem.numerics.solver !== 'glpk') {
    notes.push(
      information(
        `${label} was solved by glpk.js, because the fast solver could not certify its own answer.`,
      ),
    );
  }
  const { levels = [], masses = [] } = optimum?.spectral?.measure ?? {};
  const thin = Array.from(levels.keys()).filter(
    (k) => (1 - levels[k]) * sample.periods <= THIN_TAIL_OBSERVATIONS + 1e-9 && masses[k] > NOTICEABLE_MASS,
  );
  if (thin.length > 0) {
    const level = levels[thin[thin.length - 1]];
    const beyond = Number(((1 - level) * sample.periods).toFixed(1));
    const remedy = learnt ? 'Raise the trim' : 'Use a lower level';
    notes.push(
      warning(
        `${label}: only ${beyond} observations lie beyond the ${percentText(level)} level, so that part of the risk rests on a handful of periods. ${remedy}, or use a longer history.`,
      ),
    );
  }
  return notes;
}
