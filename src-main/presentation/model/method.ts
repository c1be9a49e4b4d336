/** The note on method that closes the report. */
export const METHOD_NOTE = [
  'The adaptive rule is the spectral-risk estimator of Zhou and Yuan, “Efficient and Adaptive Estimation of Portfolio Weights with Spectral Risk Measures”. When returns are elliptical and the target is fixed, mean-variance optimisation (MVO) and every mixture of CVaRs aim at the same portfolio, but they estimate it with different precision. The rule measures how far each period lies from the mean, fits the law of those distances, picks the mixture of CVaR levels that gives the smallest error in the weights under that law, and minimises that mixture exactly.',
  'The gain is in the precision of the weights. It is no promise of higher returns, and it vanishes when the tails are Gaussian. No rule removes the error that comes from estimating the means, which is often the larger part.',
  'Elliptical intervals rest on the fitted law. Model-free intervals assume only that periods are independent. The block bootstrap also allows for dependence. All of them describe the rule as it is run, take given expected returns and views as true, suppose that the future resembles the sample, and are less reliable when there are few periods for each asset.',
  'The forecast of risk weighs recent returns against the long run, and simulates the horizon from the portfolio’s own past surprises. The projection strings together quarters drawn from history, with the weights restored throughout. Neither can foresee a kind of event that the sample lacks.',
  'Annual figures are the period’s mean times the periods in a year, and its volatility times their square root. Returns are before tax, borrowing costs and market impact. This is an estimate from past data, not investment advice.',
];

/** What closes the brief report. */
export const SHORT_METHOD_NOTE =
  'Forecasts and long-run averages remove the flattery of measuring a portfolio on the sample that it was fitted to. They suppose that the future resembles the sample, and take given expected returns as true. Returns are before tax, borrowing costs and market impact. This is an estimate from past data, not investment advice.';
