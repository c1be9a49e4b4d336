import { InputError } from '../../../engine/input-error';
import { groupBy } from '../../../shared/lists';
import { droppable } from '../../../shared/notes';
import { counted, listed } from '../../../shared/wording';
import { periodsPerYearOf, typicalStep, type Spacing } from '../../calendar';
import type { DataSettings, PeriodsPerYear } from '../../contract';
import { CHOICES, type Findings } from '../../findings';
import type { Series } from '../../series';
import { sharedSpan, tradesEveryDay } from './seven-days';
import { requestedDays } from './window';

export interface Frequency {
  /** The calendar on which the series are matched. */
  spacing: Spacing;
  periodsPerYear: PeriodsPerYear;
}

const FEWEST_DATES = 3;

const namesOf = (series: readonly Series[]): string =>
  listed(
    series.map(({ name }) => name),
    3,
  );

function checkUndated(series: readonly Series[], findings: Findings): void {
  const other = series.find(
    ({ spacing, days }) => spacing !== series[0].spacing || days.length !== series[0].days.length,
  );
  if (other) {
    throw new InputError(
      `${series[0].file} and ${other.file} cannot be matched row by row: dates are missing and the rows differ. Add a column of dates.`,
    );
  }
  findings.warn('undated', 'The data have no dates, so the first row was taken to be the oldest.');
}

/** The frequency of the data: where series differ, the lowest. */
function frequencyOfData(series: readonly Series[], settings: DataSettings, findings: Findings): Frequency {
  const telling = series.filter(({ days }) => days.length >= FEWEST_DATES);
  const groups = [...groupBy(telling.length > 0 ? telling : series, ({ spacing }) => spacing)];
  const [spacing, members] = groups.sort(
    ([a], [b]) => (periodsPerYearOf(a) ?? 0) - (periodsPerYearOf(b) ?? 0),
  )[0];
  if (members[0].days.length < 2) {
    throw new InputError(
      `There is only one date for ${namesOf(members)}. Give a history of prices or returns.`,
    );
  }
  const shared = sharedSpan(members, requestedDays(settings));
  const span = shared[0] < shared[1] ? shared : requestedDays(settings);
  const isSevenDay = members.every((one) => tradesEveryDay(one, span));
  const detected = isSevenDay ? 365 : periodsPerYearOf(spacing);
  const wanted = settings.read.periodsPerYear;
  const step = counted(typicalStep(members[0].days), 'day');
  const periodsPerYear = findings.settle<PeriodsPerYear>(
    'periodsPerYear',
    CHOICES.periodsPerYear,
    wanted,
    () => {
      if (isSevenDay) return { value: 365, reason: 'There are values for Saturdays and Sundays too.' };
      if (detected) return { value: detected, reason: `The dates usually lie ${step} apart.` };
      const cause =
        spacing === 'rows'
          ? `${members[0].file} has no dates, or none that could be read.`
          : `The dates of ${namesOf(members)} usually lie ${step} apart, which is not daily, weekly, monthly, quarterly or annual.`;
      throw findings.question(
        'periodsPerYear',
        CHOICES.periodsPerYear,
        `${cause} Choose the frequency: how many periods make a year.`,
      );
    },
  );
  if (isSevenDay && periodsPerYear === 365 && !settings.frequency)
    findings.inform('weekends', 'The dates include weekends, so a year has 365 periods.');
  if (detected && detected !== periodsPerYear) {
    findings.warn(
      'periods-per-year',
      `The dates are ${spacing}${isSevenDay ? ', weekends included' : ''}, but a year is taken to have ${counted(periodsPerYear, 'period')}, as you chose.`,
    );
  }
  if (detected && groups.length > 1) {
    const finer = groups.slice(1).flatMap(([, group]) => group);
    const text = `The data of ${namesOf(members)} are ${spacing}, so those of ${namesOf(finer)} were compounded to match.`;
    findings.warn('mixed-frequencies', text, droppable(members.map(({ name }) => name)));
  }
  return { spacing, periodsPerYear };
}

export function decideFrequency(
  series: readonly Series[],
  settings: DataSettings,
  findings: Findings,
): Frequency {
  if (series.some(({ spacing }) => spacing === 'rows')) checkUndated(series, findings);
  const target = settings.frequency;
  const targetPerYear = target && periodsPerYearOf(target);
  // Irregular dates can be compounded to a regular calendar without their own frequency being known.
  if (
    target &&
    target !== 'daily' &&
    targetPerYear &&
    series.some(({ spacing }) => spacing === 'irregular')
  ) {
    const longestStep = target === 'weekly' ? 7 : 31;
    if (series.every(({ days }) => typicalStep(days) <= longestStep))
      return { spacing: target, periodsPerYear: targetPerYear };
  }
  const data = frequencyOfData(series, settings, findings);
  const dataPerYear = periodsPerYearOf(data.spacing) ?? data.periodsPerYear;
  if (!target || !targetPerYear || targetPerYear === dataPerYear) return data;
  if (data.spacing === 'rows')
    throw new InputError(
      `Data without dates cannot be compounded to ${target} returns. Add a column of dates.`,
    );
  if (targetPerYear > dataPerYear || data.spacing === 'irregular') {
    throw new InputError(
      `The data are ${data.spacing}, and ${target} returns cannot be made from them. Keep the data's own frequency.`,
    );
  }
  const caveat = data.spacing === 'weekly' ? ' A week counts towards the month of its date.' : '';
  findings.inform('compounded', `The ${data.spacing} data were compounded to ${target} returns.${caveat}`);
  return { spacing: target, periodsPerYear: targetPerYear };
}
