/** Reads prices that are typed or pasted into the trade list. */
import { AssetRegister } from '@main/shared/register/register';
import type { RegisterEntries } from '@main/shared/register/entries';
import { LARGEST_AMOUNT, LEAST_UNIT } from '@main/shared/settings/holdings';
import { quoted } from '@main/shared/wording';

/** With any sign or code of a currency before it. A comma is taken only where it cannot be a decimal mark. */
const PRICE = /^(?:[A-Z]{0,3}\p{Sc}|[A-Z]{3} )?\s*(\d{1,3}(?:,\d{3})+\.\d+|\d*\.?\d+)$/u;
const NAMED = /^(.*?\S)\s*(?:[\t;=]|,(?!\d{3}\.)| )\s*(\S+)$/;

function priceIn(text: string): number | undefined {
  const price = Number(PRICE.exec(text)?.[1].replaceAll(',', ''));
  return price >= LEAST_UNIT && price <= LARGEST_AMOUNT ? price : undefined;
}

/** Lines of a name and a price go to the `open` assets so named. A column of bare prices goes to those `below`, in turn. */
export function typedPrices(
  text: string,
  { open, below }: Record<'open' | 'below', string[]>,
  register: RegisterEntries,
): { prices: Record<string, number> } | { problem: string } {
  const lines = text
    .split(/\r?\n/)
    .map((line) => line.trim())
    .filter(Boolean);
  const bare = lines.flatMap((line) => priceIn(line) ?? []);
  if (bare.length === lines.length)
    return bare.length > below.length
      ? {
          problem: `There are ${bare.length} prices, and room for ${below.length} from here down. Paste them with their names.`,
        }
      : { prices: Object.fromEntries(bare.map((price, k) => [below[k], price])) };
  const names = new AssetRegister(open, register);
  const named = lines.flatMap((line) => {
    const [, name = '', figure = ''] = NAMED.exec(line) ?? [];
    const asset = names.match(name);
    return asset === undefined ? [] : [{ asset, figure, price: priceIn(figure) }];
  });
  const wrong =
    named.find(({ price }) => price === undefined)?.figure ?? (named.length === 0 ? lines[0] : undefined);
  if (wrong !== undefined)
    return {
      problem: `${quoted(wrong)} is no price for an asset in the list. Write a number above zero, with a decimal point.`,
    };
  return { prices: Object.fromEntries(named.map(({ asset, price = 0 }) => [asset, price])) };
}
