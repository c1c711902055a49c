import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/faults/long-run.ts'],
    globalSetup: ['tests/testing/set-up.ts'],
    testTimeout: 900_000,
    hookTimeout: 240_000,
  },
});
