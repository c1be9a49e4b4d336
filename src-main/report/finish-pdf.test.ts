import { PDFDocument, PDFName } from '@cantoo/pdf-lib';
import { expect, it } from 'vitest';
import { finishedPdf } from './finish-pdf';
import { END_ID, mainTag } from './print-marks';

it.each([
  [4, [1], 4],
  [3.6, [1], 4],
  [4.5, [1, 0.95, 0.9, 0.84], 4],
  [3.1, [1, 0.95], 3],
  [2.3, [1, 0.95, 0.9], 3],
])('a brief report of %s pages is tried at the scales %j, and has %s', async (length, expected, pages) => {
  const scales = [];
  const pdf = await finishedPdf(mainTag(4), async (_, scale) => {
    scales.push(scale);
    const document = await PDFDocument.create();
    while (document.getPageCount() < length * scale) document.addPage();
    const last = document.getPages().at(-1);
    const end = [last.ref, 'XYZ', 0, (document.getPageCount() - length * scale) * last.getHeight(), 0];
    document.catalog.set(PDFName.of('Dests'), document.context.obj({ [END_ID]: end }));
    return document.save();
  });
  expect([scales, (await PDFDocument.load(pdf)).getPageCount()]).toEqual([expected, pages]);
});
