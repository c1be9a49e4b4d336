/** An OFX or QFX statement as a table of its positions and cash. Version 1 is SGML, whose values have no end tags. */
import { InputError } from '../../engine/input-error';
import { CellKind } from '../cells/cell-kind';
import { Grid } from '../cells/grid';
import { walkMarkup } from './markup';

/** The values within one aggregate, at any depth, by their tags. */
type Values = Record<string, string | undefined>;

interface Account {
  values: Values;
  positions: Values[];
  balances: Values[];
}

const POSITION = /^pos(?:stock|mf|debt|opt|other)$/;
const HEADINGS = [
  'Account',
  'Symbol',
  'Name',
  'Identifier',
  'Type',
  'Shares',
  'Price',
  'Value',
  'Currency',
  'FX rate to base',
];
const TYPES: Values = {
  posstock: 'Stock',
  posmf: 'Fund',
  posdebt: 'Bond',
  posopt: 'Option',
  posother: 'Other',
};
const ACCOUNT_VALUE = /^(?:net ?worth|(?:total )?account value|total value)$/i;

function parse(text: string): { accounts: Account[]; securities: Values[] } {
  const accounts: Account[] = [];
  const securities: Values[] = [];
  let into: Values = {};
  let tag = '';
  // With every value closed, what is left open is an aggregate, as in version 2.
  const closed = text.replace(/<([\w.]+)>\s*([^<\s][^<]*)(?:<\/\1>)?/g, '<$1>$2</$1>');
  walkMarkup(
    closed,
    {
      onopentag(name) {
        const account = accounts.at(-1);
        if (name === 'invstmtrs') accounts.push({ values: (into = {}), positions: [], balances: [] });
        else if (POSITION.test(name)) account?.positions.push((into = { type: TYPES[name] }));
        else if (name === 'bal') account?.balances.push((into = {}));
        else if (name === 'secinfo') securities.push((into = {}));
        else if (name === 'invbal' && account) into = account.values;
        else if (name === 'origcurrency') into.isConverted = 'yes';
        // The first of a tag counts: an option names its share after itself.
        tag = into[name] === undefined ? name : '';
      },
      ontext(piece) {
        if (tag) into[tag] = (into[tag] ?? '') + piece;
      },
      onclosetag(name) {
        if (tag) into[tag] = into[tag]?.trim();
        tag = '';
        if (POSITION.test(name) || name === 'bal' || name === 'secinfo') into = {};
      },
    },
    true,
    () => {},
  );
  return { accounts, securities };
}

/** The standard allows a decimal comma, and no marks between thousands. */
const numberOf = (text?: string): number => (text ? Number(text.replace(',', '.')) : NaN);

type Row = (string | number | undefined)[];

function rowsOf(
  { values, positions, balances }: Account,
  securities: Map<string | undefined, Values>,
): Row[] {
  const { acctid, curdef } = values;
  const rows = positions.map((own): Row => {
    const { ticker, secname } = securities.get(own.uniqueid) ?? {};
    const signed = (text?: string): number =>
      own.postype === 'SHORT' ? -Math.abs(numberOf(text)) : numberOf(text);
    const currency = own.cursym && !own.isConverted ? [own.cursym, numberOf(own.currate)] : [curdef, 1];
    return [
      acctid,
      ticker || own.uniqueid,
      secname,
      own.uniqueid,
      own.type,
      signed(own.units),
      numberOf(own.unitprice),
      signed(own.mktval),
      ...currency,
    ];
  });
  const sum = (label: string, amount: number): Row[] =>
    amount ? [[acctid, label, '', '', '', NaN, NaN, amount, curdef, 1]] : [];
  const [cash, margin] = [numberOf(values.availcash), numberOf(values.marginbalance)];
  // The available cash takes in sweep funds, which some brokers list as positions too.
  const atPar = positions
    .filter(({ unitprice }) => numberOf(unitprice) === 1)
    .map(({ mktval }) => numberOf(mktval));
  const isListed = [...atPar, atPar.reduce((a, b) => a + b, 0)].some(
    (amount) => Math.abs(amount - cash) < 0.005,
  );
  const worth = balances.find(({ name = '' }) => ACCOUNT_VALUE.test(name));
  return [
    ...rows,
    ...sum('Cash', isListed ? 0 : cash),
    ...sum('Margin balance', margin === cash ? 0 : margin),
    ...sum('Account total', numberOf(worth?.value)),
  ];
}

export function readOfx(file: string, text: string): Grid {
  if (!/<\/ofx>/i.test(text))
    throw new InputError(`${file} cannot be opened: it is damaged or incomplete. Download it again.`);
  const { accounts, securities } = parse(text.slice(text.search(/<ofx>/i)));
  if (!accounts.some(({ positions }) => positions.length > 0))
    throw new InputError(
      `${file} is an OFX statement with no positions. Download it again with the holdings included.`,
    );
  if (new Set(accounts.map(({ values }) => values.curdef)).size > 1)
    throw new InputError(`${file} has accounts in different currencies. Download one account at a time.`);
  const byId = new Map(securities.map((own) => [own.uniqueid, own]));
  const rows: Row[] = [HEADINGS, ...accounts.flatMap((account) => rowsOf(account, byId))];
  const grid = new Grid({
    file,
    isSheet: false,
    describeRow: (row) => `row ${row + 1}`,
    spelling: (row, column) => String(rows[row][column]),
  });
  for (const cells of rows) {
    for (const cell of cells) {
      if (typeof cell === 'number' && Number.isFinite(cell)) grid.add(CellKind.exact, cell);
      else grid.addText(typeof cell === 'string' ? cell : '');
    }
    grid.endRow();
  }
  return grid;
}
