import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { SLOW_TESTS } from './tests/testing/slow-tests.ts';
import tsconfig from './tsconfig.json' with { type: 'json' };

/** The examples import the package by its name, and must get the sources that are under test, not `dist`. */
const ENTRIES = Object.entries(tsconfig.compilerOptions.paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(path, import.meta.url)),
}));

const WITH_SERVERS = { globalSetup: ['tests/testing/set-up.ts'], testTimeout: 240_000, hookTimeout: 240_000 };

export default defineConfig({
  test: {
    // Each system test starts its own JVMs and servers; more side by side would starve a small machine.
    maxWorkers: 2,
    projects: [
      {
        resolve: { alias: ENTRIES },
        test: {
          name: 'unit',
          include: ['{libs,services,scripts,infra}/**/*.test.ts'],
          testTimeout: 60_000,
          sequence: { groupOrder: 0 },
        },
      },
      {
        test: {
          ...WITH_SERVERS,
          name: 'system',
          include: ['tests/**/*.test.ts'],
          // The checkers of the deployment files need micromamba and a recent JDK, which Taxiway itself does not.
          // The tests in tests/full would make a plain run too long.
          exclude: [
            'tests/faults/**',
            ...(process.env.CI ? [] : ['tests/deploy/**', 'tests/full/**']),
            ...(process.env.ALL_PLATFORMS ? [] : SLOW_TESTS),
          ],
          sequence: { groupOrder: 1 },
        },
      },
      // Three brokers and eight services need the machine to themselves.
      {
        test: {
          ...WITH_SERVERS,
          name: 'faults',
          include: process.env.CI ? ['tests/faults/*.test.ts'] : [],
          sequence: { groupOrder: 2 },
        },
      },
    ],
  },
});
