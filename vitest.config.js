import { defineConfig } from 'vitest/config';

// The second suite, test/system, needs Debian packages and the npm registry.
const project = (name, include, exclude) => ({ test: { name, include, exclude, testTimeout: 300_000 } });

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project('unit', ['test/**/*.test.js'], ['test/system/**']),
      project('system', ['test/system/**/*.test.js'], []),
    ],
  },
});
