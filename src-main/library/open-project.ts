import type { Project, SourceFile } from '../analysis/contract';
import { InputError } from '../engine/input-error';
import { readSourceFile } from '../project/disk';
import { isProjectName } from '../project/referenced-files';
import type { FileRef } from '../shared/basis';
import { defaultSettings } from '../shared/settings/schema';
import type { Session } from '../workers/session';

/** A path, or a file's name and bytes. */
export type FileInput = string | SourceFile;

const sourceOf = async (file: FileInput): Promise<SourceFile> =>
  typeof file === 'string' ? readSourceFile(file) : file;

export function holdsProject(files: FileInput[]): boolean {
  return files.some((file) => isProjectName(typeof file === 'string' ? file : file.name));
}

export async function addFile(session: Session, file: FileInput): Promise<FileRef> {
  return session.files.add(await sourceOf(file));
}

/** A saved project, or data files with the default settings. */
export async function openProject(session: Session, files: FileInput[]): Promise<Project> {
  if (holdsProject(files)) {
    if (files.length === 1) return session.unpack(await sourceOf(files[0]));
    throw new InputError('A project file holds its own data. Give it alone, or give data files without it.');
  }
  const project: Project = { sources: { files: [] }, settings: defaultSettings(), runs: {} };
  for (const file of files) project.sources.files.push(await addFile(session, file));
  return project;
}
