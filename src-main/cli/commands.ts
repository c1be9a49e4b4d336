import { extname } from 'node:path';
import type { BacktestRun, Note, Project } from '../analysis/contract';
import { failureOf } from '../analysis/failure';
import type { JobContext } from '../analysis/runner';
import { currentRuns } from '../analysis/settings/keys';
import { parseRule, ruleName } from '../analysis/settings/rule-names';
import { InputError } from '../engine/input-error';
import type { Block } from '../presentation/blocks';
import { PRINT } from '../presentation/look';
import { backtestSummary, failuresTable, subPeriodTables } from '../presentation/sections/backtest';
import { bindingTable } from '../presentation/sections/binding';
import {
  coverageTable,
  dataFinding,
  describeData,
  detectionsTable,
  returnsTable,
} from '../presentation/sections/data';
import {
  comparisonTable,
  portfolioFinding,
  solverTable,
  weightsTable,
} from '../presentation/sections/portfolio';
import { studyBlocks, studyNotes } from '../presentation/sections/study';
import { writeAtomically } from '../project/disk';
import { isProjectName } from '../project/referenced-files';
import type { Session } from '../workers/session';
import {
  BACKTEST_FLAGS,
  DATA_FLAGS,
  ERROR_FLAGS,
  MANDATE_FLAGS,
  nameOf,
  REPORT_FLAGS,
  ruleFlags,
  RUN_FLAGS,
  STUDY_FLAGS,
  type Flag,
} from './flags';
import { backtestJson, estimateJson, inspectJson, studyJson } from './json';
import { textOf, type Given } from './load-project';

export interface Invocation {
  session: Session;
  /** Commands add their long runs to it, so that `--out` can save them. */
  project: Project;
  paths: string[];
  given: Given;
  context: JobContext;
}

export interface Output {
  json(): object;
  blocks(): Block[];
  /** The blocks whose first table goes to a .csv file, if they are not the printed ones. */
  exported?(): Block[];
  notes: Note[];
  /** Set by a command that has written `--out` itself. */
  wrote?: boolean;
}

export interface CommandSpec {
  syntax: string;
  summary: string;
  flags: Flag[];
  run(invocation: Invocation): Promise<Output>;
}

async function inspect({ session, project, context }: Invocation): Promise<Output> {
  const imported = await session.analyses.read(project, context);
  const data = await session.analyses.summary(project, context);
  return {
    json: () => inspectJson(imported),
    blocks: () => [
      dataFinding(data),
      detectionsTable(data),
      coverageTable(data),
      returnsTable(imported.panel, 3),
    ],
    exported: () => [returnsTable(imported.panel)],
    notes: data.reading.notes,
  };
}

async function estimate({ session, project, context }: Invocation): Promise<Output> {
  const data = await session.analyses.summary(project, context);
  const result = await session.analyses.estimate(project, context);

  return {
    json: () => estimateJson(result),
    blocks: () => [
      { kind: 'paragraph', text: `${describeData(data)}.` },
      portfolioFinding(result),
      weightsTable(result, PRINT),
      comparisonTable(result, PRINT),
      ...bindingTable(result, PRINT),
      ...solverTable(result),
    ],
    notes: [...data.reading.notes, ...result.notes],
  };
}

async function currentBacktest({ session, project, given, context }: Invocation): Promise<BacktestRun> {
  const { backtest: settings } = project.settings;
  if (given.has('--baseline')) {
    const baseline = parseRule(settings.baseline ?? '');
    if ('problem' in baseline || !settings.rules.includes(ruleName(baseline))) {
      throw new InputError(
        `--baseline cannot be "${settings.baseline}": it must be one of the rules tested, ${settings.rules.join(', ')}.`,
      );
    }
    settings.baseline = ruleName(baseline);
  }
  return (project.runs.backtest =
    currentRuns(project).backtest ?? (await session.analyses.runBacktest(project, context)));
}

async function backtest(invocation: Invocation): Promise<Output> {
  const { session, project, context } = invocation;
  const data = await session.analyses.summary(project, context);
  const result = await session.analyses.summariseBacktest(
    await currentBacktest(invocation),
    project,
    context,
  );
  return {
    json: () => backtestJson(result),
    blocks: () => [
      ...backtestSummary(result, PRINT),
      ...subPeriodTables(result, PRINT),
      ...failuresTable(result, PRINT),
    ],
    notes: [...data.reading.notes, ...result.notes],
  };
}

