/** Where the portfolios' returns come from: which currencies, and how far from data. */

import type { CurrencyExposure, CurrencyRisk, EstimateResult } from '../../analysis/contract';
import { totalOf } from '../../shared/holdings/book';
import { ruleLabel } from '../../shared/rules/rule-names';
import { listed } from '../../shared/wording';
import { textColumn, type Block, type Column, type Finding, type Table } from '../blocks';
import { percent } from '../format';
import { ruleColor, type Look } from '../look';

const LEAST_EXPOSURE = 0.0005;

function currencyFinding(
  { exposures, volatility, hedgedVolatility }: CurrencyRisk,
  { lead, periodsPerYear }: EstimateResult,
): Finding {
  const open = exposures.filter(({ isBase, exposure }) => !isBase && Math.abs(exposure) >= LEAST_EXPOSURE);
  const subject = `The ${ruleLabel(lead)} portfolio`;
  if (open.length === 0)
    return { kind: 'finding', text: `${subject} has no exposure to foreign currencies.` };
  const share = totalOf(open.map(({ riskShare }) => riskShare));
  const each = open.map(({ currency, exposure }) => `${currency} ${percent(exposure, 0)}`);
  const annual = (own: number): string => percent(own * Math.sqrt(periodsPerYear), 1);
  return {
    kind: 'finding',
    text: `${subject} has ${percent(totalOf(open.map(({ exposure }) => exposure)), 0)} in foreign currencies (${listed(each, 4)}), which ${share < 0 ? 'offset' : 'make'} ${percent(Math.abs(share), 0)} of its risk.`,
    detail: `On history its volatility is ${annual(volatility)} a year, and would be ${annual(hedgedVolatility)} with all of them hedged.`,
  };
}

/** For the lead portfolio and the holdings. Nothing unless some asset is foreign. */
export function currencyBlocks(estimate: EstimateResult, look: Look): Block[] {
  const [lead, ...others] = [estimate.lead, 'current']
    .filter((rule, k) => k === 0 || rule !== estimate.lead)
    .flatMap((name) =>
      estimate.portfolios.flatMap(({ rule, currencyRisk }) =>
        rule === name && currencyRisk ? { rule, ...currencyRisk } : [],
      ),
    );
  if (!lead) return [];
  const shown = [lead, ...others];
  const isHedged = shown.some(({ exposures }) => exposures.some(({ hedged }) => hedged !== 0));
  const figures: [keyof Omit<CurrencyExposure, 'currency' | 'isBase'>, string, string][] = [
    ['weight', 'Assets', 'The weight of the assets that are priced in it.'],
    ['hedged', 'Hedged', 'The part of that which is hedged.'],
    [
      'exposure',
      'Exposure',
      'The weight that moves with it. The base currency’s takes in what is hedged, and any cash.',
    ],
    [
      'riskShare',
      'Share of risk',
      'The part of the variance that is due to its moves. It is negative if they offset the rest.',
    ],
  ];
  const used = figures.slice(isHedged ? 0 : 2);
  return [
    currencyFinding(lead, estimate),
    {
      kind: 'table',
      id: 'currencies',
      title: 'Exposure to each currency',
      caption: 'By the currency that each asset is priced in. A fund may hold others.',
      columns: [
        textColumn('Currency'),
        ...shown.flatMap(({ rule }) =>
          used.map(([, label, hint]): Column => ({
            label,
            hint,
            format: 'percent1',
            group: ruleLabel(rule),
            color: ruleColor(rule, look),
          })),
        ),
      ],
      rows: lead.exposures.map(({ currency, isBase }) => [
        isBase ? `${currency} (base)` : currency,
        ...shown.flatMap(({ exposures }) => {
          const own = exposures.find((other) => other.currency === currency);
          return used.map(([key]) =>
            isBase && (key === 'riskShare' || key === 'hedged') ? null : (own?.[key] ?? null),
          );
        }),
      ]),
    },
  ];
}

/** Nothing unless the weights use a filled-in past. */
export function filledFiguresTable({ portfolios }: EstimateResult): Table[] {
  const rows = portfolios.flatMap(({ rule, filled }) =>
    filled ? [[ruleLabel(rule), filled.returns, filled.variance, filled.expectedShortfall]] : [],
  );
  if (rows.length === 0) return [];
  return [
    {
      kind: 'table',
      id: 'filled-figures',
      title: 'How much of each figure rests on filled-in returns',
      caption: 'Those are estimates, and not data. The intervals take only the real periods as evidence.',
      columns: [
        textColumn('Portfolio'),
        {
          label: 'Past return',
          format: 'percent1',
          hint: 'The share of the returns that are filled in, by weight.',
        },
        { label: 'Volatility', format: 'percent1', hint: 'The share of the variance that comes from them.' },
        {
          label: 'Shortfall',
          format: 'percent1',
          hint: 'The share of the losses in the worst 5% of periods that comes from them.',
        },
      ],
      rows,
    },
  ];
}
