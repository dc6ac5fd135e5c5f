// The command and its workers start sooner from a few files than from two hundred. The library stays as tsc writes it.
import { defineConfig } from 'rolldown';

export default defineConfig({
  input: { main: 'dist/src/cli/main.js', worker: 'dist/src/run/worker.js' },
  platform: 'node',
  external: ['piscina', 'h5wasm/node'],
  plugins: [
    { name: 'bundled-worker', transform: (code) => code.replace('#dist/src/run/worker.js', '#dist/command/worker.js') },
  ],
  output: { dir: 'dist/command', cleanDir: true },
});
