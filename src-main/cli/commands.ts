import { needsBenchmark } from '../analysis/beliefs';
import { warning } from '../analysis/notes';
import { InputError } from '../engine/input-error';
import { withInputNotes, type LoadedProject } from '../library/asset-inputs';
import type { Answer, Job } from '../library/job';
import { backtestJob, estimateJob, inspectJob, simulateJob, usualStudy } from '../library/jobs';
import { holdsProject } from '../library/open-project';
import { reportJob } from '../library/report-job';
import { tradesTo } from '../shared/holdings/trade-list';
import type { Block } from '../shared/presentation/blocks';
import { PRINT } from '../shared/presentation/look';
import { backtestDetails, backtestSummary } from '../shared/presentation/sections/backtest';
import { bindingTable } from '../shared/presentation/sections/binding';
import { comparisonTable } from '../shared/presentation/sections/comparison';
import {
  coverageTable,
  dataFinding,
  describeData,
  detectionsTable,
  returnsTable,
} from '../shared/presentation/sections/data';
import { leadSummary } from '../shared/presentation/sections/lead';
import { portfolioFinding, solverTable, weightsTable } from '../shared/presentation/sections/portfolio';
import { sensitivityTable } from '../shared/presentation/sections/sensitivity';
import { stressTable } from '../shared/presentation/sections/stress';
import { studyBlocks } from '../shared/presentation/sections/study';
import { tradeBlocks } from '../shared/presentation/sections/trades';
import { withComparisons } from '../shared/rules/comparisons';
import { parseRule, ruleName } from '../shared/rules/rule-names';
import type { BacktestSettings } from '../shared/settings/schema';
import { dressReport } from './dress-report';
import { DATA_FLAGS } from './flags/data';
import { EXPECTATION_FLAGS } from './flags/expectations';
import { nameOf, textOf, type Flag, type Given } from './flags/flag';
import { HOLDING_FLAGS } from './flags/holdings';
import { BACKTEST_FLAGS, STUDY_FLAGS } from './flags/long-runs';
import { REPORT_FLAGS, RUN_FLAGS } from './flags/output';
import { ERROR_FLAGS, MANDATE_FLAGS, ruleFlags } from './flags/portfolio';
import { STRESS_FLAG } from './flags/stress';
import { LEAD_FLAG, requireLead } from './lead';
import { orderTrades } from './write-trades';

export interface Invocation extends Job {
  project: LoadedProject;
  paths: string[];
  given: Given;
}

export interface Output extends Answer<object> {
  blocks(): Block[];
  /** The blocks whose first table goes to a .csv file, if they are not the printed ones. */
  exported?(): Block[];
  /** Set by a command that has written `--out` itself. */
  wrote?: boolean;
}

export interface CommandSpec {
  syntax: string;
  summary: string;
  flags: Flag[];
  run(invocation: Invocation): Promise<Output>;
}

async function inspect(invocation: Invocation): Promise<Output> {
  const { data, imported, ...answer } = await inspectJob(invocation);
  return {
    ...answer,
    blocks: () => [
      dataFinding(data),
      detectionsTable(data),
      coverageTable(data),
      returnsTable(imported.panel, 3),
    ],
    exported: () => [returnsTable(imported.panel)],
  };
}

async function estimate(invocation: Invocation): Promise<Output> {
  const { project, given } = invocation;
  requireLead(project.settings, given);
  const writeTrades = await orderTrades(invocation, given);
  const { data, result, stress, ...answer } = await estimateJob(invocation);
  await writeTrades(project);
  const trades = tradesTo(result, project.settings.holdings);
  return {
    ...answer,
    blocks: () => [
      { kind: 'paragraph', text: `${describeData(data)}.` },
      leadSummary(result),
      portfolioFinding(result),
      weightsTable(result, PRINT),
      comparisonTable(result, PRINT),
      ...sensitivityTable(result),
      ...bindingTable(result, PRINT),
      ...solverTable(result),
      ...(project.settings.stress.periods.length > 0 ? [stressTable(stress, result, PRINT)] : []),
      ...(trades ? tradeBlocks(trades, result, project.settings.holdings) : []),
    ],
  };
}

/** A stored baseline may have left the rules, and another then stands in; one that is asked for now must be there. */
function requireBaseline(settings: BacktestSettings): void {
  const baseline = parseRule(settings.baseline ?? '');
  if ('problem' in baseline || !settings.rules.includes(ruleName(baseline))) {
    throw new InputError(
      `--baseline cannot be "${settings.baseline}": it must be one of the rules tested, ${settings.rules.join(', ')}.`,
    );
  }
  settings.baseline = ruleName(baseline);
}

