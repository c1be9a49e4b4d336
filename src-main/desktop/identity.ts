/** The names by which a system ties the running app to what its installer made. */

/** Windows groups taskbar buttons and recent files by this, and the installer puts it on its shortcuts. */
export const APP_ID = 'app.spectrafolio.desktop';

/** The launcher on Linux. Its stem is the window's class, which Electron 25 takes from the app's name instead. */
export const DESKTOP_NAME = 'spectrafolio.desktop';
