import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { GLOSSARY_PAGE, glossaryPage } from './glossary';

it('has a glossary that says what the tooltips say', async () => {
  const page = readFileSync(GLOSSARY_PAGE, 'utf8').replaceAll('\r\n', '\n');
  expect(page, 'Run `npm run glossary`.').toBe(await glossaryPage());
});
