/** What the user should know of the intervals. */
import { isBootstrapAffordable, type IntervalChoice } from '../../engine/inference/choice';
import type { Diagnostic } from '../../engine/inference/diagnostics';
import { usesMeans } from '../../engine/inference/error-model';
import { information, RANK, warning, type Remedy } from '../../shared/notes';
import { resamplesOf, type PortfolioSettings } from '../../shared/settings/schema';
import { DIAGNOSTIC_LEVEL, SHORT_PERIODS_PER_ASSET } from '../../shared/thresholds';
import { listed, percentText } from '../../shared/wording';
import type { Note } from '../contract';
import { labelsOf } from './cautions';
import type { Fitted } from './fitted';
import type { IntervalPlan, Uncertainty } from './uncertainty';

/** A goal that this share of samples cannot reach is worth a warning. */
const OFTEN_OUT_OF_REACH = 0.05;

const AUTOMATIC: Remedy = {
  label: 'Choose automatically',
  flags: '--errors auto',
  change: { portfolio: { errors: 'auto' } },
};
const BOOTSTRAP: Remedy = {
  label: 'Run the bootstrap',
  flags: '--errors bootstrap',
  change: { portfolio: { errors: 'bootstrap' } },
};

export function intervalCautions(
  fitted: Fitted,
  settings: PortfolioSettings,
  plan: IntervalPlan,
  found: (Uncertainty | undefined)[],
): Note[] {
  const { problem, fits } = fitted;
  const measured = fits.flatMap(({ name }, index) => (found[index] ? [{ name, ...found[index] }] : []));
  const notes =
    measured.length === 0
      ? []
      : plan.choice
        ? [choiceNote(fitted, plan.choice, plan, measured)]
        : kindNotes(fitted, settings, measured);

  const lacking = fits.filter(({ intervals }, index) => intervals.length > 0 && !found[index]);
  if (lacking.length > 0) {
    const cause = isBootstrapAffordable(problem, resamplesOf(settings))
      ? 'they could not be found on this sample'
      : 'only the bootstrap gives them, and here it would take minutes';
    notes.push(
      information('no-intervals', `There are no intervals for ${labelsOf(lacking)}: ${cause}.`, {
        remedies: [BOOTSTRAP],
      }),
    );
  }
  const unreached = measured.filter(({ outOfReach, draws }) => outOfReach > OFTEN_OUT_OF_REACH * draws);
  if (unreached.length > 0) {
    const share = Math.max(...unreached.map(({ outOfReach, draws }) => outOfReach / draws));
    notes.push(
      warning(
        'goal-out-of-reach',
        `In ${percentText(share, 0)} of plausible samples the goal would be out of reach within the limits. The intervals count those as the nearest portfolio allowed.`,
        { rank: RANK.minor },
      ),
    );
  }
  const unsolved = measured.filter((uncertainty) => uncertainty.unsolved > 0);
  if (unsolved.length > 0) {
    const most = Math.max(...unsolved.map((uncertainty) => uncertainty.unsolved));
    notes.push(
      warning(
        'unsolved-resamples',
        `${labelsOf(unsolved)}: ${unsolved.length > 1 ? 'up to ' : ''}${most} of ${resamplesOf(settings)} resamples could not be solved. The intervals leave them out, and so are somewhat narrow.`,
        { rank: RANK.minor },
      ),
    );
  }
  const { source, views = [] } = problem.mandate.beliefs ?? {};
  const believed = [
    ...(source?.kind === 'given' ? ['your expected returns'] : []),
    ...(views.length > 0 ? ['your views'] : []),
  ];
  if (believed.length > 0 && measured.length > 0 && fits.some(({ optimum }) => optimum && usesMeans(optimum)))
    notes.push(
      information(
        'beliefs-as-true',
        `The intervals take ${listed(believed)} as true, and show only the error that comes from the sample.`,
      ),
    );
  return notes;
}

const fails = ({ pValue }: Diagnostic): boolean => pValue < DIAGNOSTIC_LEVEL;

