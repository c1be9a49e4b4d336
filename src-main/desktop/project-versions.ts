import type { Project } from '../analysis/contract';
import { canonical } from '../shared/settings/keys';
import type { RequestOf } from './bridge';

/** For each project file opened or saved, the checksum of the version that the window's work rests on. */
export class ProjectVersions {
  private readonly checksums = new Map<string, string>();
  private offered?: { path: string; checksum: string; project: Project };

  of(path: string | undefined): string | undefined {
    return path === undefined ? undefined : this.checksums.get(path);
  }

  set(path: string, checksum: string): void {
    this.checksums.set(path, checksum);
  }

  /** A file that is opened again counts only once the window shows it: the user may yet save, or keep, the older work. */
  opened(path: string, checksum: string, project: Project): void {
    if (this.checksums.has(path)) this.offered = { path, checksum, project };
    else this.set(path, checksum);
  }

  track({ path, project, unsaved }: RequestOf<'trackProject'>): void {
    const { offered } = this;
    if (!offered || offered.path !== path || unsaved) return;
    if (canonical(project) !== canonical(offered.project)) return;
    this.set(offered.path, offered.checksum);
    this.offered = undefined;
  }
}
