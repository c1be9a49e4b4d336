import type { ProjectionResult } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { counted, listed, percentText } from '../../shared/wording';
import {
  notesBlock,
  textColumn,
  type Block,
  type Cell,
  type Chart,
  type Column,
  type Finding,
  type Table,
} from '../blocks';
import { band } from '../charts/band';
import { framed, line, tooltip, tooltipHtml, valueAxis } from '../charts/common';
import { compact, fixed, percent } from '../format';
import { paletteOf, ruleColor, type Look } from '../look';
import { leadAndReference, moneyCell, portfolioName, roughMoney, ruleCell, withLeadFirst } from './wording';

const PERCENTILES = ['5th', '25th', 'Median', '75th', '95th'];
const [LOW, LOWER_QUARTILE, MEDIAN, UPPER_QUARTILE, HIGH] = PERCENTILES.keys();
/** From this ratio of the fan's top to its foot, a plain axis would flatten the losses. */
const LOGARITHMIC_FROM = 20;

/** docs/risk.md has the test. */
const PAST_FLATTERS =
  'The past often flatters: in some real markets over a quarter of outcomes fell below such a range, so plan on expected returns of your own.';

/** A simulation cannot show that something never happens, or always does. */
function chanceText(chance: number): string {
  if (chance < 0.005) return 'under 1%';
  return chance >= 0.995 ? 'over 99%' : percent(chance, 0);
}

const chanceCell = (chance: number): Cell => ({ value: chance, text: chanceText(chance) });

function wealthText(wealth: number, { value }: ProjectionResult): string {
  return value ? roughMoney(wealth, value) : fixed(wealth);
}

function wealthCell(wealth: number, { value }: ProjectionResult): Cell {
  return value ? moneyCell(wealth, value) : wealth;
}

export function projectionFinding(result: ProjectionResult): Finding {
  const { plan, lead, value } = result;
  const [own, other] = leadAndReference(result.portfolios, lead);
  const ends = ({ projection }: typeof own): string[] =>
    projection.wealth[plan.years].map((wealth) => wealthText(wealth, result));
  const { chanceOfLoss, chanceOfGoal, chanceOfRunningOut, maxDrawdown } = own.projection;
  const chances = [
    `of ${plan.yearlyFlow === 0 ? 'a loss' : 'getting back less than was paid in'} is ${chanceText(chanceOfLoss)}`,
    ...(chanceOfGoal === null
      ? []
      : [`of reaching ${wealthText(plan.goal ?? 0, result)} is ${chanceText(chanceOfGoal)}`]),
    ...(plan.yearlyFlow < 0 ? [`of running out is ${chanceText(chanceOfRunningOut)}`] : []),
  ];
  const earns = `${percent(own.expectedReturn, 1)} a year`;
  const premise =
    own.meanError > 0 ? `the future is like a past that earned ${earns}` : `the expected return is ${earns}`;
  const [mine, theirs] = [ends(own), other && ends(other)];
  return {
    kind: 'finding',
    text: `If ${premise}, in ${counted(plan.years, 'year')} ${value ? wealthText(1, result) : 'each 1.00'} in ${portfolioName(lead)} becomes about ${mine[MEDIAN]}${plan.inflation ? ' in today’s money' : ''}, and nine times in ten ${mine[LOW]} to ${mine[HIGH]}.`,
    detail:
      `The chance ${listed(chances)}. Expect a fall of about ${percent(maxDrawdown, 0)} on the way.` +
      (other
        ? ` With ${portfolioName(other.rule)} it is ${theirs[MEDIAN]}, or ${theirs[LOW]} to ${theirs[HIGH]}.`
        : '') +
      (own.meanError > 0 ? ` ${PAST_FLATTERS}` : ''),
  };
}

