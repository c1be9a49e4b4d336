import { InputError } from '../../engine/input-error';
import { RANK } from '../../shared/notes';
import { quoted } from '../../shared/wording';
import type { SourceFile } from '../contract';
import { namedChoices, type Findings } from '../findings';
import { startsWith } from './signatures';

const ENCODINGS = namedChoices(
  (
    'utf-8 utf-16le utf-16be windows-1252 windows-1250 windows-1251 windows-1253 windows-1254 macintosh ' +
    'shift_jis gb18030 big5 euc-kr'
  ).split(' '),
);
const WESTERN = 'windows-1252';
/** The upper half of the DOS code page, in which Windows writes the names in a ZIP file. */
const DOS_LETTERS = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑ';
const SAMPLE_BYTES = 1 << 16;
const ENOUGH_BYTES = 400;
const INTACT_SHARE = 0.75;

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  // Without a byte-order mark, UTF-16 shows as a zero byte beside every digit.
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 4096);
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) < sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Undefined if the encoding is unknown or the bytes are not valid in it. */
function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Some Node releases read windows-1252 as Latin-1, and lose the euro sign, unless they are streaming.
    return decoder.encoding === WESTERN ? decoder.decode(bytes, { stream: true }) : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** What a web page or XML says of itself. */
function declaredEncoding(bytes: Uint8Array): string[] {
  const start = String.fromCharCode(...bytes.subarray(0, 2048));
  const name = /<(?:\?xml|meta)[^>]*(?:encoding|charset)=["']?([\w-]+)/i.exec(start)?.[1].toLowerCase();
  return name && !name.startsWith('utf') ? [name] : [];
}

/** Candidates, best first. Only foreign words count, and they are repeated because the detector distrusts few. */
async function likelyCodePages(bytes: Uint8Array): Promise<string[]> {
  const sample = Array.from(bytes.subarray(0, SAMPLE_BYTES), (byte) => String.fromCharCode(byte)).join('');
  // Accents come one or two at a time; other scripts fill whole words with high bytes.
  if (!/[\x80-\xff]{4}|(?:[\x81-\x83][@-\xff]){3}/.test(sample)) return [WESTERN];
  const foreign = `${sample
    .split(/[^@-\xff]+/)
    .filter((word) => /[\x80-\xff]/.test(word))
    .join(' ')} `;
  const words = Uint8Array.from(foreign.repeat(Math.ceil(ENOUGH_BYTES / foreign.length)), (letter) =>
    letter.charCodeAt(0),
  );
  const { default: chardet } = await import('chardet');
  return [...chardet.analyse(words).map(({ name }) => name.toLowerCase()), WESTERN].filter(
    (name) => !/^utf|2022/.test(name),
  );
}

/** Text in a code page, read as UTF-8, has far more broken characters than whole ones. */
function isMostlyIntact(text: string): boolean {
  const foreign = text.slice(0, SAMPLE_BYTES).replace(/\p{ASCII}+/gu, '');
  return foreign.replaceAll('\ufffd', '').length > INTACT_SHARE * foreign.length;
}

async function decodeUnnamed(file: SourceFile, findings: Findings): Promise<string> {
  const unicode = decodeAs(markedEncoding(file.bytes) ?? 'utf-8', file.bytes);
  if (unicode !== undefined) return unicode;
  const repaired = new TextDecoder(markedEncoding(file.bytes) ?? 'utf-8').decode(file.bytes);
  if (markedEncoding(file.bytes) || isMostlyIntact(repaired)) {
    findings.warn(
      'invalid-unicode',
      `${file.name} has bytes that are not valid Unicode. They appear as \ufffd.`,
      { rank: RANK.minor },
    );
    return repaired;
  }
  for (const encoding of [...declaredEncoding(file.bytes), ...(await likelyCodePages(file.bytes))]) {
    const text = decodeAs(encoding, file.bytes);
    if (text === undefined) continue;
    const reason = `${file.name} is not in Unicode, and this code page fits its letters.`;
    findings.settle('encoding', ENCODINGS, undefined, () => ({ value: encoding, reason }));
    findings.inform(
      'legacy-encoding',
      `Text that is not in Unicode was read as ${encoding}. If names look wrong, choose the encoding.`,
    );
    return text;
  }
  throw findings.question(
    'encoding',
    ENCODINGS,
    `The encoding of ${file.name} is not recognised. Choose it.`,
  );
}

function decodeNamed(file: SourceFile, encoding: string, findings: Findings): string {
  const text = decodeAs(encoding, file.bytes);
  if (text === undefined) {
    const message = `${file.name} cannot be read in the encoding ${quoted(encoding)}. Choose another.`;
    throw findings.question('encoding', ENCODINGS, message);
  }
  findings.settle('encoding', ENCODINGS, encoding, () => ({ value: encoding, reason: '' }));
  return text;
}

/** The file's text, with every line ended by a line feed. */
export async function decodeText(
  file: SourceFile,
  encoding: string | undefined,
  findings: Findings,
): Promise<string> {
  const decoded = encoding ? decodeNamed(file, encoding, findings) : await decodeUnnamed(file, findings);
  // Old programs end a file with Ctrl-Z or pad it with zeros.
  let end = decoded.length;
  while (end > 0 && '\0\x1a'.includes(decoded[end - 1])) end--;
  const text = decoded.slice(0, end).replace(/^\ufeff+/, '');
  if (text.startsWith('%PDF') || text.includes('\0')) {
    throw new InputError(`${file.name} is neither text nor a spreadsheet. Save the data as CSV or XLSX.`);
  }
  return text.includes('\r') ? text.replace(/\r+\n|\r/g, '\n') : text;
}

/** The paths in an archive. Many tools write UTF-8 without saying so; the others write their system's code page. */
export async function decodePaths(
  archive: string,
  paths: readonly Uint8Array[],
  encoding: string | undefined,
  findings: Findings,
): Promise<string[]> {
  const unicode = paths.map((path) => decodeAs('utf-8', path)?.normalize());
  if (unicode.every((path) => path !== undefined)) return unicode;
  const all = Uint8Array.from(paths.flatMap((path) => [...path, 0x20]));
  const candidates = [...(encoding ? [encoding] : []), ...(await likelyCodePages(all))];
  const codePage = candidates.find((candidate) => decodeAs(candidate, all) !== undefined) ?? WESTERN;
  const isDos = codePage === WESTERN && !encoding && all.every((byte) => byte < 0x80 + DOS_LETTERS.length);
  findings.inform(
    'legacy-encoding',
    `The names in ${archive} are not in Unicode, and were read as ${isDos ? 'DOS text' : codePage}. If they look wrong, unpack it first.`,
  );
  const inDos = (path: Uint8Array): string =>
    Array.from(path, (byte) => DOS_LETTERS[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  return paths.map(
    (path, index) => unicode[index] ?? (isDos ? inDos(path) : (decodeAs(codePage, path) ?? '')),
  );
}
