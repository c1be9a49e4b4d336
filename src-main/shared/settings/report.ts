/** What the report holds and how it is headed, as docs/reports.md describes it. */
import * as z from 'zod';
import { LOGO_PATTERN, LONGEST_LOGO } from '../logo';

export const SECTION_TITLES = {
  stress: 'Stress tests',
  scenarios: 'Scenarios',
  data: 'The data',
  settings: 'Settings and limits',
  model: 'The fitted model',
  covariance: 'Covariances',
  frontier: 'The frontier',
  backtest: 'Backtest',
  lab: 'Simulation',
  method: 'Method and its limits',
};

export type ReportSection = keyof typeof SECTION_TITLES;

export const REPORT_SECTIONS = Object.keys(SECTION_TITLES) as ReportSection[];
/** Those that the brief report has room for. */
export const BRIEF_SECTIONS: ReportSection[] = ['stress', 'scenarios', 'settings', 'backtest'];
/** Flags and scripts get these only by asking. */
const OPTIONAL_SECTIONS: ReportSection[] = ['stress', 'scenarios'];
export const MOST_BRIEF_PAGES = 4;

export const reportSchema = z.object({
  length: z.enum(['brief', 'full']).default('full'),
  title: z.string().max(200).default('Portfolio weights'),
  author: z.string().max(200).default(''),
  firm: z.string().max(200).default(''),
  logo: z
    .string()
    .max(LONGEST_LOGO)
    .regex(LOGO_PATTERN, 'must be a PNG or JPEG image as a data: address')
    .optional(),
  notes: z.string().max(20_000).default(''),
  sections: z
    .array(z.enum(REPORT_SECTIONS))
    .default(() => REPORT_SECTIONS.filter((section) => !OPTIONAL_SECTIONS.includes(section))),
  paper: z.enum(['A4', 'Letter']).default('A4'),
});

export type ReportSettings = z.output<typeof reportSchema>;

/** The chosen sections that a report of the chosen length prints. */
export function printedSections({ length, sections }: ReportSettings): ReportSection[] {
  return length === 'full' ? sections : sections.filter((section) => BRIEF_SECTIONS.includes(section));
}