function signsOf({ diagnostics }: Fitted): { dependence: string; shape: string } {
  if (!diagnostics) return { dependence: '', shape: '' };
  const signs = (...tests: [Diagnostic, string][]): string =>
    listed(tests.filter(([test]) => fails(test)).map(([, words]) => words));
  return {
    dependence: signs(
      [diagnostics.volatilityClustering, 'stormy periods come in runs'],
      [diagnostics.autocorrelation, 'returns carry over between periods'],
    ),
    shape: signs(
      [diagnostics.skewness, 'the returns are skewed'],
      [diagnostics.ownJumps, 'assets jump on their own'],
    ),
  };
}

function choiceNote(
  fitted: Fitted,
  { kind, finiteSample, obstacle }: IntervalChoice,
  { quick: { blockLength } }: IntervalPlan,
  measured: Uncertainty[],
): Note {
  const { dependence, shape } = signsOf(fitted);
  const corrected = finiteSample
    ? ' They have the finite-sample correction, since there are few periods per asset.'
    : '';
  if (kind === 'bootstrap')
    return information(
      'interval-kind',
      `The intervals come from the block bootstrap, because ${dependence}.`,
    );
  if (kind === 'elliptical' && (fitted.problem.mandate.relative || fitted.problem.limits.tracking))
    return information(
      'interval-kind',
      'The intervals are model-free, because the elliptical formula does not cover risk from a benchmark.',
    );
  if (kind === 'elliptical' && measured.every(({ method }) => method !== kind))
    return information(
      'interval-kind',
      'The intervals are not elliptical, because that formula does not cover these rules under this goal and these limits.',
    );
  if (kind === 'elliptical')
    return information(
      'interval-kind',
      'The intervals are elliptical, because no test finds skewness, jumps of single assets or dependence between periods.',
    );
  if (!obstacle)
    return information(
      'interval-kind',
      `The intervals are model-free, because ${shape || 'the sample is too short to show that the elliptical formula holds'}.${corrected}`,
    );
  const quick = `The intervals are model-free, on blocks of ${blockLength} periods because ${dependence}.${corrected}`;
  return obstacle === 'slow'
    ? information(
        'interval-kind',
        `${quick} At this size the block bootstrap is slow, and would be a check on them.`,
        { remedies: [BOOTSTRAP] },
      )
    : information('interval-kind', quick);
}

/** For a kind that the user chose. */
function kindNotes(
  fitted: Fitted,
  { errors, finiteSample }: PortfolioSettings,
  measured: (Uncertainty & { name: string })[],
): Note[] {
  const { periods, assets } = fitted.problem.sample;
  const { dependence, shape } = signsOf(fitted);
  const quick = measured.filter(({ method }) => method !== 'bootstrap');
  const notes: Note[] = [];
  if (dependence && quick.length > 0)
    notes.push(
      warning(
        'dependent-periods',
        `These intervals assume independent periods, but ${dependence}. The bootstrap’s are the ones to trust; automatic intervals allow for that.`,
        { remedies: [AUTOMATIC] },
      ),
    );
  else if (shape && quick.some(({ method }) => method === 'elliptical'))
    notes.push(
      warning(
        'not-elliptical',
        `These intervals assume elliptical returns, but ${shape}. Model-free ones are the ones to trust.`,
        { remedies: [AUTOMATIC] },
      ),
    );
  const perAsset = periods / assets.length;
  if (perAsset < SHORT_PERIODS_PER_ASSET && quick.length > 0 && !finiteSample) {
    notes.push(
      information(
        'narrow-intervals',
        `With ${perAsset.toFixed(1)} periods per asset, the intervals run a little narrow. The finite-sample correction is recommended.`,
        {
          remedies: [
            {
              label: 'Correct them',
              flags: '--finite-sample',
              change: { portfolio: { finiteSample: true } },
            },
          ],
        },
      ),
    );
  }
  const substituted = quick.filter(({ method }) => method !== errors);
  if (substituted.length > 0) {
    notes.push(
      information(
        'interval-kind',
        `The intervals of ${labelsOf(substituted)} are model-free: the elliptical formula does not cover shrinkage, given risk, costs that are weighed, a limit on beta or tracking error, risk from a benchmark, means that are implied, tilted or taken from risk, a goal of the holdings’ own risk, or a fixed spectrum without a binding target.`,
      ),
    );
  }
  return notes;
}
