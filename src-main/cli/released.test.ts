/** The first promise: what release 0.1.0 printed for these calls is still printed, though more may be beside it. */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { inRepository, json } from './testing/run';

const fixture = (name) => inRepository(`src-main/cli/fixtures/${name}`);
const calls = JSON.parse(readFileSync(fixture('released-output.json'), 'utf8'));
/** Sentences may be reworded. */
const PROSE = new Set(['notes', 'finding']);

function differences(released, present, path) {
  if (typeof released === 'number')
    return Math.abs(released - present) <= 1e-9 && present !== null ? [] : [path];
  if (released === null || typeof released !== 'object') return released === present ? [] : [path];
  if (!present || released.length !== present.length) return [path];
  return Object.entries(released).flatMap(([key, value]) => {
    if (PROSE.has(key)) return typeof value === typeof present[key] ? [] : [`${path}.${key}`];
    return differences(value, present[key], `${path}.${key}`);
  });
}

it.each(calls.map(({ args, output }) => [args.join(' '), args, output]))('%s', async (_, args, output) => {
  const present = await json(...args.map((arg) => (arg.endsWith('.csv') ? fixture(arg) : arg)));
  expect(differences(output, present, '')).toEqual([]);
});
