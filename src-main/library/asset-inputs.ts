/** Reads the files of expected returns, benchmark weights, holdings and views into a project's settings. */
import type { AssetColumns, Note, Project, SourceFile, TableOptions } from '../analysis/contract';
import { InputError } from '../engine/input-error';
import { readViews } from '../project/views-file';
import { replaceHoldings } from '../shared/holdings/replace';
import { AssetRegister } from '../shared/register/register';
import type { Answer, Job } from './job';
import { addFile, type FileInput } from './open-project';

/** With what there is to say about how its tables were read. */
export interface LoadedProject extends Project {
  inputNotes?: Note[];
}

export type TableName = 'means' | 'benchmark' | 'holdings';

export interface AssetInputs {
  means?: { file: FileInput; options: TableOptions };
  benchmark?: { file: FileInput; options: TableOptions };
  holdings?: { file: FileInput; options: TableOptions };
  views?: FileInput;
}

/** How the caller's user would give an answer, such as `--means-unit percent`. */
export type SpellAnswer = (table: TableName, option: keyof TableOptions, value: string) => string;

const FIELDS = { means: 'expected', benchmark: 'benchmark', holdings: 'holdings' } as const;
const MOST_CHOICES = 12;

const withoutGaps = (values: Record<string, number | null> = {}): Record<string, number> =>
  Object.fromEntries(Object.entries(values).filter((entry): entry is [string, number] => entry[1] !== null));

/** Each file replaces what the settings held. Returns the notes. */
export async function readAssetInputs(
  { session, project, context }: Job,
  inputs: AssetInputs,
  spell: SpellAnswer,
): Promise<Note[]> {
  if (!Object.values(inputs).some(Boolean)) return [];
  const { panel, dataset } = await session.analyses.readForBacktest(project, context);
  const { expectations, benchmark, register } = project.settings;
  const notes: Note[] = [];
  const sourceOf = async (file: FileInput): Promise<SourceFile> =>
    session.files.get(await addFile(session, file));

  async function read(table: TableName, file: FileInput, options: TableOptions): Promise<AssetColumns> {
    const field = FIELDS[table];
    const reply = await session.analyses.assetColumns(
      {
        file: await sourceOf(file),
        knownAssets: dataset.knownAssets,
        assets: panel.assets,
        register,
        field,
        missing: 'refuse',
        answers: { table: options, [field]: options },
      },
      context,
    );
    if ('question' in reply) {
      const { message, option, choices } = reply.question;
      if (option === 'names') throw new InputError(message, 'unknown-asset');
      // A benchmark's weights that miss 100% can be kept only where they can then be edited.
      const answers = choices
        .filter(({ value }) => option !== 'total' || value !== 'keep' || table === 'holdings')
        .slice(0, MOST_CHOICES)
        .map(({ value, label }) => {
          const answer = spell(table, option as keyof TableOptions, String(value));
          return `  ${answer}${label === value ? '' : `    ${label}`}`;
        });
      throw new InputError(`${message}\nSettle it with:\n${answers.join('\n')}`, 'ambiguous');
    }
    notes.push(...reply.notes);
    Object.assign(register, reply.register);
    return reply;
  }

  if (inputs.means) {
    const { values, compound } = await read('means', inputs.means.file, inputs.means.options);
    if (compound === false && expectations.compound) {
      throw new InputError(
        'The expected returns are headed as arithmetic, so they cannot be compound. Choose another column, or do not ask for compound figures.',
      );
    }
    Object.assign(expectations, { source: 'given', given: withoutGaps(values.expected) });
    expectations.compound ||= Boolean(compound);
  }
  if (inputs.benchmark) {
    const { values } = await read('benchmark', inputs.benchmark.file, inputs.benchmark.options);
    benchmark.weights = withoutGaps(values.benchmark);
  }
  if (inputs.holdings) {
    const { holdings } = await read('holdings', inputs.holdings.file, inputs.holdings.options);
    if (holdings) replaceHoldings(project.settings.holdings, holdings);
  }
  if (inputs.views) {
    const found = await readViews(
      await sourceOf(inputs.views),
      new AssetRegister(dataset.knownAssets, register),
    );
    expectations.views = found.views;
    notes.push(...found.notes);
  }
  return notes;
}

/** Runs a job, and puts the notes on its tables before its own. */
export function withInputNotes<
  Input extends Job & { project: LoadedProject },
  Output extends Answer<unknown>,
>(work: (job: Input) => Promise<Output>): (job: Input) => Promise<Output> {
  return async (job) => {
    const answer = await work(job);
    return { ...answer, notes: [...(job.project.inputNotes ?? []), ...answer.notes] };
  };
}
