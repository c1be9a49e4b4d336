/** Says how far a result rests on filled-in returns. */

import type { Span } from '../../engine/backtest/episodes';
import { totalOf } from '../../shared/holdings/book';
import { information, warning } from '../../shared/notes';
import { ruleLabel } from '../../shared/rules/rule-names';
import { POOR_FIT } from '../../shared/thresholds';
import { listed, percentText } from '../../shared/wording';
import type { Note, Panel } from '../contract';
import { filledShareOf } from '../estimate/origins';
import { sampleOf } from '../problem';
import type { AheadInput } from './past';
import type { Holding } from './subjects';

/** A poor fit is a caution once the lead portfolio has this much in such assets. */
const NOTICEABLE_WEIGHT = 0.05;

export function filledShareIn(panel: Panel, holding: Holding, span: Span): number {
  return 'weights' in holding ? filledShareOf(panel, holding.weights, span) : 0;
}

function leadWeights({ past, subjects, lead }: AheadInput): number[] | undefined {
  const own = subjects.find(({ rule }) => rule === lead);
  return past?.panel.filled && own && 'weights' in own ? own.weights : undefined;
}

/** `what` is the subject of a sentence, such as "The projection". */
export function filledPastNotes(what: string, input: AheadInput): Note[] {
  const [{ past, lead }, weights] = [input, leadWeights(input)];
  if (!past || !weights) return [];
  const { dates } = past.panel;
  const share = filledShareOf(past.panel, weights, { start: 0, end: dates.length });
  return [
    information(
      'filled-past',
      `${what} uses the long history, from ${dates[0]}. By weight, ${percentText(share, 0)} of the ${ruleLabel(lead)} portfolio’s returns in it are filled in from older series, and are not data.`,
    ),
  ];
}

/** For a result that turns on past crises, which a poor fit may miss. */
export function pastNotes(what: string, input: AheadInput): Note[] {
  const [{ dataset, filling }, weights = []] = [input, leadWeights(input)];
  const weightOf = (asset: string): number => Math.abs(weights[dataset.panel.assets.indexOf(asset)] ?? 0);
  const assets = (filling?.assets ?? [])
    .filter(({ asset, explained }) => explained < POOR_FIT && weightOf(asset) >= NOTICEABLE_WEIGHT / 10)
    .map(({ asset }) => asset);
  const atStake = totalOf(assets.map(weightOf));
  const text = `${what} may miss how ${listed(assets)} would have fared: ${percentText(atStake, 0)} of the portfolio, whose filled-in past the older series explain poorly.`;
  return [
    ...filledPastNotes(what, input),
    ...(atStake >= NOTICEABLE_WEIGHT ? [warning('poor-past', text, { assets })] : []),
  ];
}

/** How many times larger the error of a portfolio's mean is than the length of its sample suggests. */
export function wideningOf(input: AheadInput, holding: Holding): number {
  const evidence = input.dataset.panel.filled && sampleOf(input).evidence;
  return evidence && 'weights' in holding ? evidence.widening(Float64Array.from(holding.weights)) : 1;
}
