/** Whether a move is worth its cost, in words. */
import type { EstimateResult, Interval, Move } from '../../analysis/contract';
import { bookOf, hasHoldings } from '../../shared/holdings/book';
import { ruleLabel } from '../../shared/rules/rule-names';
import type { HoldingSettings } from '../../shared/settings/holdings';
import { counted, listed } from '../../shared/wording';
import type { Finding } from '../blocks';
import { fixed, percent } from '../format';
import { sizeOf, type TradeList } from './trade-list';

export type Verdict = 'worth trading' | 'may be worth trading' | 'not worth trading';

/** The gain over the horizon, as a share of the whole portfolio, and how it compares with the cost. */
export function worthOf(
  { move, book, cost }: TradeList,
  periodsPerYear: number,
  horizon: number,
): (Interval & { verdict: Verdict }) | undefined {
  if (!move) return undefined;
  const [estimate, lower, upper] = [move.gain.estimate, move.gain.lower, move.gain.upper].map(
    (gain) => gain * periodsPerYear * horizon * book.managed,
  );
  const verdict =
    lower > cost ? 'worth trading' : estimate > cost ? 'may be worth trading' : 'not worth trading';
  return { estimate, lower, upper, verdict };
}

const OPENINGS: Record<Verdict, string> = {
  'worth trading': 'is worth trading',
  'may be worth trading': 'may be worth trading, but the evidence is not clear',
  'not worth trading': 'is not worth trading',
};

const RETURN_SOURCES = { estimated: 'by history’s noisy means', given: 'by figures that are taken as true' };

function sourceOfGain(move: Move, periodsPerYear: number, riskPrice: number): string {
  const { volatilityBefore, volatilityChange, returnChange, returns } = move;
  const annual = (volatility: number): string => percent(Math.sqrt(periodsPerYear) * volatility, 1);
  const risk = `Volatility should go from ${annual(volatilityBefore)} to ${annual(volatilityBefore + volatilityChange.estimate)} a year, and each point of it is valued at ${riskPrice} points of return.`;
  if (returns === 'equal')
    return `${risk} The goal is least risk, so all assets are taken to earn the same, and both portfolios to be equally invested.`;
  return `${risk} Expected return ${returnChange < 0 ? 'falls' : 'rises'} by ${fixed(100 * periodsPerYear * Math.abs(returnChange))} points a year, ${RETURN_SOURCES[returns]}.`;
}

export function holdingsFinding(holdings: HoldingSettings, assets: string[]): Finding {
  const book = bookOf(holdings, assets);
  if (!hasHoldings(holdings)) {
    return {
      kind: 'finding',
      text: 'Paste or load your broker’s table, or type what you hold.',
      detail: 'It may have weights, values, or shares with prices, and a line for cash.',
    };
  }
  if ('problem' in book) return { kind: 'finding', text: book.problem };
  const held = book.positions.filter(({ weight }) => weight !== 0);
  const others = held
    .filter(({ fate }) => fate)
    .map(
      ({ asset, weight, fate }) =>
        `${asset} (${percent(weight, 1)}, ${fate === 'keep' ? 'kept fixed' : 'to be sold'})`,
    );
  return {
    kind: 'finding',
    text: `You hold ${counted(held.length, 'asset')} and ${percent(book.cash, 1)} in cash${book.value ? `, worth ${fixed(book.value)} in all` : ''}.`,
    detail: others.length > 0 ? `With no history, or not in use: ${listed(others)}.` : undefined,
  };
}

export function tradeFinding(
  list: TradeList,
  { periodsPerYear, pending }: EstimateResult,
  { horizon, riskPrice }: HoldingSettings,
): Finding {
  const { rule, trades, turnover, cost, move } = list;
  const placed = trades.filter((trade) => sizeOf(trade) !== 0);
  if (placed.length === 0)
    return {
      kind: 'finding',
      text: `There is nothing to trade: the holdings are as near to ${ruleLabel(rule)} as whole lots allow.`,
    };
  const worth = worthOf(list, periodsPerYear, horizon);
  const size = `${counted(placed.length, 'trade')} and a turnover of ${percent(turnover, 1)}`;
  const noisy = placed.filter(({ withinNoise }) => withinNoise).length;
  const isJudged = !pending && placed.some(({ withinNoise }) => withinNoise !== null);
  const noise = !isJudged
    ? ''
    : noisy > 0
      ? `The direction of ${noisy} of them is within noise.`
      : 'The direction of each is clear of noise.';
  const free = cost === 0 ? 'No trading cost is set.' : '';
  const sentences = (...all: (string | undefined)[]): string => all.filter(Boolean).join(' ');
  if (!move || !worth) {
    return {
      kind: 'finding',
      text: `The move to ${ruleLabel(rule)} takes ${size}, at a cost of ${percent(cost, 3)}.`,
      detail: sentences(
        noise,
        free,
        'Next to nothing is invested in the assets in use, so there is no gain to measure.',
      ),
    };
  }
  const span = horizon === 1 ? 'a year' : `${horizon} years`;
  return {
    kind: 'finding',
    text:
      `The move to ${ruleLabel(rule)} ${OPENINGS[worth.verdict]}. Out of sample, allowing for risk, it is expected to ` +
      `gain ${percent(worth.estimate)} in ${span} (95% interval ${percent(worth.lower)} to ${percent(worth.upper)}), against a cost of ${percent(cost, 3)}.`,
    detail: sentences(
      `It takes ${size}.`,
      noise,
      free,
      sourceOfGain(move, periodsPerYear, riskPrice),
      move.isFlattered
        ? 'With so few periods per asset this rule’s gain is somewhat overstated, so distrust a small one.'
        : '',
      move.brokenLimits &&
        `The holdings do not meet ${move.brokenLimits}, which calls for trades whatever they gain.`,
    ),
  };
}
