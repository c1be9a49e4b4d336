/** What Chromium's printer leaves undone: a limit on pages, page numbers in the contents, and bookmarks. */
import { PDFArray, PDFDict, PDFDocument, PDFHexString, PDFName, PDFNumber } from '@cantoo/pdf-lib';
import { contentsOf, END_ID, pageLimitOf, withPageNumbers, type Heading } from './print-marks';

export type Print = (html: string, scale: number) => Promise<Uint8Array>;

/** The brief report fits as it is, unless nearly every part is at its longest. */
const SCALES = [1, 0.95, 0.9, 0.84, 0.75, 0.6];
const LEAST_SCALE_FOR_LOOKS = 0.9;
/** A last page that is less full than this looks like an accident. */
const FRAGMENT = 0.35;

const load = (pdf: Uint8Array): Promise<PDFDocument> => PDFDocument.load(pdf, { updateMetadata: false });

/** Chromium records a page and a position for the target of each link within the document. */
function destinationOf({ catalog }: PDFDocument, id: string): PDFArray | undefined {
  return catalog.lookupMaybe(PDFName.of('Dests'), PDFDict)?.lookupMaybe(PDFName.of(id), PDFArray);
}

function pageNumberOf(document: PDFDocument, id: string): number | undefined {
  const page = destinationOf(document, id)?.get(0);
  return document.getPages().findIndex(({ ref }) => ref === page) + 1 || undefined;
}

function addBookmarks(document: PDFDocument, headings: Heading[]): void {
  const { context, catalog } = document;
  const root = context.nextRef();
  const items = headings.map(() => context.nextRef());
  headings.forEach(({ id, title }, k) => {
    const links = { Parent: root, Prev: items[k - 1], Next: items[k + 1] };
    context.assign(
      items[k],
      context.obj({ ...links, Title: PDFHexString.fromText(title), Dest: destinationOf(document, id) }),
    );
  });
  context.assign(
    root,
    context.obj({ Type: 'Outlines', First: items[0], Last: items.at(-1), Count: items.length }),
  );
  catalog.set(PDFName.of('Outlines'), root);
  catalog.set(PDFName.of('PageMode'), PDFName.of('UseOutlines'));
}

/** In pages, of which the last counts by how far down it the text ends. */
async function lengthOf(pdf: Uint8Array): Promise<number> {
  const document = await load(pdf);
  const pages = document.getPageCount();
  const fromFoot = destinationOf(document, END_ID)?.lookupMaybe(3, PDFNumber)?.asNumber() ?? 0;
  return pages - Math.min(0.99, Math.max(0, fromFoot / document.getPage(pages - 1).getHeight()));
}

/** Smaller type brings the report within its limit, and may take in a last page that is nearly empty. */
async function withinLimit(html: string, limit: number, print: Print): Promise<Uint8Array> {
  let best: { pdf: Uint8Array; pages: number } | undefined;
  for (const scale of SCALES) {
    if (best && best.pages <= limit && scale < LEAST_SCALE_FOR_LOOKS) break;
    const pdf = await print(html, scale);
    const length = await lengthOf(pdf);
    const pages = Math.ceil(length);
    if (!best || pages < best.pages) best = { pdf, pages };
    if (best.pages <= limit && best.pdf === pdf && length - (pages - 1) >= FRAGMENT) break;
  }
  return (best as { pdf: Uint8Array }).pdf;
}

export async function finishedPdf(html: string, print: Print): Promise<Uint8Array> {
  const limit = pageLimitOf(html);
  if (limit) return withinLimit(html, limit, print);
  const headings = contentsOf(html);
  if (headings.length === 0) return print(html, 1);
  // The numbers have their room already, so the second printing breaks its pages where the first did.
  const draft = await load(await print(html, 1));
  const document = await load(
    await print(
      withPageNumbers(html, (id) => pageNumberOf(draft, id)),
      1,
    ),
  );
  addBookmarks(document, headings);
  return document.save();
}
