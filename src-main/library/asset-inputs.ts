/** Reads the files of expected returns, benchmark weights, holdings and views into a project's settings. */
import type {
  AssetColumns,
  AssetColumnsQuestion,
  AssetColumnsReply,
  Note,
  Project,
  SourceFile,
  TableChoice,
  TableOptions,
} from '../analysis/contract';
import { InputError } from '../engine/input-error';
import { readViews } from '../project/views-file';
import { assumedAssets, hasHistory } from '../shared/history';
import { moneyIn } from '../shared/holdings/base-currency';
import { replaceHoldings } from '../shared/holdings/replace';
import { warning } from '../shared/notes';
import { AssetRegister } from '../shared/register/register';
import { answerOf, withAnswers } from '../shared/settings/table-options';
import type { Answer, Job } from './job';
import { addFile, type FileInput } from './open-project';

/** With what there is to say about how its tables were read. */
export interface LoadedProject extends Project {
  inputNotes?: Note[];
}

export type TableName = 'means' | 'risk' | 'benchmark' | 'holdings';

export interface AssetInputs {
  means?: { file: FileInput; options: TableOptions };
  /** `beside` is the table of expected returns, which may hold the volatilities. */
  risk?: { file: FileInput; options: TableOptions; beside?: FileInput };
  benchmark?: { file: FileInput; options: TableOptions };
  holdings?: { file: FileInput; options: TableOptions };
  views?: FileInput;
}

/** How the caller's user would give an answer, such as `--means-unit percent`. */
export type SpellAnswer = (
  table: TableName,
  option: keyof TableOptions,
  value: TableChoice['value'],
) => string;

const FIELDS = { means: 'expected', risk: 'risk', benchmark: 'benchmark', holdings: 'holdings' } as const;
const MOST_CHOICES = 12;

export const withoutGaps = <Value>(values: Record<string, Value | null> = {}): Record<string, Value> =>
  Object.fromEntries(Object.entries(values).filter((entry): entry is [string, Value] => entry[1] !== null));

const sourceOf = async ({ session }: Job, file: FileInput): Promise<SourceFile> =>
  session.files.get(await addFile(session, file));

/** Changes nothing in the project. */
export async function readTable(
  job: Job,
  table: TableName,
  { file, options, beside }: NonNullable<AssetInputs['risk']>,
  missing?: 'refuse',
): Promise<AssetColumnsReply> {
  const { session, project, context } = job;
  const withoutHistory = table === 'risk' && !hasHistory(project);
  const data = withoutHistory ? undefined : await session.analyses.readForBacktest(project, context);
  const field = FIELDS[table];
  return session.analyses.assetColumns(
    {
      file: await sourceOf(job, file),
      beside: beside ? [await sourceOf(job, beside)] : [],
      withoutHistory,
      knownAssets: data?.dataset.knownAssets ?? [],
      assets: data?.panel.assets ?? [],
      register: project.settings.register,
      remembered: project.settings.holdings.reading,
      money: moneyIn(data?.reading.currencies),
      field,
      missing,
      answers: { table: options, [field]: options, ...(table === 'risk' && { volatility: options }) },
    },
    context,
  );
}

/** With each answer as the user would give it, on top of the `options` that were given. */
export function describeQuestion(
  table: TableName,
  question: AssetColumnsQuestion,
  options: TableOptions,
  spell: SpellAnswer,
): string {
  const answers = (question.choices as TableChoice[])
    // A benchmark's weights that miss 100% can be kept only where they can then be edited.
    .filter(({ value }) => question.option !== 'total' || value !== 'keep' || table === 'holdings')
    .slice(0, MOST_CHOICES)
    .map((choice) => {
      const option = (choice.option ?? question.option) as keyof TableOptions;
      const answer = spell(
        table,
        option,
        withAnswers(options, answerOf(question, choice))[option] ?? choice.value,
      );
      return `  ${answer}${choice.label === String(choice.value) ? '' : `    ${choice.label}`}`;
    });
  return answers.length > 0
    ? `${question.message}\nSettle it with:\n${answers.join('\n')}`
    : question.message;
}

/** Each file replaces what the settings held. Returns the notes. */
export async function readAssetInputs(job: Job, inputs: AssetInputs, spell: SpellAnswer): Promise<Note[]> {
  if (!Object.values(inputs).some(Boolean)) return [];
  const { session, project, context } = job;
  const { expectations, benchmark, register } = project.settings;
  const notes: Note[] = [];

  async function read(
    table: TableName,
    file: FileInput,
    options: TableOptions,
    beside?: FileInput,
  ): Promise<AssetColumns> {
    const reply = await readTable(job, table, { file, options, beside }, 'refuse');
    if ('question' in reply) {
      const isOfNames = reply.question.option === 'names';
      throw new InputError(
        describeQuestion(table, reply.question, options, spell),
        isOfNames ? 'unknown-asset' : 'ambiguous',
      );
    }
    notes.push(...reply.notes);
    Object.assign(register, reply.register);
    return reply;
  }

  // First, since with no history it names the assets.
  if (inputs.risk) {
    const { values, correlations } = await read(
      'risk',
      inputs.risk.file,
      inputs.risk.options,
      inputs.risk.beside,
    );
    Object.assign(project.settings.risk, {
      source: 'given',
      volatilities: withoutGaps(values.volatility),
      correlations,
    });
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
    const { dataset } = await session.analyses.readForBacktest(project, context);
    const found = await readViews(
      await sourceOf(job, inputs.views),
      new AssetRegister(dataset.knownAssets, register),
    );
    expectations.views = found.views;
    notes.push(...found.notes);
  }
  return notes;
}

/** With no history, and no source of expected returns asked for, they go with risk. */
export function assumeMeans({ sources, settings }: Project): Note[] {
  if (!assumedAssets({ sources, settings }) || settings.expectations.source !== 'history') return [];
  settings.expectations.source = 'risk';
  const text =
    'There is no history to take expected returns from, and none are given, so they are assumed to go with risk.';
  return [
    warning('means-assumed', text, { remedies: [{ label: 'Give expected returns', flags: '--means FILE' }] }),
  ];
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
