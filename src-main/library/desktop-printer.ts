/** Has the desktop app print a finished page, so that the figures are this program's whatever the app's version. */
import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Note } from '../analysis/contract';
import { cancellation, JobError } from '../analysis/failure';
import { InputError } from '../engine/input-error';
import { warning } from '../shared/notes';
import type { Settings } from '../shared/settings/schema';
import { whyDesktopCannotStart } from '../workers/address-space';
import { findDesktopApp, hasDisplay, onVirtualDisplay, type CommandLine } from './desktop-app';

export type Page = { html: string } & Pick<Settings['report'], 'title' | 'paper'>;

export interface Printer {
  print(page: Page, signal?: AbortSignal): Promise<Uint8Array>;
  notes?: Note[];
}

/** The app is given a folder with the page in it, and leaves the PDF there. */
export const PRINT_JOB = { flag: 'print-job', page: 'page.json', pdf: 'page.pdf' } as const;

const PATIENCE_MILLISECONDS = 300_000;
const AS_ROOT: Note = warning(
  'no-sandbox',
  'The PDF was printed without Chromium’s sandbox, which cannot start as root. Run this as an ordinary user.',
);

/** Throws at once if there is nothing to print with. */
export function desktopPrinter(): Printer {
  const app = findDesktopApp();
  const obstacle = whyDesktopCannotStart();
  if (obstacle) throw new InputError(obstacle, 'no-desktop-app');
  const isRoot = process.platform === 'linux' && process.getuid?.() === 0;
  const direct: CommandLine = isRoot ? [app, '--no-sandbox'] : [app];
  const command = hasDisplay() ? direct : onVirtualDisplay(direct);
  return {
    notes: isRoot ? [AS_ROOT] : [],
    async print(page, signal) {
      const folder = await mkdtemp(join(tmpdir(), 'spectrafolio-print-'));
      try {
        await writeFile(join(folder, PRINT_JOB.page), JSON.stringify(page));
        const output = await outputOf([...command, `--${PRINT_JOB.flag}=${folder}`], signal);
        if (signal?.aborted) throw cancellation();
        return await readFile(join(folder, PRINT_JOB.pdf)).catch(() => {
          throw notPrinted(app, output);
        });
      } finally {
        await rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
      }
    },
  };
}

function outputOf([program, ...args]: CommandLine, signal?: AbortSignal): Promise<string> {
  // Some editors' terminals set the variable, which makes Electron plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  return new Promise((resolve) =>
    execFile(program, args, { env, signal, timeout: PATIENCE_MILLISECONDS }, (error, out, errors) =>
      resolve(`${out}${error ? `${error.message}\nEnded by ${error.signal ?? error.code}` : errors}`),
    ),
  );
}

function notPrinted(app: string, output: string): JobError {
  const remedy = /SUID sandbox|No usable sandbox/.test(output)
    ? 'This system does not let Chromium’s sandbox start: see "Installing" in the manual.'
    : 'Check that it opens, and that it is as new as this command.';
  return new JobError({
    kind: 'crashed',
    message: `The desktop app at ${app} made no PDF. ${remedy}`,
    details: `${app} made no PDF.\n${output}`,
  });
}
