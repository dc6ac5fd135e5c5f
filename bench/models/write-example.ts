// Usage: node dist/bench/models/write-example.js [folder]
import { exampleFiles } from './example.js';
import { writeFiles } from './write-model.js';

writeFiles(process.argv[2] ?? 'examples/estuary', exampleFiles());
