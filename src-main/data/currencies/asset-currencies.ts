/** The currency of each series: as the user says, else as its file does, else that of the rest. Names only suggest. */

import { currencyCode, majorOf, USUAL_CURRENCIES } from '../../shared/currencies';
import { entryOf } from '../../shared/holdings/book';
import { groupBy } from '../../shared/lists';
import { RANK, type SettingsChange } from '../../shared/notes';
import type { DetailsByAsset } from '../../shared/register/entries';
import type { AssetRegister } from '../../shared/register/register';
import { listed } from '../../shared/wording';
import { likeliestCode } from '../cells/currency';
import type { AssetCurrency, CurrencySettings } from '../contract';
import type { Findings } from '../findings';
import type { Series } from '../series';
import { currencyOfIndex, currencyOfTicker, looksAmerican } from './listings';

/** The user's lists, with the names spelt as the data spell them. */
export interface Assigned {
  stated: Map<string, string>;
  hedged: Map<string, number>;
  /** From any list of names among the files. */
  details: DetailsByAsset;
  /** Knows what other tables, such as a statement, have said. That may be of another listing, so it only suggests. */
  register: AssetRegister;
}

export function assignedIn(
  currency: CurrencySettings,
  register: AssetRegister,
  details: DetailsByAsset,
  findings: Findings,
): Assigned {
  const strays = new Set<string>();
  const byAsset = <Value>(values: Record<string, Value>): Map<string, Value> =>
    new Map(
      register.resolveAll(Object.keys(values)).flatMap(({ name, asset }): [string, Value][] => {
        if (asset === undefined) strays.add(name);
        return asset === undefined ? [] : [[asset, values[name]]];
      }),
    );
  const [stated, hedged] = [byAsset(currency.assets), byAsset(currency.hedged)];
  if (strays.size > 0) {
    const kept = { ...currency, assets: Object.fromEntries(stated), hedged: Object.fromEntries(hedged) };
    findings.warn(
      'currency-strays',
      `A currency or a hedge is given for ${listed([...strays])}, which the data do not have. Check the spelling.`,
      { remedies: [{ label: 'Forget them', change: { data: { currency: kept } } }] },
    );
  }
  return { stated, hedged, details, register };
}

/** A sign such as "$" stands for the base only if the base is the likeliest of its meanings. */
function inFile(
  { name, currency: sign }: Series,
  details: DetailsByAsset,
  base?: string,
): string | undefined {
  const listedAs = currencyCode(entryOf(details, name)?.currency ?? '');
  return listedAs ?? currencyCode(sign ?? '') ?? (sign && likeliestCode(sign) === base ? base : undefined);
}

export function assetCurrencies(
  all: readonly Series[],
  { base, others }: CurrencySettings,
  { stated, details, register }: Assigned,
): AssetCurrency[] {
  const marksExchanges = all.some(({ name }) => currencyOfTicker(name));
  const suggestionFor = ({ name, currency }: Series): string | undefined =>
    currencyOfTicker(name) ??
    (base && currencyCode(register.detailsOf(name).currency ?? '')) ??
    likeliestCode(currency ?? '') ??
    currencyOfIndex(name) ??
    (marksExchanges && looksAmerican(name) ? 'USD' : undefined);
  return all.map((series) => {
    const asset = series.name;
    const currency = stated.get(asset) ?? inFile(series, details, base);
    if (currency) return { asset, currency, from: stated.has(asset) ? 'settings' : 'file' };
    return { asset, currency: others ?? base, from: 'default', suggested: suggestionFor(series) };
  });
}

const inWords = (assets: AssetCurrency[], codeOf: (own: AssetCurrency) => string | undefined): string =>
  listed(
    [...groupBy(assets, codeOf)].map(
      ([code, own]) =>
        `${code} (${listed(
          own.map(({ asset }) => asset),
          3,
        )})`,
    ),
    8,
  );

/** Without a base currency nothing is converted, which is wrong wherever the assets' currencies differ. */
export function noteUnconverted(
  used: AssetCurrency[],
  currency: CurrencySettings,
  hasRates: boolean,
  findings: Findings,
): void {
  const codeOf = (own: AssetCurrency): string | undefined => own.currency ?? own.suggested;
  const told = used.filter(codeOf);
  const majors = [...groupBy(told, (own) => majorOf(codeOf(own) ?? ''))]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([code]) => code);
  const remedies = (majors.length > 1 ? majors : USUAL_CURRENCIES).slice(0, 3).map((base, k) => ({
    label: `Convert to ${base}`,
    flags: k === 0 ? '--base-currency CODE --fx FILE' : undefined,
    change: { data: { currency: { ...currency, base } } },
  }));
  if (majors.length > 1) {
    findings.warn(
      'mixed-currencies',
      `The assets ${told.every((own) => own.currency) ? 'are' : 'seem to be'} in different currencies: ${inWords(told, codeOf)}. Nothing is converted, so the returns leave out ` +
        'exchange rates and their risk. Choose a base currency, unless the positions are hedged.',
      { rank: RANK.decision, remedies },
    );
  } else if (hasRates)
    findings.warn(
      'no-base-currency',
      'The exchange rates are not used, because no base currency is chosen.',
      { remedies },
    );
}

export function noteSuggestions(used: AssetCurrency[], currency: CurrencySettings, findings: Findings): void {
  const open = used.filter((own) => own.suggested && majorOf(own.suggested) !== majorOf(own.currency ?? ''));
  if (open.length === 0) return;
  const taken = currency.others ?? currency.base;
  const confirming = (
    assets: AssetCurrency[],
    codeOf: (own: AssetCurrency) => string | undefined,
  ): SettingsChange => {
    const confirmed = Object.fromEntries(assets.map((own) => [own.asset, codeOf(own) ?? '']));
    return { data: { currency: { ...currency, assets: { ...currency.assets, ...confirmed } } } };
  };
  const pairs = open.map(({ asset, suggested }) => `${asset}=${suggested}`);
  findings.warn(
    'suggested-currencies',
    `Their names, or your other tables, suggest other currencies for some assets: ${inWords(open, (own) => own.suggested)}. Until you confirm that, they are taken to be in ${taken}.`,
    {
      rank: RANK.decision,
      assets: open.map(({ asset }) => asset),
      remedies: [
        {
          label: 'Use these currencies',
          flags: `--currencies ${pairs.length > 8 ? 'FILE' : `"${pairs.join()}"`}`,
          change: confirming(
            used.filter((own) => own.suggested),
            (own) => own.suggested,
          ),
        },
        { label: `They are in ${taken}`, change: confirming(open, () => taken) },
      ],
    },
  );
}
