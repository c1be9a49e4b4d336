import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { range } from '../../shared/lists';
import { file } from '../testing/requests';
import { gridsOf } from './sheet';
import { readWorkbook, readZippedWorkbook } from './workbook';
import { listZip } from './zip';

const [ROWS, COLUMNS] = [24, 5];
const SHEET = 'xl/worksheets/sheet1.xml';

// Some places lie beyond the table, where a comment or a link is all that a row has.
const places = fc.array(fc.record({ r: fc.nat(ROWS + 1), c: fc.nat(COLUMNS) }), { maxLength: 4 });
const cell = fc.oneof(
  fc.integer({ min: -999, max: 99_999 }).map((cents) => cents / 100),
  fc.constantFrom('Alfa', 'R&D <1>', '2024-01-31', null, true),
);
const books = fc.record({
  rows: fc.array(fc.array(cell, { minLength: COLUMNS, maxLength: COLUMNS }), {
    minLength: ROWS,
    maxLength: ROWS,
  }),
  comments: places,
  links: places,
  merges: places,
  hidden: places,
  hasFilter: fc.boolean(),
  hasRichText: fc.boolean(),
  sharesStrings: fc.boolean(),
  hasEmptyFormulas: fc.boolean(),
});

function written(drawn, isLarge: boolean): Uint8Array {
  const sheet = utils.aoa_to_sheet(drawn.rows);
  sheet['!ref'] = utils.encode_range({ r: 0, c: 0 }, { r: ROWS + 1, c: COLUMNS });
  const at = (place) => (sheet[utils.encode_cell(place)] ??= { t: 'z' });
  for (const place of drawn.comments) at(place).c = [{ a: 'Vendor', t: 'Revised' }];
  for (const place of drawn.links) at(place).l = { Target: '#Data!A1' };
  sheet['!merges'] = drawn.merges.map((s) => ({ s, e: { r: s.r + 9, c: s.c + 1 } }));
  sheet['!rows'] = [];
  for (const { r } of drawn.hidden) sheet['!rows'][r] = { hidden: true };
  if (drawn.hasFilter) sheet['!autofilter'] = { ref: sheet['!ref'] };
  const options = { type: 'array', bookType: 'xlsx', bookSST: drawn.sharesStrings };
  const parts = unzipSync(new Uint8Array(write(utils.book_new(sheet, 'Data'), options)));

  let xml = strFromU8(parts[SHEET]);
  const rich = '<r><rPr><b/></rPr><t>Al</t></r><r><t>fa</t></r>';
  if (drawn.hasRichText && drawn.sharesStrings) {
    const path = 'xl/sharedStrings.xml';
    parts[path] = strToU8(strFromU8(parts[path]).replace('<t>Alfa</t>', rich));
  } else if (drawn.hasRichText) xml = xml.replaceAll('t="str"><v>Alfa</v>', `t="inlineStr"><is>${rich}</is>`);
  let formulas = 0;
  if (drawn.hasEmptyFormulas)
    xml = xml.replace(/(<c r="B\d+">)<v>[^<]*<\/v>/g, (_, start) =>
      formulas++ ? `${start}<f t="shared" si="0"/>` : `${start}<f t="shared" ref="B1:B99" si="0">A1</f>`,
    );
  // Padding makes a sheet large enough to be sliced, and costs little to parse.
  if (isLarge) xml = xml.replaceAll('</row>', `</row><!--${'x'.repeat(190_000)}-->`);
  return zipSync({ ...parts, [SHEET]: strToU8(xml) }, { level: 0 });
}

async function cellsOf(book) {
  const [grid] = await gridsOf('book.xlsx', book, () => {});
  return range(0, ROWS).map((row) =>
    range(0, COLUMNS).map((column) => {
      const own = grid.at(row, column);
      return [grid.kind(own), grid.text(own), grid.uncalculated.has(own)];
    }),
  );
}

test.each([
  ['small', false, 40],
  ['large', true, 25],
])(
  'a %s workbook with comments, links, merges and the like has the cells that SheetJS reads whole',
  (_, isLarge, numRuns) =>
    fc.assert(
      fc.asyncProperty(books, async (drawn) => {
        const slices = new Set();
        const entries = listZip(file('book.xlsx', written(drawn, isLarge)));
        const fast = await readZippedWorkbook('book.xlsx', entries, (done) => done > 0.2 && slices.add(done));
        const whole = await readWorkbook('book.xlsx', written(drawn, false), {
          cellFormula: true,
          sheetStubs: true,
        });
        expect(slices.size > 1).toBe(isLarge);
        expect(await cellsOf(fast)).toEqual(await cellsOf(whole));
      }),
      { seed: 1, numRuns, endOnFailure: true },
    ),
);
