<script setup lang="ts">
import { computed, onMounted, ref, type Component } from 'vue';
import { SCREENS, type Screen } from '@main/shared/screens';
import { bridge } from './bridge';
import AppButton from './components/AppButton.vue';
import ModalDialog from './components/ModalDialog.vue';
import AssetsScreen from './screens/assets/AssetsScreen.vue';
import BacktestScreen from './screens/backtest/BacktestScreen.vue';
import CovarianceScreen from './screens/covariance/CovarianceScreen.vue';
import DataScreen from './screens/data/DataScreen.vue';
import LabScreen from './screens/lab/LabScreen.vue';
import ModelScreen from './screens/model/ModelScreen.vue';
import PortfolioScreen from './screens/portfolio/PortfolioScreen.vue';
import ReportScreen from './screens/report/ReportScreen.vue';
import RiskScreen from './screens/risk/RiskScreen.vue';
import ScenariosScreen from './screens/scenarios/ScenariosScreen.vue';
import TradesScreen from './screens/trades/TradesScreen.vue';
import WelcomeScreen from './screens/WelcomeScreen.vue';
import { connectCommands } from './shell/commands';
import NavigationRail from './shell/NavigationRail.vue';
import ShellDialogs from './shell/ShellDialogs.vue';
import TopBar from './shell/TopBar.vue';
import { useFiles } from './stores/files';
import { useNames } from './stores/names';
import { useProject } from './stores/project';
import { useShell } from './stores/shell';

const VIEWS: Record<Screen, Component> = {
  data: DataScreen,
  assets: AssetsScreen,
  portfolio: PortfolioScreen,
  risk: RiskScreen,
  trades: TradesScreen,
  scenarios: ScenariosScreen,
  model: ModelScreen,
  covariance: CovarianceScreen,
  backtest: BacktestScreen,
  lab: LabScreen,
  report: ReportScreen,
};

const store = useProject();
const shell = useShell();
const files = useFiles();
connectCommands();
useNames();

const screen = computed(() =>
  store.hasData || (shell.screen !== 'data' && SCREENS[shell.screen].worksWithoutData)
    ? VIEWS[shell.screen]
    : WelcomeScreen,
);
const canRecover = ref(false);
const dragging = ref(false);

onMounted(async () => {
  const start = await shell.attempt('Spectrafolio could not start', bridge.start(null));
  if (!start) return;
  shell.about = start;
  canRecover.value = start.canRecover;
  if (!start.canRecover) await files.open(bridge.openRequested(null));
});

async function recover(accept: boolean): Promise<void> {
  canRecover.value = false;
  await files.open(bridge.recover(accept));
  await files.open(bridge.openRequested(null));
}

function dragOver(event: DragEvent): void {
  dragging.value = Boolean(event.dataTransfer?.types.includes('Files'));
  if (dragging.value) event.preventDefault();
}

function drop({ dataTransfer }: DragEvent): void {
  dragging.value = false;
  if (dataTransfer?.files.length) void files.openDropped([...dataTransfer.files]);
}

// Pasting outside a text field opens what was copied from a spreadsheet, unless the Assets screen takes it.
// Among the trades it is likelier to be holdings than new data.
document.addEventListener('paste', ({ target }) => {
  if (screen.value === AssetsScreen) return;
  if ((target as Element).closest?.('input, textarea, dialog')) return;
  if (screen.value === TradesScreen) shell.tell('Paste holdings on the Assets screen.');
  else void files.open(bridge.openClipboard(null));
});

const focus = (id: string): void => document.getElementById(id)?.focus();

// F6 moves between the parts of the window, as it does in other desktop programs.
document.addEventListener('keydown', ({ key, shiftKey }) => {
  if (key !== 'F6') return;
  const parts = [...document.querySelectorAll<HTMLElement>('nav, #results, #settings')];
  const current = parts.findIndex((part) => part.contains(document.activeElement));
  parts.at((current + (shiftKey ? -1 : 1)) % parts.length)?.focus();
});
</script>

<template>
  <div class="app" @dragover="dragOver" @drop.prevent="drop">
    <TopBar />
    <NavigationRail>
      <button class="skip" @click="focus('settings')">Skip to settings (F6)</button>
    </NavigationRail>
    <component :is="screen" :key="store.generation" />
    <div v-if="dragging" class="dropping" @dragleave="dragging = false">Drop to open</div>
    <ShellDialogs />
    <ModalDialog v-if="canRecover" title="Recover your unsaved work?" @close="recover(true)">
      <p>Spectrafolio did not close normally last time. It kept a copy of your data, settings and results.</p>
      <template #actions>
        <AppButton size="small" type="primary" @click="recover(true)">Recover</AppButton>
        <AppButton size="small" @click="recover(false)">Discard</AppButton>
      </template>
    </ModalDialog>
  </div>
</template>

<style scoped>
.app {
  display: grid;
  height: 100vh;
  grid-template: 44px minmax(0, 1fr) / 84px minmax(0, 1fr);
}

.skip {
  position: fixed;
  z-index: 10;
  top: 7px;
  left: 45%;
  padding: 5px 12px;
  border: 0;
  border-radius: 5px;
  background: var(--accent-wash);
}

.skip:not(:focus) {
  top: -50px;
}

.dropping {
  position: fixed;
  z-index: 20;
  display: grid;
  border: 3px dashed var(--accent);
  background: var(--accent-wash);
  font-size: 22px;
  inset: 0;
  opacity: 0.93;
  place-items: center;
}
</style>
