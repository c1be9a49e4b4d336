/** The one copy of the helpers that put values into sentences. It imports nothing, so every layer may use it. */

const LONGEST_QUOTE = 60;

/** "A, B and C", or "A, B and 7 more" when the list is long. */
export function listed(items: readonly string[], most = 5): string {
  if (items.length > most) return `${items.slice(0, most).join(', ')} and ${items.length - most} more`;
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** A decimal as a percentage, without trailing zeros. */
export function percentText(value: number, decimals = 2): string {
  return `${Number((100 * value).toFixed(decimals))}%`;
}

export function formatCount(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${Math.round(count) === 1 ? '' : 's'}`;
}

export function quoted(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

/** A decimal as a percentage, to three significant digits. */
export function formatPercent(fraction: number): string {
  return `${Number((fraction * 100).toPrecision(3))}%`;
}

/** The form in which names are compared when letter case, accents and punctuation do not matter. */
export function simplified(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%]/gu, '');
}

/** The form in which names are compared when letter case and spaces do not matter. */
export const folded = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s/g, '');

export function listedLimits(labels: readonly string[]): string {
  return listed(labels.map((label) => `“${label}”`));
}
