/** Whether a move is worth its cost, in words. */
import type { EstimateResult, Interval, Move, Outlay } from '../../analysis/contract';
import { bookOf, DUST, hasHoldings } from '../../shared/holdings/book';
import { ruleLabel } from '../../shared/rules/rule-names';
import type { HoldingSettings } from '../../shared/settings/holdings';
import { IDLE_CASH } from '../../shared/thresholds';
import { counted, listed, listedLimits } from '../../shared/wording';
import type { Finding } from '../blocks';
import { fixed, percent } from '../format';
import { breachFinding } from '../portfolio/findings';
import { money } from './money';
import { aimLabel, changeWanted, sizeOf, type Trade, type TradeList } from './trade-list';
import { worthOf, type Verdict, type Worth } from './verdict';

const OPENINGS: Record<Verdict, string> = {
  'worth trading': 'is worth trading',
  'may be worth trading': 'may be worth trading',
  'not worth trading': 'is not worth trading',
  'cannot be judged': 'cannot be judged',
};

/** When a breach has already settled whether to trade. */
const ON_MERIT: Record<Verdict, string> = {
  'worth trading': 'also pays on its own merits',
  'may be worth trading': 'may also pay on its own merits',
  'not worth trading': 'would not pay on its own merits, so trade no more than the limits need',
  'cannot be judged': 'cannot be judged on its own merits',
};

/** The gain is then measured from holdings that take the cash flow in their present proportions. */
const BESIDE_FLOW: Record<Verdict, string> = {
  ...ON_MERIT,
  'not worth trading': 'would not pay on its own merits',
};

/** A change of less than this share is within the error of either figure. */
const SAME_RISK = 0.02;

const sentences = (...all: (string | false | undefined)[]): string => all.filter(Boolean).join(' ');

interface Judged {
  list: TradeList;
  move: Move;
  worth: Worth;
  result: EstimateResult;
  horizon: number;
}

function riskSentence({ move: { riskBefore, riskAfter }, result }: Judged): string {
  const [before, after] = [riskBefore, riskAfter].map((risk) =>
    percent(Math.sqrt(result.periodsPerYear) * risk, 1),
  );
  const noun = result.relative ? 'Tracking error' : 'Volatility';
  return Math.abs(riskAfter - riskBefore) <= SAME_RISK * riskBefore
    ? `${noun} stays at about ${before} a year.`
    : `${noun} ${riskAfter < riskBefore ? 'falls' : 'rises'} from ${before} to ${after} a year.`;
}

function costText({ cost, tax }: Outlay): string {
  return `a cost of ${percent(cost, 3)}${tax > 0 ? ` and tax of ${percent(tax, 3)}` : ''}`;
}

/** What the verdict rests on, with the figures that decide it. */
function grounds({ list, move, worth, horizon }: Judged): string {
  const span = `in ${horizon === 1 ? 'a year' : `${horizon} years`}`;
  const cost = costText(list);
  const gains = ({ estimate }: Interval): string =>
    `${estimate < 0 ? 'loses' : 'gains'} ${percent(Math.abs(estimate))}`;
  if (move.returns === 'estimated')
    return `Its gain rests on history’s means, which have shown no skill at foretelling the next year’s, and it has ${cost}. Expected returns of your own would settle it, or a goal that needs none.`;
  if (worth.verdict === 'cannot be judged')
    return `That comes of investing the ${percent(list.book.cash, 0)} in cash, which least risk cannot weigh. Choose the level of risk that you want, or keep the same risk, to settle it.`;
  const other = worth.ifReturnsGoWithRisk;
  if (other) {
    const forgone = `${other.returnForgone < 0 ? 'adds' : 'forgoes'} ${percent(Math.abs(other.returnForgone))} of return`;
    return `Allowing for risk, it ${gains(worth)} ${span} if all assets earn the same. If returns go with risk it ${forgone}, and in all ${gains(other)}, against ${cost}.`;
  }
  const gain = `it ${gains(worth)} ${span}`;
  if (move.returns === 'risk')
    return sentences(
      `If returns go with risk ${gain}, against ${cost}.`,
      worth.verdict === 'may be worth trading' &&
        'That is only an assumption: in past markets, a year later, such moves had paid about half the time.',
    );
  return `Allowing for risk${move.returns === 'given' ? ', and taking the expected returns as true' : ''}, ${gain}, against ${cost}.`;
}

