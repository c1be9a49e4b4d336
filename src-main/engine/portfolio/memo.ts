/** Computes a value once for each key. */
export type Once = <Value>(key: unknown, compute: () => Value) => Value;

export function memo(): Once {
  const kept = new Map<unknown, unknown>();
  return <Value>(key: unknown, compute: () => Value): Value => {
    if (!kept.has(key)) kept.set(key, compute());
    return kept.get(key) as Value;
  };
}
