import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { getDocumentProxy } from 'unpdf';

const PAPER = { A4: [595.28, 841.89], Letter: [612, 792] };

/** Chromium rounds the paper to its own units, down in some releases and up in others. */
export function expectPaper({ size }, paper: keyof typeof PAPER) {
  PAPER[paper].forEach((points, side) => expect(Math.abs(size[side] - points)).toBeLessThan(1.5));
}

/** Each bookmark's title, and the number of the page that it opens. */
export async function readBookmarks(path: string) {
  const document = await getDocumentProxy(new Uint8Array(readFileSync(path)));
  const bookmarks = (await document.getOutline()) ?? [];
  return Promise.all(
    bookmarks.map(async ({ title, dest }) => ({ title, page: 1 + (await document.getPageIndex(dest[0])) })),
  );
}

/** Each page's size, its text, and how far its level text reaches to either side, in points. */
export async function readPdf(path: string) {
  const document = await getDocumentProxy(new Uint8Array(readFileSync(path)));
  const pages = [];
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    const { items } = await page.getTextContent();
    const level = items.filter(({ str, transform }) => str.trim() && transform[1] === 0);
    pages.push({
      size: page.view.slice(2),
      text: items
        .map(({ str, hasEOL }) => str + (hasEOL ? ' ' : ''))
        .join('')
        .replace(/\s+/g, ' '),
      left: Math.min(...level.map(({ transform }) => transform[4])),
      right: Math.max(...level.map(({ transform, width }) => transform[4] + width)),
    });
  }
  return pages;
}
