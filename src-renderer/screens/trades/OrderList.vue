<script setup lang="ts">
import { computed } from 'vue';
import { described } from '@main/presentation/descriptions';
import { closesOnOffer } from '@main/presentation/trades/last-closes';
import { tradeListTable } from '@main/presentation/trades/tables';
import type { TradeList } from '@main/presentation/trades/trade-list';
import { entryOf } from '@main/shared/holdings/book';
import { counted, listed } from '@main/shared/wording';
import AppButton from '../../components/AppButton.vue';
import TableView from '../../components/TableView.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';
import { useTrades } from '../../stores/trades';
import { merged } from '../assets/holding-rows';
import { typedPrices } from './typed-prices';

const props = defineProps<{ list: TradeList }>();
const store = useProject();
const shell = useShell();
const trades = useTrades();
const { data } = useResults().jobs;

const holdings = computed(() => store.settings.holdings);
const table = computed(() => described(tradeListTable(props.list, { takesPrices: true }), store.settings));
/** The price of shares that are held sets what they are worth, so it is edited with the holdings. */
const open = computed(
  () =>
    new Set(
      props.list.trades
        .filter(({ asset, fate }) => fate !== 'keep' && !entryOf(holdings.value.shares, asset))
        .map(({ asset }) => asset),
    ),
);
const offer = computed(() => {
  const reading = data.value?.reading;
  return reading && trades.unpriced.length > 0
    ? closesOnOffer(reading, holdings.value, trades.assets)
    : undefined;
});

function setPrices(prices: Record<string, number | null>): void {
  store.edit(
    (draft) => (draft.holdings.prices = merged(draft.holdings.prices, new Map(Object.entries(prices)))),
  );
}

function enter(input: HTMLInputElement, asset: string, text: string): void {
  input.value = String(entryOf(holdings.value.prices, asset) ?? '');
  if (text.trim() === '') return setPrices({ [asset]: null });
  const inputs = [...(input.closest('table')?.querySelectorAll('input') ?? [])];
  const below = inputs.slice(inputs.indexOf(input)).map(({ name }) => name);
  const typed = typedPrices(text, { open: [...open.value], below }, store.settings.register);
  if ('problem' in typed) return shell.tell(typed.problem);
  setPrices(typed.prices);
  const names = Object.keys(typed.prices);
  if (names.length > 1 || names[0] !== asset) shell.tell(`Priced ${listed(names, 8)}.`);
}

const fieldOf = (event: Event): HTMLInputElement => event.target as HTMLInputElement;
</script>

<template>
  <div v-if="trades.unpriced.length > 0" class="card prompt" data-block="unpriced">
    <p>
      {{ counted(trades.unpriced.length, 'order') }} {{ trades.unpriced.length > 1 ? 'have' : 'has' }} no
      price. Type or paste prices in the list.
    </p>
    <AppButton v-if="offer" size="small" @click="setPrices(offer.prices)"
      >Use the close of {{ offer.dates }}</AppButton
    >
  </div>
  <TableView :table="table" class="orders">
    <template #cell="{ column, heading: name }">
      <input
        v-if="column.id === 'price' && open.has(name)"
        :key="name"
        class="price"
        type="text"
        inputmode="decimal"
        :name="name"
        :aria-label="`Price of ${name}`"
        :value="entryOf(holdings.prices, name)"
        @change="enter(fieldOf($event), name, fieldOf($event).value)"
        @paste.prevent="
          enter(fieldOf($event), name, $event.clipboardData?.getData('text') || fieldOf($event).value)
        "
      />
    </template>
  </TableView>
</template>

<style scoped>
.prompt {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 12px;
}

/* The list has many columns, and its notes have to stay in view. */
.orders :deep(.aside) {
  max-width: 84px;
}

.orders :deep(:is(th, td)) {
  padding-inline: 6px;
}

input.price[type='text'] {
  width: 68px;
  min-height: 24px;
  margin: -4px -5px -4px 0;
  padding: 0 4px;
  text-align: right;
}
</style>
