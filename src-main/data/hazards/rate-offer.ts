/** Offers a rate, or a fund of bills, that the files hold and nobody has chosen as the risk-free rate. */
import { information } from '../../shared/notes';
import { RISK_FREE_REASON } from '../classify/classify';
import type { Note } from '../contract';
import type { Series } from '../series';

function offer({ name, kind, unit }: Series, text: string, isRate: boolean): Note {
  const read = isRate ? { column: name } : { column: name, kind, unit };
  const flags = `--risk-free-column ${/^[\w.-]+$/.test(name) ? name : `"${name}"`}${isRate ? '' : ` --risk-free-kind ${kind}`}`;
  return information('risk-free-offer', text, {
    assets: [name],
    remedies: [
      {
        label: `Use ${name} as the risk-free rate`,
        flags,
        change: { data: { riskFree: { source: 'column', annualRate: 0, read } } },
      },
    ],
  });
}

export function rateOffer(series: readonly Series[], hazards: readonly Note[]): Note[] {
  const rate = series.find(({ unwanted }) => unwanted === RISK_FREE_REASON);
  if (rate)
    return [
      offer(rate, 'The risk-free column is not subtracted unless you choose it as the risk-free rate.', true),
    ];
  const calmest = hazards.find(({ id }) => id === 'cash-like')?.assets[0];
  const bills = series.find(({ name }) => name === calmest);
  return bills
    ? [
        offer(
          bills,
          `No risk-free rate is subtracted. ${bills.name} moves like cash, and could serve as one.`,
          false,
        ),
      ]
    : [];
}
