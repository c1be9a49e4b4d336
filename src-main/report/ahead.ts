/** The report's sections on what could happen, and why. */
import { exposureBlocks } from '../presentation/ahead/exposures';
import { forecastBlocks, forecastTable } from '../presentation/ahead/forecast';
import { projectionBlocks } from '../presentation/ahead/projection';
import { recordText } from '../presentation/ahead/record';
import { shockBlocks } from '../presentation/ahead/shocks';
import { leadAndReference } from '../presentation/ahead/wording';
import type { Block } from '../presentation/blocks';
import { PRINT } from '../presentation/look';
import { clippedCells, firstRows } from './abridge';
import { paragraphs, type ReportContent, type Section } from './content';

export const RISK_AHEAD = 'Risk ahead';

const BRIEF = { rows: 6, name: 70, fanHeight: 200 };

function sectionsOf(ahead: Block[], drivers: Block[]): Section[] {
  return [
    { title: RISK_AHEAD, blocks: ahead },
    ...(drivers.length > 0 ? [{ title: 'What drives the risk', blocks: drivers }] : []),
  ];
}

function driverBlocks({ exposures, shocks }: ReportContent): Block[] {
  return [
    ...(exposures ? exposureBlocks(exposures, PRINT) : []),
    ...(shocks ? shockBlocks(shocks, PRINT) : []),
  ];
}

export function aheadSections(content: ReportContent): Section[] {
  const { forecast, projection } = content;
  return sectionsOf(
    [...forecastBlocks(forecast, PRINT), ...projectionBlocks(projection, PRINT)],
    driverBlocks(content),
  );
}

/** The first page has the year ahead, and the forecast's cautions. */
export function briefAheadSections(content: ReportContent): Section[] {
  const { lead } = content.estimate;
  const forecast = { ...content.forecast, portfolios: leadAndReference(content.forecast.portfolios, lead) };
  const projection = {
    ...content.projection,
    portfolios: leadAndReference(content.projection.portfolios, lead),
  };
  const ahead = [
    ...forecastTable(forecast, PRINT, 'ahead').map((table) => firstRows(table, BRIEF.rows)),
    ...paragraphs(
      [recordText({ ...forecast, trackRecord: forecast.trackRecord.slice(0, 3) })].filter(Boolean),
    ),
    ...projectionBlocks(projection, PRINT).map((block) =>
      block.kind === 'chart' ? { ...block, height: BRIEF.fanHeight } : block,
    ),
  ];
  const drivers = driverBlocks(content).flatMap((block): Block[] => {
    if (block.kind !== 'table') return block.kind === 'notes' ? [block] : [];
    return ['exposures', 'shocks'].includes(block.id)
      ? [clippedCells(firstRows(block, BRIEF.rows), BRIEF.name)]
      : [];
  });
  return sectionsOf(ahead, drivers);
}
