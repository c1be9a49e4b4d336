import type { Shock, ShockResult } from '../../analysis/contract';
import { warning } from '../../shared/notes';
import { ruleLabel } from '../../shared/rules/rule-names';
import { listed, percentText } from '../../shared/wording';
import {
  ASSET_COLUMN,
  notesBlock,
  textColumn,
  type Block,
  type Column,
  type Finding,
  type Table,
} from '../blocks';
import { percent } from '../format';
import { ruleColor, type Look } from '../look';
import { LEAST_HOLDING } from '../portfolio/arithmetic';
import { leadAndReference, moneyCell, portfolioName, shareText, withLeadFirst } from './wording';

/** Such as "SPY falls 20% and TLT falls 10%". */
export function shockLabel({ moves }: Pick<Shock, 'moves'>): string {
  return listed(
    Object.entries(moves).map(([name, move]) =>
      move === 0
        ? `${name} stays put`
        : `${name} ${move < 0 ? 'falls' : 'rises'} ${percentText(Math.abs(move))}`,
    ),
  );
}

/** Of the shock that costs the lead most. */
function shockFinding({ shocks, lead, value, assets }: ShockResult): Finding {
  const leadOf = (shock: Shock): Shock['portfolios'][number] => withLeadFirst(shock.portfolios, lead)[0];
  const worst = shocks.reduce((a, b) => (leadOf(b).return < leadOf(a).return ? b : a));
  const outcomes = leadAndReference(worst.portfolios, lead).map(
    (own) =>
      `${portfolioName(own.rule)} would ${own.return < 0 ? 'lose' : 'gain'} ${shareText(Math.abs(own.return), value)}`,
  );
  const { parts, return: whole } = leadOf(worst);
  const main = parts.reduce((best, part, i) => (whole * part > whole * parts[best] ? i : best), 0);
  return {
    kind: 'finding',
    text: `If ${shockLabel(worst)}, ${listed(outcomes)}.`,
    detail: `The largest part is that of ${assets[main]}, at ${percent(Math.abs(parts[main]), 1)} of the portfolio.`,
  };
}

const ruleColumn = (rule: string, look: Look): Column => ({
  label: ruleLabel(rule),
  format: 'percent1',
  color: ruleColor(rule, look),
});

function shockTable({ shocks, lead, value }: ShockResult, look: Look): Table {
  const rules = withLeadFirst(shocks[0].portfolios, lead).map(({ rule }) => rule);
  return {
    kind: 'table',
    id: 'shocks',
    title: 'Return in each shock',
    caption:
      'All else follows by regression, as it has on average. In a crisis assets may move together more than that.',
    columns: [
      textColumn('Shock'),
      ...rules.map((rule) => ruleColumn(rule, look)),
      ...(value ? [{ label: `${ruleLabel(lead)}, in money`, format: 'integer' as const }] : []),
    ],
    rows: shocks.map((shock) => {
      const returns = withLeadFirst(shock.portfolios, lead).map((own) => own.return);
      return [
        shockLabel(shock) + (shock.isFarOutside ? ' (an extrapolation)' : ''),
        ...returns,
        ...(value ? [moneyCell(returns[0], value)] : []),
      ];
    }),
  };
}

function partsTable(shock: Shock, position: number, { assets, lead }: ShockResult, look: Look): Table {
  const shown = leadAndReference(shock.portfolios, lead).filter(({ parts }) => parts.length > 0);
  const held = [...assets.keys()].filter((i) =>
    shown.some(({ parts }) => Math.abs(parts[i]) >= LEAST_HOLDING),
  );
  const sizeOf = (i: number): number => Math.max(...shown.map(({ parts }) => Math.abs(parts[i])));
  return {
    kind: 'table',
    id: `shock-parts-${position + 1}`,
    title: `Each asset’s part if ${shockLabel(shock)}`,
    caption: 'A part is the asset’s weight times its move.',
    columns: [
      ASSET_COLUMN,
      { label: 'Its move', format: 'percent1' },
      ...shown.map(({ rule }) => ({ ...ruleColumn(rule, look), format: 'percent' as const })),
    ],
    rows: held
      .sort((a, b) => sizeOf(b) - sizeOf(a))
      .map((i) => [assets[i], shock.assetMoves[i], ...shown.map(({ parts }) => parts[i])]),
    footer: [['Total', '', ...shown.map((own) => own.return)]],
    sortable: true,
  };
}

export function shockBlocks(result: ShockResult, look: Look): Block[] {
  const { shocks, problems } = result;
  const notes = notesBlock([...problems.map((text) => warning('shock-unused', text)), ...result.notes]);
  if (shocks.length === 0) return notes;
  return [
    shockFinding(result),
    ...notes,
    shockTable(result, look),
    ...shocks.map((shock, k) => partsTable(shock, k, result, look)),
  ];
}
