import type { CustomSeriesOption } from 'echarts';

/** The area between two lines, from points of x, lower and upper. Stacked areas would not suit a logarithmic axis. */
export function band(name: string, color: string, opacity: number, points: number[][]): CustomSeriesOption {
  const outline = [
    ...points.map(([x, lower]) => [x, lower]),
    ...points.map(([x, , upper]) => [x, upper]).reverse(),
  ];
  return {
    type: 'custom',
    name,
    color,
    itemStyle: { opacity },
    data: points,
    encode: { x: 0, y: [1, 2] },
    silent: true,
    z: 1,
    renderItem: ({ dataIndex }, api) =>
      dataIndex > 0
        ? undefined
        : {
            type: 'polygon',
            shape: { points: outline.map((point) => api.coord(point)) },
            style: { fill: color, opacity },
          },
  };
}
