import type { EstimateResult, Outlay } from '../../analysis/contract';
import type { HoldingSettings } from '../../shared/settings/holdings';
import { textColumn, type Cell, type Column, type Table } from '../blocks';
import { percent } from '../format';
import type { TradeList } from './trade-list';
import { worthOf } from './verdict';

/** The orders beside the move that the rule would make if trading were free. None unless costs are weighed. */
export function fullMoveTable(
  list: TradeList,
  { periodsPerYear, relative }: EstimateResult,
  { horizon }: HoldingSettings,
): Table[] {
  const { fullMove } = list;
  if (!fullMove) return [];
  const fine = (value?: number): Cell => (value === undefined ? null : { value, text: percent(value, 3) });
  const gainOf = (outlay: Outlay): number | undefined =>
    worthOf({ ...list, ...outlay }, periodsPerYear, horizon)?.estimate;
  const columns: (false | [Column, (outlay: Outlay) => Cell])[] = [
    [textColumn('Move'), (outlay) => (outlay === list ? 'These orders' : 'The full move')],
    [{ label: 'Turnover', format: 'percent1' }, ({ turnover }) => turnover],
    [
      {
        label: relative ? 'Tracking error' : 'Volatility',
        format: 'percent',
        hint: 'A year, after the move, on new data.',
      },
      ({ move }) => (move ? Math.sqrt(periodsPerYear) * move.riskAfter : null),
    ],
    [
      { label: 'Gain', format: 'percent', hint: 'Over the horizon, allowing for risk.' },
      (outlay) => fine(gainOf(outlay)),
    ],
    [{ label: 'Cost', format: 'percent' }, ({ cost }) => fine(cost)],
    list.tax + fullMove.tax > 0 && [{ label: 'Tax', format: 'percent' }, ({ tax }) => fine(tax)],
    [
      { label: 'Net gain', format: 'percent' },
      (outlay) => {
        const gain = gainOf(outlay);
        return fine(gain === undefined ? gain : gain - outlay.cost - outlay.tax);
      },
    ],
  ];
  const shown = columns.filter((column) => column !== false);
  return [
    {
      kind: 'table',
      id: 'full-move',
      title: 'Beside the full move',
      caption: 'The full move is the rule’s within the same limits, as if trading were free.',
      columns: shown.map(([column]) => column),
      rows: [list, fullMove].map((outlay) => shown.map(([, cell]) => cell(outlay))),
    },
  ];
}
