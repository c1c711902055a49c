import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['{libs,services,scripts,infra}/**/*.test.ts'],
          testTimeout: 60_000,
          sequence: { groupOrder: 0 },
        },
      },
      {
        test: {
          name: 'system',
          include: ['tests/**/*.test.ts'],
          // The checkers of the deployment files need Go, pip and a recent JDK, which Taxiway itself does not.
          exclude: process.env.CI ? [] : ['tests/deploy/**'],
          globalSetup: ['tests/testing/set-up.ts'],
          testTimeout: 240_000,
          hookTimeout: 240_000,
          // Each file starts its own JVMs and servers; side by side they would starve a small machine.
          fileParallelism: false,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
