import { drifted, type Market } from './holdings';

export type Decision = { weights: Float64Array } | { failure: string };

/** One rule's choice at one rebalance, given what it holds by then; nothing before its first purchase. */
export type Decide<Made extends Decision> = (rule: number, holdings?: Float64Array) => Made;

/**
 * Rebalances x rules. `open` prepares one rebalance for all the rules. Unless `needsHoldings`, no decision depends on
 * another, so any of the spans may be walked apart from the rest.
 */
export function walkForward<Span extends { period: number }, Made extends Decision>(
  market: Market,
  spans: Span[],
  rules: number,
  needsHoldings: boolean,
  open: (span: Span) => Decide<Made>,
): Made[][] {
  const held = new Array<Float64Array | undefined>(rules).fill(undefined);
  return spans.map((span, k) => {
    const decide = open(span);
    return held.map((holdings, rule) => {
      const decision = decide(rule, holdings);
      const kept = 'weights' in decision ? decision.weights : holdings;
      if (needsHoldings && kept && spans[k + 1])
        held[rule] = drifted(market, kept, span.period, spans[k + 1].period);
      return decision;
    });
  });
}
