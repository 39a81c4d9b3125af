import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/manual/pictures.ts'], testTimeout: 300_000 },
});
