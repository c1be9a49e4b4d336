/** Names the assets whose risk vanished for a while. It is a caution if the lead holds them. */
import { selectColumns } from '../../engine/linalg/matrix';
import type { Sample } from '../../engine/portfolio/sample';
import { ruleUnder } from '../../engine/risk/risk-model';
import { isFrozen, quietPeriods } from '../../engine/robust/vanished-risk';
import { robustFitOf } from '../../engine/rules/robust';
import type { Problem } from '../../engine/rules/rule';
import { range } from '../../shared/lists';
import { information, warning } from '../../shared/notes';
import { counted, listed } from '../../shared/wording';
import type { Note } from '../contract';
import { ruleOf } from '../rules';
import { USE_ROBUST } from './cautions';
import type { Fitted } from './fitted';

/** The share of the periods that is worth a word. */
const NOTICEABLE = 0.03;
const LEAST_HELD = 0.02;

interface Span {
  asset: number;
  own: number[];
}

function noticeable(
  { observations, periods }: Sample,
  assets: number[],
  quietOf: (asset: number) => number[],
): Span[] {
  return assets
    .map((asset) => ({ asset, own: isFrozen(observations, asset) ? range(0, periods) : quietOf(asset) }))
    .filter(({ own }) => own.length >= NOTICEABLE * periods);
}

function robustSpans({ sample, numerics }: Problem): Span[] {
  const { fit, places } = robustFitOf(sample, numerics);
  const quiet = new Map(places.map((asset, k) => [asset, fit.quietPeriods[k]]));
  return noticeable(sample, range(0, sample.assets.length), (asset) => quiet.get(asset) ?? []);
}

/** Each is first looked at alone, which is quick and finds more: only then does it matter whether the others were calm too. */
function spansAmong(sample: Sample, assets: number[]): Span[] {
  const { returns } = sample.observations;
  const volatilities = sample.scatter.diagonal.map(Math.sqrt);
  const suspects = noticeable(
    sample,
    assets,
    (asset) => quietPeriods(selectColumns(returns, [asset]), Float64Array.of(volatilities[asset]))[0],
  );
  return noticeable(
    sample,
    suspects.map(({ asset }) => asset),
    (asset) => sample.once('quiet', () => quietPeriods(returns, volatilities))[asset],
  );
}

export function vanishedRiskNotes({ problem, lead }: Fitted, dates: string[]): Note[] {
  const { sample, mandate } = problem;
  if (sample.given) return [];
  const isBounded = Boolean(ruleUnder(mandate, ruleOf(lead.name)).estimator.tempers);
  const isHeld = (asset: number): boolean =>
    lead.optimum !== undefined && Math.abs(lead.weights[asset]) >= LEAST_HELD;
  const all = range(0, sample.assets.length);
  const spans = isBounded ? robustSpans(problem) : spansAmong(sample, all.filter(isHeld));
  const held = spans.filter(({ asset }) => isHeld(asset));
  const named = held.length > 0 ? held : spans;
  if (named.length === 0) return [];
  const assets = named.map(({ asset }) => sample.assets[asset]);
  const list = listed(
    named.map(
      ({ own }, k) => `${assets[k]} (${counted(own.length, 'period')} to ${dates[own[own.length - 1]]})`,
    ),
  );
  const finding = `Risk all but vanished in ${list}, as when a price is frozen, or pinned by a takeover bid. That is no evidence of safety`;
  return [
    isBounded
      ? (held.length > 0 ? warning : information)(
          'vanished-risk',
          `${finding}, so the robust covariance leaves those periods out.`,
          { assets },
        )
      : warning('vanished-risk', `${finding}, yet these weights take it for that.`, {
          assets,
          remedies: [USE_ROBUST],
        }),
  ];
}
