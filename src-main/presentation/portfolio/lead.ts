/** The lead portfolio in words: its figures, and MVO beside it. */
import type { EstimateResult, Interval, PortfolioFigures, PortfolioResult } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import type { Block, Figure, Finding } from '../blocks';
import { returnLabels } from '../expectations/labels';
import { fixed, percent, periodNoun } from '../format';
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
      hint: isWithoutHistory(result)
        ? `${key === 'expectedReturn' ? labels.meaning : GLOSSARY[key]} It follows from the given figures.`
        : `${key === 'expectedReturn' ? labels.meaning : `${GLOSSARY[key]} ${GLOSSARY.outlook}`} In the sample it is ${percent(scale * lead[key], 1)}.`,
      details: [
        key === 'expectedShortfall' && result.given?.isNormal
          ? 'Under the normal law'
          : interval
            ? `95%: ${interval}`
            : result.expectations.source === 'risk' && key === 'expectedReturn'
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
      details: [
        ...(isWithoutHistory(result) ? [] : [`In the sample: ${inSample}`]),
        ...beside(sharpe, 'expectedReturn'),
      ],
    },
  ];
}

/** The same figures in a sentence, for the command's text. */
export function leadSummary(result: EstimateResult): Block {
  const figures = leadFigures(result).map(({ label, value }) => `${label}: ${value}.`);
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
    text: `${premise}, ${ruleLabel(lead.rule)} ${verb} ${earns} a year with a volatility of ${risks}, ${against}. ${distance}`,
    detail,
  };
}
