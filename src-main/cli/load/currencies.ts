/** The flags of currencies and proxies that name files or assets. */
import { existsSync } from 'node:fs';
import { InputError } from '../../engine/input-error';
import { withoutGaps } from '../../library/asset-inputs';
import type { Job } from '../../library/job';
import { readingOf } from '../../library/names';
import { addFile, addFiles } from '../../library/open-project';
import { currencyCode } from '../../shared/currencies';
import { groupBy } from '../../shared/lists';
import type { Note } from '../../shared/notes';
import { AssetRegister } from '../../shared/register/register';
import { describeUnknown } from '../../shared/register/words';
import { LARGEST_HEDGE_COST, QUOTE_PATTERN } from '../../shared/settings/data';
import { folded, percentText } from '../../shared/wording';
import { annualRate, list, textOf, type Given } from '../flags/flag';

const NEED_A_BASE = ['--fx', '--fx-quote', '--currencies', '--hedged'];

/** Either side may hold the sign, as EURUSD=X and GC=F do. */
function pairsIn(items: string[], flag: string, sample: string): [string, string][] {
  const pairs = items.map((item): [string, string] => {
    const [, name, value] = /^(.+?(?:=[FX])?)\s*=\s*(.+)$/.exec(item) ?? [];
    if (!name) throw new InputError(`${flag} cannot hold "${item}". Write ${sample}.`);
    return [name, value];
  });
  const repeated = [...groupBy(pairs, ([name]) => folded(name)).values()].find((own) => own.length > 1);
  if (repeated) throw new InputError(`${flag} has ${repeated[0][0]} twice. Name it once.`);
  return pairs;
}

function codeIn(text: string): string {
  const code = currencyCode(text);
  if (code) return code;
  throw new InputError(
    `--currencies cannot hold "${text}". Write a code such as USD, or GBX for pence, as in VOD.L=GBX; or name a file that exists.`,
  );
}

function hedgesIn(given: Given): Record<string, number> | undefined {
  const [text, usual] = [textOf(given, '--hedged'), textOf(given, '--hedge-cost')];
  const costOf = (cost: string, flag: string): number => {
    const rate = annualRate(cost, flag);
    if (Math.abs(rate) <= LARGEST_HEDGE_COST) return rate;
    throw new InputError(
      `${flag} ${cost} would be ${percentText(rate)} a year. Write a percentage with its sign, such as 0.8%.`,
    );
  };
  if (text === undefined && usual !== undefined)
    throw new InputError(
      '--hedge-cost has no hedge to apply to. Name the assets with --hedged, or leave it out.',
    );
  if (text === undefined) return undefined;
  return Object.fromEntries(
    list(text).map((item) => {
      const [, name = item, own] = /^(.+?)\s*=\s*([-+\d.]+%?)$/.exec(item) ?? [];
      return [name, own ? costOf(own, '--hedged') : costOf(usual ?? '0', '--hedge-cost')];
    }),
  );
}

function quotesIn(text: string): Record<string, string> {
  const sample =
    'NAME=EUR/USD for a column of dollars per euro, or FILE=EUR/* for a table of each currency per euro';
  return Object.fromEntries(
    pairsIn(list(text), '--fx-quote', sample).map(([name, pair]) => {
      if (!QUOTE_PATTERN.test(pair.toUpperCase()))
        throw new InputError(`--fx-quote cannot hold "${pair}". Write ${sample}.`);
      return [name, pair.toUpperCase()];
    }),
  );
}

/** The columns of the data, which are known even while their rates are not. */
async function columnsOf(job: Job): Promise<string[] | undefined> {
  return (await readingOf(job))?.coverage.map(({ asset }) => asset);
}

async function currenciesInFile(job: Job, path: string): Promise<Note[]> {
  const { session, project, context } = job;
  const knownAssets = await columnsOf(job);
  if (!knownAssets) return [];
  const file = session.files.get(await addFile(session, path));
  const request = {
    file,
    knownAssets,
    assets: knownAssets,
    register: project.settings.register,
    answers: {},
  };
  const reply = await session.analyses.assetColumns({ ...request, field: 'currency' }, context);
  if ('question' in reply)
    throw new InputError(
      `${reply.question.message} Give --currencies a table with one column of names and one headed Currency.`,
    );
  project.settings.data.currency.assets = withoutGaps(reply.values.currency);
  return reply.notes;
}

/** Each flag replaces what a project held. Returns the notes on any table. */
export async function loadCurrencies(job: Job, given: Given): Promise<Note[]> {
  const { session, project } = job;
  const { data, register } = project.settings;
  const { currency } = data;
  const idle = NEED_A_BASE.find((flag) => given.has(flag));
  if (idle && currency.base === undefined)
    throw new InputError(
      `${idle} needs a currency to convert to. Give --base-currency, such as --base-currency EUR.`,
    );
  if (
    given.has('--proxy') &&
    data.history === 'common' &&
    (given.has('--history') || !given.has('--suggest'))
  )
    throw new InputError(
      '--proxy says what to fill from, and nothing is filled. Give --history longest or stress, or leave it out.',
    );

  const paths = given.get('--fx');
  const [quotes, proxies, currencies] = ['--fx-quote', '--proxy', '--currencies'].map((flag) =>
    textOf(given, flag),
  );
  if (Array.isArray(paths)) project.sources.rates = await addFiles(session, paths);
  if (quotes !== undefined) currency.quotes = quotesIn(quotes);
  if (proxies !== undefined)
    data.proxies = Object.fromEntries(pairsIn(list(proxies), '--proxy', 'YOUNG=OLD, such as QUAL=SPY'));
  const hedged = hedgesIn(given);
  currency.hedged = hedged ?? currency.hedged;
  const named = [
    ...Object.keys(hedged ?? {}),
    ...(proxies === undefined ? [] : Object.entries(data.proxies).flat()),
  ];
  const notes: Note[] = [];
  if (currencies !== undefined && existsSync(currencies))
    notes.push(...(await currenciesInFile(job, currencies)));
  else if (currencies !== undefined) {
    const [others, another] = list(currencies)
      .filter((item) => !item.includes('='))
      .map(codeIn);
    if (another)
      throw new InputError(
        `--currencies has both ${others} and ${another} for the rest. Write ASSET=CODE for all but one.`,
      );
    const pairs = pairsIn(
      list(currencies).filter((item) => item.includes('=')),
      '--currencies',
      'ASSET=CODE, such as SONY=JPY',
    );
    Object.assign(currency, {
      others,
      assets: Object.fromEntries(pairs.map(([name, code]) => [name, codeIn(code)])),
    });
    named.push(...Object.keys(currency.assets));
  }

  // A misspelt name would leave an asset unconverted. A project's own may be of assets that newer data lack.
  const columns = named.length > 0 ? await columnsOf(job) : undefined;
  const names = columns && new AssetRegister(columns, register);
  const unknown = names && named.find((name) => names.match(name) === undefined);
  if (names && unknown) throw new InputError(describeUnknown(names, unknown), 'unknown-asset');
  return notes;
}
