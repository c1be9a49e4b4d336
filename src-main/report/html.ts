import type { Block, Chart } from '../shared/presentation/blocks';
import { chartAsSvg } from '../shared/presentation/charts/echarts';
import { escapeHtml } from '../shared/presentation/format';
import { describeData } from '../shared/presentation/sections/data';
import { FONT_FACES } from './fonts';
import { tableHtml, UNSPLIT_ROWS } from './html-table';
import { outlineOf, type ReportContent, type Section } from './outline';
import { COLUMN_GAP, PAGE_WIDTH, REPORT_STYLE } from './style';

function chartHtml(chart: Chart): string {
  const svg = chartAsSvg(chart, chart.half ? (PAGE_WIDTH - COLUMN_GAP) / 2 : PAGE_WIDTH);
  const labelled = svg.replace('<svg ', () => `<svg role="img" aria-label="${escapeHtml(chart.title)}" `);
  return `<figure><h3>${escapeHtml(chart.title)}</h3><p class="caption">${escapeHtml(chart.caption)}</p>${labelled}</figure>`;
}

function blockHtml(block: Block): string {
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
      return `<dl class="figures">${block.figures.map(({ label, value }) => `<div><dt>${escapeHtml(label)}</dt><dd>${escapeHtml(value)}</dd></div>`).join('')}</dl>`;
  }
}

function sectionHtml({ title, blocks }: Section): string {
  const parts: string[] = [];
  for (let index = 0; index < blocks.length; index++) {
    const [block, next] = blocks.slice(index, index + 2);
    const paired = block.kind === 'chart' && block.half && next?.kind === 'chart' && next.half;
    parts.push(
      paired ? `<div class="pair">${blockHtml(block)}${blockHtml(blocks[++index])}</div>` : blockHtml(block),
    );
  }
  // A heading stays with its finding and with what the finding is about, unless that is a long table.
  const opening = blocks.findIndex((block) => block.kind !== 'finding');
  const following = blocks[opening];
  const kept =
    Math.max(0, opening) +
    Number(
      following?.kind === 'chart' ||
        following?.kind === 'figures' ||
        (following?.kind === 'table' && following.rows.length <= UNSPLIT_ROWS),
    );
  const heading = `<h2>${escapeHtml(title)}</h2>`;
  return `<section>${kept > 0 ? `<div class="opening">${heading}${parts.slice(0, kept).join('\n')}</div>` : heading}\n${parts.slice(kept).join('\n')}</section>`;
}

/** One self-contained page with vector charts and no script. The PDF is printed from it. */
export function renderHtml({ content }: { content: ReportContent }): string {
  const { title, author } = content.basis.settings.report;
  const heading = escapeHtml(title.trim() || 'Portfolio weights');
  const byline = [author.trim(), content.date, describeData(content.data)]
    .filter(Boolean)
    .map(escapeHtml)
    .join(' · ');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; font-src data:">
<meta name="viewport" content="width=${PAGE_WIDTH + 32}">
<title>${heading}</title>
<style>${FONT_FACES}${REPORT_STYLE}</style>
</head>
<body><main>
<header><h1>${heading}</h1><p>${byline}</p></header>
${outlineOf(content).map(sectionHtml).join('\n')}
</main></body>
</html>
`;
}
