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
  Umbrella,
} from '@lucide/vue';
import type { Component } from 'vue';
import { SCREENS, type Screen } from '@main/shared/screens';
import { useProject } from '../stores/project';
import { useShell } from '../stores/shell';

const store = useProject();
const shell = useShell();

const ICONS: Record<Screen, Component> = {
  data: Table2,
  assets: ListChecks,
  portfolio: ChartColumn,
  risk: Umbrella,
  trades: ArrowLeftRight,
  scenarios: GitCompareArrows,
  model: Activity,
  covariance: Grid3x3,
  backtest: History,
  lab: FlaskConical,
  report: FileText,
};
</script>

<template>
  <nav aria-label="Screens" tabindex="-1">
    <button
      v-for="({ label, question, worksWithoutData, isMethod }, screen) in SCREENS"
      :key="screen"
      :class="{ method: isMethod }"
      :title="question"
      :aria-current="shell.screen === screen ? 'page' : undefined"
      :disabled="!store.hasData && !worksWithoutData"
      @click="shell.screen = screen"
    >
      <component :is="ICONS[screen]" :size="19" aria-hidden="true" />{{ label }}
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
  padding: 6px 0 4px;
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

/* The screens on the method stand under a line of their own. */
:not(.method) + .method {
  position: relative;
  margin-top: 11px;
}

:not(.method) + .method::before {
  position: absolute;
  border-top: 1px solid var(--control);
  content: '';
  inset: -7px 10px auto;
}

.help {
  margin-top: auto;
}
</style>
