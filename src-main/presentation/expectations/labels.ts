/** What a return is called depends on where it comes from: history's is no forecast, and is "excess" only over a rate. */
import type { Expectations } from '../../analysis/contract';

export interface ReturnLabels {
  /** Such as "Past return". */
  return: string;
  ratio: string;
  /** A sentence on what the figure is. */
  meaning: string;
  /** Opens a sentence that gives returns, and its verb. */
  premise: string;
  verb: string;
}

export function returnLabels({ source, views, isAboveCash }: Expectations): ReturnLabels {
  const noun = isAboveCash ? 'excess return' : 'return';
  const cash = isAboveCash ? 'Returns are above cash.' : 'No cash return is taken off.';
  const ratio = (kind: string): string => `${kind} ${isAboveCash ? 'Sharpe ratio' : 'return to risk'}`;
  if (source === 'history' && views === 0)
    return {
      return: `Past ${noun}`,
      ratio: ratio('Past'),
      meaning: `Returns are history’s, and no forecast. ${cash}`,
      premise: 'Over these dates',
      verb: 'would have earned',
    };
  if (source === 'risk' && views === 0)
    return {
      return: `Assumed ${noun}`,
      ratio: ratio('Assumed'),
      meaning: `Returns are assumed to go with risk, and are above cash.`,
      premise: 'If returns go with risk',
      verb: 'earns',
    };
  return {
    return: `Expected ${noun}`,
    ratio: ratio('Expected'),
    meaning: `Returns follow from the expected returns chosen. ${cash}`,
    premise: 'On the expected returns chosen',
    verb: 'should earn',
  };
}
