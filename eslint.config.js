import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing/**', 'e2e/**'];
const PLATFORM = { regex: '^(node:|electron$)', message: 'This layer runs anywhere: no Node, no Electron.' };

/** Data flows one way, so each layer names what it must not import at run time. */
function layer(files, patterns) {
  return {
    files,
    ignores: TESTS,
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

function folders(names, allowTypeImports = false) {
  return {
    regex: `^(\\.\\./)+(${names.join('|')})/`,
    allowTypeImports,
    message: 'That layer comes later in the flow; see docs/architecture.md.',
  };
}

const HOSTS = ['workers', 'desktop', 'cli'];
const OUTPUTS = ['presentation', 'report', 'project'];

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src-renderer/**', 'e2e/**'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
  },
  {
    files: ['**/*.ts', '**/*.vue'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      eqeqeq: 'error',
    },
  },
  { files: ['**/*.vue'], rules: { 'vue/no-v-html': 'error' } },
  layer(['src-main/engine/**'], [PLATFORM, folders(['data', 'analysis', ...OUTPUTS, ...HOSTS])]),
  layer(['src-main/data/**'], [PLATFORM, folders(['analysis', ...OUTPUTS, ...HOSTS])]),
  layer(['src-main/analysis/**'], [PLATFORM, folders([...OUTPUTS, ...HOSTS])]),
  layer(
    ['src-main/presentation/**'],
    [PLATFORM, folders(['engine', 'data'], true), folders(['report', 'project', ...HOSTS])],
  ),
  layer(
    ['src-renderer/**'],
    [
      PLATFORM,
      {
        regex: '^(@main|(\\.\\./)+src-main)/(?!presentation/|analysis/settings/)',
        allowTypeImports: true,
        message: 'The renderer takes only types, the settings schema and presentation/ from src-main.',
      },
    ],
  ),
);
