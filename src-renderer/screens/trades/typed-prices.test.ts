import { expect, it } from 'vitest';
import { typedPrices } from './typed-prices';

const read = (text) =>
  typedPrices(
    text,
    { open: ['TLT', 'US equity', 'GSG'], below: ['US equity', 'GSG'] },
    { aliases: {}, details: {} },
  );

it.each([
  ['102.5', { 'US equity': 102.5 }],
  ['$1,020.50\r\n19\r\n', { 'US equity': 1020.5, GSG: 19 }],
  ['Symbol\tLast\ntlt\t$102.10\nUS equity\t1,250.00\nOther\t3', { TLT: 102.1, 'US equity': 1250 }],
  ['GSG,19.5\nUS equity 40', { GSG: 19.5, 'US equity': 40 }],
])('reads %j', (text, prices) => expect(read(text)).toEqual({ prices }));

it.each(['1,020', '12,5', '0', '-3', 'TLT\tn/a', 'TLT\t12,5', '1\n2\n3'])('refuses %j', (text) =>
  expect(read(text)).toHaveProperty('problem'),
);
