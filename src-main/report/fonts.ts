import italic from '@fontsource/ibm-plex-sans/files/ibm-plex-sans-latin-400-italic.woff2?inline';
import regular from '@fontsource/ibm-plex-sans/files/ibm-plex-sans-latin-400-normal.woff2?inline';
import bold from '@fontsource/ibm-plex-sans/files/ibm-plex-sans-latin-600-normal.woff2?inline';

/**
 * Embedded, so that pages break in the same places on every machine. Other scripts use the system's fonts.
 * Its digits are tabular as they stand: those that a font feature selects cannot be copied out of a PDF.
 */
export const FONT_FACES = [
  [regular, 400, 'normal'],
  [italic, 400, 'italic'],
  [bold, 600, 'normal'],
]
  .map(
    ([source, weight, style]) =>
      `@font-face { font-family: 'IBM Plex Sans'; font-weight: ${weight}; font-style: ${style}; src: url(${source}); }`,
  )
  .join('\n');
