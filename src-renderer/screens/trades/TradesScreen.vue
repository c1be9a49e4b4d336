<script setup lang="ts">
import { storeToRefs } from 'pinia';
import { computed } from 'vue';
import { hasHoldings } from '@main/shared/holdings/book';
import { answerNotes } from '@main/presentation/cautions/answer-notes';
import { tradeSummary } from '@main/presentation/trades/tables';
import { fullMoveTable } from '@main/presentation/trades/full-move';
import AppButton from '../../components/AppButton.vue';
import BlockList from '../../components/BlockList.vue';
import FailurePanel from '../../components/FailurePanel.vue';
import FoldedNotes from '../../components/FoldedNotes.vue';
import JobResult from '../../components/JobResult.vue';
import ScreenLayout from '../../components/ScreenLayout.vue';
import { useProject } from '../../stores/project';
import { useResults } from '../../stores/results';
import { useShell } from '../../stores/shell';
import { useTrades } from '../../stores/trades';
import HoldingSettings from '../assets/HoldingSettings.vue';
import { useAssetView } from '../assets/view';
import AccountChoice from './AccountChoice.vue';
import OrderList from './OrderList.vue';
import TradeSettings from './TradeSettings.vue';
import TurnoverPanel from './TurnoverPanel.vue';

const store = useProject();
const shell = useShell();
const view = useAssetView();
const { data, weights, intervals } = useResults().jobs;
const { curve, exporting } = useTrades().jobs;
const { estimate } = storeToRefs(useResults());
const { list, problem, assets, hasCurve } = storeToRefs(useTrades());

const isBegun = computed(() => hasHoldings(store.settings.holdings));
const blocks = computed(() =>
  list.value && estimate.value ? tradeSummary(list.value, estimate.value, store.settings.holdings) : [],
);
const fullMove = computed(() =>
  list.value && estimate.value ? fullMoveTable(list.value, estimate.value, store.settings.holdings) : [],
);
const notes = computed(() =>
  estimate.value ? answerNotes(estimate.value, data.value?.reading.notes ?? [], store.settings) : [],
);

function editHoldings(): void {
  view.showsHoldings = true;
  shell.screen = 'assets';
}
</script>

<template>
  <ScreenLayout
    title="Trades"
    :jobs="{
      'Exporting the trades': exporting,
      Estimating: weights,
      'Finding the intervals': intervals,
      'Tracing the curve': curve,
    }"
  >
    <div v-if="problem" class="card stack start" data-block="no-holdings">
      <h2>What do you hold today?</h2>
      <p v-if="isBegun">{{ problem }}</p>
      <p v-else>
        Paste or load your broker’s table on the Assets screen: weights, values, or shares with prices, and
        any cash. This screen then lists the trades, and says whether they are worth their cost.
      </p>
      <AppButton type="primary" size="small" @click="editHoldings">Enter the holdings</AppButton>
    </div>
    <div v-else-if="store.settings.portfolio.review" class="card stack start">
      <h2>A review proposes no trades</h2>
      <AppButton type="primary" size="small" @click="shell.screen = 'portfolio'"
        >Choose another question</AppButton
      >
    </div>
    <JobResult v-else :job="weights" waiting="Estimating the weights">
      <FailurePanel v-if="intervals.failure" :failure="intervals.failure" @retry="intervals.retry()" />
      <div
        v-if="estimate && list"
        class="stack trades"
        :aria-busy="(estimate.pending || intervals.busy) && !intervals.failure"
      >
        <BlockList :blocks="blocks" />
        <OrderList :list="list" />
        <BlockList :blocks="fullMove" />
        <TurnoverPanel v-if="hasCurve" :result="estimate" :list="list" />
        <FoldedNotes :notes="notes" />
      </div>
    </JobResult>
    <template v-if="isBegun" #settings>
      <AccountChoice />
      <TradeSettings />
      <HoldingSettings :assets="assets">
        <AppButton size="small" @click="editHoldings">Edit the holdings</AppButton></HoldingSettings
      >
    </template>
  </ScreenLayout>
</template>

<style scoped>
.start {
  align-items: flex-start;
}

.trades {
  gap: 12px;
}
</style>
