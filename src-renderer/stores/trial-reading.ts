import type { SortedFiles, SourceFile } from '@main/analysis/contract';
import { changingUniverseOffer } from '@main/presentation/backtest/universe';
import type { AnalysisInputs, FileRef } from '@main/shared/analysis-inputs';
import { hasHistory } from '@main/shared/history';
import { mergedDetails } from '@main/shared/register/entries';
import { startingSettings } from '@main/shared/settings/start';
import { listed } from '@main/shared/wording';
import { defineStore } from 'pinia';
import { markRaw, shallowRef } from 'vue';
import { useTableLoader, type Attempt } from '../screens/assets/load-table';
import { answersTo, type Answer } from './answers';
import { createJob } from './job';
import { assumptionsRequest, withAssumptions } from './open-assumptions';
import { useProject } from './project';
import { AS_ASSETS, BASE_ANSWERS, withRates } from './rate-files';
import { useShell } from './shell';

export const COULD_NOT_OPEN = 'The file could not be opened';
/** Assets that share no period give no estimate, but can still be backtested. */
const KEEP_ALL: Answer = {
  label: 'Keep them all, for a backtest with a changing universe',
  apply: ({ backtest }) => (backtest.universe = 'changing'),
};

/** Reads files on trial, and asks what the importer needs to know, without touching the open project. */
export const useTrialReading = defineStore('trialReading', () => {
  const store = useProject();
  const shell = useShell();
  const trial = createJob('tryData');
  const sorting = createJob('sortFiles');
  /** What the importer needs to know before it can go on. */
  const asking = shallowRef<{
    message: string;
    answers: Answer[];
    canReview: boolean;
    choose(answer?: Answer | 'review'): void;
  }>();

  async function ask(
    message: string,
    answers: Answer[],
    canReview = false,
  ): Promise<Answer | 'review' | undefined> {
    const answer = await new Promise<Answer | 'review' | undefined>(
      (choose) => (asking.value = { message, answers, canReview, choose }),
    );
    asking.value = undefined;
    return answer;
  }

  /** The candidate with the user's answers to any questions, or undefined if it cannot be read. Files of rates may be among those just `chosen`. */
  async function readable(
    candidate: AnalysisInputs,
    chosen: FileRef[] = [],
  ): Promise<AnalysisInputs | undefined> {
    const outcome = await trial.run(candidate);
    if (!outcome) return undefined;
    const { rateFiles = [] } = (outcome.ok ? outcome.value.reading : outcome.failure.partial) ?? {};
    const rates = chosen.filter(({ name }) => rateFiles.includes(name));
    if (rates.length > 0) return withRatesApart(candidate, rates);
    if (outcome.ok) {
      const { register } = candidate.settings;
      const details = mergedDetails(register.details, outcome.value.reading.details);
      return { ...candidate, settings: { ...candidate.settings, register: { ...register, details } } };
    }
    const { message, partial, code } = outcome.failure;
    const canReview = partial?.outline !== undefined;
    const canChange =
      code === 'empty-window' && changingUniverseOffer(partial?.coverage ?? [], candidate.settings);
    const answers = [...answersTo(outcome.failure), ...(canChange ? [KEEP_ALL] : [])];
    if (answers.length === 0 && !canReview) return shell.attempt(COULD_NOT_OPEN, Promise.resolve(outcome));
    const answer = await ask(message, answers, canReview);
    if (!answer) return undefined;
    if (answer === 'review') return candidate;
    const settings = structuredClone(candidate.settings);
    answer.apply(settings);
    return answer === KEEP_ALL ? { ...candidate, settings } : readable({ ...candidate, settings }, chosen);
  }

  /** Newer rates alone leave the project's prices in place. */
  async function withRatesApart(
    candidate: AnalysisInputs,
    rates: FileRef[],
  ): Promise<AnalysisInputs | undefined> {
    const settings = structuredClone(candidate.settings);
    const isOn = settings.data.currency.base !== undefined;
    const others = candidate.sources.files.filter((file) => !rates.includes(file));
    if (others.length === 0 && !isOn) return readable(candidate);
    if (!isOn) {
      const names = listed(
        rates.map(({ name }) => name),
        3,
      );
      const answer = await ask(
        `There are exchange rates in ${names}. Which currency is yours?`,
        BASE_ANSWERS,
      );
      if (!answer || answer === 'review') return undefined;
      if (answer === AS_ASSETS) return readable(candidate);
      answer.apply(settings);
    }
    const files = others.length > 0 ? others : store.inputs.sources.files;
    return readable({ sources: withRates({ ...candidate.sources, files }, rates), settings });
  }

  /** A matrix could pass for undated returns, so only a dated history is taken without a look for one. */
  async function sorted(files: FileRef[]): Promise<SortedFiles> {
    const candidate = { sources: { files }, settings: startingSettings() };
    const tried = await trial.run(candidate);
    const isHistory =
      tried?.ok && tried.value.dated && !tried.value.reading.notes.some(({ id }) => id.startsWith('names-'));
    const outcome = isHistory ? undefined : await sorting.run(candidate);
    return outcome?.ok ? outcome.value : { assumptions: [], others: files };
  }

  async function assuming(
    inputs: AnalysisInputs,
    files: SourceFile[],
  ): Promise<{ inputs: AnalysisInputs; attempt: Attempt } | undefined> {
    const data = hasHistory(inputs) ? await trial.run(inputs) : undefined;
    if (data && !data.ok) return shell.attempt(COULD_NOT_OPEN, Promise.resolve(data));
    const read = await useTableLoader().readApart(assumptionsRequest(files, inputs.settings, data?.value));
    return (
      read && {
        inputs: { ...inputs, settings: withAssumptions(inputs.settings, read.attempt.request, read.table) },
        attempt: read.attempt,
      }
    );
  }

  return { jobs: markRaw({ trial }), asking, readable, sorted, assuming };
});
