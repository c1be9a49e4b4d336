import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type {
  AssetColumns,
  AssetColumnsQuestion,
  AssetColumnsRequest,
  Note,
  StatementReview,
  TableChoice,
  TableOptions,
} from '@main/analysis/contract';
import { warning } from '@main/shared/notes';
import type { Match } from '@main/shared/register/register';
import { answerOf, withAnswers } from '@main/shared/settings/table-options';
import { bridge } from '../../bridge';
import { moneyIn } from '@main/shared/holdings/base-currency';
import { useNames } from '../../stores/names';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';
import { applyTable } from './apply-table';
import type { Universe } from './rows';
import { useAssetView } from './view';

export type Asking = AssetColumnsQuestion & { choose(choice?: TableChoice): void };

export interface Attempt {
  request: AssetColumnsRequest;
  matches: Match[];
  notes: Note[];
}

/** A table of holdings that waits for the user's word. It has a `question` or a `table`. */
export interface Reviewing extends Attempt {
  review: StatementReview;
  question?: AssetColumnsQuestion;
  table?: AssetColumns;
  isCorrected: boolean;
}

const REFUSAL = 'The table could not be read';

/** Has a worker read a table, puts its questions to the user, and loads it into the project. */
export const useTableLoader = defineStore('table-loader', () => {
  const store = useProject();
  const shell = useShell();
  const names = useNames();
  const { data, assetColumns } = useResults().jobs;

  const universe = computed<Universe>(() => ({
    withoutHistory: !store.hasHistory,
    knownAssets: [...names.register.all],
    assets: (store.settings.data.assets ?? data.value?.assets ?? []).map(
      (name) => names.register.match(name) ?? name,
    ),
  }));
  const asking = shallowRef<Asking>();
  const reviewing = shallowRef<Reviewing>();
  /** The table that was last tried, whether or not it was read, and what became of its names. */
  const last = shallowRef<Attempt>();
  const lastHoldings = shallowRef<AssetColumnsRequest>();
  /** Whether the last table is a step, which is undone before the table is read again with a name settled. */
  let isStep = false;
  // What is said of a table holds until the user's next change.
  watch(
    () => store.steps,
    () => (last.value = undefined),
    { flush: 'sync' },
  );
  watch(
    () => store.generation,
    () => (asking.value = reviewing.value = lastHoldings.value = undefined),
  );

  function finish(attempt: Attempt, table?: AssetColumns): void {
    const before = store.steps;
    reviewing.value = undefined;
    if (table) applyTable(attempt.request, table);
    isStep = store.steps !== before;
    if (table?.holdings) lastHoldings.value = attempt.request;
    last.value = attempt;
  }

  /** The request with the user's answer; undefined if there is none. */
  async function answered(
    request: AssetColumnsRequest,
    question: AssetColumnsQuestion,
  ): Promise<AssetColumnsRequest | undefined> {
    const choice = await new Promise<TableChoice | undefined>(
      (choose) => (asking.value = { ...question, choose }),
    );
    asking.value = undefined;
    if (!choice) return undefined;
    if (!('scope' in question)) return { ...request, field: choice.value as AssetColumnsRequest['field'] };
    const answer = withAnswers(request.answers[question.scope], answerOf(question, choice));
    return { ...request, answers: { ...request.answers, [question.scope]: answer } };
  }

  async function ask(request: AssetColumnsRequest, question: AssetColumnsQuestion): Promise<void> {
    const next = await answered(request, question);
    if (next) await run(next);
  }

  /** For a project that is not open yet, so nothing is changed. */
  async function readApart(
    request: AssetColumnsRequest,
  ): Promise<{ attempt: Attempt; table: AssetColumns } | undefined> {
    const outcome = await assetColumns.run(request);
    const reply = outcome && (await shell.attempt(REFUSAL, Promise.resolve(outcome)));
    if (!reply) return undefined;
    isStep = false;
    if (!('question' in reply))
      return { attempt: { request, matches: reply.matches, notes: reply.notes }, table: reply };
    const next = await answered(request, reply.question);
    return next && readApart(next);
  }

  /** By default a statement is shown before it is used, and a plain table is not. */
  async function run(request: AssetColumnsRequest, show?: 'always' | 'questions'): Promise<void> {
    const outcome = await assetColumns.run(request);
    const reply = outcome && (await shell.attempt(REFUSAL, Promise.resolve(outcome)));
    if (!reply) return;
    const { review, matches } = reply;
    const [question, table] = 'question' in reply ? [reply.question, undefined] : [undefined, reply];
    const attempt = { request, matches, notes: table?.notes ?? [] };
    const needsRows =
      question?.option === 'columnRoles' || (!review?.isPlain && (question || show !== 'questions'));
    if (review && (show === 'always' || needsRows)) {
      const isCorrected =
        request.answers.holdings !== undefined || request.remembered?.layout === review.layout;
      reviewing.value = { ...attempt, review, question, table, isCorrected };
    } else if (question?.option === 'names') {
      finish({ ...attempt, notes: [warning('unmatched-names', `Nothing was read. ${question.message}`)] });
      shell.screen = 'assets';
    } else if (question) await ask(request, question);
    else finish(attempt, table);
  }

  /** With the assets and what the project knows of them as they are now. */
  const current = (request: Omit<AssetColumnsRequest, keyof Universe>): AssetColumnsRequest => ({
    ...request,
    ...universe.value,
    register: store.settings.register,
    money: moneyIn(data.value?.reading.currencies),
  });

  const read = (request: Omit<AssetColumnsRequest, keyof Universe>): Promise<void> =>
    run(current({ ...request, remembered: store.settings.holdings.reading }));

  async function chooseAndRead(fields: Pick<AssetColumnsRequest, 'field' | 'usualField'>): Promise<void> {
    const file = await shell.attempt(REFUSAL, bridge.chooseAssetTable(null));
    if (file) await read({ file, ...fields, answers: {} });
  }

  async function settleName(name: string, asset: string | undefined): Promise<void> {
    const attempt = last.value;
    if (attempt && isStep) store.undo();
    names.choose(name, asset);
    if (!attempt) return;
    await run(current(attempt.request), attempt.request === lastHoldings.value ? 'questions' : undefined);
  }

  async function revise(
    change: (request: AssetColumnsRequest) => Partial<AssetColumnsRequest>,
  ): Promise<void> {
    const request = reviewing.value?.request;
    if (request) await run({ ...request, ...change(request) }, 'always');
  }

  return {
    universe,
    asking,
    reviewing,
    last,
    canReview: computed(() => lastHoldings.value !== undefined),
    read,
    readApart,
    settleName,
    loadTable: () => chooseAndRead({ usualField: useAssetView().showsHoldings ? 'holdings' : undefined }),
    /** Chooses a file of holdings and loads it, from any screen. */
    loadHoldings: () => chooseAndRead({ field: 'holdings' }),
    reviewAgain: () => lastHoldings.value && run(current(lastHoldings.value), 'always'),
    correct: (change: TableOptions) =>
      revise(({ answers }) => ({
        // A column that is no longer used must not turn the table into one of something else.
        usualField: 'holdings',
        answers: {
          ...answers,
          holdings: withAnswers({ ...answers.holdings, difference: undefined }, change),
        },
      })),
    detectAgain: () =>
      revise(({ answers, remembered }) => ({
        answers: { table: answers.table ?? {} },
        remembered: remembered?.layout === reviewing.value?.review.layout ? undefined : remembered,
      })),
    confirm: () => reviewing.value?.table && finish(reviewing.value, reviewing.value.table),
    cancel(): void {
      assetColumns.reset();
      reviewing.value = undefined;
    },
  };
});
