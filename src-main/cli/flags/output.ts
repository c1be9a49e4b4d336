import { REPORT_SECTIONS } from '../../shared/settings/report';
import { count, words, type Flag } from './flag';

export const REPORT_FLAGS: Flag[] = [
  {
    syntax: '--length <brief|full>',
    setting: 'report.length',
    help: 'at most four pages, or all (default: full)',
  },
  { syntax: '--title <text>', setting: 'report.title', help: "the report's title" },
  { syntax: '--author <text>', setting: 'report.author', help: 'its author' },
  { syntax: '--firm <text>', setting: 'report.firm', help: "the firm's name" },
  { syntax: '--logo <file>', help: 'its logo, as PNG or JPEG' },
  { syntax: '--notes <text>', setting: 'report.notes', help: 'notes of your own' },
  { syntax: '--paper <A4|Letter>', setting: 'report.paper', help: "a PDF's paper size" },
  {
    syntax: '--sections <list>',
    setting: 'report.sections',
    read: words,
    help: `of ${REPORT_SECTIONS.join(', ')}`,
  },
];

export const RUN_FLAGS: Flag[] = [
  { syntax: '--seed <n>', setting: 'portfolio.seed', read: count, help: 'for all random draws (default: 1)' },
  { syntax: '--workers <n>', help: 'threads; results never depend on it' },
  {
    syntax: '--out <path>',
    help: 'also write the result: .json, .csv, .spectrafolio or text; for report, .pdf, .html or .xlsx',
  },
  { syntax: '--json', help: 'print one JSON object' },
];
