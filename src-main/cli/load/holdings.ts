import type { Note, StatementReview, TableOptions } from '../../analysis/contract';
import { InputError } from '../../engine/input-error';
import { describeQuestion, readAssetInputs, readTable, type SpellAnswer } from '../../library/asset-inputs';
import type { Job } from '../../library/job';
import { addPrices, useAccounts } from '../../library/order-inputs';
import { amountsOf, bookOf, hasHoldings, isInMoney } from '../../shared/holdings/book';
import { information, warning } from '../../shared/notes';
import { AssetRegister } from '../../shared/register/register';
import { describeDoubts, matchNotes } from '../../shared/register/words';
import { tableOptionsSchema } from '../../shared/settings/table-options';
import { listed } from '../../shared/wording';
import { answerIn, answerText } from '../flags/answers';
import { list, nameOf, textOf, type Given } from '../flags/flag';
import { COST_FLAGS, HOLDING_ANSWERS, HOLDING_FLAGS, pricesIn } from '../flags/holdings';
import { blamedOn } from './expectations';

/** The first that is of no use without holdings. */
const firstFlag = (given: Given): string | undefined =>
  HOLDING_FLAGS.filter((flag) => !COST_FLAGS.includes(flag))
    .map(nameOf)
    .find((flag) => given.has(flag));

const spell: SpellAnswer = (_, option, value) =>
  `${nameOf(HOLDING_ANSWERS[option as keyof typeof HOLDING_ANSWERS])} ${answerText(value)}`;

/** Reads the table of holdings. Returns the notes. */
export async function loadHoldings(job: Job, given: Given): Promise<Note[]> {
  if (!firstFlag(given)) return [];
  const file = textOf(given, '--holdings');
  const options = answersIn(given, file !== undefined);
  // First, so that a fault in the data is not blamed on a flag.
  await job.session.analyses.read(job.project, job.context);
  const notes = await readAssetInputs(
    job,
    { holdings: file === undefined ? undefined : { file, options } },
    spell,
  ).catch((error: unknown) => Promise.reject(blamedOn('--holdings', error)));
  const accounts = textOf(given, '--account');
  if (accounts !== undefined) useAccounts(job, list(accounts), '--account');
  return notes;
}

/** How the table would be read. What it leaves open is a warning, so that the rows can be seen beside it. */
export async function reviewHoldings(
  job: Job,
  given: Given,
): Promise<{ review?: StatementReview; notes: Note[] }> {
  const file = textOf(given, '--holdings');
  const options = answersIn(given, file !== undefined);
  if (file === undefined) return { notes: [] };
  const reply = await readTable(job, 'holdings', { file, options }).catch((error: unknown) =>
    Promise.reject(blamedOn('--holdings', error)),
  );
  if (!('question' in reply)) return reply;
  const question = describeQuestion('holdings', reply.question, options, spell);
  if (!reply.review) throw new InputError(`--holdings: ${question}`, 'ambiguous');
  return { review: reply.review, notes: [warning('unsettled', question)] };
}

/** Applies the other flags on holdings, once their names are settled. Returns the notes. */
export async function decideFates(job: Job, given: Given): Promise<Note[]> {
  const { session, project, context } = job;
  const first = firstFlag(given);
  if (!first) return [];
  const { panel, dataset } = await session.analyses.read(project, context);
  const { holdings, register } = project.settings;
  if (!hasHoldings(holdings))
    throw new InputError(`${first} has no holdings to work on. Give --holdings a table of what you hold.`);
  if (given.has('--portfolio-value') && isInMoney(holdings))
    throw new InputError(
      '--portfolio-value is for weights, and these holdings have a value of their own. Leave it out.',
    );
  if (given.has('--other-holdings')) holdings.fates = {};
  const names = new AssetRegister([...dataset.knownAssets, ...amountsOf(holdings).keys()], register);
  const matches = names.resolveAll(list(textOf(given, '--sell') ?? ''));
  const doubts = describeDoubts(matches);
  if (doubts) throw new InputError(`--sell: ${doubts}`, 'unknown-asset');
  const notes = matchNotes('--sell', matches);
  const sold = matches.map(({ name, asset }) => asset ?? name);
  holdings.fates = { ...holdings.fates, ...Object.fromEntries(sold.map((name) => [name, 'sell'] as const)) };

  const prices = pricesIn(textOf(given, '--prices') ?? '');
  notes.push(...(await addPrices(job, prices, given.has('--last-close'), '--prices')));

  const book = bookOf(holdings, panel.assets);
  if ('problem' in book) throw new InputError(book.problem, 'no-holdings');
  const others = book.positions.filter(({ fate }) => fate).map(({ asset }) => asset);
  const wrong = sold.filter((name) => !others.includes(name));
  if (wrong.length > 0) {
    throw new InputError(
      `--sell cannot take ${listed(wrong)}: it is for holdings that have no history or are not in use, of which there are ${others.length > 0 ? `these: ${listed(others, 12)}` : 'none'}. To sell an asset in use, leave it out of --assets too.`,
    );
  }
  if (others.length === 0 && given.has('--other-holdings'))
    notes.push(
      information('idle-flag', '--other-holdings has no effect: every holding is among the assets in use.'),
    );
  return notes;
}

function answersIn(given: Given, hasFile: boolean): TableOptions {
  const options: TableOptions = {};
  for (const [option, flag] of Object.entries(HOLDING_ANSWERS)) {
    const [name, value] = [nameOf(flag), textOf(given, nameOf(flag))];
    if (value === undefined) continue;
    if (!hasFile)
      throw new InputError(`${name} has no table to apply to. Give --holdings a file, or leave it out.`);
    const answer = tableOptionsSchema.safeParse({ [option]: answerIn(option, value) });
    if (!answer.success)
      throw new InputError(
        `${name} cannot be "${value}". Write ${flag.syntax}${flag.syntax.includes('=') ? `, ${flag.help}` : ''}.`,
      );
    Object.assign(options, answer.data);
  }
  return options;
}
