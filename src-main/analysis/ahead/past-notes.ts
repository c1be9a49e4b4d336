/** Says how far a result rests on filled-in returns. */

import type { Span } from '../../engine/backtest/episodes';
import { totalOf } from '../../shared/holdings/book';
import { information, warning } from '../../shared/notes';
import { ruleLabel } from '../../shared/rules/rule-names';
import { POOR_FIT } from '../../shared/thresholds';
import { listed, percentText } from '../../shared/wording';
import type { Note, Panel } from '../contract';
import { filledShareOf } from '../estimate/origins';
import type { AheadInput } from './past';
import type { Holding } from './subjects';

/** A poor fit is a caution once the lead portfolio has this much in such assets. */
const NOTICEABLE_WEIGHT = 0.05;

export function filledShareIn(panel: Panel, holding: Holding, span: Span): number {
  return 'weights' in holding ? filledShareOf(panel, holding.weights, span) : 0;
}

/** `what` is the subject of a sentence, such as "The projection". */
export function pastNotes(what: string, { past, subjects, lead, filling }: AheadInput): Note[] {
  const own = subjects.find(({ rule }) => rule === lead);
  if (!past?.panel.filled || !filling || !own || !('weights' in own)) return [];
  const { panel } = past;
  const share = filledShareIn(panel, own, { start: 0, end: panel.dates.length });
  const weightOf = (asset: string): number => Math.abs(own.weights[panel.assets.indexOf(asset)]);
  const poor = filling.assets.filter(
    ({ asset, explained }) => explained < POOR_FIT && weightOf(asset) >= NOTICEABLE_WEIGHT / 10,
  );
  const atStake = totalOf(poor.map(({ asset }) => weightOf(asset)));
  const names = poor.map(({ asset }) => asset);
  return [
    information(
      'filled-past',
      `${what} uses the long history, from ${filling.first}. By weight, ${percentText(share, 0)} of the ${ruleLabel(lead)} portfolio’s returns in it are filled in from older series, and are not data.`,
    ),
    ...(atStake >= NOTICEABLE_WEIGHT
      ? [
          warning(
            'poor-past',
            `${what} may miss how ${listed(names)} would have fared: ${percentText(atStake, 0)} of the portfolio, whose filled-in past the older series explain poorly.`,
            { assets: names },
          ),
        ]
      : []),
  ];
}
