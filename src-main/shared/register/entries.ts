/** What the project knows of its assets beyond their names. */
import { entryOf } from '../holdings/book';
import { folded } from '../wording';

export interface AssetDetails {
  description?: string;
  isin?: string;
  currency?: string;
}

export type DetailsByAsset = Record<string, AssetDetails>;

export interface RegisterEntries {
  /** The asset that each other name stands for. An empty one says that the name is none of the assets. */
  aliases: Record<string, string>;
  details: DetailsByAsset;
}

export const ISIN = /^[A-Z]{2}[A-Z\d]{9}\d$/;

/** Such as a fund's name, to show beside its ticker. */
export function descriptionOf(
  { register }: { register: RegisterEntries },
  asset: string,
): string | undefined {
  return entryOf(register.details, asset)?.description;
}

/** Field by field, `over` outranks `under`. */
export function mergedDetails(under: DetailsByAsset, over: DetailsByAsset): DetailsByAsset {
  const merged = Object.entries(over).map(([asset, own]) => [asset, { ...entryOf(under, asset), ...own }]);
  return { ...under, ...Object.fromEntries(merged) };
}

/** Replaces any alias of that name, in whatever case. Without an `asset` the name is matched as any other. */
export function setAlias(register: RegisterEntries, name: string, asset: string | undefined): void {
  const others = Object.entries(register.aliases).filter(([own]) => folded(own) !== folded(name));
  register.aliases = Object.fromEntries(asset === undefined ? others : [...others, [name, asset]]);
}
