import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import type { Project, SourceFile } from '../analysis/contract';
import { InputError } from '../engine/input-error';
import type { AnalysisInputs } from '../shared/analysis-inputs';
import { sha256 } from './checksum';
import { FORMAT_VERSION, headerSchema, manifestSchema, projectSchema } from './format';
import { referencedFiles } from './referenced-files';

/** `files` follows `referencedFiles(project)`. */
export interface ProjectContents {
  project: Project;
  files: SourceFile[];
}

type Entries = Record<string, Uint8Array>;

const MANIFEST = 'manifest.json';
const SOURCES = 'sources.json';
const SETTINGS = 'settings.json';
const SCENARIOS = 'scenarios.json';
const RUNS = ['backtest', 'study'] as const;
const MOST_UNPACKED_BYTES = 2 ** 31;

/** Each takes the entries of the format that it is listed under to those of the next. */
const MIGRATIONS: Record<number, (entries: Entries) => Entries> = {
  1: (entries) => ({ ...entries, [SCENARIOS]: json([]) }),
  // Formats 3 and 4 only add settings and sources, which an older app must not drop unseen.
  2: (entries) => entries,
  3: (entries) => entries,
};

const json = (value: unknown, indent?: number): Uint8Array => strToU8(JSON.stringify(value, null, indent));

/** The format has the inputs of a run, or of a scenario, under the name `basis`. */
const asStored = ({ inputs, ...rest }: { inputs: AnalysisInputs }): object => ({ basis: inputs, ...rest });
const fromStored = (stored: unknown): object => ({
  ...(stored as object),
  inputs: (stored as { basis: unknown }).basis,
});

export async function packProject({
  project,
  files,
  version,
}: ProjectContents & { version: string }): Promise<Uint8Array> {
  const entries: Entries = {
    [SOURCES]: json(project.sources, 2),
    [SETTINGS]: json(project.settings, 2),
    [SCENARIOS]: json(project.runs.scenarios?.map(asStored) ?? []),
  };
  referencedFiles(project).forEach(
    ({ checksum }, index) => (entries[`data/${checksum}`] = files[index].bytes),
  );
  for (const name of RUNS) {
    const run = project.runs[name];
    if (run) entries[`results/${name}.json`] = json(asStored(run));
  }
  const checksums = await Promise.all(
    Object.entries(entries).map(async ([name, bytes]) => [name, await sha256(bytes)]),
  );
  const manifest = {
    format: 'spectrafolio',
    formatVersion: FORMAT_VERSION,
    appVersion: version,

    entries: Object.fromEntries(checksums),
  };
  return zipSync({ [MANIFEST]: json(manifest, 2), ...entries }, { level: 2 });
}

export async function unpackProject({ file }: { file: SourceFile }): Promise<ProjectContents> {
  const damaged = (detail: string): InputError =>
    new InputError(
      `${file.name} is damaged, or is not a Spectrafolio project: ${detail}. Open another copy, or start again from the data files.`,
      'damaged-project',
    );
  const attempt = <Value>(detail: string, read: () => Value): Value => {
    try {
      return read();
    } catch {
      throw damaged(detail);
    }
  };
  let entries = attempt('it cannot be unpacked', () => unpack(file.bytes));
  const read = (name: string): unknown =>
    attempt(`its ${name} is missing or unreadable`, () => JSON.parse(strFromU8(entries[name])));

  const stored = read(MANIFEST);
  const header = attempt('its manifest is not ours', () => headerSchema.parse(stored));
  if (header.formatVersion > FORMAT_VERSION) {
    throw new InputError(
      `${file.name} was saved by a newer Spectrafolio${header.appVersion ? ` (${header.appVersion})` : ''}, in format ${header.formatVersion}; ` +
        `this one reads formats up to ${FORMAT_VERSION}. Update Spectrafolio to open it. The file is unchanged.`,
      'newer-project',
    );
  }
  const manifest = attempt('its manifest is incomplete', () => manifestSchema.parse(stored));
  const expected = new Set([
    ...Object.keys(manifest.entries),
    ...Object.keys(entries).filter((name) =>
      /^(data|results)\/.|^(sources|settings|scenarios)\.json$/.test(name),
    ),
  ]);
  for (const name of expected) {
    if (!entries[name] || (await sha256(entries[name])) !== manifest.entries[name])
      throw damaged(`its ${name} is missing or has changed`);
  }
  for (let format = header.formatVersion; format < FORMAT_VERSION; format++)
    entries = MIGRATIONS[format](entries);
  const runs = RUNS.filter((name) => manifest.entries[`results/${name}.json`]).map((name) => [
    name,
    read(`results/${name}.json`),
  ]);
  const [sources, settings, scenarios] = [SOURCES, SETTINGS, SCENARIOS].map(read);
  const project = attempt('its settings or results are not valid', () =>
    projectSchema.parse({
      sources,
      settings,
      runs: {
        ...Object.fromEntries(runs.map(([name, run]) => [name, fromStored(run)])),
        scenarios: (scenarios as unknown[]).map(fromStored),
      },
    }),
  );
  const files = referencedFiles(project).map(({ name, checksum }) => {
    if (manifest.entries[`data/${checksum}`] !== checksum) throw damaged(`its copy of ${name} is missing`);
    return { name, bytes: entries[`data/${checksum}`] };
  });
  return { project, files };
}

function unpack(bytes: Uint8Array): Entries {
  let total = 0;
  return unzipSync(bytes, { filter: ({ originalSize }) => (total += originalSize) <= MOST_UNPACKED_BYTES });
}
