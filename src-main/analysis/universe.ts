import { InputError } from '../engine/input-error';
import { AssetRegister } from '../shared/register/register';
import { describeDoubts } from '../shared/register/words';
import { listed } from '../shared/wording';

export interface Universe {
  assets: string[];
  /** Every column of the files, selected or not. */
  knownAssets: string[];
  periodsPerYear: number;
  /** Empty if there is no history. */
  dates?: string[];
  /** The weights held before trading, if any. */
  holdings?: Float64Array;
}

/** The positions of the assets that settings name. `settleNames` has already spelt them as the data do. */
export class Locator {
  private readonly positions: Map<string, number>;
  private readonly known: Set<string>;

  constructor(readonly universe: Universe) {
    this.positions = new Map(universe.assets.map((asset, index) => [asset, index]));
    this.known = new Set([...universe.knownAssets, ...universe.assets]);
  }

  /** The names that the selection leaves out. One that the data lack is an error, which begins with `where`. */
  unselected(names: string[], where: string): string[] {
    const unknown = names.filter((name) => !this.known.has(name));
    if (unknown.length > 0) {
      const doubts = describeDoubts(new AssetRegister([...this.known]).resolveAll(unknown));
      throw new InputError(
        doubts
          ? `${where}: ${doubts}`
          : `${where} names ${listed(unknown)}, which the data do not have. Correct the spelling, give it an alias or remove it; the ` +
              `assets are ${listed(this.universe.assets, 12)}.`,
        'unknown-asset',
      );
    }
    return names.filter((name) => !this.positions.has(name));
  }

  positionsOf(names: string[]): number[] {
    return names.flatMap((name) => this.positions.get(name) ?? []);
  }

  /** One value for each selected asset. */
  vectorOf(values: Record<string, number>, absent = 0): Float64Array {
    return Float64Array.from(this.universe.assets, (asset) =>
      Object.hasOwn(values, asset) ? values[asset] : absent,
    );
  }
}
