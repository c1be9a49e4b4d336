import italic from '@fontsource/inter/files/inter-latin-400-italic.woff2?inline';
import regular from '@fontsource/inter/files/inter-latin-400-normal.woff2?inline';
import bold from '@fontsource/inter/files/inter-latin-600-normal.woff2?inline';

/** Embedded, so that pages break in the same places on every machine. Other scripts use the system's fonts. */
export const FONT_FACES = [
  [regular, 400, 'normal'],
  [italic, 400, 'italic'],
  [bold, 600, 'normal'],
]
  .map(
    ([source, weight, style]) =>
      `@font-face { font-family: Inter; font-weight: ${weight}; font-style: ${style}; src: url(${source}); }`,
  )
  .join('\n');
