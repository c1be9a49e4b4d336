import { paletteOf, type Look } from '../look';

/** With many cells, this share at each end may lie beyond the scale, so that a few do not wash out the rest. */
const BEYOND = 0.01;
const STOPS = 33;

export interface HeatScale {
  low: number;
  high: number;
  /** Evenly spaced from `low` to `high`. */
  colors: string[];
  /** Black or white, whichever reads better on the value's colour. */
  inkFor(value: number): string;
}

const channels = (hex: string): number[] => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

/** Spans the values, and all of `spans`. Where they have both signs zero is the neutral colour; otherwise the value nearest zero is. */
export function heatScale(look: Look, values: number[], spans: number[] = []): HeatScale {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const sorted = Float64Array.from(values.filter((value) => Math.abs(value) > 1e-6 * largest)).sort();
  const skipped = Math.floor(BEYOND * sorted.length);
  let [low, high] = sorted.length > 0 ? [sorted[skipped], sorted[sorted.length - 1 - skipped]] : [0, 1];
  [low, high] = [Math.min(low, ...spans), Math.max(high, ...spans)];
  if (low === high || sorted.length < values.length) [low, high] = [Math.min(0, low), Math.max(0, high)];
  const neutral = Math.min(high, Math.max(low, 0));
  const reach = Math.max(high - neutral, neutral - low);
  const [negative, middle, positive] = paletteOf(look).diverging.map(channels);
  const colorAt = (value: number): number[] => {
    const strength = (Math.min(high, Math.max(low, value)) - neutral) / reach;
    const end = strength < 0 ? negative : positive;
    return middle.map((channel, k) => Math.round(channel + Math.abs(strength) * (end[k] - channel)));
  };
  return {
    low,
    high,
    colors: Array.from(
      { length: STOPS },
      (_, k) => `rgb(${colorAt(low + ((high - low) * k) / (STOPS - 1)).join()})`,
    ),
    inkFor(value) {
      // WCAG's relative luminance, and the point at which black and white contrast equally.
      const [red, green, blue] = colorAt(value).map((channel) => (channel / 255) ** 2.2);
      return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.18 ? '#000000' : '#ffffff';
    },
  };
}
