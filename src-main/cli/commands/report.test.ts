import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { read, utils } from '@e965/xlsx';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Random } from '../../engine/statistics/random';
import { factorReturns } from '../../engine/testing/random-problems';
import { usualPlaces } from '../../library/desktop-app';
import { sha256 } from '../../project/checksum';
import { defaultSettings, settingsSchema } from '../../shared/settings/schema';
import { settingsTable } from '../../presentation/settings/tables';
import { EXAMPLE, json, refusal, returnsFile, run, scratch } from '../testing/run';

const NAMES = ['<b>A</b>', '=1+1', '日本株式', '"><script>alert(1)</script>', "$& {b|x} $'"];
const FILE = returnsFile('names.csv', factorReturns(new Random(1), 150, 5), NAMES);

async function html(...args: string[]) {
  await json('report', ...args, '--out', scratch('report.html'));
  return readFileSync(scratch('report.html'), 'utf8');
}
const headings = (page) => [...page.matchAll(/<h2 id="[\w-]+">(.*?)<\/h2>/g)].map(([, heading]) => heading);

describe('report', () => {
  it('writes one self-contained page, in which names stay text', async () => {
    const page = await html(
      FILE,
      '--title',
      '<u>Q4</u>',
      '--author',
      '<u>Desk</u>',
      '--notes',
      '<img src=x>',
    );
    expect(headings(page)).toEqual([
      'The Adaptive portfolio',
      'Author’s notes',
      'The portfolios',
      'Risk ahead',
      'The data',
      'Settings and limits',
      'The fitted model',
      'Covariances',
      'The frontier',
      'Backtest',
      'Method and its limits',
      'To reproduce this report',
    ]);
    expect(page.replace(/base64,[\w+/=]+/g, '')).not.toMatch(
      /<script|<img|<u>|<b>A|NaN|undefined|href="[^#]|url\((?!#|data:)/,
    );
    for (const text of [
      '&#60;b&#62;A&#60;/b&#62;',
      '&lt;b&gt;A&lt;/b&gt;</text>',
      '日本株式',
      await sha256(readFileSync(FILE)),
    ])
      expect(page).toContain(text);
  });

  it('writes a workbook with real numbers and formats, and no formulas', async () => {
    await json('report', FILE, '--out', scratch('report.xlsx'));
    const { Sheets } = read(readFileSync(scratch('report.xlsx')), { cellNF: true });
    const { weights } = (await json('estimate', FILE)).portfolios[0];
    const rows = utils.sheet_to_json(Sheets.Portfolios, { header: 1 }).slice(2, 7);
    expect(rows.map((row) => row.slice(0, 2))).toEqual(NAMES.map((name, i) => [name, weights[i]]));
    expect([Sheets.Portfolios.A4.t, Sheets.Portfolios.B3.z]).toEqual(['s', '0.00%']);
    expect(
      Object.values(Sheets)
        .flatMap(Object.values)
        .filter((cell) => cell.f !== undefined || cell.t === 'e'),
    ).toEqual([]);
  });

  it('keeps a name that looks like a formula as text in CSV', async () => {
    await json('estimate', FILE, '--out', scratch('weights.csv'));
    expect(readFileSync(scratch('weights.csv'), 'utf8')).toMatch(/^"'=1\+1",-?0\.\d+/m);
  });

  it('includes a saved study only while its settings stand', async () => {
    const project = scratch('study.spectrafolio');
    await json('simulate', FILE, '--replications', '10', '--out', project);
    expect(headings(await html(project, '--sections', 'lab'))).toContain('Simulation');
    expect(headings(await html(project, '--sections', 'lab', '--long-only'))).toEqual([
      'The Adaptive portfolio',
      'The portfolios',
      'Risk ahead',
      'To reproduce this report',
    ]);
  });

  it('reports on a sample too short for the model', async () => {
    const page = await html(FILE, '--to', '2000-05', '--rules', 'shrinkage,equal');
    expect([headings(page).includes('Backtest'), page.includes('The gain over MVO is not measured')]).toEqual(
      [false, true],
    );
  });

  it('names the formats that it writes, and a folder that is missing', async () => {
    expect(await refusal('report', FILE, '--out', 'report.doc')).toMatch(/\.pdf, \.html or \.xlsx/);
    expect(
      await refusal('report', FILE, '--sections', 'data', '--out', scratch('no/such/report.html')),
    ).toMatch(/Cannot write.*no such/);
  });
});

