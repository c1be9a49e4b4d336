import { requestedDays } from '../../data/align/periods/window';
import type { Note, Panel } from '../../data/contract';
import { compoundReturn, deepestFall, worstEpisodes, type Span } from '../../engine/backtest/episodes';
import { warning } from '../../shared/notes';
import type { Settings } from '../../shared/settings/schema';
import { returnsIn, type AheadInput } from '../ahead/past';
import { filledShareIn, pastNotes } from '../ahead/past-notes';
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
export function stressTest(input: AheadInput): StressResult {
  const { dataset, past, settings, subjects } = input;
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
  const equal = { rule: 'equal', weights: assets.map(() => 1 / assets.length) };
  const average = totalReturns(equal);
  const tracks = subjects.map((subject) => ({ subject, track: totalReturns(subject) }));
  const outcome = (holding: Holding, track: Float64Array, span: Span): StressOutcome => ({
    return: compoundReturn(track, span),
    maxDrawdown: deepestFall(track, span).depth,
    filled: filledShareIn(panel, holding, span),
  });
  const episode = (kind: StressEpisode['kind'], span: Span): StressEpisode => ({
    kind,
    name: panel.dated ? episodeName(dates[span.start], dates[span.end - 1]) : null,
    from: dates[span.start],
    to: dates[span.end - 1],
    periods: span.end - span.start,
    average: outcome(equal, average, span),
    portfolios: tracks.map(({ subject, track }) => ({
      rule: subject.rule,
      ...outcome(subject, track, span),
    })),
  });
  const { spans, notes } = chosenSpans(panel, settings);
  return {
    episodes: [
      ...worstEpisodes(average, WORST_EPISODES).map((span) => episode('worst', span)),
      ...spans.map((span) => episode('chosen', span)),
    ],
    sampleFrom: dates.length > dataset.panel.dates.length ? dataset.panel.dates[0] : undefined,
    notes: [...notes, ...pastNotes('The stress test', input)],
  };
}
