import { type Settings } from '../../shared/settings/schema';
import { ASSET_COLUMN, textColumn, type Cell, type Format, type Table } from '../blocks';
import { settingLines, type DescribedPart } from './words';

/** `without` names the parts that nothing in the report follows from. */
export function settingsTable(
  settings: Settings,
  annualTarget: number | null,
  without: DescribedPart[] = [],
): Table {
  return {
    kind: 'table',
    id: 'settings',
    title: 'Settings',
    columns: [textColumn('Setting'), textColumn('Value')],
    rows: settingLines(settings, annualTarget, without).flatMap(([label, text]) =>
      [text].flat().map((line, k) => [k === 0 ? label : '', line]),
    ),
  };
}

/** The settings that have a value for each asset. */
export function assetSettingsTable({
  expectations,
  risk,
  benchmark,
  holdings,
  constraints,
}: Settings): Table[] {
  type Field = [label: string, format: Format, values: Record<string, Cell>];
  const all: Field[] = [
    ['Given return a year', 'percent', expectations.source === 'given' ? expectations.given : {}],
    ['Given volatility a year', 'percent', risk.source === 'given' ? risk.volatilities : {}],
    ['Benchmark weight', 'percent', benchmark.weights],
    ['Weight held', 'percent', holdings.weights],
    ['Shares', 'number', holdings.shares],
    ['Value', 'number', holdings.values],
    ['Price', 'number', holdings.prices],
    ['Lot', 'number', holdings.lots],
    ['Cost, bp', 'number', holdings.costs],
    ['If not in use', 'text', holdings.fates],
    ...constraints.linear.map(({ name, values, others }): Field => [
      others === undefined ? name : `${name} (others: ${others})`,
      'number3',
      values,
    ]),
  ];
  const fields = all.filter(([, , values]) => Object.keys(values).length > 0);
  const lookups = fields.map(([, , values]) => new Map(Object.entries(values)));
  const names = [...new Set(lookups.flatMap((lookup) => [...lookup.keys()]))];
  if (names.length === 0) return [];
  return [
    {
      kind: 'table',
      id: 'asset-settings',
      title: 'Settings by asset',
      columns: [ASSET_COLUMN, ...fields.map(([label, format]) => ({ label, format }))],
      rows: names.map((name) => [name, ...lookups.map((lookup) => lookup.get(name) ?? null)]),
    },
  ];
}

/** As they were given, before any repair. */
export function givenCorrelationsTable({ risk: { source, correlations } }: Settings): Table[] {
  if (source !== 'given' || !correlations) return [];
  const { assets, matrix } = correlations;
  return [
    {
      kind: 'table',
      id: 'given-correlations',
      title: 'Given correlations',
      columns: [ASSET_COLUMN, ...assets.map((label) => ({ label, format: 'number' as const }))],
      rows: assets.map((asset, i) => [
        asset,
        ...assets.map((_, j) => matrix[Math.max(i, j)][Math.min(i, j)]),
      ]),
    },
  ];
}
