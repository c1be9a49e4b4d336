import type { Project, Runs } from '../analysis/contract';
import { keyOf, studyKey } from '../shared/settings/keys';

/** The kept runs that the project's present files and settings would give again. */
export function currentRuns(project: Project): Runs {
  const { backtest, study } = project.runs;
  return {
    backtest:
      backtest && keyOf('backtest', backtest.inputs) === keyOf('backtest', project) ? backtest : undefined,
    study: study && studyKey(study.inputs) === studyKey(project) ? study : undefined,
  };
}
