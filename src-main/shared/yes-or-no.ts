/** A switch as people write it in a table, where an empty cell is off. Undefined for anything else. */
export function parseYesOrNo(text: string): boolean | undefined {
  if (/^\s*(?:y|yes|true|1|x|✓)\s*$/i.test(text)) return true;
  return /^\s*(?:n|no|false|0|)\s*$/i.test(text) ? false : undefined;
}
