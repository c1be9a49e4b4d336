import type { DataSummary, EstimateResult, Scenario } from '../../analysis/contract';
import type { AnalysisInputs } from '../../shared/analysis-inputs';
import { keyOf } from '../../shared/settings/keys';
import type { Settings } from '../../shared/settings/schema';

export const PRESENT = 'Now';
export const LONGEST_NAME = 60;

export function scenarioOf(
  name: string,
  { sources, settings }: AnalysisInputs,
  { firstDate, lastDate }: DataSummary,
  { assets, periods, periodsPerYear, target, lead, portfolios }: EstimateResult,
): Scenario {
  const kept = portfolios.map(({ rule, weights, cash, outlook }) => ({
    rule,
    weights,
    cash,
    expectedReturn: outlook.expectedReturn.estimate,
    volatility: outlook.volatility.estimate,
    expectedShortfall: outlook.expectedShortfall.estimate,
  }));
  return {
    name,
    inputs: { sources, settings },
    result: { assets, periods, periodsPerYear, firstDate, lastDate, target, lead, portfolios: kept },
  };
}

/** By their contents, since newer data often come under the same name. */
export function haveSameFiles(first: AnalysisInputs, second: AnalysisInputs): boolean {
  const [a, b] = [first, second].map(({ sources: { files, riskFree } }) =>
    [...files.map(({ checksum }) => checksum), riskFree?.checksum].join(),
  );
  return a === b;
}

export function giveSameEstimate(first: AnalysisInputs, second: AnalysisInputs): boolean {
  return keyOf('estimate', first) === keyOf('estimate', second);
}

/** A scenario's settings, leaving alone those that play no part in it. */
export function settingsFrom(
  { inputs }: Scenario,
  { ahead, backtest, lab, report, stress }: Settings,
): Settings {
  return { ...inputs.settings, ahead, backtest, lab, report, stress };
}

/** What is wrong with a name, if anything. */
export function nameProblem(name: string, taken: string[]): string | undefined {
  if (name === '') return 'Give it a name.';
  if (name.length > LONGEST_NAME) return `Use at most ${LONGEST_NAME} characters.`;
  const isTaken = [PRESENT, ...taken].some((other) => other.toLowerCase() === name.toLowerCase());
  return isTaken ? 'That name is in use. Choose another.' : undefined;
}

export function freeName(stem: string, taken: string[]): string {
  let number = 1;
  while (nameProblem(`${stem} ${number}`, taken)) number++;
  return `${stem} ${number}`;
}
