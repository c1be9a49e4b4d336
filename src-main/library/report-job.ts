import { extname } from 'node:path';
import { failureOf } from '../analysis/failure';
import { InputError } from '../engine/input-error';
import { checkOutput, writeAtomically } from '../project/disk';
import { warning } from '../shared/notes';
import { withComparisons } from '../shared/rules/comparisons';
import { desktopPrinter, type Printer } from './desktop-printer';
import type { Answer, Job } from './job';
import { backtestJob, estimateJob } from './jobs';

export interface ReportOrder {
  out: string;
  /** A backtest that nobody asked for by name does not stand in the way of the report. */
  needsBacktest: boolean;
  /** Makes a PDF of the page. By default, the installed desktop app. */
  printer?: Printer;
}

export async function reportJob(
  job: Job,
  { out, needsBacktest, printer }: ReportOrder,
): Promise<Answer<{ out: string }>> {
  const { session, project, context } = job;
  const format = extname(out).toLowerCase();
  if (!['.pdf', '.html', '.htm', '.xlsx'].includes(format))
    throw new InputError('report needs --out with a name that ends in .pdf, .html or .xlsx.');
  await checkOutput(out);
  const pdf = format === '.pdf' ? (printer ?? desktopPrinter()) : undefined;
  const { notes } = await estimateJob({ ...job, project: withComparisons(project) });
  if (project.settings.report.sections.includes('backtest')) {
    try {
      const added = (await backtestJob(job)).notes;
      notes.push(...added.filter(({ text }) => !notes.some((note) => note.text === text)));
    } catch (error) {
      const { kind, message } = failureOf(error);
      if (kind !== 'input' || needsBacktest) throw error;
      delete project.runs.backtest;
      notes.push(warning('no-backtest', `The report has no backtest. ${message}`));
    }
  }
  if (format === '.xlsx') {
    await writeAtomically(out, await session.reportWorkbook(project, context));
  } else {
    const html = await session.reportHtml(project, context);
    const { title, paper } = project.settings.report;
    await writeAtomically(out, pdf ? await pdf.print({ html, title, paper }, context.signal) : html);
  }
  return { json: () => ({ out }), notes: [...notes, ...(pdf?.notes ?? [])] };
}
