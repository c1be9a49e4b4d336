/** Why no portfolio meets the search's limits. */
import { counted, listed, percentText } from '../../shared/wording';
import { InputError } from '../input-error';
import { sum, sumAbs } from '../linalg/vector';
import type { Limit } from '../portfolio/limits';
import type { Mandate } from '../portfolio/mandate';
import type { Problem } from '../rules/rule';
import { isIn, Status, type Choices } from './choices';
import { capLabel, positionLabel, requestLabels } from './request';

const SLIGHT = 1e-9;
/** With more limits than this, they are not each tried as the cause. */
const MOST_SUSPECTS = 12;

const conflict = (message: string): InputError => new InputError(message, 'conflict');
const descending = (values: Iterable<number>): number[] => [...values].sort((a, b) => b - a);

/** Throws for what arithmetic alone rules out, which a search could take for ever to prove. */
export function refuseByArithmetic({ sample, mandate }: Problem, choices: Choices): void {
  const { start, most, least, lower, upper } = choices;
  const [cap, position] = [`"${capLabel(most)}"`, `"${positionLabel(least)}"`];
  const assets = Array.from(start.keys());
  const names = (some: number[]): string => listed(some.map((asset) => sample.assets[asset]));
  const forced = assets.filter((i) => isIn(start[i]));
  if (forced.length > most)
    throw conflict(
      `${cap} cannot be met: the limits on weights keep ${counted(forced.length, 'asset')} away from zero (${names(forced)}). ` +
        'Allow more holdings, or remove their least weights. A least position applies only to the assets that are held.',
    );
  const cramped = forced.filter((i) => choices.floorOf(i, start[i]) > choices.ceilingOf(i, start[i]));
  if (cramped.length > 0)
    throw conflict(
      `${position} cannot be met: the limits on ${names(cramped)} allow neither zero nor that much. Lower it, or relax them.`,
    );
  if (start.every((status) => status === Status.out))
    throw conflict(
      `${position} cannot be met: no weight may be that large. Lower it, or raise the greatest weight.`,
    );
  if (!mandate.riskFreeAsset) {
    const ceilings = descending(
      assets.filter((i) => start[i] === Status.open).map((i) => (choices.mayTake(i, 1) ? upper[i] : 0)),
    );
    const reach = (count: number): number =>
      sum(forced.map((i) => upper[i])) + sum(ceilings.slice(0, count - forced.length));
    const needed = [0, ...assets.map((i) => i + 1)].find(
      (count) => count >= forced.length && reach(count) >= 1 - SLIGHT,
    );
    if (needed === undefined)
      throw conflict(
        `${position} cannot be met: the assets that may be that large total at most ${percentText(reach(assets.length))}. Lower it, or raise the greatest weights.`,
      );
    if (needed > most)
      throw conflict(
        `${cap} cannot be met: within their greatest weights they total at most ${percentText(reach(most))}. Allow ${needed} holdings or more, or raise the greatest weight.`,
      );
    if (needed * least > 1 + SLIGHT && lower.every((bound) => bound >= 0))
      throw conflict(
        `${position} cannot be met: it takes ${counted(needed, 'holding')} to reach 100% within the limits on weights, and at that size they total ` +
          `${percentText(needed * least)}. Lower it to ${percentText(Math.floor(1e4 / needed) / 1e4)} or less, or relax those limits.`,
      );
  }
  for (const limit of mandate.limits) refuseDistance(limit, mandate, most);
}

/** All but the largest of today's holdings must be sold, and the proceeds put to work. */
function refuseDistance({ on, upper, label }: Limit, { riskFreeAsset }: Mandate, most: number): void {
  if (on.kind !== 'distance' || !on.centre || on.centre.some((weight) => weight < 0)) return;
  const sold = sum(descending(on.centre).slice(most));
  const bought = riskFreeAsset ? 0 : Math.abs(1 - sumAbs(on.centre) + sold);
  if (sold + Math.max(bought, on.withCash ? sold : 0) <= upper + SLIGHT) return;
  throw conflict(
    `These limits conflict: "${capLabel(most)}" and "${label}". Coming down from ${counted(on.centre.filter(Boolean).length, 'holding')} ` +
      `means selling at least ${percentText(sold)} of the portfolio. Allow more holdings, or more turnover.`,
  );
}

/** Names what stands in the way, by searching without each thing in turn. `isFeasible` may miss a portfolio, but never invents one. */
export function explainFailure(
  { mandate }: Problem,
  { request }: Choices,
  proved: boolean,
  isFeasible: (changes: Partial<Mandate>) => boolean,
): InputError {
  const own = requestLabels(request).map((label) => `"${label}"`);
  const finding = proved
    ? `No portfolio meets ${listed(own)} together with the rest of the mandate.`
    : `The search found no portfolio that meets ${listed(own)} together with the rest of the mandate, though it has not proved that there is none.`;
  const relax = `${request.maxHoldings === undefined ? 'lower the least position' : 'allow more holdings'}${proved ? '' : ', or set a longer time limit'}`;
  if (mandate.target !== 'none' && isFeasible({ target: 'none', riskFreeAsset: false })) {
    const isExact = !mandate.atLeast && (mandate.target === 'average' || typeof mandate.target === 'number');
    return new InputError(
      `${finding} The goal is what stands in the way. ${isExact ? 'Make the target a floor (at least), change it' : 'Change it'} or choose least risk; or ${relax}.`,
      'target-out-of-range',
    );
  }
  const suspects = mandate.limits.length > MOST_SUSPECTS ? [] : mandate.limits;
  const causes = suspects
    .filter((suspect) => isFeasible({ limits: mandate.limits.filter((limit) => limit !== suspect) }))
    .map(({ label }) => `"${label}"`);
  const cure =
    causes.length > 0
      ? `There is one without ${causes.join(', or without ')}. Relax ${causes.length > 1 ? 'one of those' : 'that'}`
      : mandate.target === 'none'
        ? 'Relax the other limits'
        : 'Relax the goal or the other limits';
  return conflict(`${finding} ${cure}; or ${relax}.`);
}
