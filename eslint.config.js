import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing/**', 'e2e/**'];

/** All that the engine takes from shared: wording, list helpers, thresholds and failure codes. */
const LEAVES = ['wording', 'lists', 'failure-codes', 'parse-share', 'thresholds'].map(
  (name) => `shared/${name}$`,
);

const FLOW = [
  'engine',
  'data',
  'analysis',
  'presentation',
  'report',
  'project',
  'workers',
  'library',
  'cli',
  'desktop',
];

/** What each layer may import from the other folders of src-main. */
const LAYERS = {
  shared: { uses: [] },
  engine: { uses: LEAVES },
  data: { uses: ['engine/', 'shared/(?!settings/)'] },
  analysis: { uses: ['engine/', 'data/', 'shared/'] },
  presentation: { uses: ['shared/'], typesFrom: ['analysis/contract$'] },
  report: { uses: ['engine/', 'data/', 'analysis/', 'presentation/', 'shared/'], node: true },
  project: { uses: ['engine/', 'data/', 'analysis/', 'presentation/', 'shared/'], node: true },
  workers: {
    uses: ['engine/', 'data/', 'analysis/', 'presentation/', 'shared/', 'report/', 'project/'],
    node: true,
  },
  library: {
    uses: ['engine/input-error$', 'analysis/', 'presentation/', 'shared/', 'project/', 'workers/'],
    node: true,
  },
  cli: {
    uses: [
      'engine/input-error$',
      'analysis/',
      'presentation/',
      'shared/',
      'project/',
      'workers/',
      'library/',
    ],
    node: true,
  },
  desktop: {
    uses: [...FLOW.filter((name) => name !== 'cli').map((name) => `${name}/`), 'shared/'],
    node: true,
    electron: true,
  },
};

const MESSAGE = 'This layer may not import that; see docs/architecture.md.';

function restricted(files, patterns) {
  return {
    files,
    ignores: TESTS,
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

function layer([name, { uses, typesFrom = [], node, electron }]) {
  const others = [...FLOW, 'shared'].filter((other) => other !== name).join('|');
  const allowed = [...uses, ...typesFrom].join('|');
  return restricted(
    [`src-main/${name}/**`],
    [
      { regex: `^(\\.\\./)+${allowed && `(?!${allowed})`}(${others})/`, message: MESSAGE },
      ...typesFrom.map((path) => ({ regex: `^(\\.\\./)+${path}`, allowTypeImports: true, message: MESSAGE })),
      ...(node ? [] : [{ regex: '^node:', message: MESSAGE }]),
      ...(electron ? [] : [{ regex: '^electron$', message: MESSAGE }]),
    ],
  );
}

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
  ...Object.entries(LAYERS).map(layer),
  restricted(
    ['src-renderer/**'],
    [
      { regex: '^(node:|electron$)', message: MESSAGE },
      {
        regex: '^(@main|(\\.\\./)+src-main)/(?!shared/|presentation/)',
        allowTypeImports: true,
        message: 'The renderer takes only shared/, presentation/ and types, from src-main.',
      },
    ],
  ),
);
