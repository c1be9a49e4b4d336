/** The report's sections on currencies and on filled-in returns, where there are any. */

import { fillingTable } from '../presentation/filling';
import { PRINT } from '../presentation/look';
import { currencyBlocks, filledFiguresTable } from '../presentation/portfolio/origins';
import { firstRows } from './abridge';
import type { ReportContent, Section } from './content';

export function originSections({ estimate, data }: ReportContent, mostRows = Infinity): Section[] {
  const figures = filledFiguresTable(estimate);
  // A past that serves only the stress tests is accounted for beside them, and in the full report.
  const assets = figures.length > 0 || mostRows === Infinity ? fillingTable(data, PRINT) : [];
  const sections = [
    { title: 'Currencies', blocks: currencyBlocks(estimate, PRINT) },
    { title: 'Filled-in returns', blocks: [...figures, ...assets] },
  ];
  return sections
    .filter(({ blocks }) => blocks.length > 0)
    .map(({ title, blocks }) => ({
      title,
      blocks: blocks.map((block) => (block.kind === 'table' ? firstRows(block, mostRows) : block)),
    }));
}
