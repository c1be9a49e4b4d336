/** Answers about a table, between a flag's text and an option's value. */
import Papa from 'papaparse';
import type { TableChoice } from '../../analysis/contract';
import { list } from './flag';

export function answerText(value: TableChoice['value']): string {
  const items = Array.isArray(value)
    ? value
    : typeof value === 'object' && Object.entries(value).map((pair) => pair.join('='));
  const text = items ? Papa.unparse([items]) : String(value);
  return /^[\w.-]+$/.test(text) ? text : text.includes('"') || text.includes('$') ? `'${text}'` : `"${text}"`;
}

/** A name may hold the sign, and a role or a rate cannot. */
function pairs(text: string, read: (value: string) => unknown): object {
  return Object.fromEntries(
    list(text).map((item) => {
      const [, name = item, value = ''] = /^(.*?)\s*=\s*([^=]*)$/.exec(item) ?? [];
      return [name, read(value)];
    }),
  );
}

export function answerIn(option: string, text: string): unknown {
  if (option === 'prefer') return list(text);
  if (option === 'rates') return pairs(text, Number);
  return option === 'rowRoles' || option === 'columnRoles' ? pairs(text, (role) => role.toLowerCase()) : text;
}
