/** The lead portfolio as a fact sheet gives it: its figures, its largest holdings, its groups, and MVO beside it. */
import type { EstimateResult, Interval, PortfolioFigures, PortfolioResult } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { counted } from '../../shared/wording';
import type { Block, Figure, Finding } from '../blocks';
import { returnLabels } from '../expectations/labels';
import { fixed, percent, periodNoun } from '../format';
import { GLOSSARY } from '../glossary';
import { gainFinding, leadPortfolio, LEAST_HOLDING, portfolioOf } from './findings';

/** A part of the lead portfolio, and of today's holdings where they are known. */
export interface Share {
  label: string;
  weight: number;
  today?: number;
  /** Whether it only sums what is not listed. */
  isRest?: boolean;
}

const ROUNDING = 1e-12;

const isHeld = (weight: number): boolean => Math.abs(weight) >= LEAST_HOLDING;

export function leadFirst(result: EstimateResult): PortfolioResult[] {
  const lead = leadPortfolio(result);
  return [lead, ...result.portfolios.filter((portfolio) => portfolio !== lead)];
}

/** The portfolios, and after them a benchmark that has no weights. */
export function withSeries(
  { benchmarkSeries }: EstimateResult,
  portfolios: PortfolioResult[],
): PortfolioFigures[] {
  return benchmarkSeries ? [...portfolios, benchmarkSeries] : portfolios;
}

/** Whether this figure may stand beside the others'. */
export function isComparable(
  { lacksForecast }: PortfolioFigures,
  key: keyof PortfolioFigures['outlook'],
): boolean {
  return !lacksForecast || key !== 'expectedReturn';
}

/** By size in the lead, and then in the others. Yardsticks hold nearly everything, so they do not make an asset `held`. */
export function rankedAssets(result: EstimateResult): { held: number[]; unheld: number[] } {
  const [lead, ...others] = leadFirst(result);
  const rivals = others.filter(({ rule, solver }) => solver !== 'none' || rule === 'current');
  const sizeOf = (weight: number): number => (isHeld(weight) ? Math.abs(weight) : 0);
  const own = lead.weights.map(sizeOf);
  const elsewhere = own.map((_, i) => Math.max(0, ...rivals.map(({ weights }) => sizeOf(weights[i]))));
  const ranked = Array.from(own.keys()).sort((a, b) => own[b] - own[a] || elsewhere[b] - elsewhere[a]);
  return {
    held: ranked.filter((i) => own[i] + elsewhere[i] > 0),
    unheld: ranked.filter((i) => own[i] + elsewhere[i] === 0),
  };
}

/** A year's, from figures per period. Cash alone has none. */
export function sharpeOf(mean: number, volatility: number, periodsPerYear: number): number | null {
  return volatility > 0 ? (Math.sqrt(periodsPerYear) * mean) / volatility : null;
}

export function sharpeToExpect(
  { outlook, lacksForecast }: PortfolioFigures,
  periodsPerYear: number,
): number | null {
  return lacksForecast
    ? null
    : sharpeOf(outlook.expectedReturn.estimate, outlook.volatility.estimate, periodsPerYear);
}

/** Undefined for a figure that has no sampling error, as when the expected returns are the user's own. */
export function intervalText({ lower, upper }: Interval, scale: number): string | undefined {
  return upper - lower < ROUNDING
    ? undefined
    : `${percent(scale * lower, 1)} to ${percent(scale * upper, 1)}`;
}

/** Risk first, since it is what can be foreseen. Each has its interval and the same figure for today's holdings or the benchmark. */
export function leadFigures(result: EstimateResult): Figure[] {
  const { periodsPerYear } = result;
  const lead = leadPortfolio(result);
  const labels = returnLabels(result.expectations);
  const references = withSeries(result, result.portfolios).filter(
    (own) => own !== lead && (own.rule === 'current' || own.rule === 'benchmark'),
  );
  const beside = (
    text: (portfolio: PortfolioFigures) => string,
    key: keyof PortfolioFigures['outlook'],
  ): string[] =>
    references.filter((own) => isComparable(own, key)).map((own) => `${ruleLabel(own.rule)}: ${text(own)}`);
  const measured = (label: string, key: keyof PortfolioResult['outlook'], scale: number): Figure => {
    const text = ({ outlook }: PortfolioFigures): string => percent(scale * outlook[key].estimate, 1);
    const interval = intervalText(lead.outlook[key], scale);
    return {
      label,
      value: text(lead),
      hint: `${key === 'expectedReturn' ? labels.meaning : `${GLOSSARY[key]} ${GLOSSARY.outlook}`} In the sample it is ${percent(scale * lead[key], 1)}.`,
      details: [
        interval
          ? `95%: ${interval}`
          : result.expectations.source === 'risk'
            ? 'If returns go with risk'
            : 'Taken as given',
        ...beside(text, key),
      ],
    };
  };
  const sharpe = (own: PortfolioFigures): string => fixed(sharpeToExpect(own, periodsPerYear) ?? NaN);
  const inSample = fixed(sharpeOf(lead.expectedReturn, lead.volatility, periodsPerYear) ?? NaN);
  return [
    measured('Volatility a year', 'volatility', Math.sqrt(periodsPerYear)),
    measured(`Shortfall a ${periodNoun(periodsPerYear)}`, 'expectedShortfall', 1),
    measured(`${labels.return} a year`, 'expectedReturn', periodsPerYear),
    {
      label: labels.ratio,
      value: sharpe(lead),
      hint: `${GLOSSARY.expectedSharpe} ${labels.meaning}`,
      details: [`In the sample: ${inSample}`, ...beside(sharpe, 'expectedReturn')],
    },
  ];
}

