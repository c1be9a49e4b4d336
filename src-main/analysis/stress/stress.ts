import { requestedDays } from '../../data/align/periods/window';
import type { Note, Panel } from '../../data/contract';
import { compoundReturn, deepestFall, worstEpisodes, type Span } from '../../engine/backtest/episodes';
import { warning } from '../../shared/notes';
import type { Settings } from '../../shared/settings/schema';
import { returnsIn, type AheadInput } from '../ahead/past';
import type { Holding } from '../ahead/subjects';
import { episodeName } from './names';
import type { StressEpisode, StressOutcome, StressResult } from './result';

const WORST_EPISODES = 5;

function chosenSpans({ dates, dated }: Panel, { stress }: Settings): { spans: Span[]; notes: Note[] } {
  const spans: Span[] = [];
  const notes: Note[] = [];
  if (stress.periods.length === 0) return { spans, notes };
  const warn = (text: string): number => notes.push(warning('stress-dates', text));
  if (!dated) {
    warn('The data have no dates, so the dates chosen for a stress test are left out.');
    return { spans, notes };
  }
  const daysOf = (from: string, to: string): number[] => requestedDays({ from, to });
  const ends = dates.map((date) => daysOf(date, date)[1]);
  const inUse = `The returns in use run from ${dates[0]} to ${dates.at(-1)}.`;
  // Dates that overhang the data by less than the longest step between two returns miss nothing.
  const step = ends.reduce((most, day, t) => Math.max(most, day - (ends[t - 1] ?? day)), 0);
  for (const { from, to } of stress.periods) {
    const [first, last] = daysOf(from, to);
    const start = ends.filter((day) => day < first).length;
    const end = ends.filter((day) => day <= last).length;
    if (start === end) {
      warn(`No return falls in ${from} to ${to}, so that stress test is left out. ${inUse}`);
      continue;
    }
    if (first <= ends[0] - step || last >= ends[ends.length - 1] + step)
      warn(`The stress test of ${from} to ${to} covers only part of those dates. ${inUse}`);
    spans.push({ start, end });
  }
  return { spans, notes };
}

/** The weights are restored every period, at no cost, and what they leave of 100% earns the risk-free rate. */
export function stressTest({ past, settings, subjects }: AheadInput): StressResult {
  if (!past) {
    const idle = warning(
      'stress-dates',
      'There is no history, so the dates chosen for a stress test are left out.',
    );
    return { episodes: [], notes: settings.stress.periods.length > 0 ? [idle] : [] };
  }
  const { panel } = past;
  const { assets, dates, riskFree } = panel;
  const totalReturns = (holding: Holding): Float64Array =>
    returnsIn(panel, holding).map((value, t) => value + riskFree[t]);
  const average = totalReturns({ rule: 'equal', weights: assets.map(() => 1 / assets.length) });
  const tracks = subjects.map((subject) => ({ rule: subject.rule, track: totalReturns(subject) }));
  const outcome = (track: Float64Array, span: Span): StressOutcome => ({
    return: compoundReturn(track, span),
    maxDrawdown: deepestFall(track, span).depth,
  });
  const episode = (kind: StressEpisode['kind'], span: Span): StressEpisode => ({
    kind,
    name: panel.dated ? episodeName(dates[span.start], dates[span.end - 1]) : null,
    from: dates[span.start],
    to: dates[span.end - 1],
    periods: span.end - span.start,
    average: outcome(average, span),
    portfolios: tracks.map(({ rule, track }) => ({ rule, ...outcome(track, span) })),
  });
  const { spans, notes } = chosenSpans(panel, settings);
  return {
    episodes: [
      ...worstEpisodes(average, WORST_EPISODES).map((span) => episode('worst', span)),
      ...spans.map((span) => episode('chosen', span)),
    ],
    notes,
  };
}
