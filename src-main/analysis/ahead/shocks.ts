import type { Panel } from '../../data/contract';
import { deepestFall } from '../../engine/backtest/episodes';
import { InputError } from '../../engine/input-error';
import { combineRows } from '../../engine/linalg/matrix';
import { dot, sum } from '../../engine/linalg/vector';
import { range } from '../../shared/lists';
import { warning, type Note } from '../../shared/notes';
import { shockText } from '../../shared/parse-shock';
import { listed, percentText } from '../../shared/wording';
import { needsHistory } from '../given/no-history';
import { observationsOf, sampleOf } from '../problem';
import { columnsOf, regressorsOf, type Driver } from './drivers';
import type { AheadInput } from './past';
import { filledPastNotes } from './past-notes';
import type { Shock, ShockResult } from './result';
import { compoundedOver, compoundedRows } from './shared-periods';
import { valueOf } from './subjects';

export type Move = Driver & { move: number };

/** In standard deviations of a year, and in multiples of the sample's largest move that way. */
const FAR = { distance: 3, largest: 1.25 };

/** From a peak to a trough, or from a trough to a peak. */
function largestMove(returns: Float64Array, isFall: boolean): number {
  const whole = { start: 0, end: returns.length };
  if (isFall) return deepestFall(returns, whole).depth;
  const undone = returns.map((value) => 1 / (1 + value) - 1);
  return 1 / (1 - deepestFall(undone, whole).depth) - 1;
}

/** Among assets, a shock follows the analyst's own covariance where there is one. Other series have only history's. */
function groundOf(input: AheadInput, moves: Move[]): { panel: Panel; drivers: Driver[] } {
  const { panel } = input.dataset;
  const strangers = moves.map(({ name }) => name).filter((name) => !panel.assets.includes(name));
  if (!input.past && strangers.length > 0) throw needsHistory(`to tie ${listed(strangers)} to the assets`);
  if (!input.given || strangers.length > 0) return { panel, drivers: moves };
  const { returns, references } = sampleOf(input).observations;
  const dates = range(0, returns.rows).map(String);
  const moved = {
    ...panel,
    dates,
    dated: false,
    returns: returns.data,
    references: Object.fromEntries(references),
  };
  return {
    panel: moved,
    drivers: columnsOf(
      moved,
      moves.map(({ name }) => name),
    ),
  };
}

function shockOf(input: AheadInput, moves: Move[], notes: Note[]): Shock {
  const { subjects, past } = input;
  const { panel, drivers } = groundOf(input, moves);
  const { regressors, series, shared } = regressorsOf(panel, drivers, drivers === moves ? undefined : 0);
  const [runs] = shared.runs;
  const periodWeights = regressors.periodWeights(Float64Array.from(moves, ({ move }) => move));
  const followed = combineRows(compoundedRows(runs, observationsOf(panel).returns), periodWeights);
  // A straight line knows of no floor, but a price does.
  const assetMoves = Array.from(followed, (move) => Math.max(-1, move));
  const distance = Math.sqrt((runs.length * dot(periodWeights, periodWeights)) / shared.periodsPerYear);
  const unseen = moves.flatMap(({ name, move }, k) => {
    const largest = largestMove(drivers === moves ? series[k] : moves[k].returns, move < 0);
    return past && Math.abs(move) > FAR.largest * largest
      ? `${name} never ${move < 0 ? 'fell' : 'rose'} by more than ${percentText(largest, 1)}`
      : [];
  });
  const reasons = [
    ...unseen,
    ...(distance > FAR.distance
      ? [`it is ${distance.toFixed(1)} times the size of a usual year’s move`]
      : []),
  ];
  const named = { moves: Object.fromEntries(moves.map(({ name, move }) => [name, move])) };
  if (reasons.length > 0)
    notes.push(
      warning(
        'shock-far',
        `The shock ${shockText(named)} is far outside ${past ? 'the sample' : 'the given figures'}: ${listed(reasons)}. What follows from it is an extrapolation.`,
      ),
    );
  return {
    ...named,
    assetMoves,
    distance,
    isFarOutside: reasons.length > 0,
    portfolios: subjects.map(({ rule, ...own }) => {
      if ('series' in own)
        return {
          rule,
          return: dot(compoundedOver(runs, panel.references[own.series]), periodWeights),
          parts: [],
        };
      const parts = own.weights.map((weight, i) => weight * assetMoves[i]);
      return { rule, return: sum(parts), parts };
    }),
  };
}

/** A shock is its moves, or why they could not be found. One that fails does not stand in the others' way. */
export function applyShocks(input: AheadInput & { shocks: (Move[] | string)[] }): ShockResult {
  const { assets } = input.dataset.panel;
  const result: ShockResult = {
    assets,
    lead: input.lead,
    value: valueOf(input.settings, assets),
    shocks: [],
    problems: [],
    notes: filledPastNotes('Each shock', input),
  };
  input.shocks.forEach((moves, k) => {
    try {
      if (typeof moves === 'string') throw new InputError(moves);
      result.shocks.push(shockOf(input, moves, result.notes));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      result.problems.push(
        `The shock ${shockText(input.settings.ahead.shocks[k])} cannot be applied. ${error.message}`,
      );
    }
  });
  return result;
}
