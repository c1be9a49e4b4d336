/** The window of release 0.1.0 saved these files. They are never rewritten. */
import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { inRepository } from '../cli/testing/run';
import { unpackProject } from '../project/project-file';
import { currentRuns } from '../presentation/current-runs';
import { Preferences } from './preferences';

const fixture = (name) => inRepository(`src-main/desktop/fixtures/release-0.1.0/${name}`);

it('opens its project whole, with the backtest still current', async () => {
  const bytes = readFileSync(fixture('Mandate.spectrafolio'));
  const entries = unzipSync(bytes);
  const stored = (name) => JSON.parse(strFromU8(entries[name]));
  const { project, files } = await unpackProject({ file: { name: 'Mandate.spectrafolio', bytes } });
  expect(project).toMatchObject({ sources: stored('sources.json'), settings: stored('settings.json') });
  expect(files.map(({ name }) => name)).toEqual(['returns.csv', 'rate.csv']);
  const { basis, windows } = stored('results/backtest.json');
  expect(currentRuns(project).backtest).toMatchObject({ inputs: basis, windows });
});

it('opens its preferences whole', () => {
  const path = fixture('preferences.json');
  expect(new Preferences(path).values).toMatchObject(JSON.parse(readFileSync(path, 'utf8')));
});
