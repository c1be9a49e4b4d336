import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { requestedPaths } from './requested-paths';

it('takes a file by its path or its address, and no switch for one', () => {
  const path = resolve('Société #1', '100% équité?.spectrafolio');
  const args = ['--no-sandbox', pathToFileURL(path).href, path, 'a%20b.csv'];
  expect(requestedPaths(args)).toEqual([path, path, resolve('a%20b.csv')]);
});

it('leaves an address that is no path for the opening to refuse', () => {
  expect(requestedPaths(['file:///a%2Fb.csv'])).toEqual(['file:///a%2Fb.csv']);
});
