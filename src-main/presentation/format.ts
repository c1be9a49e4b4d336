import { counted } from '../shared/wording';
import type { Cell, Format } from './blocks';

const NO_VALUE = '–';

/** With thousands marks and a true minus sign, and never as minus zero. */
export function fixed(value: number, decimals = 2): string {
  if (!Number.isFinite(value)) return NO_VALUE;
  const digits = Math.abs(value)
    .toFixed(decimals)
    .replace(/^\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
  return value < 0 && /[1-9]/.test(digits) ? `−${digits}` : digits;
}

export function percent(value: number, decimals = 2): string {
  return Number.isFinite(value) ? `${fixed(100 * value, decimals)}%` : NO_VALUE;
}

/** Three significant digits, without trailing zeros. */
export function compact(value: number): string {
  return String(Number(value.toPrecision(3))).replace(/^-/, '−');
}

export function compactPercent(value: number): string {
  return `${compact(100 * value)}%`;
}

const FORMATS: Record<Format, (value: number) => string> = {
  text: String,
  percent,
  percent1: (value) => percent(value, 1),
  number: fixed,
  number3: (value) => fixed(value, 3),
  integer: (value) => fixed(value, 0),
  scientific: (value) => (value === 0 ? '0' : value.toExponential(1)),
};

export function cellValue(cell: Cell): string | number | null {
  return cell !== null && typeof cell === 'object' ? cell.value : cell;
}

export function styleOf(cell: Cell): { muted?: boolean; color?: string; aside?: string } {
  return cell !== null && typeof cell === 'object' ? cell : {};
}

/** Words in a column of figures may wrap, so that they do not set its width. */
export function isWordsAmongFigures(text: string, format: Format): boolean {
  return format !== 'text' && !/\d/.test(text);
}

export function cellText(cell: Cell, format: Format): string {
  if (cell !== null && typeof cell === 'object' && cell.text !== undefined) return cell.text;
  const value = cellValue(cell);
  if (value === null) return NO_VALUE;
  return typeof value === 'string' ? value : FORMATS[format](value);
}

/** Rounds to `decimals` places of a percent while keeping the total, by moving the values that rounding moved most. */
export function roundKeepingTotal(values: number[], decimals = 2): number[] {
  const scale = 10 ** (decimals + 2);
  const units = values.map((value) => Math.round(value * scale));
  const shortfall = Math.round(scale * values.reduce((a, b) => a + b, 0)) - units.reduce((a, b) => a + b, 0);
  const direction = Math.sign(shortfall);
  const remainder = (i: number): number => direction * (values[i] * scale - units[i]);
  const order = Array.from(values.keys()).sort((a, b) => remainder(b) - remainder(a));
  for (const i of order.slice(0, Math.abs(shortfall))) units[i] += direction;
  return units.map((unit) => unit / scale);
}

const FREQUENCIES: Record<number, [noun: string, adjective: string]> = {
  365: ['day', 'daily'],
  252: ['day', 'daily'],
  52: ['week', 'weekly'],
  12: ['month', 'monthly'],
  4: ['quarter', 'quarterly'],
  1: ['year', 'annual'],
};

export function periodNoun(periodsPerYear: number): string {
  return FREQUENCIES[periodsPerYear][0];
}

export function frequencyName(periodsPerYear: number): string {
  return FREQUENCIES[periodsPerYear][1];
}

/** A length of history in the unit that reads best. */
export function duration(periods: number, periodsPerYear: number): string {
  const years = periods / periodsPerYear;
  if (years >= 2) return `${fixed(years, 1)} years`;
  if (years >= 2 / 12 && periodsPerYear >= 12) return counted(12 * years, 'month');
  return periods < 1
    ? `less than one ${periodNoun(periodsPerYear)}`
    : counted(periods, periodNoun(periodsPerYear));
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Empty until there is enough to go on. */
export function timeLeft(fraction: number, elapsedMilliseconds: number): string {
  if (elapsedMilliseconds < 2000 || fraction <= 0 || fraction >= 1) return '';
  const seconds = (elapsedMilliseconds * (1 - fraction)) / (1000 * fraction);
  return `(about ${seconds < 90 ? counted(Math.ceil(seconds), 'second') : counted(seconds / 60, 'minute')} left)`;
}
