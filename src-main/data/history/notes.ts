/** What there is to say of a long history, and of one that could be had. */

import { totalOf } from '../../shared/holdings/book';
import { information, RANK, warning, type Remedy } from '../../shared/notes';
import { POOR_FIT, SHORT_PERIODS_PER_ASSET } from '../../shared/thresholds';
import { counted, formatPercent, listed, percentText } from '../../shared/wording';
import { spanOf } from '../align/periods/seven-days';
import { requestedDays } from '../align/periods/window';
import type { DataSettings, FillReading, Note, Panel } from '../contract';
import type { Series } from '../series';

export const LONGER_HISTORY = 'longer-history';

const WORTHWHILE_DAYS = 183;
const DAYS_IN_YEAR = 365.25;

const using = (history: DataSettings['history'], label: string): Remedy => ({
  label,
  flags: `--history ${history}`,
  change: { data: { history } },
});

/** The assets that keep the panel from reaching further back; none if little would be gained. */
function youngAmong(assets: readonly Series[], panel: Panel, settings: DataSettings): string[] {
  if (!panel.dated) return [];
  const starts = assets.map((series) => spanOf(series)[0]);
  const oldest = Math.max(requestedDays(settings)[0], Math.min(...starts));
  const [firstDay] = requestedDays({ ...settings, from: panel.dates[0], to: undefined });
  const isLimiting = firstDay - Math.max(...starts) < 7 + (2.5 * DAYS_IN_YEAR) / panel.periodsPerYear;
  return assets
    .map(({ name }, i) => ({ name, start: starts[i] }))
    .filter(({ start }) => isLimiting && start > oldest + WORTHWHILE_DAYS)
    .sort((a, b) => b.start - a.start)
    .map(({ name }) => name);
}

/** For the weights it is offered only where the shared periods are few, since elsewhere it does more harm than good. */
export function historyOffers(assets: readonly Series[], panel: Panel, settings: DataSettings): Note[] {
  const young = youngAmong(assets, panel, settings);
  if (young.length === 0) return [];
  const late = `${listed(young, 3)} began later than the rest`;
  if (panel.dates.length < SHORT_PERIODS_PER_ASSET * assets.length) {
    const text = `${late}, which leaves only ${counted(panel.dates.length, 'shared period')} for ${assets.length} assets. Filling in the past from the older assets would give the weights more to go on.`;
    return [
      warning(LONGER_HISTORY, text, { rank: RANK.minor, remedies: [using('longest', 'Fill in the past')] }),
    ];
  }
  const text = `${late}. For the stress tests and the projection, the past can be filled in from the older assets.`;
  return settings.history === 'common'
    ? [information(LONGER_HISTORY, text, { remedies: [using('stress', 'Fill in the past for those')] })]
    : [];
}

export function fillNotes({ isPanel, first, periods, assets }: FillReading, assetCount: number): Note[] {
  const share = totalOf(assets.map(({ filledPeriods }) => filledPeriods)) / (periods * assetCount);
  const names = assets.map(({ asset }) => asset).reverse();
  const how = `the time before ${listed(names, 3)} began is filled in by regression on older series: ${formatPercent(Number(share.toPrecision(2)))} of all the returns. Those are estimates, and not data.`;
  const notes = [
    isPanel
      ? warning('filled-history', `The returns go back to ${first}, and ${how}`, {
          rank: RANK.decision,
          assets: names,
          remedies: [{ ...using('stress', 'Use only real returns for the weights'), flags: undefined }],
        })
      : information(
          'filled-history',
          `The weights use the shared dates. The stress tests and the projection go back to ${first}, and for them ${how}`,
          { assets: names },
        ),
  ];
  const poor = assets
    .filter(({ explained }) => explained < POOR_FIT)
    .sort((a, b) => a.explained - b.explained);
  if (poor.length === 0) return notes;
  const each = poor.map(({ asset, explained }) => `${asset} (${percentText(explained, 0)})`);
  const text =
    `The older series explain little of the variance of ${listed(each)}, so ${poor.length > 1 ? 'their' : 'its'} filled-in past is mostly noise` +
    `${isPanel ? '' : ' in the stress tests and the projection'}, and may miss a crisis. Name a closer proxy, or start later.`;
  return [
    ...notes,
    warning('poor-fill', text, {
      rank: isPanel ? RANK.answer : RANK.minor,
      assets: poor.map(({ asset }) => asset),
    }),
  ];
}
