import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { expectNear } from '../../engine/testing/problems';
import { inRepository, run } from '../testing/run';

const fixture = (name) => inRepository(`src-main/data/fixtures/field/${name}`);
const CASES = JSON.parse(readFileSync(fixture('cases.json'), 'utf8'));
/** File names, such as hidden-sheet.xlsx, must not pass for the words that are looked for. */
const withoutNames = (text, files) => files.reduce((rest, name) => rest.replaceAll(name, ''), text);

it.each(CASES)('$name', async (expected) => {
  const { command, files, args } = expected;
  const { code, out, error } = await run([command, ...files.map(fixture), ...args, '--json']);
  const isRefused = expected.errorMentions || (expected.mentions && code !== 0);
  expect(code, error).toBe(isRefused ? 2 : 0);
  const result = isRefused ? undefined : JSON.parse(out);
  const said = withoutNames(isRefused ? error : result.notes.join('\n'), files);

  for (const words of expected.errorMentions ?? expected.mentions ?? expected.noteMentions ?? [])
    expect(said.toLowerCase()).toContain(words.toLowerCase());
  for (const words of expected.noteOmits ?? []) expect(said).not.toContain(words);
  if (expected.assets) {
    expect([result.assets, result.dates.length, result.periodsPerYear]).toEqual([
      expected.assets,
      expected.periods,
      expected.periodsPerYear,
    ]);
    expectNear(result.returns[0], expected.firstReturns, 1e-12);
  }
  if (expected.firstDate) expect(result.dates[0]).toBe(expected.firstDate);
  for (const [name, weights] of Object.entries(expected.lastWeights ?? {}))
    expectNear(result.rules.find(({ rule }) => rule === name).weights.at(-1), weights, 1e-9);
  if (expected.failures !== undefined)
    expect(result.rules.flatMap(({ failures }) => failures)).toHaveLength(expected.failures);
});
