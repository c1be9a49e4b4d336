import { computed, ref, shallowRef, type ComputedRef, type Ref } from 'vue';
import { folded } from '@main/shared/wording';
import type { GridColumn } from './columns';
import type { AssetRow } from './rows';

export interface Sort {
  key: keyof AssetRow;
  direction: 'ascending' | 'descending';
  /** By asset. The order is fixed when it is asked for, so that a row does not move as it is edited. */
  ranks: Map<string, number>;
}

export interface RowOrder {
  filter: Ref<string>;
  sort: Ref<Sort | undefined>;
  shown: ComputedRef<AssetRow[]>;
  sortBy(column: GridColumn): void;
}

const COLLATOR = new Intl.Collator('en', { numeric: true });

export function useRowOrder(rows: ComputedRef<AssetRow[]>): RowOrder {
  const filter = ref('');
  const sort = shallowRef<Sort>();

  const shown = computed(() => {
    const wanted = folded(filter.value);
    const found = rows.value.filter(
      ({ asset, description, group }) =>
        !wanted || [asset, description ?? '', group ?? ''].some((text) => folded(text).includes(wanted)),
    );
    const ranks = sort.value?.ranks;
    return ranks ? found.sort((a, b) => (ranks.get(a.asset) ?? 0) - (ranks.get(b.asset) ?? 0)) : found;
  });

  /** Numbers start with the largest, empty cells come last, and a third turn restores the data's order. */
  function sortBy({ key, type }: GridColumn): void {
    const turns: Sort['direction'][] = ['descending', 'ascending'];
    if (type.name === 'text') turns.reverse();
    const direction = turns.at(sort.value?.key === key ? turns.indexOf(sort.value.direction) + 1 : 0);
    const sorted = [...rows.value].sort(({ [key]: a }, { [key]: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      const order = type.name === 'text' ? COLLATOR.compare(String(a), String(b)) : Number(a) - Number(b);
      return direction === 'descending' ? -order : order;
    });
    sort.value = direction && { key, direction, ranks: new Map(sorted.map(({ asset }, k) => [asset, k])) };
  }

  return { filter, sort, shown, sortBy };
}