const rowsOf = (page, id) =>
  [
    ...page
      .split(`data-id="${id}"`)[1]
      .split('</table>')[0]
      .matchAll(/<tr class="(?:row|total)">(.*?)<\/tr>/g),
  ].map(([, row]) =>
    row
      .split('</td>')
      .slice(0, -1)
      .map((cell) => cell.replace(/<.*?>/g, '')),
  );

describe('the first page', () => {
  const names = Array.from({ length: 60 }, (_, i) => `S${i}`);
  const wide = returnsFile('wide.csv', factorReturns(new Random(2), 400, 60), names);
  const equal = scratch(
    'equal.csv',
    ['Asset,Weight', ...names.map((name) => `${name},${1 / 60}`)].join('\n'),
  );
  const mandate = [
    wide,
    ...'--long-only --max-weight 20% --target none --errors none --rules robust,mvo'.split(' '),
  ];
  const flags = [...mandate, '--holdings', equal, '--benchmark', equal, '--sections', 'settings'];

  it.each(['brief', 'full'])(
    'has the decision, and the %s report lists only what is held',
    async (length) => {
      const page = await html(...flags, '--length', length);
      const front = page.split('<section class="front">')[1].split('</section>')[0];
      expect(front).toContain(
        'Seek least risk among 60 assets, long-only, fully invested, with each weight at most 20%.',
      );
      expect(rowsOf(front, 'beside').map(([name]) => name)).toEqual([
        'Robust',
        'Current',
        'Benchmark',
        'MVO',
      ]);
      expect(rowsOf(front, 'main-trades')).toHaveLength(10);
      const { weights } = (await json('estimate', ...mandate)).portfolios[0];
      const held = names
        .filter((_, i) => weights[i] >= 5e-5)
        .sort((a, b) => weights[b.slice(1)] - weights[a.slice(1)]);
      const listed = held.slice(0, length === 'brief' ? 20 : undefined);
      const rows = rowsOf(page, 'weights');
      expect(rows.map(([name]) => name)).toEqual([...listed, `${60 - listed.length} others`, 'Total']);
      expect(parseFloat(rows.at(-2)[3])).toBeCloseTo((100 * (60 - listed.length)) / 60, 1);
      expect([page.includes('<nav'), page.includes('&#34;: ')]).toEqual([length === 'full', false]);
    },
  );

  it('leaves the workbook complete', async () => {
    const { notes } = await json('report', ...flags, '--length', 'brief', '--out', scratch('wide.xlsx'));
    expect(notes.at(-1)).toMatch(/--length has no effect on a workbook/);
    const { Sheets } = read(readFileSync(scratch('wide.xlsx')));
    for (const sheet of ['Portfolios', 'Trades', 'To reproduce this report'])
      expect(utils.sheet_to_json(Sheets[sheet], { header: 1 }).map(([name]) => name)).toEqual(
        expect.arrayContaining(names),
      );
  });

  it('takes a logo only if it is a whole image', async () => {
    const icon = readFileSync('resources/icon.png');
    const brief = [FILE, '--sections', 'settings', '--length', 'brief', '--firm', '<u>Firm</u>', '--logo'];
    const page = await html(...brief, 'resources/icon.png');
    expect(page).toContain(`src="data:image/png;base64,${icon.toString('base64')}"`);
    expect(page).toContain('&#60;u&#62;Firm');
    for (const [bytes, problem] of [
      ['<svg></svg>', /not a PNG or JPEG/],
      [icon.subarray(0, 200), /cut short/],
      [Buffer.concat([icon, Buffer.alloc(500_000)]), /over 500 kB/],
    ]) {
      writeFileSync(scratch('logo.png'), bytes);
      expect(await refusal('report', ...brief, scratch('logo.png'), '--out', scratch('a.html'))).toMatch(
        problem,
      );
    }
    for (const logo of ['logo.png', 'data:image/svg+xml;base64,AAAA', 'data:image/png;base64,iVBORw0KGgo"x'])
      expect(settingsSchema.safeParse({ report: { logo } }).success).toBe(false);
  });

  it('adds the stress tests when dates are chosen', async () => {
    const page = await html(FILE, '--sections', 'method', '--stress', '2001-01:2001-06');
    expect(rowsOf(page, 'stress').at(-1)[0]).toBe('Chosen');
  });
});

