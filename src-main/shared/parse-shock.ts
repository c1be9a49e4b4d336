/** Shocks as they are typed: `SPY=-20%, TLT=-10%`. */
import Papa from 'papaparse';
import { parseShare } from './parse-share';
import type { ShockSettings } from './settings/ahead';
import { percentText, quoted } from './wording';

const EXAMPLE = 'Write NAME=MOVE, such as SPY=-20%, with commas between several.';

export function parseShock(text: string): ShockSettings | { problem: string } {
  const items = Papa.parse<string[]>(text.replace(/,\s+"/g, ',"').trim(), { delimiter: ',' }).data[0] ?? [];
  const moves = new Map<string, number>();
  for (const item of items.map((own) => own.trim()).filter(Boolean)) {
    // A name may have an equals sign of its own, as EURUSD=X does.
    const [, name, figure = ''] = /^(.*\S)\s*=([^=]*)$/.exec(item) ?? [];
    const move = parseShare(figure.replace('−', '-'));
    if (Number.isNaN(move)) return { problem: `${quoted(item)} is not a move. ${EXAMPLE}` };
    if (Math.abs(move) >= 1 && !figure.includes('%'))
      return { problem: `${quoted(item)} would be ${percentText(move)}. Write a percentage with its sign.` };
    if (move < -1 || move > 10) return { problem: `${quoted(item)} is not between -100% and 1000%.` };
    if (moves.has(name)) return { problem: `${name} is moved twice. Name it once.` };
    moves.set(name, move);
  }
  return moves.size > 0 ? { moves: Object.fromEntries(moves) } : { problem: `There is no move. ${EXAMPLE}` };
}

/** As `parseShock` reads it. */
export function shockText({ moves }: ShockSettings): string {
  return Papa.unparse([Object.entries(moves).map(([name, move]) => `${name}=${percentText(move, 10)}`)]);
}
