import type { Note, ReportProgress } from '../../data/contract';
import { diagnose, type Diagnostics } from '../../engine/inference/diagnostics';
import type { PortfolioProblem } from '../../engine/portfolio/portfolio-problem';
import type { SearchedFit } from '../../engine/search/choose-holdings';
import { ruleLabel } from '../../shared/rules/rule-names';
import { keyOf, withoutLead } from '../../shared/settings/keys';
import { explainedUnder } from '../given/given-risk';
import { problemOf, type Dataset, type DatasetInput } from '../problem';
import { ruleOf, rulesToFit, usualLead } from '../rules';
import { reached, withinReach } from './out-of-reach';
import { agreesWith, searchOptions, type Searches } from './searches';

export interface NamedFit extends SearchedFit {
  name: string;
}

/** The rules' fits to the whole sample, which every stage of an estimate starts from. */
export interface Fitted {
  problem: PortfolioProblem;
  fits: NamedFit[];
  lead: NamedFit;
  /** Absent if there is no history. */
  diagnostics?: Diagnostics;
  notes: Note[];
}

const latest = new WeakMap<Dataset, { key: string; fitted: Fitted }>();

/** A worker keeps the last, so that the intervals follow the weights without a second fit. */
export async function fitRules(
  input: DatasetInput,
  onProgress: ReportProgress,
  searches?: Searches,
): Promise<Fitted> {
  const { dataset, settings } = input;
  const key = keyOf('weights', withoutLead({ sources: { files: [] }, settings }));
  const kept = latest.get(dataset);
  const fitted =
    kept?.key === key && agreesWith(kept.fitted.fits, searches)
      ? kept.fitted
      : await fitAfresh(input, onProgress, searches);
  latest.set(dataset, { key, fitted });
  return { ...fitted, lead: fitted.fits.find(({ name }) => name === settings.portfolio.lead) ?? fitted.lead };
}

/** With the rule that leads by default. */
async function fitAfresh(
  input: DatasetInput,
  onProgress: ReportProgress,
  searches?: Searches,
): Promise<Fitted> {
  const { settings } = input;
  onProgress(0, 'Measuring the tails');
  const { problem, notes } = await problemOf(input);
  const { sample } = problem;
  const asked = rulesToFit(settings.portfolio, problem.mandate);
  const optionsFor = searchOptions(problem, asked, onProgress, searches);
  const outcomes = asked.map((name, index) => {
    const report = (fraction: number): void =>
      onProgress((index + Math.min(1, fraction)) / asked.length, `Solving: ${ruleLabel(name)}`);
    report(0);
    return withinReach(name, () => {
      try {
        return problem.fit(ruleOf(name), report, optionsFor(name));
      } catch (error) {
        throw explainedUnder(sample, error);
      }
    });
  });
  const fits = reached(outcomes, notes);
  const rules = fits.map(({ name }) => name);
  const lead = fits[rules.indexOf(usualLead(rules, sample))];
  return { problem, fits, lead, diagnostics: sample.past && diagnose(sample.past, fits[0].weights), notes };
}
