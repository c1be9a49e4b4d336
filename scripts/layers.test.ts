import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { alg, Graph } from '@dagrejs/graphlib';
import { ESLint } from 'eslint';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { ROOT } from './setup/shell';

it('has no circle of imports, even of types', () => {
  const folder = join(ROOT, 'src-main');
  const graph = new Graph();
  for (const name of readdirSync(folder, { recursive: true }).filter((own) => own.endsWith('.ts'))) {
    const { importedFiles } = ts.preProcessFile(readFileSync(join(folder, name), 'utf8'));
    for (const { fileName } of importedFiles) graph.setEdge(name, join(dirname(name), `${fileName}.ts`));
  }
  // An import of types alone.
  expect(graph.hasEdge(join('shared', 'analysis-inputs.ts'), join('shared', 'settings', 'schema.ts'))).toBe(
    true,
  );
  expect(alg.findCycles(graph)).toEqual([]);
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
