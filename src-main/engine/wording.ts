/** "A", "A and B", "A, B and C"; a long list ends with a count of the rest. */
export function listOf(names: string[], most = 8): string {
  const shown = names.length > most ? [...names.slice(0, most - 1), `${names.length - most + 1} more`] : names;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** A decimal as a percentage, without trailing zeros. */
export function percentText(value: number, decimals = 2): string {
  return `${Number((100 * value).toFixed(decimals))}%`;
}