async function simulate({ session, project, paths, given, context }: Invocation): Promise<Output> {
  const { lab, portfolio } = project.settings;
  if (!given.has('--study') && !paths.some(isProjectName))
    lab.study = paths.length > 0 ? 'my-data' : 'custom';
  if (portfolio.errors === 'bootstrap' && given.has('--errors')) {
    throw new InputError(
      'A simulation measures the coverage of elliptical or model-free intervals, not of the bootstrap. Choose one of those.',
    );
  }
  const unused =
    lab.study === 'my-data'
      ? ['--asset-count', '--correlation']
      : [...DATA_FLAGS, ...MANDATE_FLAGS].map(nameOf);
  const stray = unused.find((flag) => given.has(flag));
  if (stray) {
    const scope =
      lab.study === 'my-data'
        ? 'takes its assets from your data'
        : 'has its own assets, targets and both problems';
    throw new InputError(
      `${stray} does not apply: the ${lab.study} study ${scope}. Leave it out, or choose another --study.`,
    );
  }
  const kept = currentRuns(project).study;
  const isComplete = kept && kept.done === kept.planned;
  const run = (project.runs.study = isComplete ? kept : await session.analyses.study(project, context));
  const stopped: Note[] =
    run.done < run.planned
      ? [{ severity: 'warning', text: `Stopped after ${run.done} of ${run.planned} samples.` }]
      : [];
  return {
    json: () => studyJson(run),
    blocks: () => studyBlocks(run, PRINT),
    notes: [...stopped, ...studyNotes(run)],
  };
}

async function report(invocation: Invocation): Promise<Output> {
  const { session, project, given, context } = invocation;
  const out = textOf(given, '--out') ?? '';
  const format = extname(out).toLowerCase();
  if (!['.html', '.htm', '.xlsx'].includes(format)) {
    throw new InputError(
      'report needs --out with a name that ends in .html or .xlsx. For a PDF, use the app, or print the HTML.',
    );
  }
  const notes = [...(await estimate(invocation)).notes];
  if (project.settings.report.sections.includes('backtest')) {
    try {
      notes.push(
        ...(await backtest(invocation)).notes.filter(({ text }) => !notes.some((note) => note.text === text)),
      );
    } catch (error) {
      // A backtest that nobody asked for by name should not stand in the way of the report.
      const { kind, message } = failureOf(error);
      if (kind !== 'input' || BACKTEST_FLAGS.some((flag) => given.has(nameOf(flag)))) throw error;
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
  return {
    json: () => ({ out }),
    blocks: () => [{ kind: 'paragraph', text: `Wrote ${out}.` }],
    notes,
    wrote: true,
  };
}

const PROBLEM_FLAGS = [...DATA_FLAGS, ...MANDATE_FLAGS, ...ERROR_FLAGS];

export const COMMANDS: CommandSpec[] = [
  {
    syntax: 'inspect <files...>',
    summary: 'show how the files were read',
    flags: [...DATA_FLAGS, ...RUN_FLAGS],
    run: inspect,
  },
  {
    syntax: 'estimate <files...>',
    summary: 'weights for each rule, with intervals',
    flags: [...PROBLEM_FLAGS, ...ruleFlags(['portfolio'], 'portfolio'), ...RUN_FLAGS],
    run: estimate,
  },
  {
    syntax: 'backtest <files...>',
    summary: 'a rolling out-of-sample comparison',
    flags: [...PROBLEM_FLAGS, ...ruleFlags(['backtest'], 'portfolio'), ...BACKTEST_FLAGS, ...RUN_FLAGS],
    run: backtest,
  },
  {
    syntax: 'simulate [files...]',
    summary: "a Monte Carlo study, on the paper's design or on your data",
    flags: [...STUDY_FLAGS, ...ruleFlags(['lab'], 'lab'), ...PROBLEM_FLAGS, ...RUN_FLAGS],
    run: simulate,
  },
  {
    syntax: 'report <files...>',
    summary: 'the comparison report, as .html or .xlsx',
    flags: [
      ...PROBLEM_FLAGS,
      ...ruleFlags(['portfolio', 'backtest'], 'portfolio'),
      ...BACKTEST_FLAGS,
      ...REPORT_FLAGS,
      ...RUN_FLAGS,
    ],
    run: report,
  },
];
