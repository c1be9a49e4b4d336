import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@main': fileURLToPath(new URL('src-main', import.meta.url)) } },
  test: {
    include: ['{src-main,src-renderer,scripts}/**/*.test.ts'],
    maxWorkers: '100%',
    // Only a guard against hangs: speed is measured by the speed test.
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
