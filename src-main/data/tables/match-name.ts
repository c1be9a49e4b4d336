/**
 * The sheets, columns or measures that `wanted` may stand for: the exact one, else those equal but for case, else those
 * containing it. Assets are found by the register.
 */
export function matchName(names: readonly string[], wanted: string, allowPart: boolean): string[] {
  if (names.includes(wanted)) return [wanted];
  const fold = (text: string): string => text.normalize().trim().toLowerCase().replace(/\s+/g, ' ');
  const folded = fold(wanted);
  const equal = names.filter((name) => fold(name) === folded);
  return equal.length > 0 || !allowPart ? equal : names.filter((name) => fold(name).includes(folded));
}
