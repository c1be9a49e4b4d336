import { InputError } from '../../engine/input-error';
import type { SourceFile } from '../contract';
import { type Findings, namedChoices } from '../findings';
import { quoted } from '../wording';
import { startsWith } from './unpack';

const ENCODINGS = namedChoices(
  (
    'utf-8 utf-16le utf-16be windows-1252 windows-1250 windows-1251 windows-1253 windows-1254 macintosh ' +
    'shift_jis gb18030 big5 euc-kr'
  ).split(' '),
);
const WESTERN = 'windows-1252';
const SAMPLE_BYTES = 1 << 16;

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

/** Candidates, best first. Only the words count: digits would drown the evidence. */
async function likelyCodePages(bytes: Uint8Array): Promise<string[]> {
  const words = bytes.subarray(0, SAMPLE_BYTES).filter((byte) => byte >= 0x40 || byte === 0x20);
  const hasForeignWords = words.some((_, at) => [0, 1, 2, 3].every((offset) => words[at + offset] >= 0x80));
  if (!hasForeignWords) return [WESTERN];
  const { analyse } = await import('chardet');
  return [...analyse(words).map(({ name }) => name.toLowerCase()), WESTERN].filter((name) => !/^utf|2022/.test(name));
}

async function decodeUnnamed(file: SourceFile, findings: Findings): Promise<string> {
  const unicode = decodeAs(markedEncoding(file.bytes) ?? 'utf-8', file.bytes);
  if (unicode !== undefined) return unicode;
  for (const encoding of await likelyCodePages(file.bytes)) {
    const text = decodeAs(encoding, file.bytes);
    if (text === undefined) continue;
    const reason = `${file.name} is not in Unicode, and this code page fits its letters.`;
    findings.settle('encoding', ENCODINGS, undefined, () => ({ value: encoding, reason }));
    findings.inform(`Text that is not in Unicode was read as ${encoding}. If names look wrong, choose the encoding.`);
    return text;
  }
  throw findings.question('encoding', ENCODINGS, `The encoding of ${file.name} is not recognised. Choose it.`);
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
export async function decodeText(file: SourceFile, encoding: string | undefined, findings: Findings): Promise<string> {
  const decoded = encoding ? decodeNamed(file, encoding, findings) : await decodeUnnamed(file, findings);
  // Old programs end a file with Ctrl-Z or pad it with zeros.
  let end = decoded.length;
  while (end > 0 && '\0\x1a'.includes(decoded[end - 1])) end--;
  const text = decoded.slice(0, end);
  if (text.startsWith('%PDF') || text.includes('\0')) {
    throw new InputError(`${file.name} is neither text nor a spreadsheet. Save the data as CSV or XLSX.`);
  }
  return text.includes('\r') ? text.replace(/\r+\n|\r/g, '\n') : text;
}
