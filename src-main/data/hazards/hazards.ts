/** Traits of the returns that make optimised weights mislead, each named with the assets that have it. */
import type { Matrix } from '../../engine/linalg/matrix';
import { droppable, leaveOut, RANK, warning } from '../../shared/notes';
import { formatPercent, listed } from '../../shared/wording';
import type { Note, Panel } from '../contract';
import { quantile } from '../statistics';
import { closingTimeNotes } from './closing-times';
import { findCombinations, findIndices, type Combination } from './combinations';
import { findTwins, type Twins } from './duplicates';
import { profileOf, type Profile } from './profile';

const FEWEST_PERIODS = 8;
const MOST_NOTES_OF_A_KIND = 3;
/** A portfolio of this share of the assets is an index of them. */
const INDEX_SHARE = 2 / 3;
/** A yearly volatility, and how many times larger that of the riskier assets is. */
const CASH = { volatility: 0.015, ratio: 5 };
/** The first autocorrelation, and its size in standard errors: beyond the largest of pure noise, and robustly. */
const SMOOTHED = { least: 0.3, margin: 1.5, robustErrors: 2.5 };

const shareText = (share: number): string =>
  share > 0.9999 ? 'over 99.99%' : `${(100 * share).toFixed(share > 0.999 ? 2 : 1)}%`;

function twinNotes(groups: Twins[], assets: readonly string[]): Note[] {
  const namesOf = ({ members }: Twins): string[] => members.map((asset) => assets[asset]);
  const correlationOf = ({ correlation }: Twins): string =>
    Math.abs(correlation) > 0.9999
      ? `${correlation < 0 ? 'below -' : 'above '}0.9999`
      : correlation.toFixed(4);
  const harm = 'Without limits, the weights bet heavily on the small difference.';
  if (groups.length > MOST_NOTES_OF_A_KIND) {
    const each = groups.map((group) => `${listed(namesOf(group), 3)} (${correlationOf(group)})`);
    const more = each.length > 8 ? `; and ${each.length - 8} more` : '';
    const text = `These are near-duplicates, with their correlation: ${each.slice(0, 8).join('; ')}${more}. ${harm} Keep one of each.`;
    return [
      warning('near-duplicate', text, {
        rank: RANK.minor,
        assets: groups.flatMap(namesOf),
        remedies: [leaveOut(groups.flatMap((group) => namesOf(group).slice(1)))],
      }),
    ];
  }
  return groups.map((group) => {
    const names = namesOf(group);
    const relation = group.correlation < 0 ? 'near-mirror images' : 'near-duplicates';
    return warning(
      'near-duplicate',
      `${listed(names)} are ${relation} (correlation ${correlationOf(group)}). ${harm} Keep one of them.`,
      {
        rank: RANK.minor,
        assets: names,
        remedies: (names.length === 2 ? [[names[1]], [names[0]]] : [names.slice(1)]).map(leaveOut),
      },
    );
  });
}

function combinationNote(
  { asset, explained, sources, isPortfolio }: Combination,
  assets: readonly string[],
): Note {
  const name = assets[asset];
  const parts = sources ? listed(sources.map((source) => assets[source])) : 'the other assets';
  const how = sources
    ? `is nearly a ${isPortfolio ? 'portfolio' : 'combination'} of ${parts}, which explain`
    : `moves like an index of ${parts}, whose average explains`;
  const asBenchmark = { label: `Make ${name} the benchmark`, change: { benchmark: { series: name } } };
  return warning(
    'near-combination',
    `${name} ${how} ${shareText(explained)} of its variance. Without limits, the weights bet heavily on the small remainder. ` +
      (isPortfolio ? 'Leave it out, or use it as the benchmark.' : 'Leave it out.'),
    {
      // An index of the rest is likelier to be meant as their benchmark, whatever the limits.
      rank:
        isPortfolio && (!sources || sources.length > INDEX_SHARE * assets.length) ? RANK.answer : RANK.minor,
      assets: [name, ...(sources ?? []).map((source) => assets[source])],
      remedies: [leaveOut([name]), ...(isPortfolio ? [asBenchmark] : [])],
    },
  );
}