it.each([
  { portfolio: { blockLength: 7, errors: 'bootstrap' } },
  { portfolio: { ownBeta: true } },
  { data: { read: { dateOrder: 'dmy' } } },
  { data: { riskFree: { read: { kind: 'yield' } } } },
  { holdings: { lots: { A: 100 } } },
  { backtest: { universe: 'changing' } },
  { lab: { persistence: 0.3 } },
])('the settings in words tell %j from the defaults', (given) => {
  const { rows } = settingsTable(settingsSchema.parse(given), null);
  expect(rows).not.toEqual(settingsTable(defaultSettings(), null).rows);
  expect(rows.join()).not.toMatch(/undefined|object|[{}]/);
});

describe('a project with newer data', () => {
  const older = scratch('older.csv', readFileSync(EXAMPLE, 'utf8').split('\n').slice(0, -13).join('\n'));
  const project = scratch('monthly.spectrafolio');

  it('lends them its settings, and none of its results', async () => {
    const flags = ['--long-only', '--rules', 'mvo', '--rebalance', 'yearly'];
    await json('backtest', older, ...flags, '--out', project);
    expect(await json('backtest', project, EXAMPLE)).toEqual(await json('backtest', EXAMPLE, ...flags));
    expect(await refusal('estimate', project, project)).toMatch(/one project file at most/);
  });

  it('warns when its last date hides them', async () => {
    await json('estimate', older, '--to', '2020-12', '--out', project);
    expect((await json('estimate', project, EXAMPLE)).notes[0]).toMatch(/ends its dates at 2020-12/);
  });
});

describe('a PDF', () => {
  const args = ['report', FILE, '--sections', 'data', '--out', scratch('report.pdf', 'last month’s')];
  afterEach(() => void vi.unstubAllEnvs());

  it.skipIf(usualPlaces().some(existsSync))('says how to get the desktop app', async () => {
    vi.stubEnv('SPECTRAFOLIO_APP', '');
    expect(await refusal(...args)).toMatch(/needs the Spectrafolio desktop app.*set SPECTRAFOLIO_APP/);
  });

  it('names a program that is missing, or that prints nothing', async () => {
    vi.stubEnv('SPECTRAFOLIO_APP', scratch('absent'));
    expect(await refusal(...args)).toMatch(/absent, which is not a program/);
    vi.stubEnv('SPECTRAFOLIO_APP', process.execPath);
    vi.stubEnv('SPECTRAFOLIO_USER_DATA', scratch('user-data'));
    vi.stubEnv('DISPLAY', 'unused');
    expect(await run(args)).toMatchObject({ code: 1, error: expect.stringContaining('made no PDF') });
    expect(readFileSync(scratch('user-data/spectrafolio.log'), 'utf8')).toContain('bad option');
    expect(readFileSync(scratch('report.pdf'), 'utf8')).toBe('last month’s');
  });
});
