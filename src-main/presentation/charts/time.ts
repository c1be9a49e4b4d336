import type { XAXisComponentOption } from 'echarts';
import { paletteOf, type Look } from '../look';

const MILLISECONDS_A_DAY = 86_400_000;

const isPeriodNumber = (date: string): boolean => /^\d+$/.test(date);

/** Where a date lies on a time axis. Undated periods lie at their numbers. */
export function timeOf(date: string): number {
  return isPeriodNumber(date) ? Number(date) : Date.parse(date);
}

/** Ticks at years, and at months once zoomed in. The chart must set `useUTC`. */
export function timeAxis(look: Look, dates: string[]): XAXisComponentOption {
  const { muted, line } = paletteOf(look);
  const shared = {
    min: timeOf(dates[0]),
    max: timeOf(dates[dates.length - 1]),
    axisLine: { onZero: false, lineStyle: { color: line } },
    axisTick: { show: true, lineStyle: { color: line } },
    splitLine: { show: false },
  };
  const axisLabel = { color: muted, hideOverlap: true, padding: [0, 6] };
  if (isPeriodNumber(dates[0])) return { ...shared, type: 'value', minInterval: 1, axisLabel };
  const formatter = { year: '{yyyy}', month: '{MMM} {yyyy}', day: '{d} {MMM}' };
  return {
    ...shared,
    type: 'time',
    splitNumber: 8,
    minInterval: (dates[0].length > 7 ? 1 : 31) * MILLISECONDS_A_DAY,
    axisLabel: { ...axisLabel, formatter },
  };
}
