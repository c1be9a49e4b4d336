/** Which settings each result depends on. Equal keys mean equal results, so nothing stale is ever shown or reported. */
import type { Basis, Project, Runs } from '../contract';
import { isBounded } from './constraints';
import type { Settings } from './schema';

/** JSON with sorted keys and without undefined fields. */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) =>
    item && typeof item === 'object' && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );
}

export function benchmarksOf({ constraints }: Settings): string[] {
  return [...new Set(constraints.betas.filter(isBounded).map(({ series }) => series))];
}

export function dataKey({ sources, settings }: Basis): string {
  return canonical([sources, settings.data, benchmarksOf(settings)]);
}

function mandateKey(basis: Basis): string {
  const { target, targetRate, atLeast, riskFreeAsset, levels, trim, radialPoints, solver } =
    basis.settings.portfolio;
  const mandate = [
    target === 'rate' ? targetRate : target,
    atLeast,
    riskFreeAsset,
    levels,
    trim,
    radialPoints,
    solver,
  ];
  return dataKey(basis) + canonical([mandate, basis.settings.constraints]);
}

export function estimateKey(basis: Basis): string {
  return mandateKey(basis) + canonical(basis.settings.portfolio);
}

export function frontierKey(basis: Basis): string {
  return mandateKey(basis) + canonical(basis.settings.portfolio.rules);
}

/** Costs, sub-periods and the baseline are left out: they need no refit. */
export function backtestKey(basis: Basis): string {
  const { rules, window, expanding, rebalance, start } = basis.settings.backtest;
  return mandateKey(basis) + canonical({ rules, window, expanding, rebalance, start });
}

export function studyKey(basis: Basis): string {
  const { lab, portfolio } = basis.settings;
  const shared = canonical([lab, portfolio.seed, portfolio.errors === 'model-free', portfolio.finiteSample]);
  return lab.study === 'my-data' ? mandateKey(basis) + canonical(portfolio.rules) + shared : shared;
}

/** The kept runs that the project's present files and settings would give again. */
export function currentRuns(project: Project): Runs {
  const { backtest, study } = project.runs;
  return {
    backtest: backtest && backtestKey(backtest.basis) === backtestKey(project) ? backtest : undefined,
    study: study && studyKey(study.basis) === studyKey(project) ? study : undefined,
  };
}
