import { describeFile, inspectFile } from '../../tools/info.js';
import { openAndWarn, print } from '../arguments.js';
import type { Tool } from '../tools.js';

export const define: Tool = (command) =>
  command
    .argument('<file>', 'in the Selafin or the MED format')
    .option('--json', 'print JSON, with the time of every frame')
    .action(async (file: string, { json }: { json?: boolean }) => {
      const info = inspectFile(await openAndWarn(file));
      print(json ? [JSON.stringify(info, undefined, 2)] : describeFile(info));
    });
