/** "A, B and C", or "A, B and 7 more" when the list is long. */
export function listed(items: readonly string[], most = 5): string {
  if (items.length > most) return `${items.slice(0, most).join(', ')} and ${items.length - most} more`;
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** A decimal as a percentage, without trailing zeros. */
export function percentText(value: number, decimals = 2): string {
  return `${Number((100 * value).toFixed(decimals))}%`;
}
