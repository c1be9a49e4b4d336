import textWidth from 'fast-string-width';
import { columnGroups, type Block, type Table } from '../../presentation/blocks';
import { cellText } from '../../presentation/format';

const GAP = '  ';

/** A name from a file must not be able to drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

const padding = (text: string, width: number): string => ' '.repeat(Math.max(0, width - textWidth(text)));

function tableText({ title, columns, rows, footer = [] }: Table): string {
  const body = [...rows, ...footer].map((row) =>
    row.map((cell, c) => printable(cellText(cell, columns[c].format))),
  );
  const widths = columns.map(({ label }, c) =>
    body.reduce((most, row) => Math.max(most, textWidth(row[c])), textWidth(label)),
  );
  let first = 0;
  const groups = columnGroups(columns)?.map(({ label, span }) => {
    const width = widths
      .slice(first, (first += span))
      .reduce((total, own) => total + own + GAP.length, -GAP.length);
    widths[first - span] += Math.max(0, textWidth(label) - width);
    return label + padding(label, width);
  });
  const lineOf = (cells: string[]): string =>
    cells
      .map((text, c) =>
        columns[c].format === 'text' ? text + padding(text, widths[c]) : padding(text, widths[c]) + text,
      )
      .join(GAP);
  const rule = widths.map((width) => '-'.repeat(Math.min(width, 60)));
  const lines = [
    title,
    ...(groups ? [groups.join(GAP)] : []),
    lineOf(columns.map(({ label }) => label)),
    lineOf(rule),
    ...body.map(lineOf),
  ];
  return lines.map((line) => line.trimEnd()).join('\n');
}

/** Charts have no text form, and notes go to standard error. */
export function blocksAsText(blocks: Block[]): string {
  const parts = blocks.flatMap((block) => {
    if (block.kind === 'table') return [tableText(block)];
    if (block.kind === 'finding') return [[block.text, block.detail].filter(Boolean).join('\n')];
    if (block.kind === 'figures')
      return [block.figures.map(({ label, value }) => `${label}: ${value}`).join('\n')];
    return block.kind === 'paragraph' ? [block.text] : [];
  });
  return `${printable(parts.join('\n\n'))}\n`;
}
