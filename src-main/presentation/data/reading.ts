import type { DataSummary, Detection, Panel } from '../../analysis/contract';
import { counted, listed } from '../../shared/wording';
import { ASSET_COLUMN, notesBlock, textColumn, type Block, type Table } from '../blocks';
import { fixed, frequencyName, percent } from '../format';
import { isWithoutHistory } from '../given/words';
import { FILLED_LABEL } from '../filling';

export function describeData({
  assets,
  periods,
  periodsPerYear,
  firstDate,
  lastDate,
  dated,
  reading: { currencies },
}: DataSummary): string {
  if (periods === 0) return `${counted(assets.length, 'asset')}, given figures and no history`;
  const span = dated ? `, ${firstDate} to ${lastDate}` : '';
  return `${counted(assets.length, 'asset')}, ${fixed(periods, 0)} ${frequencyName(periodsPerYear)} returns${currencies?.base ? ` in ${currencies.base}` : ''}${span}`;
}

export function dataFinding(data: DataSummary): Block {
  if (isWithoutHistory(data))
    return {
      kind: 'finding',
      text: `${describeData(data)}.`,
      detail: 'Without one there is no sampling error, backtest or past stress.',
    };
  const riskFree =
    data.riskFreeRate === 0
      ? 'No risk-free rate is subtracted.'
      : `Returns are in excess of a risk-free rate that averages ${percent(data.riskFreeRate)} a year.`;
  return { kind: 'finding', text: `${describeData(data)}.`, detail: `${data.reading.layout} ${riskFree}` };
}

export function chosenLabel({ value, choices }: Detection): string {
  return choices.find((choice) => choice.value === value)?.label ?? String(value);
}

export function detectionsTable({ reading }: DataSummary): Table {
  return {
    kind: 'table',
    id: 'detections',
    title: 'How the files were read',
    columns: [textColumn('Question'), textColumn('Answer'), textColumn('Why')],
    rows: reading.detections.map((detection) => [detection.title, chosenLabel(detection), detection.reason]),
  };
}

export function coverageTable({ reading }: DataSummary): Table {
  return {
    kind: 'table',
    id: 'coverage',
    title: 'Coverage in the files',
    columns: [
      ASSET_COLUMN,
      textColumn('Used'),
      textColumn('First return'),
      textColumn('Last return'),
      { label: 'Returns', format: 'integer' },
      { label: 'Gaps', format: 'integer', hint: 'Periods missing between the first and the last.' },
    ],
    rows: reading.coverage.map(({ asset, selected, first, last, observations, gaps }) => [
      asset,
      selected ? 'Yes' : 'No',
      first,
      last,
      observations,
      gaps,
    ]),
    sortable: true,
  };
}

/** Coverage is left out when every asset's is the same. */
export function dataBlocks(data: DataSummary): Block[] {
  if (isWithoutHistory(data)) return [dataFinding(data), ...notesBlock(data.reading.notes)];
  const kinds = new Set(
    data.reading.coverage.map(({ selected, first, last, gaps }) => `${selected} ${first} ${last} ${gaps}`),
  );
  return [
    dataFinding(data),
    detectionsTable(data),
    ...notesBlock(data.reading.notes),
    ...(kinds.size > 1 ? [coverageTable(data)] : []),
  ];
}

/** All the returns, or a glimpse of `ends` periods at each end for the first few assets. */
export function returnsTable({ assets, dates, returns, filled }: Panel, ends?: number): Table {
  const shown = ends ? assets.slice(0, 8) : assets;
  const periods = Array.from(dates.keys()).filter((t) => !ends || t < ends || t >= dates.length - ends);
  return {
    kind: 'table',
    id: 'returns',
    title: ends ? 'The first and last returns' : 'Returns',
    columns: [
      textColumn('Date'),
      ...shown.map((label) => ({ label, format: 'percent' as const })),
      ...(filled ? [textColumn(FILLED_LABEL, 'The assets whose return is an estimate, and not data.')] : []),
    ],
    rows: periods.map((t) => [
      dates[t],
      ...shown.map((_, i) => returns[t * assets.length + i]),
      ...(filled
        ? [
            listed(
              shown.filter((_, i) => t < filled[i]),
              ends ? 3 : Infinity,
            ),
          ]
        : []),
    ]),
  };
}
