/** The search for holdings in an estimate: its time, its progress and what is said of it. */
import type { Note, ReportProgress } from '../../data/contract';
import { volatilityAtRisk } from '../../engine/rules/least-variance';
import type { Problem } from '../../engine/rules/rule';
import { Choices, Status } from '../../engine/search/choices';
import type { SearchedFit, SearchOptions } from '../../engine/search/choose-holdings';
import { requestLabels, type SearchOutcome } from '../../engine/search/request';
import type { Standing } from '../../engine/search/search';
import { information, warning, type Remedy } from '../../shared/notes';
import { ruleLabel } from '../../shared/rules/rule-names';
import { canonical } from '../../shared/settings/keys';
import { formatPercent, listed, listedLimits, percentText } from '../../shared/wording';
import { optimisedRules } from '../rules';
import type { BindingLimit } from './result';

/** By rule. */
export type Searches = Record<string, SearchOutcome>;

type NamedFit = SearchedFit & { name: string };

const LONGER_SEARCH_SECONDS = 60;
const MOST_NAMED = 8;

const labelsOf = (fits: NamedFit[]): string =>
  listed(
    fits.map(({ name }) => ruleLabel(name)),
    MOST_NAMED,
  );

export function searchesOf(fits: NamedFit[]): Searches {
  return Object.fromEntries(fits.flatMap(({ name, search }) => (search ? [[name, search]] : [])));
}

/** Under a time limit, two workers can come to different holdings. */
export function agreesWith(fits: NamedFit[], searches?: Searches): boolean {
  return !searches || canonical(searchesOf(fits)) === canonical(searches);
}

/** Errors that take different holdings as fixed cannot be compared. */
export function holdAlike(fits: NamedFit[], one: string, other: string): boolean {
  const searches = searchesOf(fits);
  return String(searches[one]?.choice) === String(searches[other]?.choice);
}

/** The rules share the time limit, and what one does not need passes to those after it. */
export function searchOptions(
  problem: Problem,
  rules: string[],
  onProgress: ReportProgress,
  known?: Searches,
): (rule: string) => SearchOptions {
  const searching = optimisedRules(rules);
  const timeLimit = problem.mandate.search?.timeLimit;
  const started = performance.now();
  return (rule) => {
    const left = timeLimit && Math.max(1e-3, timeLimit - (performance.now() - started) / 1000);
    return {
      thorough: true,
      seconds: left && left / (searching.length - searching.indexOf(rule)),
      known: known?.[rule],
      onStanding: (fraction, standing) =>
        onProgress(
          (rules.indexOf(rule) + Math.min(1, fraction)) / rules.length,
          `Choosing holdings: ${ruleLabel(rule)}${standingText(problem, standing)}`,
        ),
    };
  };
}

function standingText(problem: Problem, { weights, gap }: Standing): string {
  if (!weights) return '';
  const { scatter, observations } = problem.sample;
  const risk = percentText(
    Math.sqrt(observations.periodsPerYear) * volatilityAtRisk(problem, scatter, weights),
  );
  const noun = problem.mandate.relative ? 'tracking error' : 'volatility';
  return ` (best so far: ${noun} ${risk}${gap === null ? '' : `, gap ${percentText(gap, 1)}`})`;
}

/** An asset that was not chosen has no price: it cannot enter unless another leaves. */
export function withoutUnchosen(
  assets: string[],
  { search }: SearchedFit,
  limits: BindingLimit[],
): BindingLimit[] {
  const unchosen = new Set(assets.filter((_, i) => search?.choice[i] === Status.out));
  return limits.filter(({ asset }) => asset === undefined || !unchosen.has(asset));
}

export function searchNotes(problem: Problem, fits: NamedFit[]): Note[] {
  const { search: request } = problem.mandate;
  if (!request) return [];
  const limits = listedLimits(requestLabels(request));
  const choices = new Choices(request, problem.limits, problem.sample.assets.length);
  const proved = fits.filter(({ search }) => search?.proved);
  const unproved = fits.filter(({ search }) => search?.proved === false && !search.isExhausted);
  const exhausted = fits.filter(({ search }) => search?.isExhausted);
  const breaking = fits.filter(({ search, weights }) => !search && !choices.allows(weights));
  const notes: Note[] = [];
  if (proved.length > 0)
    notes.push(
      information(
        'search-proved',
        `The holdings of ${labelsOf(proved)} are proved the best in this sample under ${limits}.`,
      ),
    );
  if (exhausted.length > 0)
    notes.push(
      information(
        'search-exhausted',
        `The holdings of ${labelsOf(exhausted)} are the best found under ${limits}: the least risky ones that earn more are too volatile. ` +
          'That is no proof, since the goal’s volatility is history’s and the rule has its own covariance. A longer search would change nothing.',
      ),
    );
  if (unproved.length > 0) {
    const gaps = unproved.map(({ name, search }) => {
      const gap = search?.gap ?? null;
      return `${gap === null ? 'unknown' : formatPercent(gap)}${unproved.length > 1 ? ` for ${ruleLabel(name)}` : ''}`;
    });
    const timeLimit = Math.min(86_400, Math.max(LONGER_SEARCH_SECONDS, 5 * (request.timeLimit ?? 0)));
    const longer: Remedy = {
      label: `Search for ${timeLimit} seconds`,
      flags: `--time-limit ${timeLimit}`,
      change: { portfolio: { timeLimit } },
    };
    notes.push(
      warning(
        'search-unproved',
        `The holdings of ${labelsOf(unproved)} are the best found under ${limits}, but are not proved the best: the search stopped ` +
          `${request.timeLimit ? 'at its time limit' : 'after its usual amount of work'}. The gap, which is the most that other holdings could ` +
          `improve the rule’s objective, is ${listed(gaps, MOST_NAMED)}. The true shortfall is usually far smaller.`,
        { remedies: [longer] },
      ),
    );
  }
  if (breaking.length > 0)
    notes.push(
      information(
        'yardstick-unsearched',
        `${labelsOf(breaking)}, shown for comparison, ${breaking.length > 1 ? 'are' : 'is'} not held to ${limits}.`,
      ),
    );
  return notes;
}

export function fixedHoldingsNotes(fits: NamedFit[]): Note[] {
  if (!fits.some(({ search, intervals }) => search && intervals.length > 0)) return [];
  return [
    information(
      'holdings-as-fixed',
      'The intervals take the chosen holdings as fixed. They show the error in the weights of those assets, and not that ' +
        'another sample might choose others; the outlook, too, does not allow for the choice having seen the sample.',
    ),
  ];
}
