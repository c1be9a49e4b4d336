import { addScaled } from '../linalg/vector';
import type { Tally } from './tally';

/** Adds `part` into `total`. Callers add in a fixed order, since the rounding of a sum depends on it. */
export function addTally(total: Tally, part: Tally): void {
  for (const key of Object.keys(total) as (keyof Tally)[]) {
    if (key === 'errors' || key === 'errorProducts' || key === 'histogram')
      addScaled(total[key], 1, part[key]);
    else total[key] += part[key];
  }
}
