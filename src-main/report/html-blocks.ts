import type { Block, Chart, Figure } from '../presentation/blocks';
import { chartAsSvg } from '../presentation/charts/echarts';
import { escapeHtml } from '../presentation/format';
import type { Section } from './content';
import { tableHtml, UNSPLIT_ROWS } from './html-table';
import { COLUMN_GAP, PAGE_WIDTH } from './style';

/** Four plots fill a page. Heat maps, and bars in rows, keep their own height. */
const TALLEST = { plot: 186, busy: 240 };
/** More may take a second line, which the plot would pay for. */
const MOST_LEGEND_ITEMS = 7;

function printedHeight({ id, option, height }: Chart): number {
  const hasRows = [option.yAxis].flat().some((axis) => axis?.type === 'category');
  const series = [option.series].flat();
  const isBusy =
    id === 'fan' ||
    series.some((own) => own?.type === 'scatter') ||
    new Set(series.map((own) => own?.name)).size > MOST_LEGEND_ITEMS;
  return hasRows ? height : Math.min(height, isBusy ? TALLEST.busy : TALLEST.plot);
}

function figureHtml({ label, value, details = [] }: Figure): string {
  const small = details.map((detail) => `<small>${escapeHtml(detail)}</small>`).join('');
  return `<div><dt>${escapeHtml(label)}</dt><dd>${escapeHtml(value)}${small}</dd></div>`;
}

function chartHtml(chart: Chart): string {
  const svg = chartAsSvg(
    { ...chart, height: printedHeight(chart) },
    chart.half ? (PAGE_WIDTH - COLUMN_GAP) / 2 : PAGE_WIDTH,
  );
  const labelled = svg.replace('<svg ', () => `<svg role="img" aria-label="${escapeHtml(chart.title)}" `);
  return `<figure><h3>${escapeHtml(chart.title)}</h3><p class="caption">${escapeHtml(chart.caption)}</p>${labelled}</figure>`;
}

export function blockHtml(block: Block): string {
  switch (block.kind) {
    case 'chart':
      return chartHtml(block);
    case 'table':
      return tableHtml(block);
    case 'finding':
      return `<p class="finding"><strong>${escapeHtml(block.text)}</strong>${block.detail ? `<span>${escapeHtml(block.detail)}</span>` : ''}</p>`;
    case 'paragraph':
      return `<p class="prose">${escapeHtml(block.text)}</p>`;
    case 'notes':
      return `<ul>${block.notes.map(({ severity, text }) => `<li>${severity === 'warning' ? '<b>Caution.</b> ' : ''}${escapeHtml(text)}</li>`).join('')}</ul>`;
    case 'figures':
      return `<dl class="figures">${block.figures.map(figureHtml).join('')}</dl>`;
  }
}

export function sectionHtml({ title, blocks, isSmallPrint }: Section, id: string): string {
  const parts: string[] = [];
  for (let index = 0; index < blocks.length; index++) {
    const [block, next] = blocks.slice(index, index + 2);
    const paired = block.kind === 'chart' && block.half && next?.kind === 'chart' && next.half;
    parts.push(
      paired ? `<div class="pair">${blockHtml(block)}${blockHtml(blocks[++index])}</div>` : blockHtml(block),
    );
  }
  // A heading stays with a short first block, and a finding with its short table. More would leave holes at the foot of pages.
  const [first, second] = blocks;
  const isShort = (block?: Block): boolean => block?.kind === 'table' && block.rows.length <= UNSPLIT_ROWS;
  const kept =
    first?.kind === 'finding' && isShort(second)
      ? 2
      : Number(first?.kind === 'table' ? isShort(first) : first !== undefined);
  const heading = `<h2 id="${id}">${escapeHtml(title)}</h2>`;
  return `<section${isSmallPrint ? ' class="small-print"' : ''}>${kept > 0 ? `<div class="opening">${heading}${parts.slice(0, kept).join('\n')}</div>` : heading}\n${parts.slice(kept).join('\n')}</section>`;
}
