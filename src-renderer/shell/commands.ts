import { watch } from 'vue';
import type { MenuCommand } from '@main/desktop/bridge';
import { SCREENS } from '@main/shared/screens';
import { bridge } from '../bridge';
import { useFiles } from '../stores/files';
import { useProject } from '../stores/project';
import { useShell } from '../stores/shell';

/** Connects the menus and the main process's view of the project to the stores. */
export function connectCommands(): void {
  const store = useProject();
  const files = useFiles();
  const shell = useShell();

  /** In the middle of typing, undo belongs to the text. */
  function undoOrRedo(action: 'undo' | 'redo'): void {
    const typing = document.activeElement?.matches(
      'textarea, input[type="search"], input[data-pending="true"]',
    );
    if (typing) document.execCommand(action);
    else store[action]();
  }

  async function run(command: MenuCommand): Promise<unknown> {
    if (command.name === 'undo' || command.name === 'redo') return undoOrRedo(command.name);
    // What has been typed but not yet committed should count.
    document.activeElement?.dispatchEvent(new Event('blur'));
    switch (command.name) {
      case 'open':
        return files.open(bridge.chooseFiles('open'));
      case 'example':
        return files.open(bridge.openExample(null));
      case 'paste':
        return files.open(bridge.openClipboard(null));
      case 'recent':
        return files.open(bridge.openRecent(command.path));
      case 'openRequested':
        return files.open(bridge.openRequested(null));
      case 'refresh':
        return files.refresh();
      case 'save':
      case 'saveAs':
        return files.save(command.name === 'saveAs');
      case 'export':
        return files.exportReport(command.format);
      case 'close':
        return (await files.mayLeaveProject()) && bridge.closeWindow(null);
      case 'show':
        return (shell.screen =
          store.hasData || SCREENS[command.screen].worksWithoutData ? command.screen : 'data');
      default:
        return (shell.dialog = command.name);
    }
  }

  bridge.onCommand((command) => void run(command));
  watch(
    () => ({ project: store.project, name: store.name, path: store.path, unsaved: store.unsaved }),
    (state) => void bridge.trackProject(state),
  );
}
