<script setup lang="ts">
import icon from '../../resources/icon.svg';
import { bridge } from '../bridge';
import AppButton from '../components/AppButton.vue';
import ScreenLayout from '../components/ScreenLayout.vue';
import { useFiles } from '../stores/files';
import { useShell } from '../stores/shell';

const files = useFiles();
const shell = useShell();
const fileName = (path: string): string => path.split(/[\\/]/).at(-1) ?? path;
</script>

<template>
  <ScreenLayout title="Welcome">
    <div class="welcome stack">
      <img :src="icon" alt="" width="60" height="60" />
      <h2>What to hold, and how sure that is</h2>
      <p>
        Open a file of prices or returns, or a table of published assumptions. Spectrafolio finds the
        portfolio that meets your goal and limits, says what it should earn and risk, lists the trades, and
        writes the report.
      </p>
      <div class="drop stack">
        <div class="row">
          <AppButton type="primary" size="large" @click="files.open(bridge.chooseFiles('open'))"
            >Open a file…</AppButton
          >
          <AppButton size="large" @click="files.open(bridge.openExample(null))"
            >Try the simulated example</AppButton
          >
          <AppButton size="large" @click="files.open(bridge.openClipboard(null))">Paste</AppButton>
        </div>
        <p class="muted">
          Or drop files here: CSV, Excel, ZIP or a saved project. Nothing leaves this computer.
        </p>
      </div>
      <section v-if="shell.about.recent.length > 0" class="recent" aria-label="Recent files">
        <h3>Recent</h3>
        <button
          v-for="path in shell.about.recent.slice(0, 5)"
          :key="path"
          @click="files.open(bridge.openRecent(path))"
        >
          {{ fileName(path) }} <span class="muted">{{ path }}</span>
        </button>
      </section>
    </div>
  </ScreenLayout>
</template>

<style scoped>
.welcome {
  width: min(620px, 100%);
  align-items: center;
  gap: 14px;
  margin: auto;
  font-size: 14px;
  text-align: center;
}

h2 {
  font-size: 24px;
}

.drop {
  width: 100%;
  align-items: center;
  padding: 30px 20px 22px;
  border: 1.5px dashed var(--control);
  border-radius: 12px;
}

.recent {
  width: 100%;
  text-align: left;
}

.recent button {
  display: block;
  width: 100%;
  padding: 4px 0;
  overflow: hidden;
  border: 0;
  background: none;
  color: var(--accent);
  text-align: left;
  text-overflow: ellipsis;
  white-space: nowrap;
  cursor: pointer;
}
</style>
