import { distance } from 'fastest-levenshtein';
import { groupBy } from './lists';
import { quoted, simplified } from './wording';

/** The form in which names are compared: letter case and spaces do not matter. */
export const folded = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s/g, '');

/** A name that differs in a larger share of its letters is another name, and not a slip. */
const MOST_DIFFERENT = 0.5;

/** Finds assets by the names that people write for them. */
export class AssetNames {
  private readonly byFolded: Map<string, string[]>;

  constructor(readonly all: readonly string[]) {
    this.byFolded = groupBy(all, folded);
  }

  /** Assets that differ only in case or spaces have to be spelt exactly. */
  match(text: string): string | undefined {
    const namesakes = this.byFolded.get(folded(text)) ?? [];
    return namesakes.length === 1 ? namesakes[0] : namesakes.find((name) => name === text.trim());
  }

  /** Only ever a suggestion. */
  nearest(text: string, among = this.all): string | undefined {
    const wanted = simplified(text);
    let best: { name?: string; share: number } = { share: Infinity };
    for (const name of among) {
      const own = simplified(name);
      const isPart =
        Math.min(own.length, wanted.length) >= 3 && (own.includes(wanted) || wanted.includes(own));
      const differing = distance(own, wanted) / Math.max(own.length, wanted.length);
      const share = isPart ? differing * MOST_DIFFERENT : differing;
      if (share <= MOST_DIFFERENT && share < best.share) best = { name, share };
    }
    return best.name;
  }

  describeUnknown(text: string): string {
    const nearest = this.nearest(text);
    return `There is no asset named ${quoted(text)}. ${nearest ? `Did you mean ${nearest}?` : 'Use the names in the data.'}`;
  }
}
