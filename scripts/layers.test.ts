import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { ESLint } from 'eslint';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { ROOT } from './setup/shell';

it('has no circle of imports, even of types', () => {
  const folder = join(ROOT, 'src-main');
  const importsOf = (file) =>
    ts
      .preProcessFile(readFileSync(file, 'utf8'))
      .importedFiles.map(({ fileName }) => join(dirname(file), `${fileName}.ts`))
      .filter(existsSync);
  const circles = [];
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file))
      circles.push(path.slice(path.indexOf(file)).map((step) => relative(folder, step)));
    if (path.includes(file) || done.has(file)) return;
    for (const next of importsOf(file)) visit(next, [...path, file]);
    done.add(file);
  };
  for (const name of readdirSync(folder, { recursive: true }))
    if (name.endsWith('.ts')) visit(join(folder, name), []);
  expect(done.size).toBeGreaterThan(100);
  expect(circles).toEqual([]);
});

const linter = new ESLint({ cwd: ROOT });

it.each([
  ['src-main/engine', '../shared/settings/schema', '../shared/wording'],
  ['src-main/engine', 'node:fs', './linalg/vector'],
  ['src-main/data', '../analysis/tasks', '../engine/input-error'],
  ['src-main/shared', '../analysis/contract', './wording'],
  ['src-main/shared', '../engine/input-error', './wording'],
  ['src-main/presentation', '../analysis/tasks', '../shared/wording'],
  ['src-main/analysis', '../presentation/format', '../shared/wording'],
  ['src-main/analysis', '../report/html', '../data/import-data'],
  ['src-main/report', '../workers/pool', '../analysis/analyses'],
  ['src-main/project', '../workers/pool', '../analysis/analyses'],
  ['src-main/workers', '../library/jobs', '../report/html'],
  ['src-main/library', '../cli/text', '../workers/session'],
  ['src-main/cli', 'electron', '../library/jobs'],
  ['src-main/desktop', '../cli/text', 'electron'],
  ['src-renderer', '@main/analysis/tasks', '@main/presentation/format'],
])('%s may not import %s, but may import %s', async (folder, barred, allowed) => {
  const code = `export { a } from '${barred}';\nexport { b } from '${allowed}';\n`;
  const [{ messages }] = await linter.lintText(code, { filePath: join(ROOT, folder, 'probe.ts') });
  expect(messages.map(({ line, ruleId }) => [line, ruleId])).toEqual([
    [1, '@typescript-eslint/no-restricted-imports'],
  ]);
});
