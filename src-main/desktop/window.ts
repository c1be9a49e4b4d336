import { join } from 'node:path';
import { BrowserWindow, nativeTheme, screen, type Rectangle } from 'electron';
import type { Preferences } from './preferences';
import { LOCKED_DOWN } from './security';

/** The saved place, unless the display that it was on has gone. */
function startingBounds({ values: { window: saved } }: Preferences): Partial<Rectangle> {
  const overlaps = (area: Rectangle, { x, y, width }: Rectangle): boolean =>
    x + width > area.x + 100 &&
    x < area.x + area.width - 100 &&
    y >= area.y - 20 &&
    y < area.y + area.height - 100;
  if (saved && screen.getAllDisplays().some(({ workArea }) => overlaps(workArea, saved))) return saved;
  const { width, height } = screen.getPrimaryDisplay().workAreaSize;
  return { width: Math.min(1440, width), height: Math.min(900, height) };
}

export function createWindow(preferences: Preferences): BrowserWindow {
  const window = new BrowserWindow({
    ...startingBounds(preferences),
    minWidth: 1000,
    minHeight: 600,
    title: 'Spectrafolio',
    icon: join(__dirname, 'resources', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14181d' : '#f3f5f8',
    webPreferences: { ...LOCKED_DOWN, preload: join(__dirname, 'preload.cjs') },
  });
  if (preferences.values.window?.maximised) window.maximize();
  window.on('page-title-updated', (event) => event.preventDefault());
  window.on('close', () =>
    preferences.update({ window: { ...window.getNormalBounds(), maximised: window.isMaximized() } }),
  );
  return window;
}
