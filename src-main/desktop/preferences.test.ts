import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { inRepository, scratch } from '../cli/testing/run';
import { Preferences } from './preferences';

const FIXTURE = inRepository('src-main/desktop/fixtures/preferences-version-1.json');

it('opens preferences of format 1 whole', () => {
  expect(new Preferences(FIXTURE).values).toMatchObject(JSON.parse(readFileSync(FIXTURE, 'utf8')));
});

it('drops only the field that it cannot read, and keeps those of a later version', () => {
  const path = scratch('preferences.json', '{"theme":"sepia","recent":["a","b"],"later":1}');
  new Preferences(path).addRecent('b');
  expect(new Preferences(path).values).toEqual({
    formatVersion: 1,
    theme: 'system',
    recent: ['b', 'a'],
    later: 1,
  });
  expect(new Preferences(scratch('broken.json', '{')).values.recent).toEqual([]);
});
