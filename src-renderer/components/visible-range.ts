import { useVirtualizer } from '@tanstack/vue-virtual';
import { computed, type ComputedRef, type Ref } from 'vue';

/** The indices of the items of one `size` that a scrolling element has in view, and `overscan` more on each side. */
export function useVisibleRange(
  scroller: Readonly<Ref<HTMLElement | null>>,
  count: () => number,
  { size, ...options }: { size: number; overscan: number; horizontal?: boolean },
): ComputedRef<number[]> {
  const fixed = {
    ...options,
    getScrollElement: () => scroller.value,
    estimateSize: () => size,
    initialRect: { width: 1200, height: 600 },
  };
  const virtualizer = useVirtualizer(computed(() => ({ ...fixed, count: count() })));
  return computed(() => virtualizer.value.getVirtualIndexes());
}
