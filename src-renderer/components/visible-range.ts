import { onBeforeUnmount, onMounted, reactive, type Ref } from 'vue';

export interface Viewport {
  top: number;
  left: number;
  height: number;
  width: number;
}

/** The part of a scrolling element that is in view. */
export function useViewport(element: Readonly<Ref<HTMLElement | null>>): Viewport {
  const viewport = reactive({ top: 0, left: 0, height: 600, width: 1200 });
  const measure = (): void => {
    if (!element.value) return;
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = element.value;
    Object.assign(viewport, { top: scrollTop, left: scrollLeft, height: clientHeight, width: clientWidth });
  };
  const observer = new ResizeObserver(measure);
  onMounted(() => {
    element.value?.addEventListener('scroll', measure, { passive: true });
    if (element.value) observer.observe(element.value);
  });
  onBeforeUnmount(() => observer.disconnect());
  return viewport;
}

/** The indices of the items of one size that are in view, and `margin` more on each side. */
export function visibleRange(
  offset: number,
  extent: number,
  size: number,
  count: number,
  margin: number,
): number[] {
  const first = Math.max(0, Math.floor(offset / size) - margin);
  const end = Math.min(count, Math.ceil((offset + extent) / size) + margin);
  return Array.from({ length: Math.max(0, end - first) }, (_, k) => first + k);
}
