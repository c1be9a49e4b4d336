/** The data of an analysis that stands on given figures alone: assets, and no periods. Its period is a year. */

import { InputError } from '../../engine/input-error';
import { information } from '../../shared/notes';
import { AssetRegister } from '../../shared/register/register';
import { describeUnknown } from '../../shared/register/words';
import { referenceSeriesOf } from '../../shared/settings/keys';
import type { Settings } from '../../shared/settings/schema';
import type { ImportedData } from '../contract';

/** Published matrices list it among the assets, though it cannot be bought. */
const INFLATION = /(?:^|\s)(?:inflation(?: rate)?|cpi)\W*(?:\(cpi\))?$/i;

export const lacksHistory = ({ dates }: { dates?: string[] }): boolean => dates?.length === 0;

/** `purpose` follows "There is no history". */
export function needsHistory(purpose: string): InputError {
  return new InputError(
    `There is no history ${purpose}: this analysis stands on given figures alone. Add a file of prices or returns.`,
    'needs-history',
  );
}

function selectionOf(all: string[], { data, register }: Settings): string[] {
  if (!data.assets) return all.filter((name) => !INFLATION.test(name));
  const names = new AssetRegister(all, register);
  const selected = names.resolveAll(data.assets).map(({ name, asset }) => {
    if (asset === undefined) throw new InputError(describeUnknown(names, name), 'unknown-asset');
    return asset;
  });
  return [...new Set(selected)];
}

export function assumedData(all: string[], settings: Settings): ImportedData {
  const assets = selectionOf(all, settings);
  const selected = new Set(assets);
  const { series } = settings.benchmark;
  if (series !== undefined)
    throw new InputError(
      `With no history the benchmark cannot be the series ${series}. Give its weights instead.`,
      'no-benchmark',
    );
  const none = new Float64Array();
  const references = Object.fromEntries(referenceSeriesOf(settings).map((name) => [name, none]));
  const left = settings.data.assets ? [] : all.filter((name) => !selected.has(name));
  return {
    panel: { assets, dates: [], dated: false, periodsPerYear: 1, returns: none, riskFree: none, references },
    reading: {
      layout: 'There is no history: the assets are those of the given correlations.',
      detections: [],
      coverage: all.map((asset) => ({
        asset,
        selected: selected.has(asset),
        first: null,
        last: null,
        observations: 0,
        gaps: 0,
      })),
      referenceChoices: assets,
      details: {},
      lastPrices: {},
      notes: left.map((name) =>
        information(
          'not-an-asset',
          `${name} is left out, since it cannot be bought. Select it among the assets to use it.`,
          { assets: [name] },
        ),
      ),
      selections: [],
      rateFiles: [],
    },
  };
}
