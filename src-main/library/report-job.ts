import { extname } from 'node:path';
import { failureOf } from '../analysis/failure';
import { InputError } from '../engine/input-error';
import { writeAtomically } from '../project/disk';
import type { Answer, Job } from './job';
import { backtestJob, estimateJob } from './jobs';

export interface ReportOrder {
  out: string;
  /** A backtest that nobody asked for by name does not stand in the way of the report. */
  needsBacktest: boolean;
}

export async function reportJob(
  job: Job,
  { out, needsBacktest }: ReportOrder,
): Promise<Answer<{ out: string }>> {
  const { session, project, context } = job;
  const format = extname(out).toLowerCase();
  if (!['.html', '.htm', '.xlsx'].includes(format)) {
    throw new InputError(
      'report needs --out with a name that ends in .html or .xlsx. For a PDF, use the app, or print the HTML.',
    );
  }
  const { notes } = await estimateJob(job);
  if (project.settings.report.sections.includes('backtest')) {
    try {
      const added = (await backtestJob(job)).notes;
      notes.push(...added.filter(({ text }) => !notes.some((note) => note.text === text)));
    } catch (error) {
      const { kind, message } = failureOf(error);
      if (kind !== 'input' || needsBacktest) throw error;
      delete project.runs.backtest;
      notes.push({ severity: 'warning', text: `The report has no backtest. ${message}` });
    }
  }
  await writeAtomically(
    out,
    format === '.xlsx'
      ? await session.reportWorkbook(project, context)
      : await session.reportHtml(project, context),
  );
  return { json: () => ({ out }), notes };
}
