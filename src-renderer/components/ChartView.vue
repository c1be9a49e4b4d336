<script setup lang="ts">
import { use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { computed, onBeforeUnmount, onMounted, shallowRef, useTemplateRef, watch } from 'vue';
import VChart from 'vue-echarts';
import type { Chart, Table } from '@main/presentation/blocks';
import { chartAsSvg } from '@main/presentation/charts/echarts';
import { tableAsText } from '@main/presentation/delimited';
import { useFiles } from '../stores/files';
import BlockCard from './BlockCard.vue';

export interface Zoom {
  start: number;
  end: number;
}

const props = defineProps<{ chart: Chart; table?: Table; zoom?: Zoom }>();
const emit = defineEmits<{ pick: [point: number[]]; zoom: [zoom: Zoom] }>();
use(CanvasRenderer);

const files = useFiles();
const frame = useTemplateRef('frame');
const view = useTemplateRef<InstanceType<typeof VChart>>('view');

// A chart is drawn only while it is in view, so that a change redraws just what can be seen.
const inView = shallowRef(false);
const drawn = shallowRef<Chart['option']>();
const observer = new IntersectionObserver(
  (entries) => (inView.value = entries[entries.length - 1].isIntersecting),
  { rootMargin: '200px' },
);
onMounted(() => frame.value && observer.observe(frame.value));
onBeforeUnmount(() => observer.disconnect());
watch([inView, () => props.chart.option], () => inView.value && (drawn.value = zoomedOption()));
watch(
  () => props.zoom,
  (zoom) => zoom && view.value?.chart?.dispatchAction({ type: 'dataZoom', ...zoom }, { silent: true }),
);

/** A chart that is first drawn after its siblings were zoomed must start at their zoom. */
function zoomedOption(): Chart['option'] {
  const { option } = props.chart;
  if (!props.zoom || !Array.isArray(option.dataZoom)) return option;
  return { ...option, dataZoom: option.dataZoom.map((control) => ({ ...control, ...props.zoom })) };
}

function pick({ offsetX, offsetY }: { offsetX: number; offsetY: number }): void {
  const pixel = [offsetX, offsetY];
  if (view.value?.containPixel('grid', pixel))
    emit('pick', view.value.convertFromPixel({ gridIndex: 0 }, pixel));
}

function zoomed(event: unknown): void {
  const { start, end } = event as Zoom;
  emit('zoom', { start, end });
}

async function exportPicture(format: 'png' | 'svg'): Promise<void> {
  const { chart } = props;
  // An exported picture has no slider, but keeps the zoom.
  const dataZoom = chart.linked
    ? [{ type: 'slider' as const, show: false, filterMode: 'none' as const, ...props.zoom }]
    : [];
  const svg = chartAsSvg(
    { ...chart, option: { ...chart.option, dataZoom } },
    frame.value?.clientWidth ?? 800,
  );
  if (format === 'svg') return files.exportFile(chart.title, format, svg);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(2 * image.width, 2 * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return files.exportFile(
    chart.title,
    format,
    new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer()),
  );
}

const actions = computed(() => {
  const { table } = props;
  return {
    ...(table ? { CSV: () => files.exportFile(table.title, 'csv', tableAsText(table, ',')) } : {}),
    PNG: () => exportPicture('png'),
    SVG: () => exportPicture('svg'),
  };
});
</script>

<template>
  <BlockCard :title="chart.title" :caption="chart.caption" :actions="actions" :data-block="chart.id">
    <div
      ref="frame"
      class="frame"
      role="img"
      :aria-label="`${chart.title}. ${chart.caption}`"
      :style="{ height: `${chart.height}px` }"
    >
      <VChart
        v-if="drawn"
        ref="view"
        :option="drawn"
        :update-options="{ notMerge: true }"
        autoresize
        @zr:click="pick"
        @datazoom="zoomed"
      />
    </div>
  </BlockCard>
</template>

<style scoped>
.frame {
  margin-top: auto;
}
</style>
