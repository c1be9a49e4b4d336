<script setup lang="ts">
import {
  Activity,
  ArrowLeftRight,
  ChartColumn,
  CircleHelp,
  FileText,
  FlaskConical,
  GitCompareArrows,
  Grid3x3,
  History,
  ListChecks,
  Table2,
} from '@lucide/vue';
import type { Component } from 'vue';
import type { Screen } from '@main/desktop/bridge';
import { useProject } from '../stores/project';
import { useShell } from '../stores/shell';

const store = useProject();
const shell = useShell();

const SCREENS: [Screen, string, Component, string][] = [
  ['data', 'Data', Table2, 'Was my file read correctly?'],
  ['assets', 'Assets', ListChecks, 'What do I hold, expect and allow?'],
  ['portfolio', 'Portfolio', ChartColumn, 'What should I hold, and how sure is that?'],
  ['trades', 'Trades', ArrowLeftRight, 'What do I buy and sell, and is it worth it?'],
  ['scenarios', 'Scenarios', GitCompareArrows, 'What if I change something, or the worst returns?'],
  ['model', 'Model', Activity, 'What did the estimator learn?'],
  ['covariance', 'Covariance', Grid3x3, 'How do the assets, and the errors in the weights, move together?'],
  ['backtest', 'Backtest', History, 'How would each rule have done?'],
  ['lab', 'Lab', FlaskConical, 'When does the method help?'],
  ['report', 'Report', FileText, 'What will I send?'],
];
</script>

<template>
  <nav aria-label="Screens" tabindex="-1">
    <button
      v-for="[screen, label, icon, question] in SCREENS"
      :key="screen"
      :title="question"
      :aria-current="shell.screen === screen ? 'page' : undefined"
      :disabled="!store.hasData && screen !== 'data' && screen !== 'lab'"
      @click="shell.screen = screen"
    >
      <component :is="icon" :size="19" aria-hidden="true" />{{ label }}
    </button>
    <button class="help" @click="shell.dialog = 'help'">
      <CircleHelp :size="19" aria-hidden="true" />Help
    </button>
    <slot />
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-direction: column;
  gap: 2px;
  padding: 6px;
  overflow-y: auto;
  border-right: 1px solid var(--line);
  background: var(--surface);
}

button {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: 3px;
  padding: 8px 0 6px;
  border: 0;
  border-radius: 7px;
  background: none;
  color: var(--muted);
  font-size: 11.5px;
  cursor: pointer;
}

button:enabled:hover {
  background: var(--raised);
  color: var(--text);
}

button[aria-current],
button[aria-current]:enabled:hover {
  background: var(--accent-wash);
  color: var(--accent);
  font-weight: 600;
}

button:disabled {
  opacity: 0.45;
  cursor: default;
}

.help {
  margin-top: auto;
}
</style>
