/** The series that exposures and shocks are measured on: assets, other columns of the data, or a factor file's. */
import type { Panel } from '../../data/contract';
import { Regressors } from '../../engine/ahead/regression';
import { InputError } from '../../engine/input-error';
import { columnOf } from '../../engine/linalg/matrix';
import { counted, listed } from '../../shared/wording';
import { observationsOf } from '../problem';
import { compoundedOver, sharedPeriods, type Calendar, type SharedPeriods } from './shared-periods';

export interface Driver {
  name: string;
  /** Drivers from one place share this object. */
  calendar: Calendar;
  returns: Float64Array;
}

export const calendarOf = ({ dates, dated, periodsPerYear }: Panel): Calendar => ({
  dates,
  dated,
  periodsPerYear,
});

export function columnsOf(panel: Panel, names: string[]): Driver[] {
  const [calendar, { returns }] = [calendarOf(panel), observationsOf(panel)];
  return names.map((name) => ({ name, calendar, returns: columnOf(returns, panel.assets.indexOf(name)) }));
}

/** Beyond one for each driver and the constant. */
const LEAST_SPARE_PERIODS = 4;

/** The drivers over the periods that they share with the panel, whose own runs come first. */
export function regressorsOf(
  panel: Panel,
  drivers: Driver[],
  spare = LEAST_SPARE_PERIODS,
): { regressors: Regressors; series: Float64Array[]; shared: SharedPeriods } {
  const calendars = [panel, ...new Set(drivers.map(({ calendar }) => calendar))];
  const names = drivers.map(({ name }) => name);
  const shared = sharedPeriods(calendars);
  const least = drivers.length + 1 + spare;
  if (shared.dates.length < least) {
    const spans = calendars.map(({ dates }) => `${dates[0]} to ${dates.at(-1)}`);
    throw new InputError(
      `${listed(names)} (${listed(spans.slice(1))}) and the assets (${spans[0]}) share ${counted(shared.dates.length, 'period')}, and a regression needs ${least}. Choose other series, or other dates.`,
    );
  }
  const series = drivers.map(({ calendar, returns }) =>
    compoundedOver(shared.runs[calendars.indexOf(calendar)], returns),
  );
  return { regressors: new Regressors(names, series), series, shared };
}
