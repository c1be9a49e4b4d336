import { FONT_FAMILY } from '../presentation/look';

/** The width of the text on A4, in CSS pixels; Letter is a little wider. */
export const PAGE_WIDTH = 668;
export const COLUMN_GAP = 20;

export const REPORT_STYLE = `
:root { color-scheme: light; }
* { box-sizing: border-box; }
body { margin: 0; color: #1b2430; background: #fff; font: 12.5px/1.45 ${FONT_FAMILY}; font-variant-ligatures: none; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
main { width: ${PAGE_WIDTH}px; margin: 0 auto; }
@media screen { main { padding: 36px 0; } }
header { display: flex; gap: 24px; align-items: center; justify-content: space-between; border-top: 4px solid #0b4a75; padding-top: 12px; }
h1 { margin: 0 0 4px; font-size: 25px; line-height: 1.2; letter-spacing: -0.01em; overflow-wrap: anywhere; }
header p { margin: 0; color: #566173; overflow-wrap: anywhere; }
header img { flex: none; max-width: 170px; max-height: 56px; }
header .firm { color: #0b4a75; font-weight: 600; }
h1.long { font-size: 16px; }
nav { margin: 18px 0 0; break-inside: avoid; }
nav div { columns: 3; column-gap: ${COLUMN_GAP}px; font-size: 11px; }
nav a { display: flex; padding: 2px 0; border-bottom: 1px solid #e8ebf0; color: inherit; text-decoration: none; break-inside: avoid; }
nav b { flex: none; width: 24px; margin-left: auto; font-weight: 400; text-align: right; }
h2 { margin: 20px 0 8px; padding-bottom: 4px; border-bottom: 1px solid #c9d0da; color: #0b4a75; font-size: 16px; break-after: avoid; }
h3 { margin: 0 0 2px; font-size: 12.5px; break-after: avoid; overflow-wrap: anywhere; }
p { margin: 0 0 8px; orphans: 3; widows: 3; }
.prose { font-size: 11.5px; white-space: pre-line; overflow-wrap: anywhere; }
.small-print { break-inside: avoid; }
.small-print h2 { margin: 14px 0 5px; font-size: 12.5px; }
.small-print .prose { margin-bottom: 4px; color: #3c4757; font-size: 9.5px; line-height: 1.35; }
.caption { margin: 0 0 5px; color: #566173; font-size: 10.5px; break-after: avoid; break-inside: avoid; }
/* The note on method goes with the closing lines, which would otherwise have a page to themselves. */
section:nth-last-child(2):not(:has(figure, table)) { break-inside: avoid; break-after: avoid; }
.finding { margin: 0 0 14px; padding: 9px 13px; border-left: 3px solid #0b4a75; background: #f1f6fa; break-inside: avoid; overflow-wrap: anywhere; }
.finding strong { display: block; font-size: 12.5px; }
.finding span { display: block; margin-top: 3px; color: #3c4757; font-size: 11.5px; }
.opening, figure, .pair, .figures, tr, li { break-inside: avoid; }
/* Merely told to avoid a break, Chromium may move a table to the next page and still split it there. */
.whole { display: inline-block; width: 100%; vertical-align: top; }
figure, .table { margin: 0 0 16px; }
svg { display: block; }
.pair { display: flex; gap: ${COLUMN_GAP}px; }
.pair figure { display: flex; flex-direction: column; width: ${(PAGE_WIDTH - COLUMN_GAP) / 2}px; }
.pair svg { margin-top: auto; }
.figures { display: flex; gap: 12px; margin: 0 0 16px; }
.figures div { flex: 1; padding: 6px 10px; border: 1px solid #e1e5eb; }
.figures dt { color: #566173; font-size: 10.5px; }
.figures dd { margin: 0; font-size: 17px; font-weight: 600; }
.figures small { display: block; color: #566173; font-size: 10.5px; font-weight: 400; }
ul { margin: 0 0 14px; padding-left: 16px; color: #3c4757; font-size: 11px; overflow-wrap: anywhere; }
table { width: 100%; border-collapse: collapse; font-size: 10.5px; line-height: 1.35; }
th, td { padding: 2px 6px; text-align: left; vertical-align: top; }
th { font-weight: 600; vertical-align: bottom; }
.labels th { border-bottom: 1px solid #1b2430; }
th.group { border-bottom: 1px solid #c9d0da; border-left: 8px solid #fff; text-align: center; }
th.group[colspan='1'] { text-align: right; }
td { border-bottom: 1px solid #e8ebf0; }
.number { text-align: right; }
td.number:not(.words), td.short { white-space: nowrap; }
td.long { overflow-wrap: anywhere; }
td small { color: #566173; font-size: 9px; font-style: normal; }
.muted { color: #667085; font-style: italic; }
.total td { border-top: 1px solid #1b2430; border-bottom: 0; font-weight: 600; }
i { display: inline-block; width: 8px; height: 8px; margin-right: 5px; border-radius: 2px; }
tbody tr:nth-child(-n + 2):not(:last-child) { break-after: avoid; }
tbody tr:nth-last-child(-n + 2):not(:first-child), .total { break-before: avoid; }
.bar { float: left; width: calc(100% - 50px); padding-top: 3px; }
.bar span { display: block; height: 8px; background: #0b4a75; }
.bar.sold span { border: 1px solid #0b4a75; background: none; }
th:nth-child(2):where([data-id='largest-holdings'] *, [data-id='groups'] *) { width: 38%; }
.mandate { margin: 12px 0 0; font-size: 13px; overflow-wrap: anywhere; }
.front h2 { margin-top: 12px; }
.front .figures, .front .table, .front .finding { margin-bottom: 12px; }
.front .figures dt { white-space: nowrap; }
.front .figures dd { font-size: 20px; line-height: 1.3; }
.front .pair .table { flex: 1; min-width: 0; }
.front .pair td:first-child { width: 46%; max-width: 0; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
.front .pair .table:only-child td:first-child { width: 29%; }
.front .pair .table:only-child th:nth-child(2) { width: 25%; }
.front .finding { padding: 4px 13px 7px; }
.front .finding span { color: inherit; font-size: 11px; }
[data-id='beside'] tbody tr:first-child { font-weight: 600; }
.cautions { padding: 7px 13px; border-left: 3px solid #b35806; background: #fdf6ee; break-inside: avoid; }
.cautions ul { margin: 0; font-size: 10.5px; }
[data-id='settings'] td:first-child { width: 24%; }
[data-id='inputs'] td:last-child { white-space: nowrap; font: 9.5px/1.6 Consolas, Menlo, 'DejaVu Sans Mono', monospace; }
`;