/** The calmest first. */
function findCash({ spreads }: Profile, periodsPerYear: number): number[] {
  const risky = -quantile(
    spreads.map((spread) => -spread),
    0.25,
  );
  const highest = Math.min(CASH.volatility / Math.sqrt(periodsPerYear), risky / CASH.ratio);
  return Array.from(spreads.keys())
    .filter((asset) => spreads[asset] < highest)
    .sort((a, b) => spreads[a] - spreads[b]);
}

function cashNote(cash: number[], { spreads }: Profile, { assets, periodsPerYear }: Panel): Note {
  const volatility = (asset: number): number =>
    Number((spreads[asset] * Math.sqrt(periodsPerYear)).toFixed(5));
  const each = cash.map((asset) => `${assets[asset]} (${formatPercent(volatility(asset))})`);
  const them = cash.length > 1 ? 'them' : 'it';
  return warning(
    'cash-like',
    `Cash-like, with almost no volatility in a year: ${listed(each)}. A portfolio of least risk holds little else. ` +
      `If that is not meant, leave ${them} out, or use ${cash.length > 1 ? 'one' : 'it'} as the risk-free rate.`,
    droppable(cash.map((asset) => assets[asset])),
  );
}

function smoothedNotes(
  risky: number[],
  { autocorrelations, robustScores }: Profile,
  { assets, dates }: Panel,
): Note[] {
  const noise = (Math.sqrt(2 * Math.log(assets.length)) + SMOOTHED.margin) / Math.sqrt(dates.length);
  const smoothed = risky
    .filter((asset) => autocorrelations[asset] >= Math.max(SMOOTHED.least, noise))
    .filter((asset) => robustScores[asset] >= SMOOTHED.robustErrors)
    .sort((a, b) => autocorrelations[b] - autocorrelations[a]);
  if (smoothed.length === 0) return [];
  const each = smoothed.map((asset) => `${assets[asset]} (${autocorrelations[asset].toFixed(2)})`);
  // The ratio of volatilities before and after first-order smoothing.
  const worst = autocorrelations[smoothed[0]];
  const factor = Math.sqrt((1 + worst) / (1 - worst));
  const text =
    `Returns that follow the one before, as smoothed or appraised values do, with their autocorrelation: ${listed(each)}. ` +
    `That understates risk and draws weight: the true volatility of ${assets[smoothed[0]]} may be ${factor.toFixed(1)} times as high. ` +
    'Use a lower frequency, a cap on the weight, or unsmoothed returns.';
  return [warning('smoothed', text, droppable(smoothed.map((asset) => assets[asset])))];
}

export function findHazards(panel: Panel): Note[] {
  const { assets, dates, periodsPerYear } = panel;
  if (assets.length < 2 || dates.length < FEWEST_PERIODS) return [];
  const returns: Matrix = { rows: dates.length, cols: assets.length, data: panel.returns };
  const profile = profileOf(returns);
  const cash = findCash(profile, periodsPerYear);
  const risky = Array.from(assets.keys()).filter(
    (asset) => profile.spreads[asset] > 0 && !cash.includes(asset),
  );
  const twins = findTwins(returns, profile, risky);
  const copies = new Set(twins.flatMap(({ members }) => members.slice(1)));
  const distinct = risky.filter((asset) => !copies.has(asset));
  const combinations = findCombinations(profile, distinct);
  const found = combinations.length > 0 ? combinations : findIndices(profile, distinct);
  return [
    ...closingTimeNotes(returns, profile, risky, panel),
    ...found.map((combination) => combinationNote(combination, assets)),
    ...twinNotes(twins, assets),
    ...smoothedNotes(risky, profile, panel),
    ...(cash.length > 0 ? [cashNote(cash, profile, panel)] : []),
  ];
}
