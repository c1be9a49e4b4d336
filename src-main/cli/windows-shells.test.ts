/** What reaches the command from a shell that expands no wildcards, and takes lists apart. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createLibrary } from '../library/library';
import { findFiles } from '../project/find-files';
import { takesList } from './flags/flag';
import { COMMANDS } from './program';
import { rejoinLists } from './rejoin-lists';
import { EXAMPLE, inRepository, json, refusal, scratch } from './testing/run';

const ROWS = readFileSync(EXAMPLE, 'utf8')
  .trim()
  .split('\n')
  .map((line) => line.split(','))
  .filter(([date]) => /^\d/.test(date));

/** Each file holds the returns of one asset. */
function folderOf(name, ...files) {
  files.forEach((file, i) => {
    const path = scratch(join(name, file));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, ['Date,Return', ...ROWS.map((row) => `${row[0]},${row[i + 1]}`)].join('\n'));
  });
  return scratch(name);
}

describe('wildcards and folders', () => {
  const DATA = ['alder.csv', 'Birch.CSV', 'Érable.csv', 'oak.txt'];
  const OTHERS = ['~$alder.csv', '._Birch.csv', 'notes.pdf', 'old.csv/elm.csv', 'work.spectrafolio'];
  const folder = folderOf('Prices [2024] (final)', ...DATA, ...OTHERS);
  const at = (...names) => names.map((name) => join(folder, name));

  it('give what the files give when each is named', async () => {
    const named = await json('estimate', ...at(...DATA));
    expect(named.assets).toEqual(['alder', 'Birch', 'Érable', 'oak']);
    expect(await json('estimate', ...at('*.csv', '???.txt'))).toEqual(named);
    const leftOut = `Read 4 data files in the folder ${folder}, and left out notes.pdf, old.csv and work.spectrafolio.`;
    const whole = { ...named, notes: [leftOut, ...named.notes] };
    expect(await json('estimate', folder)).toEqual(whole);
    expect(await createLibrary(inRepository('dist/worker.cjs')).estimate({ files: [folder] })).toEqual(whole);
  });

  it.each([
    ['*', [...DATA.slice(0, 3), 'notes.pdf', 'oak.txt']],
    ['*.spectrafolio', ['work.spectrafolio']],
    ['e\u0301*', ['Érable.csv']],
    ['*/elm.csv', ['old.csv/elm.csv']],
    ['../*(final)/o*/*', ['old.csv/elm.csv']],
  ])('%s finds %j', (pattern, names) => {
    expect(findFiles(join(folder, pattern)).paths).toEqual(at(...names));
  });

  it.skipIf(process.platform === 'win32')('take a name that exists as it is', () => {
    const odd = join(folderOf('odd', 'what?.csv', 'whats.csv'), 'what?.csv');
    expect(findFiles(odd).paths).toEqual([odd]);
  });

  it('say when they find nothing', async () => {
    for (const pattern of at('*.xlsx', 'nowhere/*.csv', 'oak.txt/*', 'alder?csv?'))
      expect(await refusal('inspect', pattern)).toContain(`No file matches ${pattern}.`);
    expect(await refusal('inspect', folderOf('papers', 'a.pdf'))).toMatch(
      /papers holds no file that ends in csv/,
    );
  });

  it('may stand for the file of a flag, if only one fits', async () => {
    const flags = ['inspect', EXAMPLE, '--risk-free-kind', 'returns', '--risk-free'];
    expect(await json(...flags, ...at('al*'))).toEqual(await json(...flags, ...at('alder.csv')));
    expect(await refusal(...flags, ...at('*.csv'))).toMatch(
      /matches .*alder.csv, .* and .*Érable.csv. Name one/,
    );
  });

  it('guard the files that they find', async () => {
    for (const given of [folder, ...at('*.csv')])
      expect(await refusal('estimate', given, '--out', ...at('alder.csv'))).toContain('read as an input');
  });
});

describe('a list without its commas', () => {
  const FLAGS = COMMANDS.flatMap(({ flags }) => flags);
  const quick = ['--errors', 'none'];

  it('is read as the list, wherever the files stand', async () => {
    const whole = await json(
      'estimate',
      EXAMPLE,
      ...quick,
      '--rules',
      'robust,cvar:90%,mvo',
      '--assets',
      'Gold,US equity,Commodities',
    );
    const assets = ['--assets', 'Gold', 'US equity', 'Commodities'];
    for (const args of [
      [EXAMPLE, '--rules', 'robust', 'cvar:90%', 'mvo', ...assets],
      ['--rules', 'robust cvar:90% mvo', ...assets, EXAMPLE],
      [...assets, '--rules=robust,', 'cvar: 90%', 'mvo', EXAMPLE],
    ])
      expect(await json('estimate', ...quick, ...args)).toEqual(whole);
  });

  it.each([
    ['a mistyped file', '--assets', 'Gold', 'pricez.csv'],
    ['a folder', '--assets', 'Gold', inRepository('docs')],
    ['a wildcard', '--rules', 'mvo', 'prices*'],
    ['what follows a whole list', '--rules', 'mvo,robust', 'pricez'],
    ['what follows any other flag', '--title', 'Two', 'words'],
    ['what follows the flags', '--', '--rules', 'mvo', 'robust'],
  ])('does not take in %s', (_, ...args) => {
    expect(rejoinLists(args, FLAGS)).toEqual(args);
  });

  it('is put together again for every flag that reads one', () => {
    const readsList = ({ read }) =>
      ['1,2', 'a=asset,b=asset', '2001:2002,2003:2004'].some((text) => {
        try {
          return Array.isArray(read(text, ''));
        } catch {
          return false;
        }
      });
    expect(FLAGS.filter((flag) => readsList(flag) && !takesList(flag))).toEqual([]);
    const item = fc.stringMatching(/^[A-Z][\w .:%]{0,8}_$/);
    const given = fc.tuple(fc.constantFrom(...FLAGS.filter(readsList)), fc.array(item, { minLength: 1 }));
    const isRestored = (lists) => {
      const written = (spell) =>
        lists.flatMap(([{ syntax }, items]) => [syntax.split(' ')[0], ...spell(items)]);
      expect(
        rejoinLists(
          written((items) => items),
          FLAGS,
        ),
      ).toEqual(written((items) => [items.join()]));
    };
    fc.assert(fc.property(fc.array(given), isRestored), { seed: 1 });
  });

  it('may be of dates, laws or lengths', async () => {
    const stress = (spans) => json('estimate', EXAMPLE, ...quick, '--stress', spans);
    expect(await stress('2008-01:2008-12 2011-01:2011-06')).toEqual(
      await stress('2008-01:2008-12,2011-01:2011-06'),
    );
    const study = (laws, periods) =>
      json('simulate', '--replications', '3', '--rules', 'mvo', '--law', laws, '--periods', periods);
    expect(await study('gaussian t6', '50 60')).toEqual(await study('gaussian,t6', '50,60'));
  });
});
