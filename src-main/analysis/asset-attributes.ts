import type { SourceFile } from '../data/contract';
import { openFile } from '../data/decode/open-file';
import { Findings } from '../data/findings';
import { InputError } from '../engine/input-error';
import { parseShare } from '../shared/parse-share';
import type { AssetAttributes } from './contract';

/** Reads a table with a header row and assets in the first column, such as `Asset,Sector,Duration`. */
export async function readAssetAttributes(file: SourceFile, knownAssets: string[]): Promise<AssetAttributes> {
  const [grid] = await openFile(file, undefined, new Findings('assets'), () => {});
  const rows = Array.from({ length: grid?.rowCount ?? 0 }, (_, row) =>
    Array.from({ length: grid.width(row) }, (_, column) => grid.text(grid.at(row, column))),
  ).filter((cells) => cells.some(Boolean));
  const known = new Set(knownAssets);
  const header = known.has(rows[0]?.[0]) ? [] : (rows.shift() ?? []);
  const body = rows.filter(([asset]) => known.has(asset));
  const width = Math.max(0, ...body.map((cells) => cells.length));
  if (width < 2) {
    throw new InputError(
      `${file.name} names none of the assets in its first column, or has nothing beside them. It needs a row ` +
        `for each asset, such as "${knownAssets[0]},Energy".`,
    );
  }

  const attributes: AssetAttributes = { groups: [], characteristics: [] };
  for (let column = 1; column < width; column++) {
    const cells = body.filter((row) => row[column]).map((row) => ({ asset: row[0], text: row[column] }));
    const values = cells.map(({ text }) => parseShare(text));
    const name = header[column] || `Column ${column + 1}`;
    if (cells.length > 0 && values.every(Number.isFinite)) {
      attributes.characteristics.push({
        name,
        values: Object.fromEntries(cells.map(({ asset }, k) => [asset, values[k]])),
      });
      continue;
    }
    const unclear = cells.find(({ text }) => /^[+-]?[\d.]*\d,[\d,.]+%?$/.test(text));
    if (unclear) {
      throw new InputError(
        `${file.name}: the ${name} of ${unclear.asset} is "${unclear.text}". Write numbers with a decimal point and no commas.`,
      );
    }
    for (const label of new Set(cells.map(({ text }) => text))) {
      const assets = cells.filter(({ text }) => text === label).map(({ asset }) => asset);
      const taken = attributes.groups.some((group) => group.name === label);
      attributes.groups.push({ name: taken ? `${label} (${name})` : label, assets });
    }
  }
  return attributes;
}
