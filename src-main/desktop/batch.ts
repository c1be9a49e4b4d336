/** The desktop app with no window: it writes one PDF and ends, whether or not another copy is open. */
import { app } from 'electron';
import { spawnSync } from 'node:child_process';
import { writeSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { EXIT_CODES, failureOf } from '../analysis/failure';
import { InputError } from '../engine/input-error';
import { hasDisplay, onVirtualDisplay } from '../library/desktop-app';
import { PRINT_JOB, type Page } from '../library/desktop-printer';
import { fillRegister, settleProject } from '../library/names';
import { addFile, holdsData, openProject, refreshNotes } from '../library/open-project';
import { reportJob } from '../library/report-job';
import { writeAtomically } from '../project/disk';
import { logged, writeToLog } from '../project/fault-log';
import { settingsSchema } from '../shared/settings/schema';
import { Session } from '../workers/session';
import { batchOrderOf, type ExportOrder } from './batch-order';
import { printToPdf } from './pdf';
import { applySecurity, prepareSecurity } from './security';
import { createPool } from './utility-pool';

const [STANDARD_OUTPUT, STANDARD_ERROR] = [1, 2];

/** Also to the log, since a scheduled job on Windows has no console. Unbuffered, since the app ends without waiting. */
function say(stream: number, lines: string[]): void {
  // Text from the user's files must not steer the terminal.
  const text = lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n');
  writeToLog(text);
  try {
    writeSync(stream, `${text}\n`);
  } catch {
    // The log has it.
  }
}

/** Must be called before the app is ready. */
export async function runBatch(args: string[]): Promise<void> {
  // Electron would show a box, and wait for nobody to close it.
  process.on('uncaughtException', fail).on('unhandledRejection', fail);
  // Chromium locks this folder, and the open app has the usual one.
  app.setPath('sessionData', join(app.getPath('userData'), 'batch'));
  try {
    const order = batchOrderOf(args);
    if (!hasDisplay()) return restartOnVirtualDisplay();
    prepareSecurity();
    app.disableHardwareAcceleration();
    // Unheard, this would quit as the printer's hidden window closes, before the file is written.
    app.on('window-all-closed', () => {});
    app.dock?.hide();
    await app.whenReady();
    applySecurity(join(__dirname, 'renderer'));
    await ('printJob' in order ? printPage(order.printJob) : exportReport(order));
    app.exit(0);
  } catch (error) {
    fail(error);
  }
}

function restartOnVirtualDisplay(): void {
  const [program, ...args] = onVirtualDisplay([process.execPath, ...process.argv.slice(1)]);
  app.exit(spawnSync(program, args, { stdio: 'inherit' }).status ?? 1);
}

async function exportReport({ out, files, riskFree }: ExportOrder): Promise<void> {
  const pool = createPool();
  try {
    const session = new Session(pool, app.getVersion());
    const project = await openProject(session, files);
    if (riskFree) {
      const settings = project.settings.data.riskFree;
      // A newer copy of the project's own file is read as that was.
      if (settings.source !== 'file') Object.assign(settings, { source: 'file', read: {} });
      project.sources.riskFree = await addFile(session, riskFree);
    }
    const job = { session, project, context: {} };
    await fillRegister(job, {}, holdsData(files));
    project.inputNotes.push(...(await settleProject(job)));
    const { notes } = await reportJob(job, {
      out,
      needsBacktest: false,
      printer: { print: ({ html, ...layout }) => printToPdf(html, layout) },
    });
    const remarks = [...refreshNotes(project, files), ...project.inputNotes, ...notes].map(
      ({ severity, text }) => `${severity === 'warning' ? 'Warning' : 'Note'}: ${text}`,
    );
    say(STANDARD_OUTPUT, [...remarks, `Wrote ${out}.`]);
  } finally {
    pool.close();
  }
}

async function printPage(folder: string): Promise<void> {
  const { html, title, paper } = JSON.parse(await readFile(join(folder, PRINT_JOB.page), 'utf8')) as Page;
  if (typeof html !== 'string') throw new InputError(`${folder} holds no page. Use the report command.`);
  const { report } = settingsSchema.parse({ report: { title, paper } });
  await writeAtomically(join(folder, PRINT_JOB.pdf), await printToPdf(html, report));
}

function fail(error: unknown): void {
  const { kind, message, question } = logged(failureOf(error));
  const remedy = question ? ' To settle it, use Refresh Data in the app and save the project.' : '';
  say(STANDARD_ERROR, [`Error: ${message}${remedy}`, 'No PDF was exported.']);
  app.exit(EXIT_CODES[kind]);
}
