/** Turns the analyst's volatilities and correlations into the engine's terms. */

import { InputError } from '../../engine/input-error';
import { fromRows, rowOf, type Matrix } from '../../engine/linalg/matrix';
import { scaled, sum } from '../../engine/linalg/vector';
import type { Mandate } from '../../engine/portfolio/mandate';
import type { GivenRisk, Sample } from '../../engine/portfolio/sample';
import { nearestCorrelation } from '../../engine/risk/nearest-correlation';
import { range } from '../../shared/lists';
import { information, RANK, warning } from '../../shared/notes';
import type { Correlations, RiskSettings } from '../../shared/settings/risk';
import type { Settings } from '../../shared/settings/schema';
import { listed } from '../../shared/wording';
import type { Note } from '../contract';
import { Locator, type Universe } from '../universe';
import { lacksHistory, needsHistory } from './no-history';

/** A correlation that must move further than this to make the matrix possible is a mistake, and no rounding. */
const MOST_MOVE = 0.1;
/** Rounding to two decimals explains a move of this much. */
const ROUNDING_MOVE = 0.01;
/** A smaller one only keeps a singular matrix from the edge. */
const UNSEEN_MOVE = 5e-5;
const MOST_PAIRS = 4;

interface Found {
  risk: GivenRisk;
  notes: Note[];
}

function refuseMissing(what: string, missing: string[], { assets }: Universe): void {
  if (missing.length === 0) return;
  throw new InputError(
    `There ${what} for ${listed(missing)}. Give them for each asset in use, or leave out those that have none.`,
    'missing-risk',
    missing.length <= assets.length - 2 ? missing : undefined,
  );
}

const pairsOf = (count: number): [number, number][] =>
  range(0, count).flatMap((i) => range(0, i).map((j): [number, number] => [j, i]));

/** Among the assets in use. */
function statedMatrix({ assets: named, matrix }: Correlations, universe: Universe): Matrix {
  const { assets } = universe;
  const positions = new Map(named.map((asset, position) => [asset, position]));
  refuseMissing(
    'are no correlations',
    assets.filter((asset) => !positions.has(asset)),
    universe,
  );
  const at = assets.map((asset) => positions.get(asset) ?? 0);
  const stated = fromRows(
    at.map((i) => at.map((j) => (i === j ? 1 : (matrix[Math.max(i, j)][Math.min(i, j)] ?? NaN)))),
  );
  if (!stated.data.includes(NaN)) return stated;
  const gaps = pairsOf(assets.length).filter(([i, j]) => Number.isNaN(rowOf(stated, i)[j]));
  throw new InputError(
    `There is no correlation for ${listed(
      gaps.map(([i, j]) => `${assets[i]} with ${assets[j]}`),
      MOST_PAIRS,
    )}. Give one for each pair in use, or leave out one asset of each such pair.`,
    'missing-risk',
  );
}

function possibleMatrix(stated: Matrix, { assets }: Universe, notes: Note[]): Matrix {
  const nearest = nearestCorrelation(stated);
  if (nearest === stated) return stated;
  const moves = pairsOf(assets.length)
    .map(([i, j]) => ({ i, j, size: Math.abs(rowOf(nearest, i)[j] - rowOf(stated, i)[j]) }))
    .sort((a, b) => b.size - a.size);
  const [{ size: largest }] = moves;
  const describe = ({ i, j }: (typeof moves)[number], decimals: number): string =>
    `${assets[i]} with ${assets[j]} (from ${[stated, nearest].map((own) => Number(rowOf(own, i)[j].toFixed(decimals))).join(' to ')})`;
  if (largest > MOST_MOVE) {
    const chief = moves.filter(({ size }) => size > largest / 2).map((move) => describe(move, 2));
    throw new InputError(
      `The correlations contradict each other: some portfolio would have a negative variance. The nearest that are possible would change ${listed(chief, MOST_PAIRS)}. That is more than rounding, so check those pairs, and their signs.`,
      'impossible-correlations',
    );
  }
  const distance = Math.sqrt(2 * sum(moves.map(({ size }) => size ** 2)));
  const text = `The correlations are not quite possible, as is common after rounding, so the nearest correlation matrix is used. The largest change is ${Number(largest.toPrecision(2))}, in ${describe(moves[0], 4)}; the matrix as a whole moved by ${Number(distance.toPrecision(2))}.`;
  const rank = largest > ROUNDING_MOVE ? RANK.answer : RANK.minor;
  if (largest > UNSEEN_MOVE) notes.push(warning('nearest-correlations', text, { rank }));
  return nearest;
}

function find({ volatilities, correlations }: RiskSettings, universe: Universe): Found {
  const { assets, periodsPerYear } = universe;
  const notes: Note[] = [];
  const given = new Locator(universe).vectorOf(volatilities, NaN);
  const lacking = assets.filter((_, i) => Number.isNaN(given[i]));
  if (lacksHistory(universe)) refuseMissing('are no volatilities', lacking, universe);
  if (lacking.length === assets.length && !correlations)
    throw new InputError(
      'The risk model is your own figures, but there are none for the assets in use. Give volatilities or correlations, or choose another model.',
      'missing-risk',
    );
  const possible = correlations && possibleMatrix(statedMatrix(correlations, universe), universe, notes);
  if (lacking.length > 0) {
    const whose = lacking.length === assets.length ? 'any asset' : listed(lacking);
    notes.push(
      information('past-volatilities', `No volatility is given for ${whose}, so history’s is used.`, {
        rank: RANK.minor,
      }),
    );
  }
  return {
    risk: { kind: 'given', volatilities: scaled(given, periodsPerYear ** -0.5), correlations: possible },
    notes,
  };
}

const keys = new WeakMap<RiskSettings, string>();
/** The same figures must give the same object, by which the moved periods are kept. */
let last: { key: string; found: Found } | undefined;

export function riskModelOf({ risk }: Settings, universe: Universe, notes: Note[] = []): Mandate['risk'] {
  if (risk.source !== 'given') {
    if (lacksHistory(universe)) throw needsHistory('to estimate risk from');
    return risk.source === 'robust' ? { kind: 'robust' } : undefined;
  }
  if (!keys.has(risk)) keys.set(risk, JSON.stringify(risk));
  const key =
    JSON.stringify([universe.assets, universe.periodsPerYear, lacksHistory(universe)]) + keys.get(risk);
  if (last?.key !== key) last = { key, found: find(risk, universe) };
  notes.push(...last.found.notes);
  return last.found.risk;
}

/** The usual advice on too few periods is to use a rule that shrinks, which given volatilities rule out. */
export function explainedUnder({ given }: Sample, error: unknown): unknown {
  return given && error instanceof InputError && error.code === 'too-few-periods'
    ? new InputError(
        'There are too few periods for history’s correlations to determine the weights. Give correlations too, go long-only, or choose fewer assets or a longer history.',
        'missing-risk',
      )
    : error;
}
