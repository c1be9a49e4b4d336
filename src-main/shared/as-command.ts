/** The present settings as the arguments of `spectrafolio estimate`. */
import Papa from 'papaparse';
import type { AnalysisInputs } from './analysis-inputs';
import { hasHoldings } from './holdings/book';
import { shockText } from './parse-shock';
import { canonical, keyOf } from './settings/keys';
import { setAt, valueAt, type SettingPath } from './settings/paths';
import { defaultSettings, statesReturn, type Settings } from './settings/schema';

/** The settings whose flag is their own name with hyphens. Any other that matters takes a project file. */
export const PLAIN_SETTINGS: SettingPath[] = [
  'data.read.kind',
  'data.read.unit',
  'data.read.dateOrder',
  'data.read.decimalMark',
  'data.read.table',
  'data.read.encoding',
  'data.read.field',
  'data.read.periodsPerYear',
  'data.read.minPeriods',
  'data.assets',
  'data.from',
  'data.to',
  'data.frequency',
  'data.history',
  'data.riskFree.read.column',
  'data.riskFree.read.kind',
  'data.riskFree.read.unit',
  'portfolio.rules',
  'portfolio.lead',
  'portfolio.atLeast',
  'portfolio.riskFreeAsset',
  'constraints.longOnly',
  'constraints.minWeight',
  'constraints.maxWeight',
  'constraints.gross',
  'portfolio.levels',
  'portfolio.trim',
  'portfolio.radialPoints',
  'portfolio.solver',
  'portfolio.errors',
  'portfolio.finiteSample',
  'portfolio.resamples',
  'portfolio.blockLength',
  'portfolio.seed',
];

export function flagOf(path: SettingPath): string {
  const name = path
    .slice(path.lastIndexOf('.') + 1)
    .replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return path.startsWith('data.riskFree.') ? `--risk-free-${name}` : `--${name}`;
}

/** The command takes a bare rate of 1 or more for a slip. */
const rateText = (rate: number): string => (Math.abs(rate) < 1 ? String(rate) : `${100 * rate}%`);

/** A file's name must not read as a flag. */
const fileText = (name: string): string => (name.startsWith('-') ? `./${name}` : name);

/** The window keeps choices that have no effect just now; the command would refuse them. */
function inEffect(settings: Settings): Settings {
  const draft = structuredClone(settings);
  const { portfolio, data } = draft;
  draft.holdings.weighCosts &&= hasHoldings(draft.holdings);
  portfolio.atLeast &&= statesReturn(portfolio);
  portfolio.lead = portfolio.rules.find((rule) => rule === portfolio.lead);
  if (data.history === 'common') data.proxies = {};
  if (data.riskFree.source !== 'rate') data.riskFree.annualRate = 0;
  if (data.riskFree.source === 'none' || data.riskFree.source === 'rate') data.riskFree.read = {};
  return draft;
}

/** Marks what it says in `said`. */
function currencyArguments({ sources, settings: { data } }: AnalysisInputs, said: Settings): string[] {
  const { base, assets, others, hedged, quotes } = data.currency;
  const flag = (name: string, values: Record<string, string | number>, more: string[] = []): string[] => {
    const items = [...more, ...Object.entries(values).map((pair) => pair.join('='))];
    return items.length > 0 ? [name, Papa.unparse([items])] : [];
  };
  said.data.proxies = data.proxies;
  if (base === undefined) return flag('--proxy', data.proxies);
  Object.assign(said.data.currency, { base, assets, others, hedged, quotes });
  return [
    ...(sources.rates?.length ? ['--fx', ...sources.rates.map(({ name }) => fileText(name))] : []),
    ...['--base-currency', base],
    ...flag('--currencies', assets, others ? [others] : []),
    ...flag('--hedged', hedged),
    ...flag('--fx-quote', quotes),
    ...flag('--proxy', data.proxies),
  ];
}

