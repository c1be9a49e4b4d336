import { utils, write, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { wealthTable } from '../presentation/ahead/projection';
import {
  fullLabel,
  textColumn,
  type Block,
  type Cell,
  type Format,
  type Table,
} from '../presentation/blocks';
import { describeData } from '../presentation/data/reading';
import { cellValue } from '../presentation/format';
import { isWithoutHistory } from '../presentation/given/words';
import { covarianceTables } from '../presentation/model/covariance';
import { ruleLabel } from '../shared/rules/rule-names';
import { RISK_AHEAD } from './ahead';
import type { ReportContent } from './content';
import { workbookOutline } from './outline';

const NUMBER_FORMATS: Record<Format, string> = {
  text: 'General',
  percent: '0.00%',
  percent1: '0.0%',
  number: '0.00',
  number3: '0.000',
  integer: '#,##0',
  scientific: '0.00E+00',
};
/** Excel's limits. */
const LONGEST_SHEET_NAME = 31;
const LONGEST_TEXT = 32_767;
/** Larger matrices would make a workbook of hundreds of megabytes. */
const MOST_MATRIX_ASSETS = 600;

type Row = (CellObject | undefined)[];

/** Typed as a string, so that a name like =1+1 is never a formula. */
const textCell = (text: string): CellObject => ({ t: 's', v: text.slice(0, LONGEST_TEXT) });

function sheetCell(cell: Cell, format: Format): CellObject | undefined {
  const value = cellValue(cell);
  if (value === null || value === '') return undefined;
  return typeof value === 'string' ? textCell(value) : { t: 'n', v: value, z: NUMBER_FORMATS[format] };
}

function rowsOf(block: Block): Row[] {
  switch (block.kind) {
    case 'table': {
      const body = [...block.rows, ...(block.footer ?? [])].map((row) =>
        row.map((cell, c) => sheetCell(cell, block.columns[c].format)),
      );
      return [[textCell(block.title)], block.columns.map((column) => textCell(fullLabel(column))), ...body];
    }
    case 'finding':
      return [block.text, block.detail].flatMap((text) => (text ? [[textCell(text)]] : []));
    case 'paragraph':
      return [[textCell(block.text)]];
    case 'notes':
      return block.notes.map(({ text }) => [textCell(text)]);
    case 'figures':
    case 'chart':
      return [];
  }
}

function sheetOf(blocks: Block[]): WorkSheet {
  return sheetOfRows(blocks.map(rowsOf).flatMap((part) => (part.length > 0 ? [...part, []] : [])));
}

function sheetOfRows(rows: Row[]): WorkSheet {
  const widths: number[] = [];
  for (const row of rows.filter((cells) => cells.length > 1)) {
    row.forEach(
      (cell, c) =>
        (widths[c] = Math.max(
          widths[c] ?? 11,
          cell?.t === 's' ? Math.min(48, String(cell.v).length + 2) : 0,
        )),
    );
  }
  return { ...utils.aoa_to_sheet(rows, { dense: true }), '!cols': widths.map((wch) => ({ wch })) };
}

/** The numbers behind the charts and intervals, which the report shows but a sheet has to list. */
function chartData({ projection, estimate, frontier, backtest }: ReportContent): Record<string, Table[]> {
  const { assets, portfolios, model, periodsPerYear } = estimate;
  const table = (title: string, first: string, labels: string[], format: Format, rows: Cell[][]): Table => ({
    kind: 'table',
    id: title,
    title,
    columns: [textColumn(first), ...labels.map((label) => ({ label, format }))],
    rows,
  });
  const names = portfolios.map(({ rule }) => ruleLabel(rule));
  const scales = {
    expectedReturn: periodsPerYear,
    volatility: Math.sqrt(periodsPerYear),
    expectedShortfall: 1,
  };
  const measures = [
    ['expectedReturn', 'Return a year'],
    ['volatility', 'Volatility a year'],
    ['expectedShortfall', 'Expected shortfall a period'],
  ] as const;
  return {
    Findings: isWithoutHistory(estimate)
      ? []
      : [
          table(
            '95% intervals for the long-run averages',
            'Measure',
            names,
            'percent',
            measures.flatMap(([key, label]) =>
              (['lower', 'upper'] as const).map((end) => [
                `${label}, ${end} end`,
                ...portfolios.map(({ outlook }) => scales[key] * outlook[key][end]),
              ]),
            ),
          ),
        ],
    'The portfolios': [
      table(
        'Contributions to volatility',
        'Asset',
        names,
        'percent',
        assets.map((asset, i) => [asset, ...portfolios.map(({ varianceShares }) => varianceShares[i])]),
      ),
    ],
    'The fitted model': model
      ? [
          table('Figures', 'Figure', ['Value'], 'number3', [
            ['E[λ⁴]', model.fourthMoment],
            ['c', model.targetIndex],
            ['I', model.efficiency],
            ['J', model.mvoEfficiency],
          ]),
          table(
            'Mixture of CVaRs',
            'Level',
            ['Share'],
            'percent',
            model.levels.map((level, k) => [level, model.masses[k]]),
          ),
          table(
            'Radial law',
            'λ²',
            ['Share'],
            'percent',
            model.radialLaw.variances.map((variance, k) => [variance, model.radialLaw.masses[k]]),
          ),
        ]
      : [],
    [RISK_AHEAD]: [wealthTable(projection)],
    Covariances:
      assets.length <= MOST_MATRIX_ASSETS
        ? covarianceTables(estimate)
        : [
            table(
              `The matrices are left out above ${MOST_MATRIX_ASSETS} assets; export them from the Covariance screen.`,
              '',
              [],
              'text',
              [],
            ),
          ],
    'The frontier': (frontier?.curves ?? []).map(({ rule, points }) =>
      table(
        `Frontier: ${ruleLabel(rule)}`,
        'Point',
        ['Return a year', 'Volatility a year', ...assets],
        'percent',
        points.map(({ expectedReturn, volatility, weights }, k) => [
          k + 1,
          scales.expectedReturn * expectedReturn,
          scales.volatility * volatility,
          ...weights,
        ]),
      ),
    ),
    Backtest: backtest
      ? [
          table(
            'Growth of 1',
            'Date',
            backtest.rules.map(({ rule }) => ruleLabel(rule)),
            'number3',
            backtest.dates.map((date, t) => [date, ...backtest.rules.map(({ wealth }) => wealth[t] ?? null)]),
          ),
          table(
            'Rolling volatility',
            'Date',
            backtest.rules.map(({ rule }) => ruleLabel(rule)),
            'percent',
            backtest.dates.map((date, t) => [
              date,
              ...backtest.rules.map((rule) => rule.rollingVolatility[t] ?? null),
            ]),
          ),
        ]
      : [],
  };
}

/** The report as a workbook: a sheet for each section, with real numbers. */
export function renderWorkbook({ content }: { content: ReportContent }): Uint8Array {
  const { title, author, firm } = content.inputs.settings.report;
  const workbook = utils.book_new();
  workbook.Props = { Title: title, Author: author, Company: firm };
  const data = chartData(content);
  const heading: Block = {
    kind: 'finding',
    text: title,
    detail: [firm, author, content.date, describeData(content.data)].filter(Boolean).join(' · '),
  };
  workbookOutline(content).forEach((section, index) => {
    const blocks = [...(index === 0 ? [heading] : []), ...section.blocks, ...(data[section.title] ?? [])];
    const name = section.title.replace(/^The (.)/, (_, initial: string) => initial.toUpperCase());
    utils.book_append_sheet(workbook, sheetOf(blocks), name.slice(0, LONGEST_SHEET_NAME));
  });
  return bytesOf(workbook);
}

/** One table as a workbook, with its headings in the first row. */
export function renderTable({ table, sheet }: { table: Table; sheet: string }): Uint8Array {
  return bytesOf(utils.book_new(sheetOfRows(rowsOf(table).slice(1)), sheet));
}

function bytesOf(workbook: WorkBook): Uint8Array {
  return new Uint8Array(
    write(workbook, { type: 'array', bookType: 'xlsx', compression: true, bookSST: true }) as ArrayBuffer,
  );
}
