import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { keyOf, studyKey } from '../shared/settings/keys';
import { EXAMPLE, inRepository, json, refusal, scratch } from '../cli/testing/run';
import { Random } from '../engine/statistics/random';
import { expectNear } from '../engine/testing/problems';
import { writeAtomically } from './disk';
import { FORMAT_VERSION } from './format';
import { packProject, unpackProject } from './project-file';

const fixture = (name) => inRepository(`src-main/project/fixtures/${name}`);
const bytes = readFileSync(fixture('version-1.spectrafolio'));
const unpack = (contents) => unpackProject({ file: { name: 'p.spectrafolio', bytes: contents } });

describe.each(Array.from({ length: FORMAT_VERSION }, (_, k) => k + 1))('a file of format %i', (version) => {
  const path = fixture(`version-${version}.spectrafolio`);

  it('opens whole, with its long runs still current', async () => {
    const entries = unzipSync(readFileSync(path));
    const stored = (name) => JSON.parse(strFromU8(entries[name]));
    const held = ({ basis, ...rest }) => ({ inputs: basis, ...rest });
    const { project, files } = await unpack(readFileSync(path));
    expect(project).toMatchObject({
      settings: stored('settings.json'),
      runs: { backtest: held(stored('results/backtest.json')), study: held(stored('results/study.json')) },
    });
    expect(files).toHaveLength([2, 3, 3, 4][version - 1]);
    expect(project.runs.scenarios).toMatchObject(version === 1 ? [] : stored('scenarios.json').map(held));
    expect([keyOf('backtest', project.runs.backtest.inputs), studyKey(project.runs.study.inputs)]).toEqual([
      keyOf('backtest', project),
      studyKey(project),
    ]);
    expect(await unpack(await packProject({ project, files, version: '0' }))).toEqual({ project, files });
  });

  it('gives the weights that it gave when it was saved', async () => {
    const saved = JSON.parse(readFileSync(fixture(`version-${version}.json`), 'utf8'));
    expectNear(
      (await json('estimate', path)).portfolios.flatMap(({ weights }) => weights),
      saved.weights.flat(),
      1e-6,
    );
    expectNear(
      (await json('backtest', path)).rules.map(({ sharpe }) => sharpe),
      saved.sharpeRatios,
      1e-9,
    );
  });
});

it('gives the same numbers without the original files, and takes flags over its settings', async () => {
  const copy = scratch('copy.csv', readFileSync(EXAMPLE));
  const project = scratch('saved.spectrafolio');
  const first = await json('estimate', copy, '--long-only', '--risk-free', '1%', '--out', project);
  rmSync(copy);
  expect(await json('estimate', project)).toEqual(first);
  expect((await json('estimate', project, '--from', '2016-01')).periods).toBe(120);
});

it('keeps a scenario’s own data, which give its weights again', async () => {
  const { project, files } = await unpack(readFileSync(fixture('version-2.spectrafolio')));
  const [{ inputs, result }] = project.runs.scenarios;
  expect(inputs.sources.files).not.toEqual(project.sources.files);
  const returned = await packProject({
    project: { ...inputs, runs: {} },
    files: [files[2], files[1]],
    version: '0',
  });
  const again = await json('estimate', scratch('returned.spectrafolio', returned));
  expect(again.periods).toBe(result.periods);
  expectNear(again.portfolios[0].weights, result.portfolios[0].weights, 1e-6);
});

it('tells a newer file from a damaged one', async () => {
  const newer = zipSync({
    'manifest.json': strToU8('{"format":"spectrafolio","formatVersion":99,"appVersion":"9.0.0"}'),
  });
  expect(await refusal('estimate', scratch('newer.spectrafolio', newer))).toMatch(
    /newer Spectrafolio \(9.0.0\)/,
  );
  const edited = zipSync({ ...unzipSync(bytes), 'settings.json': strToU8('{}') });
  for (const contents of [edited, bytes.subarray(0, 900), strToU8('text'), new Uint8Array(), zipSync({})]) {
    expect(await refusal('estimate', scratch('bad.spectrafolio', contents))).toMatch(/is damaged/);
  }
});

it('never opens a corrupted file as a different project', async () => {
  const random = new Random(1);
  const original = await unpack(bytes);
  for (let run = 0; run < 200; run++) {
    const corrupted = Uint8Array.from(bytes);
    corrupted[random.integerBelow(run % 2 ? 600 : bytes.length)] ^= 1 << random.integerBelow(8);
    const opened = await unpack(corrupted).catch((error) => error);
    if (opened instanceof Error) expect(opened.code).toMatch(/-project$/);
    else expect(opened.project).toEqual(original.project);
  }
});

describe('an atomic write', () => {
  it('replaces the file and keeps its permissions', async () => {
    writeFileSync(scratch('private.txt'), 'old', { mode: 0o600 });
    const { mode } = statSync(scratch('private.txt'));
    await writeAtomically(scratch('private.txt'), 'new');
    expect([readFileSync(scratch('private.txt'), 'utf8'), statSync(scratch('private.txt')).mode]).toEqual([
      'new',
      mode,
    ]);
  });

  it('leaves the old file, and no litter, when it fails part-way', async () => {
    mkdirSync(scratch('folder'));
    const path = scratch('folder/kept.txt', 'old');
    async function* fillsTheDisk() {
      yield 'half';
      throw Object.assign(new Error(), { code: 'ENOSPC' });
    }
    await expect(writeAtomically(path, fillsTheDisk())).rejects.toThrow(/the disk is full/);
    expect([readFileSync(path, 'utf8'), readdirSync(scratch('folder'))]).toEqual(['old', ['kept.txt']]);
  });
});
