import { describe, expect, test } from 'vitest';
import { load, notesOf, refusal } from '../testing/requests';
import { ASSETS, DATES, PRICES, RETURNS, csv, expectSample, table, turn } from '../testing/sample';

describe('without dates', () => {
  test.each([
    ['a header', [ASSETS, ...PRICES]],
    ['numbered periods', [['Period', ...ASSETS], ...PRICES.map((row, t) => [t + 1, ...row])]],
    ['labelled periods', [['Period', ...ASSETS], ...PRICES.map((row, t) => [`t${t}`, ...row])]],
    ['assets in rows', turn([ASSETS, ...PRICES])],
    [
      'assets in rows under numbered periods',
      turn([['Asset', ...ASSETS], ...PRICES.map((row, t) => [t + 1, ...row])]),
    ],
  ])('%s: the frequency is asked for', async (_, rows) => {
    expect((await refusal(csv(rows))).question).toMatchObject({ scope: 'assets', option: 'periodsPerYear' });
    const { panel } = await expectSample(csv(rows), { read: { periodsPerYear: 12 } });
    expect(panel.dated).toBe(false);
    expect(panel.dates.slice(0, 2)).toEqual(['1', '2']);
  });

  test('codes as names are not taken for values', async () => {
    const names = ['10107', '14593', '93436'];
    await expectSample(csv([names, ...RETURNS]), { read: { periodsPerYear: 12 } }, names);
  });
});

describe('several tables', () => {
  const other = table(RETURNS.map((row) => row.map((value) => -value)));
  const stacked = csv([['Gross'], ...table(), [], ['Net of fees'], ...other]);
  const beside = csv(table().map((row, t) => [...row, '', ...(other[t] ?? ['', '', '', ''])]));

  test('the first is read, with a note on the others', async () => {
    expect(notesOf(await expectSample(stacked))).toContain('Net of fees');
  });

  test.each(['Net of fees', 'net', '2'])('%j chooses the second', async (name) => {
    expect((await load(stacked, { read: { table: name } })).panel.returns[0]).toBe(-RETURNS[0][0]);
  });

  test('an unknown name is met with the choices', async () => {
    const { question } = await refusal(stacked, { read: { table: 'Bonds' } });
    expect(question.choices.map(({ value }) => value)).toEqual(['Gross', 'Net of fees']);
  });

  test('prices beside returns need a choice', async () => {
    expect((await refusal(beside)).question.option).toBe('kind');
    await expectSample(beside, { read: { kind: 'prices' } });
    expect((await load(beside, { read: { kind: 'returns' } })).panel.returns[0]).toBe(-RETURNS[0][0]);
  });
});

describe('rows that cannot be trusted', () => {
  const withRow = (index, row) => csv(table().map((old, line) => (line === index ? row : old)));

  test.each([
    ['an impossible date', withRow(3, ['2023-02-30', 1, 2, 3]), ['line 4', '2023-02-30']],
    ['a mistyped date', withRow(3, ['2O23-02-28', 1, 2, 3]), ['line 4', '2O23-02-28']],
    ['a mistyped first date', withRow(1, ['2022-12-311', 1, 2, 3]), ['line 2', '2022-12-311']],
    ['a mistyped last date', withRow(25, ['20244-12-31', 1, 2, 3]), ['line 26']],
    ['no date', withRow(3, ['', 1, 2, 3]), ['line 4', 'no date']],
    ['an unquoted thousands comma', withRow(3, [DATES[2], '1,250.5', 2, 3]), ['line 4', 'more values']],
    ['a word for a value', withRow(3, [DATES[2], 1250, 'halted', 400]), ['line 4', 'BRAVO', 'halted']],
    ['an open quote', withRow(3, [DATES[2], '"1250', 80, 400]), ['line 4', 'quotation mark']],
    [
      'dates in an unknown spelling',
      csv(
        table(
          PRICES,
          DATES.map((date) => `${date} closing`),
        ),
      ),
      ['line 2', 'closing'],
    ],
  ])('%s is refused by line', async (_, content, words) => {
    const { message } = await refusal(content);
    for (const word of words) expect(message).toContain(word);
  });

  test('a short row is reported', async () => {
    expect(notesOf(await load(withRow(3, [DATES[2], 1250, 80])))).toContain('line 4 has fewer cells');
  });

  test('a faulty column does not matter unless it is selected', async () => {
    const { panel } = await load(withRow(3, [DATES[2], 1250, 'halted', 400]), { assets: ['CEDAR', 'ALFA'] });
    expect(panel.assets).toEqual(['CEDAR', 'ALFA']);
  });

  test('a row repeated exactly is read once', () => expectSample(csv([...table(), table()[4]])));
});
