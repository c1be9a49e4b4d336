import type { Coverage } from '../../analysis/contract';
import type { Settings } from '../../shared/settings/schema';
import { timeOf } from '../charts/time';

/** Less of the history than this is not worth a mention. */
const LEAST_SHARE_LOST = 0.1;

/** What a changing universe would gain, where the assets' common dates leave out much of their history. */
export function changingUniverseOffer(
  coverage: Coverage[],
  { backtest, data }: Settings,
): string | undefined {
  const { from, to } = data;
  const spans = coverage.flatMap(({ selected, first, last }) =>
    selected && first && last ? [[from && from > first ? from : first, to && to < last ? to : last]] : [],
  );
  if (backtest.universe === 'changing' || spans.length < 3) return undefined;
  const firsts = spans.map(([first]) => first).sort((a, b) => timeOf(a) - timeOf(b));
  const lasts = spans.map(([, last]) => last).sort((a, b) => timeOf(b) - timeOf(a));
  // A backtest needs two assets.
  const whole = timeOf(lasts[1]) - timeOf(firsts[1]);
  const [first, last] = [firsts[spans.length - 1], lasts[spans.length - 1]];
  const common = timeOf(last) - timeOf(first);
  if (!(whole > 0 && common < (1 - LEAST_SHARE_LOST) * whole)) return undefined;
  return (
    `The assets share ${common < 0 ? 'no period' : `only ${first} to ${last}`}. ` +
    `A changing universe, in which they enter and leave, lets the backtest use ${firsts[1]} to ${lasts[1]}.`
  );
}
