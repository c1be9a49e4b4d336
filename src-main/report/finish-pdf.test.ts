import { PDFDocument } from '@cantoo/pdf-lib';
import { expect, it } from 'vitest';
import { finishedPdf } from './finish-pdf';
import { mainTag } from './print-marks';

it.each([
  [4, [1]],
  [4.5, [1, 0.92, 0.84]],
])('a brief report of %s pages is printed at the scales %j', async (length, expected) => {
  const scales = [];
  const pdf = await finishedPdf(mainTag(4), async (_, scale) => {
    scales.push(scale);
    const document = await PDFDocument.create();
    while (document.getPageCount() < length * scale) document.addPage();
    return document.save();
  });
  expect([scales, (await PDFDocument.load(pdf)).getPageCount()]).toEqual([expected, 4]);
});
