import { InputError } from '../../errors.js';
import type { Draft } from '../draft.js';
import { pathFrom } from '../paths.js';
import { isCoupledWithWaqtel, PROCESSES, PROCESSES_OF_7, processesOf } from '../quality/processes.js';
import { QualitySteering } from '../quality/quality-steering.js';
import { entryOf, findSpecies, speciesOf } from '../quality/species.js';
import type { KeywordName, Settings } from '../settings.js';
import { statement } from '../support.js';
import { readText } from '../text.js';

const PROCESS = 'WATER QUALITY PROCESS';

/** The keyword that switches water quality on, and that which names its steering file. */
function qualityKeywords(settings: Settings): readonly [KeywordName, 'WAQ STEERING FILE' | 'WAQTEL STEERING FILE'] {
  return isCoupledWithWaqtel(settings)
    ? ['COUPLING WITH', 'WAQTEL STEERING FILE']
    : ['WATER QUALITY', 'WAQ STEERING FILE'];
}

export function readQualitySteering(mainFile: string, settings: Settings): QualitySteering {
  const file = pathFrom(mainFile, settings[qualityKeywords(settings)[1]]);
  return new QualitySteering(file, readText(file), isCoupledWithWaqtel(settings));
}

/** Settles which processes run, and appends their tracers to the user's. */
export function addQualityTracers(draft: Draft): void {
  const { settings } = draft;
  const isWaqtel = isCoupledWithWaqtel(settings);
  if (!isWaqtel && !settings['WATER QUALITY']) return;
  if (isWaqtel) draft.set('COUPLING WITH', 'WAQTEL');
  const [asker, fileKeyword] = qualityKeywords(settings);
  if (settings[fileKeyword] === '') {
    const remedy = `Add the line: ${fileKeyword} = 'name of the file'`;
    throw draft.error(asker, `${statement(draft, asker)} needs a ${fileKeyword}.`, remedy);
  }
  const quality = readQualitySteering(draft.file, settings);
  if (isWaqtel) checkProduct(draft, quality);
  else takeProcess(draft, quality);

  const processes = processesOf(settings);
  const count = settings['NUMBER OF TRACERS'];
  // A count that is absurd is left for the table to refuse.
  if (count < 0 || count > 1e4) return;
  const given = settings['NAMES OF TRACERS'];
  const entries = Array.from({ length: count }, (_, k) => given[k] ?? '');
  for (const species of speciesOf(processes, isWaqtel, quality.settings['KINETIC EXCHANGE MODEL'])) {
    // Release 7.0 looks only for the temperature among the user's tracers.
    const mayExist = isWaqtel || species === 'temperature';
    if (!mayExist || findSpecies(species, processes, entries) < 0) entries.push(entryOf(species, processes));
  }
  draft.set('NUMBER OF TRACERS', entries.length);
  draft.set('NAMES OF TRACERS', entries);
}

function takeProcess(draft: Draft, quality: QualitySteering): void {
  if (draft.isGiven(PROCESS)) {
    const remedy = "Move it there, or use COUPLING WITH = 'WAQTEL' and a WAQTEL STEERING FILE.";
    throw draft.error(PROCESS, `with WATER QUALITY = YES, ${PROCESS} belongs in the WAQ STEERING FILE.`, remedy);
  }
  quality.checkValue(PROCESS);
  draft.set(PROCESS, PROCESSES[PROCESSES_OF_7[quality.settings[PROCESS] - 1]]);
}

function checkProduct(draft: Draft, quality: QualitySteering): void {
  const { settings } = draft;
  if (settings['WATER QUALITY']) {
    const cause = "WATER QUALITY = YES is release 7.0's way to ask for what COUPLING WITH = 'WAQTEL' does.";
    throw draft.error('WATER QUALITY', cause, 'Keep one of them.');
  }
  const known = Object.entries(PROCESSES).toSorted((a, b) => a[1] - b[1]);
  const options = `It can be ${known.map(([name, factor]) => `${factor} (${name})`).join(', ')}, or a product of them.`;
  if (quality.isGiven(PROCESS))
    throw new InputError(
      quality.placeOf(PROCESS),
      `with WAQTEL, ${PROCESS} belongs in the main steering file.`,
      options,
    );
  const processes = processesOf(settings);
  if (settings[PROCESS] !== processes.reduce((product, process) => product * PROCESSES[process], 1))
    throw draft.error(PROCESS, `${statement(draft, PROCESS)} is not supported.`, options);
}

export function checkQuality(draft: Draft): void {
  const processes = processesOf(draft.settings);
  const contained = processes.find((process) => process === 'O2' || process === 'BIOMASS');
  if (contained && processes.includes('EUTRO')) {
    throw draft.error(
      PROCESS,
      `${statement(draft, PROCESS)} is not supported: EUTRO has the reactions of ${contained}, which would count twice.`,
      `Divide it by ${PROCESSES[contained]}.`,
    );
  }
}
