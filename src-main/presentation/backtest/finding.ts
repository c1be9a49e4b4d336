/** The headline of a backtest. */
import type { BacktestResult, Interval, RuleBacktest } from '../../analysis/contract';
import { groupBy } from '../../shared/lists';
import { ruleLabel } from '../../shared/rules/rule-names';
import { counted, listed, percentText } from '../../shared/wording';
import type { Finding } from '../blocks';
import { fixed, percent, periodNoun } from '../format';

export const isDecisive = ({ lower, upper }: Interval): boolean => lower > 0 || upper < 0;

function costsText({ costBps, hasOwnCosts, weighsCosts, driftBand }: BacktestResult): string {
  const band = driftBand ? `, with a drift band of ${percentText(driftBand)}` : '';
  if (costBps === 0 && !hasOwnCosts) return `before costs${band}`;
  const costs = hasOwnCosts
    ? `each asset’s own costs, or else ${costBps} bp`
    : `costs of ${costBps} bp of each trade`;
  return `after ${costs}${weighsCosts ? ', which the optimised rules weighed' : ''}${band}`;
}

export function backtestFinding(result: BacktestResult): Finding {
  const { rules, baseline, dates, windows, window, periodsPerYear, expanding, rebalance } = result;
  const lead =
    rules.find(({ rule }) => rule === 'adaptive' && rule !== baseline) ??
    rules.find(({ rule }) => rule !== baseline) ??
    rules[0];
  const base = rules.find(({ rule }) => rule === baseline);
  const label = ruleLabel(lead.rule);
  const sharpe = (backtest?: RuleBacktest): string => fixed(backtest?.performance.sharpe ?? NaN);
  const unsolved = rules.filter((rule) => (rule === lead || rule === base) && rule.failures.length > 0);
  let text = `${label} had a Sharpe ratio of ${sharpe(lead)}${lead === base ? '.' : ` against ${sharpe(base)} for ${ruleLabel(baseline)}, a difference that could not be tested.`}`;
  if (lead.ruinedOn) text = `${label} lost everything in ${lead.ruinedOn}.`;
  else if (lead.performance.sharpe === null)
    text = `${label} never invested: none of its windows could be solved.`;
  else if (unsolved.length > 0)
    text = `${label} had a Sharpe ratio of ${sharpe(lead)}${lead === base ? '' : ` against ${sharpe(base)} for ${ruleLabel(baseline)}`}, but that is no fair test: ${unsolvedText(unsolved, result)}.`;
  else if (lead.versusBaseline) {
    const difference = lead.versusBaseline.sharpe;
    text =
      `${label} had a Sharpe ratio of ${sharpe(lead)} against ${sharpe(base)} for ${ruleLabel(baseline)}, a difference that ` +
      `${isDecisive(difference) ? 'can' : 'cannot'} be told from noise (95% interval ${fixed(difference.lower, 3)} to ${fixed(difference.upper, 3)}).`;
  }
  const hindsight =
    result.hindsight.length > 0
      ? [`It uses today’s ${listed(result.hindsight)} throughout, which is hindsight.`]
      : [];
  text = [text, ...othersThatDiffer(result, lead), ...hindsight].join(' ');
  const length = counted(window, periodNoun(periodsPerYear));
  const detail =
    `${dates[0]} to ${dates.at(-1)}, out of sample: ${counted(windows.length, `${rebalance} rebalance`)} on ` +
    `${expanding ? `an expanding window that starts at ${length}` : `a rolling window of ${length}`}, ` +
    `${costsText(result)}.` +
    mandateDetail(result);
  return { kind: 'finding', text, detail };
}

function mandateDetail({ universe, windows, maxTurnover }: BacktestResult): string {
  const counts = windows.map(({ assetCount }) => assetCount);
  const sizes = [...new Set([Math.min(...counts), Math.max(...counts)])].join(' to ');
  return (
    (universe === 'changing' ? ` The universe changes, and has ${sizes} assets.` : '') +
    (maxTurnover === null ? '' : ` Turnover is limited to ${percentText(maxTurnover)} a rebalance.`)
  );
}

/** Whatever else did better than the baseline by more than noise, since the reader should not have to find it. */
function othersThatDiffer({ rules, baseline }: BacktestResult, lead: RuleBacktest): string[] {
  const base = rules.find(({ rule }) => rule === baseline);
  const named = (better: RuleBacktest[], figure: (rule: RuleBacktest) => string): string =>
    listed(
      better.map((rule) => `${ruleLabel(rule.rule)} (${figure(rule)})`),
      8,
    );
  const tested = rules.filter(({ failures }) => failures.length === 0);
  const sharper = tested.filter((rule) => rule !== lead && (rule.versusBaseline?.sharpe.lower ?? 0) > 0);
  const calmer = tested.filter((rule) => (rule.versusBaseline?.volatility.upper ?? 0) < 0);
  const volatility = ({ performance }: RuleBacktest): string => percent(performance.volatility ?? NaN, 1);
  const sharpe = ({ performance }: RuleBacktest): string => fixed(performance.sharpe ?? NaN);
  if (!base || !tested.includes(base)) return [];
  return [
    ...(sharper.length > 0
      ? [`${named(sharper, sharpe)} beat ${named([base], sharpe)} on Sharpe ratio by more than noise.`]
      : []),
    ...(calmer.length > 0
      ? [
          `${named(calmer, volatility)} had less volatility than ${named([base], volatility)} by more than noise.`,
        ]
      : []),
  ];
}

/** A rule that sat in cash, or kept old holdings, through some windows was not tested in them. */
function unsolvedText(rules: RuleBacktest[], { windows }: BacktestResult): string {
  const told = ({ failures }: RuleBacktest): string =>
    `${failures.length} of ${windows.length} windows unsolved${failures[0].date === windows[0].date ? ', and began in cash' : ''}`;
  return [...groupBy(rules, told)]
    .map(([what, own]) => `${listed(own.map(({ rule }) => ruleLabel(rule)))} had ${what}`)
    .join('; ');
}
