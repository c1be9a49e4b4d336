/** Finds the series that exposures and shocks name. None of them may change the panel that the weights come from. */
import { isRiskFreeHeading } from '../../data/tables/vocabulary';
import { InputError } from '../../engine/input-error';
import type { AnalysisInputs } from '../../shared/analysis-inputs';
import { RANK, type Note } from '../../shared/notes';
import { AssetRegister } from '../../shared/register/register';
import { describeUnknown } from '../../shared/register/words';
import { dataSchema } from '../../shared/settings/data';
import { canonical } from '../../shared/settings/keys';
import { calendarOf, columnsOf, type Driver } from '../ahead/drivers';
import { failureOf } from '../failure';
import { taskOptions, type JobContext } from '../runner';
import { Latest, type JobHost } from './host';
import { read } from './read';

interface FactorFile {
  drivers: Driver[];
  notes: Note[];
}

/** Of the importer's notes, those on how the figures were read. The others are about assets. */
const READING_NOTES = ['doubtful-unit', 'window-limited'];

const factorFiles = new Latest<FactorFile>();

/** Every column but the risk-free rate, as it stands. */
export async function readFactorFile(
  host: JobHost,
  { settings }: AnalysisInputs,
  context: JobContext,
): Promise<FactorFile | undefined> {
  const file = settings.ahead.factorFile;
  if (!file) return undefined;
  const cacheKey = canonical([file]);
  return factorFiles.get(host, cacheKey, async () => {
    const request = {
      assets: { cacheKey, files: [host.files.get(file)] },
      settings: dataSchema.parse({}),
      register: { aliases: {}, details: {} },
      references: [],
    };
    const { panel, reading } = await host.runner
      .run('readData', request, taskOptions(context))
      .catch((error) => {
        const { kind, message, question } = failureOf(error);
        if (kind !== 'input') throw error;
        // The settings that would answer a question are those of the assets' files.
        const advice = question
          ? ' A factor file has no settings: give it one table, with dates as YYYY-MM-DD and returns with a % sign.'
          : '';
        throw new InputError(`The factors in ${file.name} cannot be read. ${message}${advice}`);
      });
    const names = panel.assets.filter((name) => !isRiskFreeHeading(name));
    if (names.length === 0)
      throw new InputError(`${file.name} holds only a risk-free rate. Choose a file of factors’ returns.`);
    const notes = reading.notes
      .filter(({ id }) => READING_NOTES.includes(id))
      .map((note) => ({
        ...note,
        text: `Factors: ${note.text}`,
        rank: RANK.minor,
        assets: [],
        remedies: [],
      }));
    return { drivers: columnsOf(panel, names), notes };
  });
}

/** A name is an asset's, or else a factor file's, or else that of another column of the data. */
export async function driversNamed(
  host: JobHost,
  inputs: AnalysisInputs,
  asked: string[],
  context: JobContext,
): Promise<Driver[]> {
  const { panel, reading } = await read(host, inputs, context);
  const inFile = (await readFactorFile(host, inputs, context))?.drivers ?? [];
  const known = new Set([...inFile.map(({ name }) => name), ...panel.assets, ...reading.referenceChoices]);
  const register = new AssetRegister([...known], inputs.settings.register);
  const names = register.resolveAll(asked).map(({ name, asset }) => {
    if (asset === undefined) throw new InputError(describeUnknown(register, name));
    return asset;
  });
  const repeated = names.find((name, k) => names.indexOf(name) < k);
  if (repeated !== undefined) throw new InputError(`${repeated} is named twice. Name it once.`);
  const drivers = [
    ...columnsOf(
      panel,
      names.filter((name) => panel.assets.includes(name)),
    ),
    ...inFile,
  ];
  const others = names.filter((name) => !drivers.some((driver) => driver.name === name));
  if (others.length > 0) {
    const { panel: wider } = await read(host, inputs, context, undefined, others);
    const calendar = calendarOf(wider);
    drivers.push(...others.map((name) => ({ name, calendar, returns: wider.references[name] })));
  }
  return names.flatMap((name) => drivers.find((driver) => driver.name === name) ?? []);
}
