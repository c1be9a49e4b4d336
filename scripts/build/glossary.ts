import { join } from 'node:path';
import { format } from 'prettier';
import { TERMS } from '../../src-main/presentation/glossary';
import { CATALOGUE, type RuleEntry } from '../../src-main/shared/rules/catalogue';
import { ROOT } from '../setup/shell';

export const GLOSSARY_PAGE = join(ROOT, 'docs', 'glossary.md');

function table(heading: string, entries: [term: string, meaning: string][]): string {
  const rows = [...entries]
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([term, meaning]) => `| ${term} | ${meaning.replaceAll('|', '\\|')} |`);
  return [`| ${heading} | Meaning |`, '| - | - |', ...rows].join('\n');
}

/** The manual's glossary, in the words of the tooltips. */
export function glossaryPage(): Promise<string> {
  const rules = Object.values<RuleEntry>(CATALOGUE).map(({ label, argument, hint }): [string, string] => [
    typeof label === 'string' ? label : (argument?.family ?? ''),
    hint,
  ]);
  const parts = [
    '# Glossary',
    '<!-- Written by `npm run glossary` from presentation/glossary.ts and shared/rules/catalogue.ts. -->',
    'The window shows the same words when you point at a term with a dotted underline.',
    '## Terms',
    table('Term', Object.values(TERMS)),
    '## Rules',
    'A rule is a way to turn the data into weights.',
    table('Rule', rules),
  ];
  return format(parts.join('\n\n'), { parser: 'markdown' });
}
