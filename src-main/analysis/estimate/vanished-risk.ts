/** Names the assets whose risk vanished for a while. It is a caution if the lead holds them. */
import { ruleUnder } from '../../engine/risk/risk-model';
import { isFrozen, quietPeriods } from '../../engine/robust/vanished-risk';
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

export function vanishedRiskNotes({ problem, lead }: Fitted, dates: string[]): Note[] {
  const { sample, mandate } = problem;
  if (sample.given) return [];
  const { observations, periods } = sample;
  const quiet = sample.once('quiet', () =>
    quietPeriods(observations.returns, sample.scatter.diagonal.map(Math.sqrt)),
  );
  const spans = range(0, sample.assets.length).flatMap((asset) => {
    const own = isFrozen(observations, asset) ? range(0, periods) : quiet[asset];
    return own.length >= NOTICEABLE * periods ? [{ asset, own }] : [];
  });
  const isHeld = ({ asset }: { asset: number }): boolean => Math.abs(lead.weights[asset]) >= LEAST_HELD;
  const held = lead.optimum ? spans.filter(isHeld) : [];
  const isBounded = Boolean(ruleUnder(mandate, ruleOf(lead.name)).estimator.tempers);
  const named = held.length > 0 || !isBounded ? held : spans;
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
