import { type Handler, Parser } from 'htmlparser2';

const PIECE_CHARACTERS = 1 << 20;
/** Excel's own bounds, beyond which an index or a span is damage. */
export const MOST = { rows: 2 ** 20, columns: 2 ** 14 };

/** An attribute that counts cells. */
export function countIn(text: string | undefined, most: number): number | undefined {
  return text !== undefined && /^\s*\d+\s*$/.test(text) ? Math.min(Number(text), most) : undefined;
}

/** Walks HTML or XML, however untidy. Entities are decoded, and the names of tags and attributes are in lower case. */
export function walkMarkup(
  text: string,
  handler: Partial<Handler>,
  xmlMode: boolean,
  onProgress: (fraction: number) => void,
): void {
  const parser = new Parser(handler, { xmlMode, lowerCaseTags: true, lowerCaseAttributeNames: true });
  for (let start = 0; start < text.length; start += PIECE_CHARACTERS) {
    parser.write(text.slice(start, start + PIECE_CHARACTERS));
    onProgress(Math.min(1, (start + PIECE_CHARACTERS) / text.length));
  }
  parser.end();
}
