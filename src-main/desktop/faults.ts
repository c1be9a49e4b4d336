import { existsSync } from 'node:fs';
import { app, dialog, shell } from 'electron';
import type { Failure } from '../analysis/contract';
import { failureOf } from '../analysis/failure';
import { logged, logPath, writeToLog } from '../project/fault-log';

export function loggedForWindow(failure: Failure): Failure {
  return logged(failure, () => 'Help > Open the Log has the details.');
}

export async function openLog(): Promise<void> {
  const path = logPath();
  if (!existsSync(path)) writeToLog('No fault has been recorded.');
  const problem = await shell.openPath(path);
  if (problem) dialog.showErrorBox('The log could not be opened', `${problem}\n\nIt is at ${path}.`);
}

/** Electron's own box shows a stack trace. The app stays open, so that the work can be saved. */
export function reportStrayFaults(): void {
  const report = (error: unknown): void => {
    const { kind, message } = loggedForWindow(failureOf(error));
    if (kind !== 'cancelled') dialog.showErrorBox(app.name, message);
  };
  process.on('uncaughtException', report);
  // A load that is cut short by closing the window rejects, and is not worth a box.
  process.on('unhandledRejection', (error) => logged(failureOf(error)));
}
