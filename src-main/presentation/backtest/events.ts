/** The dated lists of what happened in a backtest. */
import type { BacktestResult, UniverseChange } from '../../analysis/contract';
import { ruleLabel } from '../../shared/rules/rule-names';
import { listed, percentText } from '../../shared/wording';
import { ASSET_COLUMN, textColumn, type Cell, type Column, type Table } from '../blocks';
import { ruleColor, type Look } from '../look';

const MOST_LISTED = { interactive: 500, printed: 24 };

const CHANGES: Record<UniverseChange['change'], string> = {
  entered: 'Entered',
  left: 'Sold at its last price',
  lost: 'Lost everything',
};

export const ruleCell = (rule: string, look: Look): Cell => ({
  value: ruleLabel(rule),
  color: ruleColor(rule, look),
});

export function eventTables({ rules, universeChanges, maxTurnover }: BacktestResult, look: Look): Table[] {
  const most = look.interactive ? MOST_LISTED.interactive : MOST_LISTED.printed;
  const table = (id: string, title: string, caption: string, columns: Column[], rows: Cell[][]): Table[] =>
    rows.length === 0
      ? []
      : [
          {
            kind: 'table',
            id,
            title: `${title} (${rows.length})`,
            caption: `${caption}${rows.length > most ? ` The first ${most} are listed.` : ''}`,
            columns: [textColumn('Date'), ...columns],
            rows: rows
              .sort((a, b) => String(a[0]).localeCompare(String(b[0]), 'en', { numeric: true }))
              .slice(0, most),
          },
        ];
  return [
    ...table(
      'universe-changes',
      'Entries and exits',
      'An entry is dated by the first period in which the asset could be held, and an exit by the last.',
      [ASSET_COLUMN, textColumn('Change')],
      universeChanges.map(({ date, asset, change }) => [date, asset, CHANGES[change]]),
    ),
    ...table(
      'gave-way',
      'Where the turnover limit gave way',
      `Each is the least turnover that met the rest of the mandate. The limit is ${percentText(maxTurnover ?? 0)}.`,
      [textColumn('Rule'), { label: 'Turnover', format: 'percent' }, textColumn('The holdings had broken')],
      rules.flatMap(({ rule, gaveWay }) =>
        gaveWay.map(({ date, turnover, to }) => [date, ruleCell(rule, look), turnover, listed(to) || null]),
      ),
    ),
    ...table(
      'failures',
      'Windows that could not be solved',
      'The holdings were kept on these dates.',
      [textColumn('Rule'), textColumn('Reason')],
      rules.flatMap(({ rule, failures }) =>
        failures.map(({ date, reason }) => [date, ruleCell(rule, look), reason]),
      ),
    ),
  ];
}
