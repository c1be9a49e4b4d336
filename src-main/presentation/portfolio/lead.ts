/** The lead portfolio in words: its figures, and MVO beside it. */
import type {
  EstimateResult,
  ForecastResult,
  HorizonForecast,
  Interval,
  PortfolioFigures,
  PortfolioResult,
} from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { rangeText, yearAheadOf } from '../ahead/forecast';
import { roughMoney } from '../ahead/wording';
import type { Block, Figure, Finding } from '../blocks';
import { returnLabels } from '../expectations/labels';
import { fixed, percent } from '../format';
import { isWithoutHistory } from '../given/words';
import { GLOSSARY } from '../glossary';
import {
  isComparable,
  isHeld,
  leadFirst,
  leadPortfolio,
  sharpeOf,
  sharpeToExpect,
  turnoverBetween,
  withSeries,
} from './arithmetic';
import { gainFinding } from './findings';

const ROUNDING = 1e-12;

/** Undefined for a figure that has no sampling error, as when the expected returns are the user's own. */
export function intervalText({ lower, upper }: Interval, scale: number): string | undefined {
  return upper - lower < ROUNDING
    ? undefined
    : `${percent(scale * lower, 1)} to ${percent(scale * upper, 1)}`;
}

/**
 * Risk first, since it is what can be foreseen. Each figure has the same for today's holdings or the benchmark under it.
 * The first two wait for the `forecast`.
 */
export function leadFigures(result: EstimateResult, forecast?: ForecastResult): Figure[] {
  const { periodsPerYear } = result;
  const root = Math.sqrt(periodsPerYear);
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
  const ahead =
    (text: (year: HorizonForecast) => string) =>
    ({ rule }: PortfolioFigures): string => {
      const year = yearAheadOf(forecast, rule);
      return year ? text(year) : '…';
    };
  const volatility = ahead((year) => percent(root * year.volatility.estimate, 1));
  const range = ahead((year) => {
    const text = rangeText(year, periodsPerYear);
    return text ? `90%: ${text}` : 'Taken as given';
  });
  const loss = ahead((year) => percent(year.valueAtRisk, 1));
  const odds = ahead(({ valueAtRisk }) =>
    forecast?.value
      ? `${roughMoney(valueAtRisk, forecast.value)}, 1 year in 20`
      : result.given?.isNormal
        ? '1 year in 20, if lognormal'
        : 'Exceeded 1 year in 20',
  );
  const earned = ({ outlook }: PortfolioFigures): string =>
    percent(periodsPerYear * outlook.expectedReturn.estimate, 1);
  const interval = intervalText(lead.outlook.expectedReturn, periodsPerYear);
  const premise = result.expectations.source === 'risk' ? 'If returns go with risk' : 'Taken as given';
  const sharpe = (own: PortfolioFigures): string => fixed(sharpeToExpect(own, periodsPerYear) ?? NaN);
  const inSample = fixed(sharpeOf(lead.expectedReturn, lead.volatility, periodsPerYear) ?? NaN);
  return [
    {
      label: 'Volatility next year',
      value: volatility(lead),
      hint: isWithoutHistory(result)
        ? `${GLOSSARY.volatility} It follows from the given figures.`
        : `${GLOSSARY.forecastVolatility} Its long-run average is ${percent(root * lead.outlook.volatility.estimate, 1)}, and goals are set on that of the sample, ${percent(root * lead.volatility, 1)}.`,
      details: [range(lead), ...beside(volatility, 'volatility')],
    },
    {
      label: 'Value at risk next year',
      value: loss(lead),
      hint: GLOSSARY.valueAtRisk,
      details: [odds(lead), ...beside(loss, 'expectedShortfall')],
    },
    {
      label: `${labels.return} a year`,
      value: earned(lead),
      hint: isWithoutHistory(result)
        ? labels.meaning
        : `${labels.meaning} In the sample it is ${percent(periodsPerYear * lead.expectedReturn, 1)}.`,
      details: [interval ? `95%: ${interval}` : premise, ...beside(earned, 'expectedReturn')],
    },
    {
      label: labels.ratio,
      value: sharpe(lead),
      hint: `${GLOSSARY.expectedSharpe} ${labels.meaning}`,
      details: [
        ...(isWithoutHistory(result) ? [] : [`In the sample: ${inSample}`]),
        ...beside(sharpe, 'expectedReturn'),
      ],
    },
  ];
}

/** The same figures in a sentence, for the command's text. */
export function leadSummary(result: EstimateResult, forecast?: ForecastResult): Block {
  const figures = leadFigures(result, forecast).map(({ label, value }) => `${label}: ${value}.`);
  return { kind: 'paragraph', text: `${ruleLabel(result.lead)} portfolio. ${figures.join(' ')}` };
}

/** The lead beside MVO, or MVO beside the next rule when it leads itself. The first sentences need no intervals. */
export function comparisonFinding(result: EstimateResult): Finding {
  const { periodsPerYear } = result;
  const [lead, ...others] = leadFirst(result);
  const rival = others.find(({ rule }) => rule === 'mvo') ?? others[0];
  const isAside = result.gain && lead.rule !== 'adaptive' && rival?.rule !== 'adaptive';
  const detail = isAside ? undefined : gainFinding(result);
  if (!rival) return { kind: 'finding', text: 'Tick a second rule to compare this portfolio with.', detail };
  const nameOf = ({ rule }: PortfolioResult): string =>
    rule === 'mvo' ? 'mean-variance optimisation (MVO)' : ruleLabel(rule);
  const [[earns, risks], [rivalEarns, rivalRisks]] = [lead, rival].map(({ outlook }) => [
    percent(periodsPerYear * outlook.expectedReturn.estimate, 1),
    percent(Math.sqrt(periodsPerYear) * outlook.volatility.estimate, 1),
  ]);
  const apart = turnoverBetween(lead, rival);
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
    text: `${premise}, ${ruleLabel(lead.rule)} ${verb} ${earns} a year with a long-run volatility of ${risks}, ${against}. ${distance}`,
    detail,
  };
}