function workings({ move, worth, result }: Judged, riskPrice: number): string {
  if (worth.verdict === 'cannot be judged') return '';
  const points = 100 * result.periodsPerYear * Math.abs(move.returnChange);
  const range = ({ lower, upper }: Interval): string => `${percent(lower)} to ${percent(upper)}`;
  const other = worth.ifReturnsGoWithRisk;
  return sentences(
    worth.lower < worth.upper &&
      `The gain is for new data, and its 95% interval is ${range(worth)}${other ? ` with equal returns, and ${range(other)} with returns that go with risk` : ''}.`,
    `Each point of ${result.relative ? 'tracking error' : 'volatility'} is valued at ${riskPrice} points of return.`,
    points >= 0.005 &&
      `Expected return ${move.returnChange < 0 ? 'falls' : 'rises'} by ${fixed(points)} points a year.`,
    move.isFlattered &&
      'With so few periods per asset this rule’s gain is somewhat overstated, so distrust a small one.',
  );
}

function noiseSentence(placed: Trade[], pending: boolean): string {
  if (pending || placed.every(({ withinNoise }) => withinNoise === null)) return '';
  const noisy = placed.filter(({ withinNoise }) => withinNoise).length;
  return noisy > 0
    ? `The direction of ${noisy} of them is within noise.`
    : 'The direction of each is clear of noise.';
}

/** The limits that the orders leave broken, and the cash that they leave idle. */
function breachSentences({
  rule,
  breaches,
  breachesOfLots,
  isProved,
  cashLeft,
  cashWanted,
}: TradeList): string {
  const ofAim = rule === 'current' ? [] : breaches.filter((label) => !breachesOfLots.includes(label));
  const idle =
    cashLeft - Math.max(0, cashWanted) > IDLE_CASH + DUST && `leave ${percent(cashLeft, 1)} in cash`;
  return sentences(
    ofAim.length > 0 && `${ruleLabel(rule)} ignores the limits, and breaks ${listedLimits(ofAim)}.`,
    breachesOfLots.length > 0
      ? `The orders ${idle ? `${idle}, and ` : ''}break ${listedLimits(breachesOfLots)}: ` +
          `no whole lots ${isProved ? '' : 'were found that '}keep every limit.`
      : idle && `The orders ${idle}, which the lots cannot put to work.`,
  );
}

function flowSentence({ cashFlow, book }: TradeList): string | false {
  const amount = money(Math.abs(cashFlow), book.currency, 0);
  return (
    cashFlow !== 0 &&
    `The ${cashFlow > 0 ? 'deposit' : 'withdrawal'} of ${amount} calls for trades whatever they gain.`
  );
}

function noTradeSentence({ trades, fullMove }: TradeList, aim: string): string {
  if (fullMove && fullMove.turnover > 0 && trades.every((trade) => changeWanted(trade) === 0))
    return `There is nothing to trade: no move towards ${aim} pays for its cost. The full move would trade ${percent(fullMove.turnover, 1)}, at ${costText(fullMove)}.`;
  return `There is nothing to trade: the holdings are as near to ${aim} as whole lots allow.`;
}

/** A breach or a cash flow comes first, since it calls for trades whatever they gain. All that follows is of the orders as placed. */
export function tradeFinding(
  list: TradeList,
  result: EstimateResult,
  { horizon, riskPrice }: HoldingSettings,
): Finding {
  const { trades, turnover, cost, tax, move, breaches } = list;
  const breach = breachFinding(result);
  const placed = trades.filter((trade) => sizeOf(trade) !== 0);
  const flow = placed.length > 0 && flowSentence(list);
  const finding = (text: string, detail?: string): Finding => ({
    kind: 'finding',
    text: sentences(breach, !breach && flow, breachSentences(list), text),
    detail,
  });
  const aim = aimLabel(list);
  if (placed.length === 0) return finding(noTradeSentence(list, aim));
  const worth = worthOf(list, result.periodsPerYear, horizon);
  const size = `${counted(placed.length, 'trade')} and a turnover of ${percent(turnover, 1)}`;
  const remarks = sentences(
    noiseSentence(placed, result.pending),
    cost + tax === 0 && 'No trading cost is set.',
  );
  if (!move || !worth)
    return finding(
      `The move to ${aim} takes ${size}, at ${costText(list)}.`,
      sentences(
        remarks,
        list.rule !== 'current' &&
          'Next to nothing is invested in the assets in use, so there is no gain to measure.',
      ),
    );
  const judged = { list, move, worth, result, horizon };
  const verdict =
    breach && breaches.length === 0
      ? `mends that, and ${ON_MERIT[worth.verdict]}`
      : (breach ? ON_MERIT : flow ? BESIDE_FLOW : OPENINGS)[worth.verdict];
  return finding(
    sentences(`The move to ${aim} ${verdict}.`, riskSentence(judged), grounds(judged)),
    sentences(`It takes ${size}.`, remarks, workings(judged, riskPrice)),
  );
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
    text: `You hold ${counted(held.length, 'asset')} and ${percent(book.cash, 1)} in cash${book.value ? `, worth ${money(book.value, book.currency)} in all` : ''}.`,
    detail: others.length > 0 ? `With no history, or not in use: ${listed(others)}.` : undefined,
  };
}
