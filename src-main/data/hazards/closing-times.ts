/**
 * Markets that close at different times. News that comes after one has closed reaches it the next day, so the later
 * market's return predicts the earlier one's, and their correlation by the day misses that part.
 */

import { timesTransposed } from '../../engine/linalg/dense';
import { columnOf, combineRows, fromRows, timesVector, type Matrix } from '../../engine/linalg/matrix';
import { dot, norm, scaled, sum, tabulate } from '../../engine/linalg/vector';
import { demeaned } from '../../engine/statistics/summary';
import { RANK, warning } from '../../shared/notes';
import type { Note, Panel } from '../contract';
import type { Profile } from './profile';

export const CLOSING_TIMES = 'closing-times';

const FEWEST_DAYS = 60;
/** Of many assets, only so many of the likeliest leaders, and as many followers, are compared. */
const MOST_OF_EACH = 15;
/** In standard deviations. A few days of a crash would otherwise decide the matter. */
const CLIP = 2;
/** The next day's correlation must exceed what one market shows, by the standard errors that the best of all pairs would. */
const WITHIN_A_MARKET = 0.1;
const LEAST_CORRELATION = 0.2;
/** Beyond this autocorrelation a follower's prices are smoothed, which is another hazard. */
const SMOOTHED = 0.3;

/** Those that the average asset follows most, and those that follow it most. */
function suspects({ rows, cols, data }: Matrix, { means, spreads }: Profile, risky: number[]): number[] {
  if (risky.length <= 2 * MOST_OF_EACH) return risky;
  const scales = new Float64Array(cols);
  for (const asset of risky) scales[asset] = 1 / spreads[asset];
  const average = demeaned(timesVector({ rows, cols, data }, scales));
  const signAt = (t: number): number => Math.sign(average[t] ?? 0);
  const strongest = (shift: number): number[] => {
    const signs = average.map((_, t) => signAt(t + shift));
    const [products, total] = [combineRows({ rows, cols, data }, signs), sum(signs)];
    const score = (asset: number): number => (products[asset] - total * means[asset]) * scales[asset];
    return [...risky].sort((a, b) => score(b) - score(a)).slice(0, MOST_OF_EACH);
  };
  return [...new Set([...strongest(1), ...strongest(-1)])];
}

function ofUnitLength(values: Float64Array): Float64Array {
  const centred = demeaned(values);
  return scaled(centred, 1 / norm(centred) || 0);
}

const correlation = (a: Float64Array, b: Float64Array): number => dot(ofUnitLength(a), ofUnitLength(b));

const byWeek = (values: Float64Array): Float64Array =>
  tabulate(values.length - 4, (t) => sum(values.subarray(t, t + 5)));

export function closingTimeNotes(returns: Matrix, profile: Profile, risky: number[], panel: Panel): Note[] {
  const { rows } = returns;
  if (panel.periodsPerYear < 252 || !panel.dated || rows < FEWEST_DAYS || risky.length < 2) return [];
  const assets = suspects(returns, profile, risky);
  const clipped = assets.map((asset) => {
    const [centre, reach] = [profile.means[asset], CLIP * profile.spreads[asset]];
    return ofUnitLength(
      columnOf(returns, asset).map((value) => Math.max(-reach, Math.min(reach, value - centre))),
    );
  });
  const lagged = timesTransposed(
    fromRows(clipped.map((own) => own.subarray(0, -1))),
    fromRows(clipped.map((own) => own.subarray(1))),
  );
  const leadOf = (leader: number, follower: number): number => lagged.data[leader * assets.length + follower];
  const luck = Math.sqrt((2 * Math.log(10 * risky.length ** 2)) / rows);
  let best = { leader: -1, follower: -1, lead: Math.max(LEAST_CORRELATION, WITHIN_A_MARKET + luck) };
  for (const leader of assets.keys()) {
    for (const follower of assets.keys()) {
      // Assets that trend together predict each other alike.
      const lead = leadOf(leader, follower) - Math.max(0, leadOf(follower, leader));
      if (lead > best.lead && leadOf(follower, follower) < SMOOTHED) best = { leader, follower, lead };
    }
  }
  if (best.leader < 0) return [];
  const pair = [assets[best.leader], assets[best.follower]];
  const [first, second] = pair.map((asset) => columnOf(returns, asset));
  const [leader, follower] = pair.map((asset) => panel.assets[asset]);
  const [nextDay, daily, weekly] = [
    correlation(first.subarray(0, -1), second.subarray(1)),
    correlation(first, second),
    correlation(byWeek(first), byWeek(second)),
  ].map((value) => value.toFixed(2));
  return [
    warning(
      CLOSING_TIMES,
      `The markets seem to close at different times: the return of ${leader} predicts that of ${follower} the next day (correlation ${nextDay}). ` +
        `Their correlation is ${daily} by the day and ${weekly} by the week, so daily returns overrate their diversification. Use weekly returns.`,
      {
        rank: RANK.decision,
        assets: [leader, follower],
        remedies: [
          {
            label: 'Use weekly returns',
            flags: '--frequency weekly',
            change: { data: { frequency: 'weekly' } },
          },
        ],
      },
    ),
  ];
}