/** The same figures in a sentence, for the command's text. */
export function leadSummary(result: EstimateResult): Block {
  const figures = leadFigures(result).map(({ label, value }) => `${label}: ${value}.`);
  return { kind: 'paragraph', text: `${ruleLabel(result.lead)} portfolio. ${figures.join(' ')}` };
}

function shareOf(result: EstimateResult, label: string, members: number[]): Share {
  const total = ({ weights }: PortfolioResult): number => members.reduce((sum, i) => sum + weights[i], 0);
  const current = result.isReview ? undefined : portfolioOf(result, 'current');
  return { label, weight: total(leadPortfolio(result)), today: current && total(current) };
}

function cashShare(result: EstimateResult): Share[] {
  const { cash } = leadPortfolio(result);
  return isHeld(cash)
    ? [
        {
          label: 'Cash',
          weight: cash,
          today: result.isReview ? undefined : portfolioOf(result, 'current')?.cash,
        },
      ]
    : [];
}

/** At most `most` lines, which total 100%. */
export function largestHoldings(result: EstimateResult, most: number): Share[] {
  const { weights } = leadPortfolio(result);
  const held = rankedAssets(result).held.filter((i) => isHeld(weights[i]));
  const cash = cashShare(result);
  const room = most - cash.length;
  const named = held.length > room ? held.slice(0, room - 1) : held;
  const rest = held.slice(named.length);
  return [
    ...named.map((i) => shareOf(result, result.assets[i], [i])),
    ...(rest.length > 0 ? [{ ...shareOf(result, counted(rest.length, 'other'), rest), isRest: true }] : []),
    ...cash,
  ];
}

/** The groups that have an asset in use and then, as `isRest`, the assets that are in none. */
export function membersOfGroups(
  assets: string[],
  groups: { name: string; assets: string[] }[],
): { name: string; members: number[]; isRest?: boolean }[] {
  const positions = new Map(assets.map((asset, i) => [asset, i]));
  const found = groups
    .map(({ name, assets: named }) => ({
      name,
      members: [...new Set(named)].flatMap((own) => positions.get(own) ?? []),
    }))
    .filter(({ members }) => members.length > 0);
  const grouped = new Set(found.flatMap(({ members }) => members));
  const rest = [...assets.keys()].filter((i) => !grouped.has(i));
  return found.length > 0 ? [...found, { name: 'In no group', members: rest, isRest: true }] : [];
}

/** Largest first. Groups may overlap, so they need not total 100%. */
export function groupShares(result: EstimateResult, groups: { name: string; assets: string[] }[]): Share[] {
  return membersOfGroups(result.assets, groups)
    .map(({ name, members, isRest }) => ({ ...shareOf(result, name, members), isRest }))
    .filter(({ weight, isRest }) => !isRest || isHeld(weight))
    .sort(
      (a, b) =>
        Number(a.isRest ?? false) - Number(b.isRest ?? false) || Math.abs(b.weight) - Math.abs(a.weight),
    );
}

/** The lead beside MVO, or MVO beside the next rule when it leads itself. The first sentences need no intervals. */
export function comparisonFinding(result: EstimateResult): Finding {
  const { periodsPerYear } = result;
  const [lead, ...others] = leadFirst(result);
  const rival = others.find(({ rule }) => rule === 'mvo') ?? others[0];
  const isAside = result.gain && lead.rule !== 'adaptive' && rival?.rule !== 'adaptive';
  const detail = (isAside ? 'Adaptive against MVO. ' : '') + gainFinding(result);
  if (!rival) return { kind: 'finding', text: 'Tick a second rule to compare this portfolio with.', detail };
  const nameOf = ({ rule }: PortfolioResult): string =>
    rule === 'mvo' ? 'mean-variance optimisation (MVO)' : ruleLabel(rule);
  const [[earns, risks], [rivalEarns, rivalRisks]] = [lead, rival].map(({ outlook }) => [
    percent(periodsPerYear * outlook.expectedReturn.estimate, 1),
    percent(Math.sqrt(periodsPerYear) * outlook.volatility.estimate, 1),
  ]);
  const apart =
    lead.weights.reduce(
      (total, weight, i) => total + Math.abs(weight - rival.weights[i]),
      Math.abs(lead.cash - rival.cash),
    ) / 2;
  const against =
    earns === rivalEarns && risks === rivalRisks
      ? `the same as ${nameOf(rival)}`
      : `against ${rivalEarns} and ${rivalRisks} for ${nameOf(rival)}`;
  const distance = isHeld(apart)
    ? `Moving from one to the other would trade ${percent(apart, 1)} of the portfolio.`
    : 'They hold the same portfolio.';
  const { premise, verb } = returnLabels(result.expectations);
  return {
    kind: 'finding',
    text: `${premise}, ${ruleLabel(lead.rule)} ${verb} ${earns} a year with a volatility of ${risks}, ${against}. ${distance}`,
    detail,
  };
}
