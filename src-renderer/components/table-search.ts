import type { Cell } from '@main/presentation/blocks';
import { cellValue } from '@main/presentation/format';

const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** The rows whose text holds every word, whatever the letter case and accents. */
export function rowsMatching(rows: Cell[][], search: string): Cell[][] {
  const words = plain(search).split(/\s+/);
  return rows.filter((row) => {
    const text = plain(
      row
        .map(cellValue)
        .filter((value) => typeof value === 'string')
        .join(' '),
    );
    return words.every((word) => text.includes(word));
  });
}
