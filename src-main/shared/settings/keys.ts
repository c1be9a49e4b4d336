/** Equal keys mean equal results, so nothing stale is ever shown or reported. The schema says what goes into each. */
import type { Project, Runs } from '../../analysis/contract';
import type { Basis } from '../basis';
import { isBounded } from './constraints';
import { affecting, type ResultKind } from './declare';
import { settingsSchema, type Settings } from './schema';

/** JSON with sorted keys and without undefined fields. */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) =>
    item && typeof item === 'object' && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );
}

export function benchmarksOf({ constraints, benchmark }: Settings): string[] {
  const betas = constraints.betas.filter(isBounded).map(({ series }) => series);
  return [...new Set(benchmark.series === undefined ? betas : [...betas, benchmark.series])];
}

export function keyOf(result: ResultKind, { sources, settings }: Basis): string {
  const read = result === 'paperStudy' ? [] : [sources, benchmarksOf(settings), settings.benchmark.series];
  return canonical([read, affecting(result, settingsSchema, settings)]);
}

/** For the keys of fits and refits, which are the same whichever rule leads. */
export function withoutLead({ sources, settings }: Basis): Basis {
  return { sources, settings: { ...settings, portfolio: { ...settings.portfolio, lead: undefined } } };
}

export function studyKey(basis: Basis): string {
  return keyOf(basis.settings.lab.study === 'my-data' ? 'dataStudy' : 'paperStudy', basis);
}

/** The kept runs that the project's present files and settings would give again. */
export function currentRuns(project: Project): Runs {
  const { backtest, study } = project.runs;
  return {
    backtest:
      backtest && keyOf('backtest', backtest.basis) === keyOf('backtest', project) ? backtest : undefined,
    study: study && studyKey(study.basis) === studyKey(project) ? study : undefined,
  };
}
