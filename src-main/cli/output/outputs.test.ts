import { linkSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { expect, it } from 'vitest';
import { createLibrary } from '../../library/library';
import { EXAMPLE, inRepository, json, refusal, run, scratch } from '../testing/run';

const bytes = readFileSync(EXAMPLE);
const REFUSED = /that would replace .*, which was read as an input/;

it('never writes over its data, by any path or link', async () => {
  const data = scratch('prices.csv', bytes);
  linkSync(data, scratch('hard.csv'));
  symlinkSync(dirname(data), scratch('folder'), 'junction');
  const paths = [data, relative('.', data), scratch('hard.csv'), scratch('folder/prices.csv')];
  // Windows lets few users link to a file.
  if (process.platform !== 'win32') {
    for (const name of ['soft.csv', 'soft.spectrafolio']) symlinkSync(data, scratch(name));
    paths.push(scratch('soft.csv'), scratch('soft.spectrafolio'));
  }
  for (const path of paths) expect(await refusal('estimate', data, '--out', path)).toMatch(REFUSED);
  expect(await refusal('inspect', scratch('hard.csv'), '--out', data)).toMatch(REFUSED);
  expect(readFileSync(data)).toEqual(bytes);
});

it('nor over any other file that it read', async () => {
  const months = String(bytes).match(/^\d{4}-\d\d[^,]*/gm);
  const inputs = [
    scratch('rate.csv', ['Date,RF', ...months.map((month) => `${month},0.1%`)].join('\n')),
    scratch('limits.json', '{"attributes":"classes.csv"}'),
    scratch('classes.csv', 'Asset,Class\nUS equity,Equity\nGold,Real\n'),
  ];
  for (const out of inputs) {
    expect(
      await refusal('estimate', EXAMPLE, '--risk-free', inputs[0], '--constraints', inputs[1], '--out', out),
    ).toMatch(REFUSED);
  }
});

it('saves a project over itself, but not over the data that it holds', async () => {
  const [data, project] = [scratch('held.csv', bytes), scratch('own.spectrafolio')];
  await json('estimate', data, '--out', project);
  const changed = await json('estimate', project, '--long-only', '--out', project);
  expect(await json('estimate', project)).toEqual(changed);
  expect(await refusal('estimate', project, '--out', data)).toMatch(REFUSED);
});

it('keeps what someone else saved while it was running', async () => {
  const project = scratch('team.spectrafolio');
  await json('estimate', EXAMPLE, '--out', project);
  const progress = (step) => /^Fitting/.test(step?.stage) && scratch('team.spectrafolio', 'theirs');
  const { code, error } = await run(['backtest', project, '--rules', 'mvo', '--out', project], { progress });
  expect([code, readFileSync(project, 'utf8')]).toEqual([2, 'theirs']);
  expect(error).toContain('has changed on disk since it was opened');
});

it('guards the library’s inputs too, whether given by path or as bytes', async () => {
  const { report } = createLibrary(inRepository('dist/worker.cjs'));
  const out = scratch('data.xlsx', bytes);
  for (const file of [out, { name: 'data.csv', bytes }])
    await expect(report({ files: [file], out })).rejects.toMatchObject({ code: 'overwrites-input' });
});
