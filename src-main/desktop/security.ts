/** Every security rule of the app. It shows only its own bundle, and makes no network request. */
import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import {
  app,
  protocol,
  session,
  type IpcMainInvokeEvent,
  type WebContents,
  type WebPreferences,
} from 'electron';

const SCHEME = 'spectrafolio';
export const ORIGIN = `${SCHEME}://app`;

export const LOCKED_DOWN: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  // It would download dictionaries.
  spellcheck: false,
};

// Inline styles are for the component library and the charts' tooltips.
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; " +
  "font-src 'self' data:; frame-src 'self'; base-uri 'none'; form-action 'none'";

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** Pages that exist only in memory, by path: reports on their way to the printer. */
export const transientPages = new Map<string, string>();

const isOurs = (url: string): boolean => url.startsWith(`${ORIGIN}/`);

/** Must run before the app is ready. */
export function prepareSecurity(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.commandLine.appendSwitch('no-proxy-server');
  app.on('session-created', (created) => {
    created.setSpellCheckerEnabled(false);
    if (process.platform !== 'darwin') created.setSpellCheckerLanguages([]);
  });
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on(
      'will-frame-navigate',
      (event) => isOurs(event.url) || event.url === 'about:srcdoc' || event.preventDefault(),
    );
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

export function applySecurity(bundle: string): void {
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_, __, answer) => answer(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !isOurs(url) && !/^(data|blob|devtools):/.test(url) }),
  );
  protocol.handle(SCHEME, async ({ url }) => {
    try {
      const path = decodeURIComponent(new URL(url).pathname);
      const file = join(bundle, path);
      const type = CONTENT_TYPES[extname(file)];
      if (!isOurs(url) || !type || !file.startsWith(bundle + sep)) return new Response(null, { status: 403 });
      const body = transientPages.get(path) ?? (await readFile(file));
      return new Response(body, { headers: { 'Content-Type': type, 'Content-Security-Policy': POLICY } });
    } catch {
      return new Response(null, { status: 404 });
    }
  });
}

/** Call before any `await`: afterwards the frame may be gone. */
export function isTrustedSender({ sender, senderFrame }: IpcMainInvokeEvent, window: WebContents): boolean {
  return sender === window && senderFrame === window.mainFrame && isOurs(senderFrame.url);
}
