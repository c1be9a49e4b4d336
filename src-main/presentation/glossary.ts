/** Each term and what it means. `npm run glossary` writes docs/glossary.md from these. */
export const TERMS = {
  weight: ['Weight', 'The share of the portfolio held in the asset. A negative weight is a short position.'],
  standardError: [
    'Standard error',
    'How far the weight would typically move if the same length of history were drawn again.',
  ],
  interval: ['95% interval', 'A range that holds the true figure in about 95% of samples.'],
  expectedReturn: ['Expected return', 'The average return above the risk-free rate.'],
  volatility: ['Volatility', 'The standard deviation of returns.'],
  expectedSharpe: ['Long-run Sharpe ratio', 'The expected return over the long-run volatility, a year.'],
  expectedShortfall: [
    'Expected shortfall',
    'The average loss in the worst 5% of periods; also called CVaR at 95%.',
  ],
  gross: ['Gross exposure', 'The sum of the absolute weights: 100% when long-only and fully invested.'],
  spectralRisk: [
    'Spectral risk',
    'The mixture of CVaRs that the rule minimises, as a loss per period. Each rule has its own, so they cannot be compared.',
  ],
  gap: [
    'Optimality gap',
    "The most by which the rule's risk can exceed the true minimum, as the solver certifies it.",
  ],
  outlook: [
    'Long-run average',
    'What the weights should average over many years of new data, without the flattery of the sample that chose them. Any one year may be far from it.',
  ],
  forecastVolatility: [
    'Volatility ahead',
    'The volatility to expect over the horizon, given how calm or stormy the last returns were, as a yearly rate.',
  ],
  forecastRange: ['90% range', 'The volatility that is realised should fall in it nine times in ten.'],
  valueAtRisk: [
    'Value at risk',
    'The loss over the whole horizon that should be exceeded one time in twenty. A negative figure is a gain.',
  ],
  shortfallAhead: [
    'Shortfall ahead',
    'The average loss over the whole horizon when the value at risk is exceeded.',
  ],
  exposure: [
    'Exposure',
    'How much the portfolio moves when the factor moves by 1 and the other factors stay put; also called beta.',
  ],
  efficiency: [
    'Error factor (I, J)',
    'Multiplies the part of the weights’ error variance that the rule governs. Lower is more precise. The paper writes I, and J for MVO.',
  ],
  fourthMoment: [
    'Tail weight',
    'E[λ⁴]: kurtosis relative to the Gaussian. It is 1 for Gaussian returns and 2 for Laplace or Student t with 6 degrees of freedom.',
  ],
  targetIndex: [
    'Pull of the target (c)',
    'The paper’s c: how hard the target return pulls the portfolio from minimum risk. The larger it is, the more error comes from the means, which no rule can reduce.',
  ],
  shadowPrice: [
    'Shadow price',
    'How the rule’s own measure of risk would change if the limit were one percentage point higher (0.01 higher for a beta or a characteristic).',
  ],
  riskShare: [
    'Share of risk',
    'The part of the portfolio’s risk that comes from the asset. The shares total 100%, and a hedge is negative.',
  ],
  impliedReturn: [
    'Implied return',
    'The return above cash that an asset must earn for its present weight to be the best one.',
  ],
  sharpe: ['Sharpe ratio', 'The mean excess return over its volatility, a year.'],
  compoundGrowth: [
    'Compound growth',
    'The steady yearly rate that would have given the same final wealth. It includes the risk-free return.',
  ],
  sortino: [
    'Sortino ratio',
    'Like the Sharpe ratio, but only returns below the risk-free rate count as risk.',
  ],
  realisedTrackingError: [
    'Tracking error',
    'The volatility of the difference between the rule’s returns and the benchmark’s, a year.',
  ],
  informationRatio: [
    'Information ratio',
    'The mean return above the benchmark over the tracking error, a year.',
  ],
  maxDrawdown: ['Worst drawdown', 'The deepest fall in wealth from an earlier peak.'],
  turnover: ['Turnover', 'The share of the portfolio traded in a year, counted one way.'],
  maxWeight: ['Largest weight', 'The largest absolute weight, averaged over the rebalancing dates.'],
  relativeMse: [
    'Weight error relative to MVO',
    'The mean squared error of the weights over that of MVO on the same samples. Under 1 is better than MVO.',
  ],
  coverage: ['Coverage', 'The share of 95% intervals that held the true weight.'],
  covarianceError: [
    'Error of the asymptotic covariance',
    'How far the simulated covariance of the weights is from the theory’s, in relative operator norm.',
  ],
} satisfies Record<string, [term: string, meaning: string]>;

/** The tooltips. */
export const GLOSSARY = Object.fromEntries(
  Object.entries(TERMS).map(([id, [, meaning]]) => [id, meaning]),
) as Record<keyof typeof TERMS, string>;

export function lawLabel(law: string): string {
  if (law === 'fitted') return 'Fitted to your data';
  return /^t/.test(law) ? `Student ${law}` : law[0].toUpperCase() + law.slice(1);
}
