import { InputError } from '../../engine/input-error';
import { listed } from '../../shared/wording';
import type { Day } from '../calendar';
import type { RawSeries } from '../series';

/** Refuses the series that have a fault between the first and the last day that is used of them. */
export function refuseFaults(used: readonly [series: RawSeries, span: [Day, Day]][]): void {
  const faulty = used.flatMap(([{ name, faults }, [first, last]]) => {
    const fault = faults.find(({ from, to }) => from <= last && to >= first);
    return fault ? [{ name, fault }] : [];
  });
  if (faulty.length === 0) return;
  const names = faulty.map(({ name }) => name);
  const others =
    names.length > 1 && names.length < used.length
      ? ` There are faults in ${listed(names.slice(1))} too.`
      : '';
  throw new InputError(`${faulty[0].fault.explain()}${others}`, 'bad-value', names);
}
