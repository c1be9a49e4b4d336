import { InputError } from '../../../engine/input-error';
import { listed } from '../../../shared/wording';
import type { Day } from '../../calendar';
import type { RawSeries } from '../../series';

/** `message` describes the fault of the first of the `culprits`. A fault in all the series is the file's. */
export function faultIn(culprits: string[], message: string, seriesCount: number): InputError {
  const areSome = culprits.length > 1 && culprits.length < seriesCount;
  const others = areSome ? ` There are faults in ${listed(culprits.slice(1))} too.` : '';
  return new InputError(`${message}${others}`, 'bad-value', culprits);
}

/** Refuses the series that have a fault between the first and the last day that is used of them. */
export function refuseFaults(used: readonly [series: RawSeries, span: [Day, Day]][]): void {
  const faulty = used.flatMap(([{ name, faults }, [first, last]]) => {
    const fault = faults.find(({ from, to }) => from <= last && to >= first);
    return fault ? [{ name, fault }] : [];
  });
  if (faulty.length === 0) return;
  throw faultIn(
    faulty.map(({ name }) => name),
    faulty[0].fault.explain(),
    used.length,
  );
}
