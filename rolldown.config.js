import { readFileSync } from 'node:fs';
import { defineConfig } from 'rolldown';

// The command and its workers start sooner from a few files than from two hundred. The library stays as tsc writes it.
const command = {
  input: { main: 'dist/src/cli/main.js', worker: 'dist/src/run/worker.js' },
  platform: 'node',
  external: ['piscina', 'h5wasm/node', '@resvg/resvg-wasm'],
  plugins: [
    { name: 'bundled-worker', transform: (code) => code.replace('#dist/src/run/worker.js', '#dist/command/worker.js') },
  ],
  output: { dir: 'dist/command', cleanDir: true },
};

const read = (path) => readFileSync(path, 'utf8');

/** Pages are passed on, so each carries the licences of the libraries in its script. */
function licences({ moduleIds }) {
  const folders = new Set(moduleIds.flatMap((id) => id.match(/.*node_modules[\\/][^\\/]+/) ?? []));
  const texts = Array.from(folders, (folder) => `${folder.split(/[\\/]/).at(-1)}\n\n${read(`${folder}/LICENSE`)}`);
  return `/*\nThis script is part of telemac2d-wasm (GPL-3.0-or-later), and includes these libraries.\n\n${texts.join('\n')}*/`;
}

// What `view` and `check --html` put in a page.
const page = {
  input: { page: 'dist/src/tools/view/browser/main.js' },
  platform: 'browser',
  plugins: [
    {
      name: 'page-markup',
      generateBundle() {
        const style = read('node_modules/uplot/dist/uPlot.min.css') + read('src/tools/view/browser/page.css');
        this.emitFile({ type: 'asset', fileName: 'page.css', source: style });
        this.emitFile({ type: 'asset', fileName: 'page.html', source: read('src/tools/view/browser/page.html') });
      },
    },
  ],
  output: { dir: 'dist/page', format: 'iife', minify: true, postFooter: licences },
};

export default defineConfig([command, page]);
