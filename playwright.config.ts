import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  workers: 2,
  // Windows share the display's focus and clipboard, so they take turns. The installs need neither.
  projects: [
    { name: 'installs', testMatch: 'installs.spec.ts', workers: 1 },
    { name: 'window', testIgnore: 'installs.spec.ts', workers: 1 },
  ],
  reporter: 'list',
  // Only guards against hangs: speed is measured by the benchmark.
  timeout: 240_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
});
