import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { estimate } from '../library';
import { commandText, estimateArguments, flagOf, PLAIN_SETTINGS } from '../shared/as-command';
import { settingsSchema } from '../shared/settings/schema';
import { COMMANDS } from './program';
import { nameOf } from './flags/flag';
import { EXAMPLE, json, refusal, run } from './testing/run';

const argumentsFor = (given) =>
  estimateArguments({
    sources: { files: [{ name: EXAMPLE, checksum: '', size: 0 }] },
    settings: settingsSchema.parse(given),
  });

test('each flag that is written is the command’s own for that setting', () => {
  const { flags } = COMMANDS.find(({ syntax }) => syntax.startsWith('estimate'));
  for (const path of PLAIN_SETTINGS)
    expect(flagOf(path)).toBe(nameOf(flags.find(({ setting }) => setting === path)));
});

test.each([
  {
    data: {
      assets: ['Gold', 'US equity', 'Commodities'],
      from: '2001-01',
      riskFree: { source: 'rate', annualRate: -0.005 },
    },
    portfolio: {
      target: 'volatility',
      targetVolatility: 0.14,
      atLeast: true,
      lead: 'robust',
      errors: 'none',
    },
    constraints: { minWeight: -0.1, gross: 1.3 },
  },
  {
    data: { riskFree: { source: 'column', read: { column: 'Government bonds', kind: 'returns' } } },
    portfolio: {
      target: 'rate',
      targetRate: 0.03,
      atLeast: true,
      rules: ['mvo', 'cvar:0.9'],
      lead: 'cvar:0.9',
    },
    constraints: { longOnly: true },
  },
])('the arguments give what the settings give: %#', async (settings) => {
  const [flagged, direct] = [
    await json('estimate', ...argumentsFor(settings)),
    await estimate({ files: [EXAMPLE], settings }),
  ];
  expect([flagged.lead, flagged.portfolios]).toEqual([direct.lead, direct.portfolios]);
});

test.each([
  { holdings: { weights: { Gold: 1 } } },
  { expectations: { views: [{ assets: { Gold: 1 }, return: 0.02 }] } },
  { constraints: { assets: [{ asset: 'Gold', max: 0.1 }] } },
])('what flags cannot say is never dropped: %j', (settings) => {
  expect(argumentsFor(settings)).toBeUndefined();
});

test.skipIf(process.platform === 'win32')('a shell reads every word back as it was', () => {
  const words = ["it's", 'a b', '$HOME', '"x",y', '*', 'a\\b', '~', '', 'é;'];
  const script = `spectrafolio() { printf '%s\\n' "$@"; }; ${commandText(words, false)}`;
  expect(execFileSync('sh', ['-c', script], { encoding: 'utf8' }).split('\n').slice(1, -1)).toEqual(words);
});

// The thorough tests run such lines through npm's batch file, under Wine.
test.each([
  [['C:\\Our work\\a.spectrafolio'], 'estimate "C:\\Our work\\a.spectrafolio"'],
  [['Société 1.csv', '--rules', 'mvo,robust'], 'estimate "Société 1.csv" --rules "mvo,robust"'],
  [['a.csv', '--assets', '"Smith, J",Gold'], '--% estimate a.csv --assets """Smith, J"",Gold"'],
  [['$a.csv', '--assets', 'AT&T,^GSPC'], '--% estimate "$a.csv" --assets "AT&T,^GSPC"'],
  [['a\\b\\', 'c\\"'], '--% estimate "a\\b\\\\" "c\\\\"""'],
])('on Windows, PowerShell is given no word that it would change: %j', (words, line) => {
  expect(commandText(words, true)).toBe(`spectrafolio.cmd ${line}`);
});

test('--lead chooses the rule that the text describes, and must be among the rules', async () => {
  const flags = ['estimate', EXAMPLE, '--rules', 'mvo,cvar:0.9', '--lead'];
  const { lead, finding } = await json(...flags, 'CVaR:90%');
  expect(lead).toBe('cvar:0.9');
  const { out } = await run([...flags, 'CVaR:90%']);
  for (const text of ['CVaR 90% portfolio.', finding]) expect(out).toContain(text);
  expect(await refusal(...flags, 'robust')).toContain('must be one of --rules');
});
