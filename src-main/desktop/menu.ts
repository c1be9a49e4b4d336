import { Menu, nativeTheme, type MenuItemConstructorOptions } from 'electron';
import { SCREEN_IDS, SCREENS } from '../shared/screens';
import type { MenuCommand, Theme } from './bridge';
import { openLog } from './faults';
import type { Preferences } from './preferences';

const THEMES: Theme[] = ['system', 'light', 'dark'];
const SEPARATOR = { type: 'separator' } as const;

const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

export function installMenu(preferences: Preferences, send: (command: MenuCommand) => void): void {
  const isMac = process.platform === 'darwin';
  const item = (label: string, command: MenuCommand, accelerator?: string): MenuItemConstructorOptions => ({
    id: Object.values(command).join(':'),
    label,
    accelerator,
    click: () => send(command),
  });
  const themeItem = (theme: Theme): MenuItemConstructorOptions => ({
    id: `theme:${theme}`,
    label: capitalised(theme),
    type: 'radio',
    checked: preferences.values.theme === theme,
    click: () => preferences.update({ theme: (nativeTheme.themeSource = theme) }),
  });
  const recent = preferences.values.recent.map((path) =>
    item(path.replaceAll('&', '&&'), { name: 'recent', path }),
  );
  const about = item('About Spectrafolio', { name: 'about' });

  const template: MenuItemConstructorOptions[] = [
    {
      label: '&File',
      submenu: [
        item('Open…', { name: 'open' }, 'CmdOrCtrl+O'),
        { label: 'Open Recent', enabled: recent.length > 0, submenu: recent },
        item('Open Pasted Data', { name: 'paste' }, 'CmdOrCtrl+Shift+V'),
        item('Open the Example', { name: 'example' }),
        item('Refresh Data…', { name: 'refresh' }, 'CmdOrCtrl+R'),
        SEPARATOR,
        item('Save', { name: 'save' }, 'CmdOrCtrl+S'),
        item('Save As…', { name: 'saveAs' }, 'CmdOrCtrl+Shift+S'),
        SEPARATOR,
        item('Export PDF Report…', { name: 'export', format: 'pdf' }, 'CmdOrCtrl+E'),
        item('Export HTML Report…', { name: 'export', format: 'html' }),
        item('Export Excel Workbook…', { name: 'export', format: 'xlsx' }),
        SEPARATOR,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('Undo', { name: 'undo' }, 'CmdOrCtrl+Z'),
        item('Redo', { name: 'redo' }, process.platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z'),
        SEPARATOR,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&View',
      submenu: [
        ...SCREEN_IDS.map((screen) =>
          item(
            SCREENS[screen].label,
            { name: 'show', screen },
            SCREENS[screen].key && `CmdOrCtrl+${SCREENS[screen].key}`,
          ),
        ),
        SEPARATOR,
        { label: 'Theme', submenu: THEMES.map(themeItem) },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { role: 'togglefullscreen' },
      ],
    },
    ...(isMac ? [{ role: 'windowMenu' } as const] : []),
    {
      label: '&Help',
      role: 'help',
      submenu: [
        item('Manual', { name: 'help' }, 'F1'),
        { id: 'log', label: 'Open the Log', click: () => void openLog() },
        ...(isMac ? [] : [about]),
      ],
    },
  ];
  if (isMac)
    template.unshift({
      label: 'Spectrafolio',
      submenu: [about, SEPARATOR, { role: 'hide' }, { role: 'hideOthers' }, SEPARATOR, { role: 'quit' }],
    });
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
