import { quantileOfSorted } from '../../src-main/engine/statistics/summary';

export function median(values: number[]): number {
  return quantileOfSorted(Float64Array.from(values).sort(), 0.5);
}

export function timeOnce(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median in milliseconds over a second of runs, after half a second for the compiler to warm up. */
export function timeWarm(work: () => unknown): number {
  const repeatFor = (milliseconds: number, least: number): number[] => {
    const times: number[] = [];
    for (const end = performance.now() + milliseconds; times.length < least || performance.now() < end;)
      times.push(timeOnce(work));
    return times;
  };
  repeatFor(500, 1);
  return median(repeatFor(1000, 3));
}

export const duration = (milliseconds: number): string =>
  milliseconds >= 1000 ? `${(milliseconds / 1000).toPrecision(3)} s` : `${milliseconds.toPrecision(3)} ms`;

/** One line of a Markdown table. */
export function report(work: string, measured: string, ratio = '', target = '', met?: boolean): void {
  console.log(`| ${work} | ${measured} | ${ratio} | ${target}${met === false ? ': **missed**' : ''} |`);
}

/** Measures G, in milliseconds. A shared machine's speed drifts, so each figure takes its own G just before. */
export type Unit = () => number;
