import type { Scenario } from '../../analysis/contract';
import { warning } from '../../shared/notes';
import { ruleLabel } from '../../shared/rules/rule-names';
import { counted, listed } from '../../shared/wording';
import {
  notesBlock,
  textColumn,
  type Block,
  type Cell,
  type Column,
  type Finding,
  type Table,
} from '../blocks';
import { fixed, percent, periodNoun } from '../format';
import { isWithoutHistory } from '../given/words';
import {
  annualReturn,
  annualVolatility,
  LEAST_SHOWN,
  movesBetween,
  sharpeRatio,
  sideOf,
  type Side,
  type WeightChange,
} from './arithmetic';
import { differencesBetween } from './differences';
import { haveSameFiles } from './scenario';

export interface ComparisonView {
  /** By default, and where it lacks this rule, each side shows its own lead. */
  rule?: string;
  /** The most weights to list, by the size of their change. */
  mostWeights?: number;
}

function signed(value: number, format: (value: number) => string = percent): Cell {
  const text = format(value);
  return /[1-9]/.test(text) ? { value, text: value > 0 ? `+${text}` : text } : { value, text, muted: true };
}

function finding([first, second]: Side[], moves: WeightChange[], isSame: boolean): Finding {
  const names = `“${first.name}” to “${second.name}”`;
  if (isSame) return { kind: 'finding', text: `Nothing has changed from ${names}.` };
  const goes = (figure: (side: Side) => number): string => {
    const [from, to] = [first, second].map((side) => percent(figure(side), 1));
    return from === to ? `stays at ${to}` : `goes from ${from} to ${to}`;
  };
  const turnover = moves.reduce((total, { change }) => total + Math.abs(change), 0) / 2;
  const largest = moves
    .filter(({ change }) => Math.abs(change) >= 10 * LEAST_SHOWN)
    .slice(0, 3)
    .map(({ asset, change }) => `${asset} (${change > 0 ? '+' : ''}${fixed(100 * change, 1)} points)`);
  return {
    kind: 'finding',
    text: `From ${names}, the return a year ${goes(annualReturn)}, and volatility ${goes(annualVolatility)}.`,
    detail:
      largest.length > 0
        ? `${percent(turnover, 1)} of the portfolio changes hands, most of all in ${listed(largest)}.`
        : 'The weights are all but the same.',
  };
}

function sideColumns(first: string, sides: Side[]): Column[] {
  const labels = [...sides.map(({ name }) => name), 'Change'];
  return [textColumn(first), ...labels.map((label): Column => ({ label, format: 'percent' }))];
}

function figuresTable(sides: Side[]): Table {
  const row = (label: string, figure: (side: Side) => number | null, format = percent): Cell[] => {
    const [a, b] = sides.map(figure);
    const cells = [a, b].map((value) => (value === null ? null : { value, text: format(value) }));
    return [label, ...cells, a === null || b === null ? null : signed(b - a, format)];
  };
  const sizes = ({ portfolio }: Side): number[] => portfolio.weights.map(Math.abs);
  const frequencies = [...new Set(sides.map(({ result }) => result.periodsPerYear))];
  return {
    kind: 'table',
    id: 'scenario-figures',
    title: 'The figures',
    caption: sides.every(({ result }) => isWithoutHistory(result))
      ? 'All follow from the given figures. Returns are less any cash return, and the shortfall is the normal law’s.'
      : 'Without the flattery of the sample. Returns are less any risk-free rate, and history’s are no forecast.',
    columns: sideColumns('Measure', sides),
    rows: [
      ['Rule', ...sides.map(({ portfolio }) => ruleLabel(portfolio.rule)), ''],
      row('Return a year', annualReturn),
      row('Volatility a year', annualVolatility),
      row('Sharpe ratio', sharpeRatio, fixed),
      ...frequencies.map((frequency) =>
        row(`Shortfall a ${periodNoun(frequency)}`, ({ result, portfolio }) =>
          result.periodsPerYear === frequency ? portfolio.expectedShortfall : null,
        ),
      ),
      row('Largest position', (side) => Math.max(...sizes(side))),
      row('Gross exposure', (side) => sizes(side).reduce((a, b) => a + b, 0)),
      row(
        'Assets held',
        (side) => sizes(side).filter((size) => size >= LEAST_SHOWN).length,
        (count) => fixed(count, 0),
      ),
    ],
  };
}

function weightsTable(sides: Side[], moves: WeightChange[], most = Infinity): Table {
  const omitted =
    moves.length > most ? ` Not listed: ${counted(moves.length - most, 'smaller change')}.` : '';
  return {
    kind: 'table',
    id: 'scenario-weights',
    title: 'The weights',
    caption: `What either holds, with the largest change first. A dash marks an asset that a scenario lacks.${omitted}`,
    columns: sideColumns('Asset', sides),
    rows: moves.slice(0, most).map(({ asset, weights, change }) => [asset, ...weights, signed(change)]),
    sortable: true,
  };
}

/** Two scenarios side by side. The second is usually the present, from `scenarioOf`. */
export function scenarioBlocks(first: Scenario, second: Scenario, view: ComparisonView = {}): Block[] {
  const sides = [first, second].map((scenario) => sideOf(scenario, view.rule));
  const differences = differencesBetween(first, second);
  const moves = movesBetween(sides);
  const changed: Table = {
    kind: 'table',
    id: 'scenario-differences',
    title: 'What differs',
    columns: ['Setting', first.name, second.name].map((label) => textColumn(label)),
    rows: differences.map(({ topic, sides: words }) => [topic, ...words]),
  };
  const otherData = `“${first.name}” and “${second.name}” rest on different data files. Each keeps the figures of its own data, so not all of the change need come from the settings.`;
  return [
    finding(sides, moves, differences.length === 0),
    ...notesBlock(haveSameFiles(first.inputs, second.inputs) ? [] : [warning('other-data', otherData)]),
    ...(differences.length > 0 ? [changed] : []),
    figuresTable(sides),
    weightsTable(sides, moves, view.mostWeights),
  ];
}
