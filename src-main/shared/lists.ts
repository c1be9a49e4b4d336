/** The one copy of the list helpers. It imports nothing, so every layer may use it. */

/** From `start` up to, but not including, `end`. */
export function range(start: number, end: number): number[] {
  const numbers = new Array<number>(Math.max(0, end - start));
  for (let offset = 0; offset < numbers.length; offset++) numbers[offset] = start + offset;
  return numbers;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
