import textWidth from 'fast-string-width';

const SIDES = ['right', 'top', 'bottom', 'left'] as const;
export type Side = (typeof SIDES)[number];

/** A centre and half-sizes, in pixels. */
type Box = [x: number, y: number, across: number, up: number];

/** A little less than the plot on screen or paper, since the axes reach beyond the points. */
const [PLOT_WIDTH, PLOT_HEIGHT] = [520, 230];
const [LETTER_WIDTH, HALF_LINE, GAP, MARK] = [6, 6, 6, 4];

const overlap = (a: Box, b: Box): boolean =>
  Math.abs(a[0] - b[0]) < a[2] + b[2] && Math.abs(a[1] - b[1]) < a[3] + b[3];

/** The side of each point on which its name covers least: other points, `obstacles`, and the names placed before. */
export function labelSides(names: string[], points: number[][], obstacles: number[][]): Side[] {
  const all = [...points, ...obstacles];
  const [xScale, yScale] = [PLOT_WIDTH, PLOT_HEIGHT].map((pixels, axis) => {
    const values = all.map((point) => point[axis]);
    return pixels / (Math.max(...values) - Math.min(...values) || 1);
  });
  const taken = all.map(([x, y]): Box => [x * xScale, y * yScale, MARK, MARK]);
  return names.map((name, i) => {
    const [x, y] = taken[i];
    const across = (LETTER_WIDTH * textWidth(name)) / 2;
    const boxes: Record<Side, Box> = {
      right: [x + GAP + across, y, across, HALF_LINE],
      top: [x, y + GAP + HALF_LINE, across, HALF_LINE],
      bottom: [x, y - GAP - HALF_LINE, across, HALF_LINE],
      left: [x - GAP - across, y, across, HALF_LINE],
    };
    const clashes = SIDES.map((side) => taken.filter((box) => overlap(box, boxes[side])).length);
    const side = SIDES[clashes.indexOf(Math.min(...clashes))];
    taken.push(boxes[side]);
    return side;
  });
}
