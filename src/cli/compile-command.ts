// telemac2d -x case.cas
import { oneLine } from '../output/text.js';
import { namesUserCode } from '../steering/conditions.js';
import { readSteering } from '../steering/steering.js';
import { loadUserCode } from '../user/load.js';
import type { Flags } from './flags.js';
import type { Screen } from './screen.js';

export async function compileCommand({ steeringFile, release }: Flags, screen: Screen): Promise<void> {
  const steering = readSteering(steeringFile, { release });
  const say = (text: string): void => screen.list(`${oneLine(text)}\n`);
  if (!namesUserCode(steering.settings))
    return say(`${steeringFile} names no FORTRAN FILE: there is nothing to translate.`);
  const [noteCount, warningCount] = [steering.notes.length, steering.warnings.length];
  const { origin, hooks } = await loadUserCode(steering);
  steering.notes.slice(noteCount).forEach(say);
  for (const warning of steering.warnings.slice(warningCount)) screen.warn(warning);
  say(`${origin} is ready to run. Its hooks are: ${Object.keys(hooks).join(', ') || 'none'}.`);
}
