import { notesBlock } from '../presentation/blocks';
import { describeData } from '../presentation/data/reading';
import { described } from '../presentation/descriptions';
import { escapeHtml } from '../presentation/format';
import { information } from '../shared/notes';
import { MOST_BRIEF_PAGES } from '../shared/settings/report';
import { briefOutline } from './brief';
import type { ReportContent, Section } from './content';
import { FONT_FACES } from './fonts';
import { frontPageOf, type FrontPage } from './front-page';
import { blockHtml, sectionHtml } from './html-blocks';
import { tableHtml } from './html-table';
import { fullOutline } from './outline';
import { contentsEntry, END_MARK, mainTag } from './print-marks';
import { PAGE_WIDTH, REPORT_STYLE } from './style';

const LATER_CAUTIONS_IN_BRIEF = 5;

const idOf = (position: number): string => `section-${position}`;

function headerHtml({ inputs, date, data }: ReportContent, heading: string): string {
  const { author, firm, logo } = inputs.settings.report;
  const byline = [author.trim(), date, describeData(data)].filter(Boolean).map(escapeHtml).join(' · ');
  const name = firm.trim() ? `<p class="firm">${escapeHtml(firm)}</p>` : '';
  const image = logo ? `<img alt="Logo" src="${escapeHtml(logo)}">` : '';
  return `<header><div>${name}<h1${heading.length > 60 ? ' class="long"' : ''}>${heading}</h1><p>${byline}</p></div>${image}</header>`;
}

function frontHtml({
  title,
  mandate,
  figures,
  beside,
  holdings,
  trades,
  verdicts,
  cautions,
}: FrontPage): string {
  const items = cautions.map((text) => `<li>${escapeHtml(text)}</li>`).join('');
  return `<section class="front">
<p class="mandate"><b>Mandate.</b> ${escapeHtml(mandate)}</p>
<h2 id="${idOf(0)}">${escapeHtml(title)}</h2>
${blockHtml({ kind: 'figures', figures })}
${tableHtml(beside)}
<div class="pair">${tableHtml(holdings)}${trades ? tableHtml(trades) : ''}</div>
<p class="finding">${verdicts.map((text) => `<span>${escapeHtml(text)}</span>`).join(' ')}</p>
${items && `<div class="cautions"><h3>Cautions</h3><ul>${items}</ul></div>`}
</section>`;
}

function laterCautions({ laterCautions: notes }: FrontPage, most: number): Section[] {
  const rest = `The full report has ${notes.length - most} more.`;
  const blocks = notesBlock([
    ...notes.slice(0, most),
    ...(notes.length > most ? [information('more-cautions', rest)] : []),
  ]);
  return blocks.length > 0 ? [{ title: 'More cautions', blocks }] : [];
}

function withDescriptions(section: Section, { inputs }: ReportContent): Section {
  return {
    ...section,
    blocks: section.blocks.map((block) =>
      block.kind === 'table' ? described(block, inputs.settings) : block,
    ),
  };
}

function contentsHtml(titles: string[]): string {
  const entries = titles.map((title, position) => contentsEntry({ id: idOf(position), title }));
  return `<nav aria-label="Contents"><h3>Contents</h3><div>${entries.join('')}</div></nav>`;
}

/** One self-contained page with vector charts and no script. The PDF is printed from it. */
export function renderHtml({ content }: { content: ReportContent }): string {
  const { title, length } = content.inputs.settings.report;
  const heading = escapeHtml(title.trim() || 'Portfolio weights');
  const isBrief = length === 'brief';
  const front = frontPageOf(content);
  const sections = isBrief
    ? [...laterCautions(front, LATER_CAUTIONS_IN_BRIEF), ...briefOutline(content)]
    : [...laterCautions(front, Infinity), ...fullOutline(content)];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:">
<meta name="viewport" content="width=${PAGE_WIDTH + 32}">
<title>${heading}</title>
<style>${FONT_FACES}${REPORT_STYLE}</style>
</head>
<body>${mainTag(isBrief ? MOST_BRIEF_PAGES : undefined)}
${headerHtml(content, heading)}
${frontHtml(front)}
${isBrief ? '' : contentsHtml([front, ...sections].map((section) => section.title))}
${sections.map((section, k) => sectionHtml(withDescriptions(section, content), idOf(k + 1))).join('\n')}
${isBrief ? END_MARK : ''}</main></body>
</html>
`;
}
