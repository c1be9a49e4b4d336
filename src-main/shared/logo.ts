/** A firm's logo is kept as a data address of a PNG or a JPEG: formats that can hold neither script nor link. */

export const LARGEST_LOGO_BYTES = 500_000;
/** Base64 takes four characters for three bytes. */
export const LONGEST_LOGO = Math.ceil(LARGEST_LOGO_BYTES / 3) * 4 + 'data:image/jpeg;base64,'.length;
export const LOGO_PATTERN = /^data:image\/(png;base64,iVBORw0KGg|jpeg;base64,\/9j\/)[A-Za-z0-9+/]+={0,2}$/;

const FORMATS = [
  { type: 'png', start: '\x89PNG\r\n\x1a\n', end: 'IEND' },
  { type: 'jpeg', start: '\xff\xd8\xff', end: '\xff\xd9' },
];

/** The format is read from the bytes, whatever the name says. */
export function logoOf(name: string, bytes: Uint8Array): { logo: string } | { problem: string } {
  if (bytes.length > LARGEST_LOGO_BYTES)
    return {
      problem: `${name} is over ${LARGEST_LOGO_BYTES / 1000} kB. Save the logo about 600 pixels wide.`,
    };
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  const format = FORMATS.find(({ start }) => binary.startsWith(start));
  if (!format) return { problem: `${name} is not a PNG or JPEG image. Save the logo as one of those.` };
  if (!binary.includes(format.end)) return { problem: `${name} is cut short. Save the logo again.` };
  return { logo: `data:image/${format.type};base64,${btoa(binary)}` };
}
