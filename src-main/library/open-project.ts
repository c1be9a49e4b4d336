import type { Note, Project, SourceFile } from '../analysis/contract';
import { InputError } from '../engine/input-error';
import { readSourceFile } from '../project/disk';
import { findFiles } from '../project/find-files';
import { isProjectName } from '../project/referenced-files';
import type { FileRef } from '../shared/analysis-inputs';
import { warning } from '../shared/notes';
import { defaultSettings } from '../shared/settings/schema';
import { startingSettings } from '../shared/settings/start';
import type { Session } from '../workers/session';

/** A path, or a file's name and bytes. Among the data, a path may be a folder or hold wildcards. */
export type FileInput = string | SourceFile;

const sourceOf = async (file: FileInput): Promise<SourceFile> =>
  typeof file === 'string' ? readSourceFile(file) : file;

const isProject = (file: FileInput): boolean => isProjectName(typeof file === 'string' ? file : file.name);

export function holdsProject(files: FileInput[]): boolean {
  return files.some(isProject);
}

export function holdsData(files: FileInput[]): boolean {
  return !files.every(isProject);
}

export async function addFile(session: Session, file: FileInput): Promise<FileRef> {
  return session.files.add(await sourceOf(file));
}

/** A path may be a folder or hold wildcards. */
export async function addFiles(session: Session, given: FileInput[]): Promise<FileRef[]> {
  const files: FileRef[] = [];
  for (const file of given.flatMap<FileInput>((own) =>
    typeof own === 'string' ? findFiles(own).paths : own,
  ))
    files.push(await addFile(session, file));
  return files;
}

/** A saved project, data files with the default settings, or a project's settings on newer data files. */
export async function openProject(
  session: Session,
  given: FileInput[],
  isSuggested = false,
): Promise<Project & { inputNotes: Note[] }> {
  const found = given.map((file) =>
    typeof file === 'string' ? findFiles(file) : { paths: [file], notes: [] },
  );
  const files = found.flatMap<FileInput>(({ paths }) => paths);
  const [saved, another] = files.filter(isProject);
  if (another) throw new InputError('Give one project file at most, with any newer data files after it.');
  const project: Project = saved
    ? await session.unpack(await sourceOf(saved))
    : { sources: { files: [] }, settings: isSuggested ? startingSettings() : defaultSettings(), runs: {} };
  const data: FileRef[] = [];
  for (const file of files) if (file !== saved) data.push(await addFile(session, file));
  if (data.length > 0) project.sources.files = data;
  return { ...project, inputNotes: found.flatMap(({ notes }) => notes) };
}

/** A project's last date would otherwise hide the newer data without a word, month after month. */
export function refreshNotes({ settings }: Project, files: FileInput[]): Note[] {
  const { to } = settings.data;
  if (!to || !holdsProject(files) || files.length === 1) return [];
  const text = `The project ends its dates at ${to}, so later data are left out. To use them, clear that date in the project.`;
  return [warning('dates-end-early', text)];
}
