import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectNear } from '../../engine/testing/problems';
import { hasSharedData, sharedPath } from '../../engine/testing/shared-data';
import { inRepository, json, refusal } from '../testing/run';

const fixture = (name) => inRepository(`src-main/data/fixtures/${name}`);

describe('inspect', () => {
  it.each(JSON.parse(readFileSync(fixture('cases.json'), 'utf8')))('$about', async (expected) => {
    const args = expected.args.map((argument) =>
      existsSync(fixture(argument)) ? fixture(argument) : argument,
    );
    if (expected.errorMentions) {
      const message = await refusal('inspect', ...args, '--json');
      for (const words of expected.errorMentions) expect(message).toContain(words);
      return;
    }
    const { assets, periodsPerYear, returns, dates, notes } = await json('inspect', ...args);
    expect([assets, periodsPerYear, dates.length]).toEqual([
      expected.assets,
      expected.periodsPerYear,
      expected.returns.length,
    ]);
    expectNear(returns.flat(), expected.returns.flat(), 1e-9);
    for (const words of expected.noteMentions ?? []) expect(notes.join()).toContain(words);
  });

  it.skipIf(!hasSharedData)('reads every real file with no flags', async () => {
    for (const name of readdirSync(sharedPath('data'))) {
      const { returns, periodsPerYear } = await json('inspect', sharedPath(`data/${name}`));
      expect([
        returns.length > 800,
        returns.flat().every((value) => value > -1 && value < 2),
        periodsPerYear,
      ]).toEqual([true, true, name.startsWith('us-') ? 252 : 12]);
    }
  });
});
