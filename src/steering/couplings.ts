import type { Settings } from './settings.js';

/** The programs that COUPLING WITH names, whatever stands between them. */
export function coupledPrograms(settings: Settings): string[] {
  return settings['COUPLING WITH'].toUpperCase().match(/[\p{L}\d]+/gu) ?? [];
}

export function isCoupledWith(settings: Settings, program: string): boolean {
  return coupledPrograms(settings).includes(program);
}
