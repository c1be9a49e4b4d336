import { expect, it } from 'vitest';
import { blocksAsText } from './text';

it('lines up columns under wide letters, combining accents and control characters', () => {
  const columns = [
    { label: 'Asset', format: 'text' },
    { label: '比率', format: 'percent1' },
  ];
  const rows = ['日本株式', 'E\u0301nergie', 'A\tB'].map((name) => [name, 0.25]);
  expect(blocksAsText([{ kind: 'table', id: 't', title: 'T', columns, rows }]).split('\n')).toEqual([
    'T',
    'Asset      比率',
    '--------  -----',
    '日本株式  25.0%',
    'E\u0301nergie   25.0%',
    'A B       25.0%',
    '',
  ]);
});
