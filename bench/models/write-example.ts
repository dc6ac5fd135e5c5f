// Writes the files of examples/estuary, apart from its steering file. Usage: node write-example.js [folder]
import { estuary } from './estuary.js';
import { dataFiles, writeFiles } from './write-model.js';

writeFiles(process.argv[2] ?? 'examples/estuary', dataFiles(estuary(120, 32)));
