import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Marked } from 'marked';
import { escapeHtml } from '../../src-main/presentation/format';
import { ROOT } from '../setup/shell';

/** The pages of the manual that the app shows, in order. */
const PAGES = [
  'first-analysis',
  'worked-example',
  'importing',
  'young-assets',
  'currencies',
  'names',
  'expected-returns',
  'robust',
  'constraints',
  'statements',
  'risk',
  'trades',
  'scenarios',
  'uncertainty',
  'backtest',
  'lab',
  'reports',
  'project-file',
  'method',
  'command-line',
  'installing',
  'glossary',
];

const STYLE = `
:root { color-scheme: light dark; }
body { margin: 0; padding: 4px 24px 24px; font: 14px/1.55 system-ui, sans-serif; background: Canvas; color: CanvasText; }
h1 { margin-top: 36px; font-size: 22px; } h2 { font-size: 16px; }
nav { display: flex; flex-wrap: wrap; gap: 4px 16px; margin-top: 12px; }
table { border-collapse: collapse; font-size: 13px; } th, td { padding: 4px 10px; border-bottom: 1px solid #8884; }
th:not([align]) { text-align: left; } pre { white-space: pre-wrap; font-size: 12px; } summary { cursor: pointer; }`;

function page(title: string, body: string): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>${title}</title><style>${STYLE}</style><main>${body}</main></html>`;
}

/** The manual as one offline page. Links between its pages become anchors, and other links plain text. */
export function writeHelp(dist: string): void {
  const marked = new Marked({
    renderer: {
      link({ href, tokens }) {
        const target = PAGES.find((name) => href.startsWith(`${name}.md`));
        const text = this.parser.parseInline(tokens);
        return target ? `<a href="#${target}">${text}</a>` : text;
      },
      image: () => '',
    },
  });
  const pages = PAGES.map((name) => ({
    name,
    source: readFileSync(join(ROOT, 'docs', `${name}.md`), 'utf8'),
  }));
  const contents = pages.map(
    ({ name, source }) => `<a href="#${name}">${escapeHtml(source.split('\n')[0].replace(/^# /, ''))}</a>`,
  );
  const sections = pages.map(
    ({ name, source }) => `<section id="${name}">${marked.parse(source, { async: false })}</section>`,
  );
  writeFileSync(
    join(dist, 'renderer', 'help.html'),
    page('Manual', `<nav aria-label="Contents">${contents.join('')}</nav>${sections.join('')}`),
  );
}

export interface Licence {
  name: string;
  version?: string;
  identifier?: string;
  text?: string;
}

/** Ours, Electron's and those of every bundled package, for the About box and for the command's package. */
export function writeLicences(dist: string, bundled: Licence[]): void {
  const own = (name: string, identifier: string, path: string): Licence => ({
    name,
    identifier,
    text: readFileSync(join(ROOT, path), 'utf8'),
  });
  const licences = [
    own('Spectrafolio', 'GPL-3.0-or-later', 'LICENSE'),
    own(
      'Electron (Chromium’s licences are in LICENSES.chromium.html, beside the program)',
      'MIT',
      'node_modules/electron/LICENSE',
    ),
    ...new Map(
      [
        ...bundled,
        own('@fontsource/ibm-plex-sans', 'OFL-1.1', 'node_modules/@fontsource/ibm-plex-sans/LICENSE'),
      ]
        .sort((a, b) => a.name.localeCompare(b.name))
        .map((licence) => [licence.name, licence]),
    ).values(),
  ];
  // The @stdlib packages number in the hundreds and share a few texts.
  const groups = new Map<string, Licence[]>();
  for (const licence of licences) {
    const key = licence.name.startsWith('@stdlib/') ? '@stdlib' : licence.name;
    groups.set(key, [...(groups.get(key) ?? []), licence]);
  }
  const entries = [...groups].map(([name, members]) => ({
    heading: `${name}: ${[...new Set(members.flatMap(({ identifier }) => identifier ?? []))].join(', ')}`,
    text: [...new Set(members.flatMap(({ text }) => text?.trim() ?? []))].join('\n\n'),
  }));
  const body = entries.map(
    ({ heading, text }) =>
      `<details><summary>${escapeHtml(heading)}</summary><pre>${escapeHtml(text)}</pre></details>`,
  );
  writeFileSync(join(dist, 'renderer', 'licences.html'), page('Licences', body.join('')));
  writeFileSync(
    join(dist, 'LICENCES.txt'),
    entries.map(({ heading, text }) => `${heading}\n\n${text}\n`).join('\n\n'),
  );
}