function assumptionsText(result: ProjectionResult): string {
  const { plan, resampled, cashReturn, portfolios, lead, value } = result;
  const [{ meanError }] = withLeadFirst(portfolios, lead);
  const size = Math.abs(plan.yearlyFlow);
  const flow = value ? roughMoney(size, value) : `${percentText(size)} of the starting value`;
  return [
    plan.yearlyFlow !== 0 &&
      `${flow} is ${plan.yearlyFlow > 0 ? 'paid in' : 'taken out'} at each year’s end.`,
    plan.inflation !== 0 &&
      `Amounts are in today’s money, after inflation of ${percentText(plan.inflation)}.`,
    resampled
      ? `Every portfolio lives through the same draws from ${resampled.from} to ${resampled.to}.`
      : 'Returns are lognormal.',
    meanError > 0
      ? `The return is history’s, and is drawn with its own error of ${fixed(100 * meanError, 1)} points a year.`
      : 'The expected return is taken as true.',
    cashReturn !== 0 && `It includes ${percent(cashReturn, 1)} for cash.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function fanChart(result: ProjectionResult, look: Look): Chart {
  const { plan, value } = result;
  const shown = leadAndReference(result.portfolios, result.lead);
  const unit = value?.amount ?? 1;
  const all = shown.flatMap(({ projection }) => projection.wealth.flat());
  const [least, most] = [Math.min(...all), Math.max(...all)];
  const isLogarithmic = plan.yearlyFlow >= 0 && least > 0 && most / least > LOGARITHMIC_FROM;
  const series = shown.flatMap(({ rule, projection: { wealth } }, k) => {
    const [name, color] = [ruleLabel(rule), ruleColor(rule, look)];
    const points = (...columns: number[]): number[][] =>
      wealth.map((row, year) => [year, ...columns.map((column) => unit * row[column])]);
    const spread =
      k === 0
        ? [
            band(name, color, 0.16, points(LOW, HIGH)),
            band(name, color, 0.24, points(LOWER_QUARTILE, UPPER_QUARTILE)),
          ]
        : [LOW, HIGH].map((end) =>
            line(name, color, points(end), { lineStyle: { type: 'dashed', width: 1.2 } }),
          );
    return [line(name, color, points(MEDIAN)), ...spread];
  });
  const goal = [0, plan.years].map((year) => [year, unit * (plan.goal ?? 0)]);
  const goals = plan.goal
    ? [line('Goal', paletteOf(look).diverging[0], goal, { lineStyle: { type: 'dotted', width: 1.2 } })]
    : [];
  const describe = (year: number): string =>
    tooltipHtml(
      `Year ${year}`,
      shown.flatMap(({ rule, projection }) =>
        [HIGH, MEDIAN, LOW].map((column) => ({
          label: `${ruleLabel(rule)}: ${PERCENTILES[column].toLowerCase()}`,
          value: wealthText(projection.wealth[year][column], result),
          color: ruleColor(rule, look),
        })),
      ),
    );
  const format = (amount: number): string => (value ? roughMoney(amount / unit, value) : compact(amount));
  // The ends of a logarithmic axis are the data's, and no round figures.
  const axisLabel = {
    color: paletteOf(look).muted,
    formatter: format,
    showMinLabel: false,
    showMaxLabel: false,
  };
  const axis = isLogarithmic ? { type: 'log', min: 'dataMin', max: 'dataMax', axisLabel } : { scale: true };
  return {
    kind: 'chart',
    id: 'fan',
    title: `Wealth over ${counted(plan.years, 'year')}`,
    caption:
      `Lines are medians. The bands hold half, and nine tenths, of the outcomes${shown.length > 1 ? `; the dashes hold nine tenths of those of ${portfolioName(shown[1].rule)}` : ''}.` +
      (isLogarithmic ? ' The scale is logarithmic.' : ''),
    height: 300,
    option: framed(
      look,
      {
        xAxis: valueAxis(look, '', (year) => (year === 0 ? 'Now' : `Year ${year}`), {
          max: plan.years,
          minInterval: 1,
          splitLine: { show: false },
        }),
        yAxis: valueAxis(look, '', format, axis),
        series: [...series, ...goals],
        tooltip: tooltip('axis', ([{ value: point }]) => describe([point].flat()[0])),
      },
      [...shown.map(({ rule }) => ruleLabel(rule)), ...goals.map(() => 'Goal')],
    ),
  };
}

export function projectionTable(result: ProjectionResult, look: Look): Table {
  const { plan, value } = result;
  const format = value ? 'integer' : 'number';
  const [atEnd, chance, fall] = [`After ${counted(plan.years, 'year')}`, 'Chance of', 'Worst fall'];
  const chances: (Column & { key: 'chanceOfLoss' | 'chanceOfGoal' | 'chanceOfRunningOut' })[] = [
    {
      key: 'chanceOfLoss',
      label: 'A loss',
      format: 'percent1',
      hint: 'Ending with less than was paid in, counting what was taken out.',
    },
  ];
  if (plan.goal)
    chances.push({
      key: 'chanceOfGoal',
      label: 'The goal',
      format: 'percent1',
      hint: 'Ending at the goal or above.',
    });
  if (plan.yearlyFlow < 0)
    chances.push({ key: 'chanceOfRunningOut', label: 'Running out', format: 'percent1' });
  return {
    kind: 'table',
    id: 'projection',
    title: 'The outcomes',
    caption: assumptionsText(result),
    columns: [
      textColumn('Portfolio'),
      {
        label: 'Return a year',
        format: 'percent1',
        hint: 'The average, before inflation. Wealth grows more slowly, by about half the variance.',
      },
      { group: atEnd, label: 'Bad', format, hint: 'One outcome in twenty is lower.' },
      { group: atEnd, label: 'Median', format },
      { group: atEnd, label: 'Good', format, hint: 'One outcome in twenty is higher.' },
      ...chances.map((column) => ({ ...column, group: chance })),
      {
        group: fall,
        label: 'Median',
        format: 'percent1',
        hint: 'The investments’ deepest fall from a peak on the way, before flows and inflation.',
      },
      { group: fall, label: 'Bad', format: 'percent1', hint: 'One path in twenty has a deeper one.' },
    ],
    rows: withLeadFirst(result.portfolios, result.lead).map(({ rule, expectedReturn, projection }) => [
      ruleCell(rule, look),
      expectedReturn,
      ...[LOW, MEDIAN, HIGH].map((column) => wealthCell(projection.wealth[plan.years][column], result)),
      ...chances.map(({ key }) => chanceCell(projection[key] ?? 0)),
      projection.maxDrawdown,
      projection.severeDrawdown,
    ]),
  };
}

/** The figures behind the fan. */
export function wealthTable({ portfolios, lead, value }: ProjectionResult): Table {
  const shown = leadAndReference(portfolios, lead);
  return {
    kind: 'table',
    id: 'fan',
    title: 'Wealth by year and percentile',
    columns: [
      { label: 'Year', format: 'integer' },
      ...shown.flatMap(({ rule }) =>
        PERCENTILES.map((label): Column => ({
          group: ruleLabel(rule),
          label,
          format: value ? 'integer' : 'number3',
        })),
      ),
    ],
    rows: shown[0].projection.wealth.map((_, year) => [
      year,
      ...shown.flatMap(({ projection }) =>
        projection.wealth[year].map((wealth) => wealth * (value?.amount ?? 1)),
      ),
    ]),
  };
}

export function projectionBlocks(result: ProjectionResult, look: Look): Block[] {
  return [
    projectionFinding(result),
    ...notesBlock(result.notes),
    fanChart(result, look),
    projectionTable(result, look),
  ];
}