/** These never change the estimate, and a flag can say each. */
function aheadArguments({ ahead, stress }: Settings): string[] {
  const { horizons, years, yearlyFlow, inflation, wealthGoal, factorFile, factors, shocks } = ahead;
  const flags = {
    '--ahead': horizons.join(),
    '--years': years,
    '--yearly-flow': yearlyFlow && rateText(yearlyFlow),
    '--inflation': inflation && rateText(inflation),
    '--wealth-goal': wealthGoal,
    '--factors': Papa.unparse([[...(factorFile ? [fileText(factorFile.name)] : []), ...factors]]),
    '--shock': shocks.map(shockText).join(';'),
    '--stress': stress.periods.map(({ from, to }) => `${from}:${to}`).join(),
  };
  return Object.entries(flags).flatMap(([flag, value]) => (value ? [flag, String(value)] : []));
}

/** Undefined when flags would not give the same estimate, as with holdings, views or limits on groups. */
export function estimateArguments({ sources, settings: chosen }: AnalysisInputs): string[] | undefined {
  const settings = inEffect(chosen);
  const said = defaultSettings();
  const words = sources.files.map(({ name }) => fileText(name));

  words.push(...currencyArguments({ sources, settings }, said));

  const { source, annualRate } = settings.data.riskFree;
  if (source === 'rate') words.push('--risk-free', rateText(annualRate));
  if (source === 'file' && sources.riskFree) words.push('--risk-free', fileText(sources.riskFree.name));
  if (source !== 'column' || settings.data.riskFree.read.column)
    Object.assign(said.data.riskFree, { source, annualRate });

  const { target, targetRate, targetVolatility } = settings.portfolio;
  const goal = target === 'volatility' ? `volatility:${rateText(targetVolatility)}` : target;
  words.push('--target', goal === 'rate' ? rateText(targetRate) : goal);
  Object.assign(said.portfolio, { target, targetRate, targetVolatility });

  if (settings.expectations.source === 'risk') {
    words.push('--means', 'risk');
    said.expectations.source = 'risk';
  }

  if (settings.risk.source === 'robust') {
    words.push('--risk', 'robust');
    said.risk.source = 'robust';
  }

  for (const path of PLAIN_SETTINGS) {
    const value = valueAt(settings, path);
    if (canonical(value) === canonical(valueAt(said, path))) continue;
    words.push(flagOf(path));
    if (value !== true) words.push(Array.isArray(value) ? Papa.unparse([value]) : String(value));
    setAt(said, path, value);
  }
  return keyOf('estimate', { sources, settings: said }) === keyOf('estimate', { sources, settings })
    ? [...words, ...aheadArguments(settings)]
    : undefined;
}

/** PowerShell hands the rest of a line over as it is written. */
const VERBATIM = '--%';

function forPosixShell(words: string[]): string {
  const quoted = (word: string): string =>
    /^[\w./:,%+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return ['spectrafolio', ...words.map(quoted)].join(' ');
}

/**
 * The default policy forbids npm's script for PowerShell, so its batch file is named. PowerShell would pass a word to
 * that without its inner quotes, and with nothing around a `&` or `^`, so a line with any such sign bypasses it.
 */
function forPowerShell(words: string[]): string {
  const quoted = (word: string): string =>
    /^[\w./:-]+$/.test(word) ? word : `"${word.replace(/(\\+)(?="|$)/g, '$1$1').replaceAll('"', '""')}"`;
  const isPlain = words.every((word) => /^[\p{L}\p{N} _./\\:,+-]+(?<!\\)$/u.test(word));
  return ['spectrafolio.cmd', ...(isPlain ? [] : [VERBATIM]), ...words.map(quoted)].join(' ');
}

/** One line for a POSIX shell, or for PowerShell on Windows. */
export function commandText(words: string[], isWindows: boolean): string {
  return (isWindows ? forPowerShell : forPosixShell)(['estimate', ...words]);
}
