import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { DIST } from '../build/bundles';
import { ROOT } from '../setup/shell';
import { writeAccount, writeReturns } from './data';
import { duration, median, report, timeOnce, type Unit } from './timing';

/** Prints kilobytes. On Linux `maxRSS` would start from this process's own, which a child inherits. */
const PEAK_MEMORY_PROBE = `process.on('exit', () => console.error(process.platform === 'linux'
  ? /VmHWM:\\s*(\\d+)/.exec(require('node:fs').readFileSync('/proc/self/status', 'utf8'))[1]
  : process.resourceUsage().maxRSS));`;

/** A shared machine changes speed within seconds, so G is measured again before each. */
const ROUNDS = 5;

const SHARED = join(ROOT, '../shared');

interface Cost {
  time: number;
  megabytes: number;
  /** The time in G. */
  units: number;
}

/** Whole commands, from starting Node to the printed JSON. */
export function measureCommands(folder: string, measureUnit: Unit): void {
  // Node would read those certificates at every start, and the command has no use for them.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const probe = join(folder, 'peak-memory.cjs');
  writeFileSync(probe, PEAK_MEMORY_PROBE);
  const costOf = (...args: string[]): Cost => {
    let megabytes = 0;
    const run = (): void => {
      const { status, stdout, stderr } = spawnSync(
        process.execPath,
        ['--require', probe, join(DIST, 'cli.cjs'), ...args, '--json'],
        { encoding: 'utf8', maxBuffer: 2 ** 30, env },
      );
      const portfolios: { solver: string }[] =
        args[0] === 'estimate' && status === 0 ? (JSON.parse(stdout).portfolios ?? []) : [];
      if (status !== 0 || portfolios.some(({ solver }) => solver === 'glpk'))
        throw new Error(`${args.join(' ')} failed:\n${stderr}`);
      megabytes = Number(stderr.trim().split('\n').at(-1)) / 1024;
    };
    const rounds = Array.from({ length: ROUNDS }, () => ({ unit: measureUnit(), time: timeOnce(run) }));
    return {
      time: median(rounds.map(({ time }) => time)),
      megabytes,
      units: median(rounds.map(({ time, unit }) => time / unit)),
    };
  };
  const text = ({ time, megabytes }: Cost): string => `${duration(time)}, ${Math.round(megabytes)} MB`;
  const inUnits = (work: string, cost: Cost, most?: number, mostMegabytes = Infinity): void => {
    const target = most ? `${most} G${mostMegabytes < Infinity ? `, ${mostMegabytes} MB` : ''}` : '';
    report(
      work,
      text(cost),
      `${cost.units.toFixed(2)} G`,
      target,
      cost.units <= (most ?? Infinity) && cost.megabytes < mostMegabytes,
    );
  };
  const estimate = (periods: number, assets: number): [Cost, Cost] => {
    const file = writeReturns(join(folder, 'daily.csv'), periods, assets, 252);
    return [
      costOf('estimate', file, '--levels', '41'),
      costOf('estimate', file, '--levels', '41', '--long-only'),
    ];
  };

  const monthly = writeReturns(join(folder, 'monthly.csv'), 552, 30, 12);
  const paper = ['backtest', monthly, '--window', '240', '--start', '2000-01'];
  inUnits("`backtest`, the paper's six rules and 104 windows", costOf(...paper), 3.3);
  inUnits('The same, long-only', costOf(...paper, '--long-only'));
  const [medium, large, long] = [estimate(2520, 100), estimate(5040, 500), estimate(25_200, 100)];
  inUnits('`estimate`, 2,520 x 100, 41 levels', medium[0]);
  inUnits('The same, long-only', medium[1]);
  inUnits('`--version`: starting Node and loading the command', costOf('--version'));
  inUnits('`estimate`, 5,040 x 500, 41 levels', large[0], 12, 1000);
  inUnits('The same, long-only', large[1]);
  const [time, memory] = [long[0].time / medium[0].time, long[0].megabytes / medium[0].megabytes];
  report(
    '`estimate`, 25,200 x 100, 41 levels',
    text(long[0]),
    `${time.toFixed(1)} times the time of 2,520, ${memory.toFixed(1)} times the memory`,
    'at most 13 and 10',
    time <= 13 && memory <= 10,
  );
  inUnits('The same, long-only', long[1]);

  const orSimulated = (name: string, periods: number, assets: number): string => {
    const real = join(SHARED, name);
    return existsSync(real) ? real : writeReturns(join(folder, basename(name)), periods, assets, 252);
  };
  const [funds, stocks] = [
    orSimulated('data/us-sector-funds-daily.csv', 1772, 11),
    orSimulated('data/us-471-stocks-daily.csv', 1440, 471),
  ];
  inUnits(
    '11 sector funds, long-only, `--errors auto`',
    costOf('estimate', funds, '--long-only', '--errors', 'auto'),
    5.3,
  );
  const opened = (file: string, ...flags: string[]): Cost =>
    costOf('estimate', file, '--risk', 'robust', '--long-only', '--errors', 'auto', ...flags);
  const [fewStocks, mixed] = [
    orSimulated('data/us-stocks-daily.csv', 8312, 20),
    orSimulated('markets/us-37-funds-daily.csv', 2581, 37),
  ];
  inUnits('20 stocks, least risk, `--risk robust --errors auto`', opened(fewStocks, '--target', 'none'), 12);
  inUnits('37 funds, the same', opened(mixed, '--target', 'none'), 12);
  // These goals are set for the real funds, and simulated stocks could not meet them.
  if (mixed.startsWith(SHARED)) {
    const middling = ['--means', 'risk', '--target', 'volatility:11%', '--max-weight', '25%'];
    inUnits('37 funds, at a volatility of 11%, 25% cap', opened(mixed, ...middling), 12);
    const held = ['--holdings', join(SHARED, 'advice/balanced-fund.csv'), '--max-turnover', '20%'];
    const sameRisk = ['--means', 'risk', '--target', 'same-risk', '--max-weight', '40%'];
    inUnits('37 funds, at the holdings’ risk, 20% turnover', opened(mixed, ...held, ...sameRisk), 12);
  }
  const capped = ['estimate', stocks, '--long-only', '--max-weight', '5%'];
  inUnits('471 stocks, long-only, 5% cap, weights alone', costOf(...capped, '--errors', 'none'), 3.3);
  inUnits('The same, with elliptical intervals', costOf(...capped), 5.3);
  inUnits('471 stocks, `--gross 1.6`, with intervals', costOf('estimate', stocks, '--gross', '1.6'), 20);
  const account = writeAccount(join(folder, 'account.csv'), stocks);
  const ordered = [
    ...capped,
    '--target',
    'none',
    '--holdings',
    account,
    '--trade-cost-bps',
    '10',
    '--weigh-costs',
    '--gains-tax',
    '20%',
  ];
  inUnits(
    '471 stocks, all held, with costs, tax and lots, weights alone',
    costOf(...ordered, '--errors', 'none'),
    6,
  );
  inUnits('The same, with intervals', costOf(...ordered));
  for (const rule of ['mvo', 'adaptive']) {
    const few = [
      'estimate',
      stocks,
      '--long-only',
      '--target',
      'none',
      '--max-holdings',
      '20',
      '--rules',
      rule,
    ];
    inUnits(`471 stocks, at most 20 holdings, \`${rule}\``, costOf(...few), 20);
  }
  const daily = writeReturns(join(folder, 'daily.csv'), 2520, 100, 252);
  for (const [name, ...problem] of [
    ['2,520 x 100', daily],
    ['37 funds, long-only', mixed, '--long-only'],
    ['471 stocks, long-only', stocks, '--long-only'],
  ]) {
    const [both, ...each] = [['adaptive', '--risk', 'robust'], ['adaptive'], ['robust']].map((rule) =>
      costOf('estimate', ...problem, '--target', 'none', '--errors', 'model-free', '--rules', ...rule),
    );
    const ratio = both.units / Math.max(...each.map(({ units }) => units));
    report(
      `Adaptive with \`--risk robust\`, ${name}`,
      text(both),
      `${ratio.toFixed(2)} times the slower of adaptive and robust`,
      'at most 2',
      ratio <= 2,
    );
  }
  const robust = ['--rules', 'robust', '--target', 'none'];
  const monthlyTest = ['backtest', stocks, ...robust, '--window', '504', '--rebalance', 'monthly'];
  inUnits('Robust backtest, 471 stocks, 504 days, monthly', costOf(...monthlyTest), 40);
  const widest = writeReturns(join(folder, 'wide.csv'), 252, 5000, 252);
  inUnits(
    'Robust, long-only, 252 x 5,000, weights alone',
    costOf('estimate', widest, ...robust, '--long-only', '--errors', 'none'),
    30,
    1500,
  );
}
