/** What the page tells its printer, in markup. The user's text is escaped, and so can never imitate it. */
import { escapeHtml } from '../presentation/format';

export interface Heading {
  id: string;
  title: string;
}

const ENTRY = /<a href="#([\w-]+)"><span>([^<]*)<\/span><b><\/b><\/a>/g;
const PAGE_LIMIT = /<main data-most-pages="(\d+)">/;

/** The printer records where the target of a link falls, and so how full the last page is. */
export const END_ID = 'end';
export const END_MARK = `<a href="#${END_ID}" hidden></a><div id="${END_ID}" style="height:1px;margin-top:-1px"></div>`;

const unescaped = (html: string): string =>
  html.replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));

/** A line of the table of contents. Only print has pages to number. */
export function contentsEntry({ id, title }: Heading, page?: number): string {
  return `<a href="#${id}"><span>${escapeHtml(title)}</span><b>${page ?? ''}</b></a>`;
}

export function contentsOf(html: string): Heading[] {
  return Array.from(html.matchAll(ENTRY), ([, id, title]) => ({ id, title: unescaped(title) }));
}

export function withPageNumbers(html: string, pageOf: (id: string) => number | undefined): string {
  return html.replace(ENTRY, (_, id: string, title: string) =>
    contentsEntry({ id, title: unescaped(title) }, pageOf(id)),
  );
}

export function mainTag(mostPages?: number): string {
  return mostPages ? `<main data-most-pages="${mostPages}">` : '<main>';
}

export function pageLimitOf(html: string): number | undefined {
  const [, limit] = PAGE_LIMIT.exec(html) ?? [];
  return limit ? Number(limit) : undefined;
}
