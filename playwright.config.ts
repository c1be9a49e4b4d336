import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  workers: 2,
  // Windows share the display's focus and clipboard, so they take turns. The installs need neither.
  projects: [
    { name: 'installs', testMatch: 'installs.spec.ts', workers: 1 },
    { name: 'window', testIgnore: ['installs.spec.ts', 'e2e/platforms/*'], workers: 1 },
    // These run on their own, and must not clear the window's screenshots away.
    {
      name: 'platforms',
      testMatch: ['nodes.spec.ts', 'windows.spec.ts'],
      outputDir: 'test-results/platforms',
      timeout: 900_000,
    },
    {
      name: 'installers',
      testMatch: 'installers.spec.ts',
      outputDir: 'test-results/installers',
      timeout: 900_000,
    },
  ],
  reporter: [['list'], ['./e2e/skips-reporter.ts']],
  // Only guards against hangs: speed is measured by the speed test.
  timeout: 240_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
});
