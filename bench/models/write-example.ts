// Writes the meshes of the examples, and the files that go by their nodes. Usage: node write-example.js [name] [folder]
import { damBreak } from './dam-break.js';
import { estuary } from './estuary.js';
import { river } from './river.js';
import { dataFiles, type Model, writeFiles } from './write-model.js';

const EXAMPLES: Record<string, () => Model> = { estuary: () => estuary(120, 32), 'dam-break': damBreak, river };

const [name = 'estuary', folder = `examples/${name}`] = process.argv.slice(2);
writeFiles(folder, dataFiles(EXAMPLES[name]()));
