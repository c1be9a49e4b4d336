import { Command, CommanderError, Option } from 'commander';
import { extname } from 'node:path';
import { version } from '../../package.json';
import type { Failure, Progress } from '../analysis/contract';
import { EXIT_CODES, failureOf } from '../analysis/failure';
import { InputError } from '../engine/input-error';
import { isWorkerCount, MOST_WORKERS, noteText, printed, withSession } from '../library/job';
import { refreshNotes } from '../library/open-project';
import { tableAsText } from '../presentation/delimited';
import { checkOutput, writeAtomically, writeProject } from '../project/disk';
import { logged } from '../project/fault-log';
import { isProjectName } from '../project/referenced-files';
import type { FailureCode } from '../shared/failure-codes';
import { BACKTEST } from './commands/backtest';
import type { CommandSpec, Invocation, Output } from './commands/command';
import { ESTIMATE } from './commands/estimate';
import { INSPECT } from './commands/inspect';
import { REPORT } from './commands/report';
import { SIMULATE } from './commands/simulate';
import { nameOf, textOf, type Given } from './flags/flag';
import { loadProject } from './load/project';
import { ifAssumptions } from './load/risk';
import { blocksAsText, printable } from './output/text';
import { rejoinLists } from './rejoin-lists';

export interface Terminal {
  out(text: string): void;
  error(text: string): void;
  /** Absent when standard error is not a screen. */
  progress?(progress: Progress | undefined): void;
  signal?: AbortSignal;
  workerFile: string;
}

export const COMMANDS = [INSPECT, ESTIMATE, BACKTEST, SIMULATE, REPORT];

/** The flag that applies what an engine message advises. */
const FLAG_HINTS: Partial<Record<FailureCode, string>> = {
  'too-few-periods': '--rules robust or --long-only',
  'constant-asset': '--assets',
  'duplicate-assets': '--assets',
  'equal-means': '--target none',
  'all-cash': '--target',
  'target-out-of-range': '--target',
  'no-best-ratio': '--target or --long-only',
  'missing-means': '--means or --assets',
  'missing-risk': '--risk or --assets',
  'no-benchmark': '--benchmark',
  'no-holdings': '--holdings',
  'missing-rate': '--fx or --hedged',
  'unknown-asset': '--alias',
  unbounded: '--target, --gross or --long-only',
  'no-test-periods': '--window',
};

const FLAG_PREFIXES = { assets: '', riskFree: 'risk-free-', rates: 'fx-' };

function describeFailure({ message, code, question }: Failure): string {
  if (!question) return code && FLAG_HINTS[code] ? `${message} (${FLAG_HINTS[code]})` : message;
  const flag = `--${FLAG_PREFIXES[question.scope]}${question.option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const choices = question.choices.slice(0, 12).map(({ value, label }) => {
    const text = 'column' in question ? `${question.column}=${value}` : String(value);
    return `  ${flag} ${/[\s*]/.test(text) ? `"${text}"` : text}${label === value ? '' : `    ${label}`}`;
  });
  return `${message}\nSettle it with ${flag}:\n${choices.join('\n')}`;
}

async function writeOut(
  path: string,
  output: Output,
  json: () => string,
  { session, project, given }: Invocation,
): Promise<void> {
  const format = extname(path).toLowerCase();
  const table =
    format === '.csv'
      ? (output.exported ?? output.blocks)().find((block) => block.kind === 'table')
      : undefined;
  if (['.html', '.htm', '.xlsx', '.pdf'].includes(format)) {
    throw new InputError(
      `Only the report command writes .pdf, .html and .xlsx. Give --out a .json, .csv, .txt or .spectrafolio name.`,
    );
  }
  if (isProjectName(path)) await writeProject(path, await session.pack(project));
  else if (table) await writeAtomically(path, tableAsText(table, ','));
  else
    await writeAtomically(
      path,
      format === '.json' || given.has('--json') ? json() : blocksAsText(output.blocks()),
    );
}

async function execute(spec: CommandSpec, paths: string[], given: Given, terminal: Terminal): Promise<void> {
  const workers = given.has('--workers') ? Number(given.get('--workers')) : undefined;
  if (workers !== undefined && !isWorkerCount(workers)) {
    throw new InputError(
      `--workers cannot be "${String(given.get('--workers'))}": it must be a whole number from 1 to ${MOST_WORKERS}.`,
    );
  }
  await withSession({ workers, workerFile: terminal.workerFile }, async (session) => {
    const context = { signal: terminal.signal, onProgress: terminal.progress };
    const explain = async (error: unknown): Promise<never> =>
      Promise.reject(await ifAssumptions(error, session, paths));
    const project = await loadProject(session, paths, spec.flags, given, context).catch(explain);
    const out = textOf(given, '--out');
    if (out !== undefined) await checkOutput(out, { asProject: isProjectName(out) });
    const invocation = { session, project, paths, given, context };
    const output = await spec.run(invocation).catch(explain);
    if (!given.has('--to')) output.notes = [...refreshNotes(project, paths), ...output.notes];
    terminal.progress?.(undefined);
    const json = (): string => `${JSON.stringify(printed(output))}\n`;
    for (const note of output.notes)
      terminal.error(`${note.severity === 'warning' ? 'Warning' : 'Note'}: ${printable(noteText(note))}\n`);
    if (out !== undefined && !output.wrote) await writeOut(out, output, json, invocation);
    terminal.out(given.has('--json') ? json() : blocksAsText(output.blocks()));
  });
}

/** Runs one command and returns its exit code. */
export async function runProgram(args: string[], terminal: Terminal): Promise<number> {
  const program = new Command('spectrafolio')
    .description(
      'Portfolio weights from the adaptive spectral-risk estimator. A .spectrafolio project may stand for the files, or lend its settings to newer ones.',
    )
    .version(version)
    .exitOverride()
    .showHelpAfterError('Run with --help to see the commands and flags.')
    .configureOutput({ writeOut: terminal.out, writeErr: terminal.error });
  for (const spec of COMMANDS) {
    const command = program.command(spec.syntax).description(spec.summary);
    const options = new Map(spec.flags.map((flag) => [nameOf(flag), new Option(flag.syntax, flag.help)]));
    for (const option of options.values()) command.addOption(option);
    command.action((paths: string[], values: Record<string, string | string[] | true | undefined>) => {
      const given: Given = new Map();
      for (const [name, option] of options) {
        const value = values[option.attributeName()];
        if (value !== undefined) given.set(name, value);
      }
      return execute(spec, paths, given, terminal);
    });
  }
  try {
    const flags = COMMANDS.flatMap((spec) => spec.flags);
    await program.parseAsync(rejoinLists(args, flags), { from: 'user' });
    return terminal.signal?.aborted ? EXIT_CODES.cancelled : 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_CODES.input;
    const failure = logged(failureOf(error));
    terminal.progress?.(undefined);
    terminal.error(`Error: ${printable(describeFailure(failure))}\n`);
    return EXIT_CODES[failure.kind];
  }
}
