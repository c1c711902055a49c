import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { include: ['tests/fuzz/*.fuzz.ts'], testTimeout: 0, maxWorkers: 2 } });
