import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect } from 'vitest';
import { InputError } from '../../engine/input-error';
import type {
  DataSettings,
  ImportedData,
  Panel,
  PanelRequest,
  RiskFreeReadOptions,
  SourceFile,
} from '../contract';
import { importData } from '../import-data';

export type Content = string | Uint8Array | SourceFile | SourceFile[];
export type Extras = Partial<Omit<DataSettings, 'currency'>> &
  Pick<PanelRequest, 'references'> & {
    fx?: Content;
    currency?: Partial<DataSettings['currency']>;
    rateFile?: Content;
    rate?: RiskFreeReadOptions;
  };

export function file(name: string, content: string | Uint8Array): SourceFile {
  return { name, bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content };
}

export function fileAt(path: string): SourceFile {
  return file(basename(path), readFileSync(path));
}

function filesOf(content: Content, name: string): SourceFile[] {
  return typeof content === 'string' || content instanceof Uint8Array
    ? [file(name, content)]
    : [content].flat();
}

export function load(
  content: Content,
  { references, rateFile, rate, fx, currency, ...settings }: Extras = {},
): Promise<ImportedData> {
  const source = rateFile ? 'file' : rate ? 'column' : 'none';
  return importData({
    files: filesOf(content, 'data.csv'),
    riskFreeFile: rateFile ? filesOf(rateFile, 'rate.csv')[0] : undefined,
    rateFiles: fx ? filesOf(fx, 'fx.csv') : undefined,
    references,
    settings: {
      read: {},
      history: 'common',
      proxies: {},
      riskFree: { source, annualRate: 0, read: rate ?? {} },
      currency: { assets: {}, hedged: {}, quotes: {}, read: {}, ...currency },
      ...settings,
    },
  });
}

/** The error with which an import is refused. */
export async function refusal(content: Content, extras?: Extras) {
  const error = await load(content, extras).then(
    () => 'accepted',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error;
}

export function notesOf({ reading }: ImportedData): string {
  return reading.notes.map(({ text }) => text).join('\n');
}

export function expectReturns(panel: Panel, expected: number[][], tolerance = 1e-12): void {
  expect([panel.dates.length, panel.assets.length]).toEqual([expected.length, expected[0].length]);
  const errors = expected.flat().map((value, index) => Math.abs(value - panel.returns[index]));
  expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(tolerance);
}