async function backtest(invocation: Invocation): Promise<Output> {
  if (invocation.given.has('--baseline')) requireBaseline(invocation.project.settings.backtest);
  const { result, ...answer } = await backtestJob(invocation);
  return {
    ...answer,
    blocks: () => [...backtestSummary(result, PRINT), ...backtestDetails(result, PRINT)],
  };
}

async function simulate(invocation: Invocation): Promise<Output> {
  const { project, paths, given } = invocation;
  const { lab, portfolio } = project.settings;
  if (!given.has('--study') && !holdsProject(paths)) lab.study = usualStudy(invocation);
  if (portfolio.errors === 'bootstrap' && given.has('--errors')) {
    throw new InputError(
      'A simulation measures the coverage of elliptical or model-free intervals, not of the bootstrap. Choose one of those.',
    );
  }
  const unused =
    lab.study === 'my-data'
      ? ['--asset-count', '--correlation']
      : [...DATA_FLAGS, ...MANDATE_FLAGS, ...EXPECTATION_FLAGS].map(nameOf);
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
  const idle = ['--benchmark', '--benchmark-returns'].find((flag) => given.has(flag));
  if (idle && !needsBenchmark(project.settings))
    project.inputNotes?.push(
      warning(`${idle} has no effect on a study without an equilibrium, --relative or a limit that uses it.`),
    );
  const { run, ...answer } = await simulateJob(invocation);
  return { ...answer, blocks: () => studyBlocks(run, PRINT) };
}

async function report(invocation: Invocation): Promise<Output> {
  const { project, given } = invocation;
  const out = textOf(given, '--out') ?? '';
  if (given.has('--baseline') && project.settings.report.sections.includes('backtest'))
    requireBaseline(project.settings.backtest);
  requireLead(project.settings, given);
  const needsBacktest = BACKTEST_FLAGS.some((flag) => given.has(nameOf(flag)));
  const writeTrades = await orderTrades(invocation, given);
  // --rules also sets the backtest's, where today's holdings have no place.
  const tested = project.settings.backtest.rules.filter((rule) => rule !== 'current');
  if (tested.length > 0) project.settings.backtest.rules = tested;
  const notes = await dressReport(project.settings.report, given, out);
  const answer = await reportJob(invocation, { out, needsBacktest });
  await writeTrades(withComparisons(project));
  return {
    ...answer,
    notes: [...answer.notes, ...notes],
    blocks: () => [{ kind: 'paragraph', text: `Wrote ${out}.` }],
    wrote: true,
  };
}

const PROBLEM_FLAGS = [...DATA_FLAGS, ...MANDATE_FLAGS, ...EXPECTATION_FLAGS, ...ERROR_FLAGS];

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
    flags: [
      ...PROBLEM_FLAGS,
      ...HOLDING_FLAGS,
      ...ruleFlags(['portfolio'], 'portfolio'),
      LEAD_FLAG,
      STRESS_FLAG,
      ...RUN_FLAGS,
    ],
    run: withInputNotes(estimate),
  },
  {
    syntax: 'backtest <files...>',
    summary: 'a rolling out-of-sample comparison',
    flags: [...PROBLEM_FLAGS, ...ruleFlags(['backtest'], 'portfolio'), ...BACKTEST_FLAGS, ...RUN_FLAGS],
    run: withInputNotes(backtest),
  },
  {
    syntax: 'simulate [files...]',
    summary: "a Monte Carlo study, on the paper's design or on your data",
    flags: [...STUDY_FLAGS, ...ruleFlags(['lab'], 'lab'), ...PROBLEM_FLAGS, ...RUN_FLAGS],
    run: withInputNotes(simulate),
  },
  {
    syntax: 'report <files...>',
    summary: 'the comparison report, as .pdf, .html or .xlsx',
    flags: [
      ...PROBLEM_FLAGS,
      STRESS_FLAG,
      ...HOLDING_FLAGS,
      ...ruleFlags(['portfolio', 'backtest'], 'portfolio'),
      LEAD_FLAG,
      ...BACKTEST_FLAGS,
      ...REPORT_FLAGS,
      ...RUN_FLAGS,
    ],
    run: withInputNotes(report),
  },
];
