import { BrowserWindow } from 'electron';
import { randomUUID } from 'node:crypto';
import { escapeHtml } from '../presentation/format';
import type { Print } from '../report/finish-pdf';
import type { Settings } from '../shared/settings/schema';
import { LOCKED_DOWN, ORIGIN, transientPages } from './security';

/** In inches. They leave A4 just the width that the report is laid out for. */
const MARGINS = { top: 0.6, bottom: 0.75, left: 0.6, right: 0.6 };

/** Prints a report in a hidden window. The options are fixed or come through the settings schema: on Electron 25, one bad call breaks all later ones. */
export async function printToPdf(
  html: string,
  { title, paper }: Pick<Settings['report'], 'title' | 'paper'>,
): Promise<Uint8Array> {
  const path = `/report-${randomUUID()}.html`;
  const window = new BrowserWindow({ show: false, webPreferences: { ...LOCKED_DOWN, javascript: false } });
  const print: Print = async (page, scale) => {
    transientPages.set(path, page);
    await window.loadURL(ORIGIN + path);
    return window.webContents.printToPDF({
      scale,
      pageSize: paper,
      margins: MARGINS,
      printBackground: true,
      displayHeaderFooter: true,
      headerTemplate: '<span></span>',
      footerTemplate:
        '<div style="display:flex;gap:24px;width:100%;margin:0 0.65in 8px;font:8px Arial,sans-serif;color:#566173">' +
        `<span style="flex:1;width:0;overflow:hidden;white-space:nowrap;text-overflow:ellipsis">${escapeHtml(title)}</span>` +
        '<span>Page <span class="pageNumber"></span> of <span class="totalPages"></span></span></div>',
    });
  };
  try {
    // Loaded only now, so that the app starts without the PDF library.
    const { finishedPdf } = await import('../report/finish-pdf');
    return await finishedPdf(html, print);
  } finally {
    transientPages.delete(path);
    window.destroy();
  }
}
