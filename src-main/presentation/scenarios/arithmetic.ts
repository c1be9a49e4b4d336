/** The figures that two scenarios are compared by. */
import type { KeptPortfolio, Scenario } from '../../analysis/contract';

/** A weight below this shows as zero. */
export const LEAST_SHOWN = 5e-5;

export interface Side extends Scenario {
  portfolio: KeptPortfolio;
}

export interface WeightChange {
  asset: string;
  /** Null where the asset is not in that scenario. */
  weights: (number | null)[];
  change: number;
}

export function sharedRules(first: Scenario, second: Scenario): string[] {
  const rulesOf = ({ result }: Scenario): string[] => result.portfolios.map(({ rule }) => rule);
  return rulesOf(first).filter((rule) => rulesOf(second).includes(rule));
}

export function sideOf(scenario: Scenario, rule?: string): Side {
  const { portfolios, lead } = scenario.result;
  const named = (name?: string): KeptPortfolio | undefined => portfolios.find((kept) => kept.rule === name);
  return { ...scenario, portfolio: named(rule) ?? named(lead) ?? portfolios[0] };
}

export const annualReturn = ({ portfolio, result }: Side): number =>
  portfolio.expectedReturn * result.periodsPerYear;
export const annualVolatility = ({ portfolio, result }: Side): number =>
  portfolio.volatility * Math.sqrt(result.periodsPerYear);
export const sharpeRatio = (side: Side): number | null =>
  annualVolatility(side) < LEAST_SHOWN ? null : annualReturn(side) / annualVolatility(side);

/** Assets are matched by name, and the largest change comes first. */
export function movesBetween(sides: Side[]): WeightChange[] {
  const held = sides.map(
    ({ result, portfolio }) => new Map(result.assets.map((asset, i) => [asset, portfolio.weights[i]])),
  );
  const move = (asset: string, weights: WeightChange['weights']): WeightChange => ({
    asset,
    weights,
    change: (weights[1] ?? 0) - (weights[0] ?? 0),
  });
  return [
    ...[...new Set(sides.flatMap(({ result }) => result.assets))].map((asset) =>
      move(
        asset,
        held.map((weights) => weights.get(asset) ?? null),
      ),
    ),
    move(
      'Cash',
      sides.map(({ portfolio }) => portfolio.cash),
    ),
  ]
    .filter(({ weights }) => weights.some((weight) => Math.abs(weight ?? 0) >= LEAST_SHOWN))
    .sort((a, b) => Math.abs(b.change) - Math.abs(a.change));
}
