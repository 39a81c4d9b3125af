import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'logic',
          include: ['test/**/*.test.{ts,tsx}'],
          exclude: ['test/e2e/**', 'test/install/**', 'test/**/*.live.test.ts'],
          maxWorkers: availableParallelism(),
          // Loading and warming up the core anew for each file would take a third of the time.
          isolate: false,
          // These yield the processors to the real-time tests, and none of them is timed.
          testTimeout: 600_000,
        },
      },
      {
        // These run in real time against real watchdogs, so they run one file at a time.
        extends: true,
        test: {
          name: 'live',
          include: ['test/e2e/**/*.test.ts', 'test/**/*.live.test.ts'],
          fileParallelism: false,
          sequence: { groupOrder: 1 },
        },
      },
      {
        // These package and install Jogline. They are `npm run test:install`, not `npm test`.
        extends: true,
        test: {
          name: 'install',
          include: ['test/install/**/*.test.ts'],
          fileParallelism: false,
          sequence: { groupOrder: 2 },
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
