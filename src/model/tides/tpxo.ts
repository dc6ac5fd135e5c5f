// The tide of Egbert and Erofeeva's TPXO models, on the boundary and as the initial state.
import { InputError } from '../../errors.js';
import { openTpxo, type TpxoGrid } from '../../formats/tpxo.js';
import { describeNode } from '../../mesh/build-mesh.js';
import { sharedFloats } from '../../shared-arrays.js';
import type { FlowState } from '../case.js';
import { INFERENCES, standardName, TPXO_CONSTITUENTS } from './constituents.js';
import { neededFile } from '../needed-file.js';
import { originInstant, pointError, tidalPoints, type TideContext } from './context.js';
import { createLocator, describePosition, type Locator, type Position } from './geography.js';
import { GridSample } from './grid-sample.js';
import { phasorsAt, waveOf, type Calendar, type Harmonics, type Spectrum, type Wave } from './tide.js';

/** In m/s. A transport from a coarse grid would give wild speeds on a shoal of the mesh. */
const FASTEST_INITIAL_CURRENT = 2;
const CHECK_SYSTEM = 'Check GEOGRAPHIC SYSTEM and its zone';

export class Tpxo {
  private readonly elevations: TpxoGrid;
  private readonly transports: TpxoGrid;
  private readonly spectrum: Spectrum;
  private readonly locate: Locator;

  constructor(private readonly context: TideContext) {
    this.elevations = openTpxo(neededFile(context.steering, 'TIDAL DATA BASE', 'BINARY DATABASE 1 FOR TIDE'), 1);
    this.transports = openTpxo(neededFile(context.steering, 'TIDAL DATA BASE', 'BINARY DATABASE 2 FOR TIDE'), 2);
    const [names, others] = [this.elevations, this.transports].map((grid) => grid.names.map(standardName));
    if (names.join() !== others.join()) {
      throw new InputError(
        { file: this.transports.file },
        `the constituents are ${others.join(' ')}, and those of ${this.elevations.file} are ${names.join(' ')}.`,
        'Give the two files of one model.',
      );
    }
    const calendar = { almanac: 'tpxo', origin: originInstant(context) } as const;
    const waves = names.map((name, set) => {
      const constituent = TPXO_CONSTITUENTS.get(name);
      if (constituent) return waveOf(constituent, set, calendar);
      const known = `Those are ${[...TPXO_CONSTITUENTS.keys()].join(', ')}.`;
      throw new InputError({ file: this.elevations.file }, `"${name}" is not a known constituent.`, known);
    });
    if (context.steering.settings['MINOR CONSTITUENTS INFERENCE']) waves.push(...this.minorWaves(names, calendar));
    this.spectrum = { setCount: names.length, waves, ...calendar };
    this.locate = createLocator(context.steering, context.geometry);
  }

  boundaryHarmonics(): Harmonics {
    const { context, spectrum } = this;
    const points = tidalPoints(context);
    const positions = Array.from(points, (point) => this.locate(context.boundary.node[point]));
    const samples = this.sample(positions);
    points.forEach((point, k) => {
      const coverage = samples[0].coverage(k);
      if (coverage === 'sea') return;
      const where = `takes the tide, and lies at ${describePosition(positions[k])}`;
      throw coverage === 'land'
        ? pointError(
            context,
            point,
            `${where}, on land in ${this.elevations.file}`,
            `${CHECK_SYSTEM}. Or end the open boundary further from the coast, or use a finer database.`,
          )
        : pointError(context, point, `${where}, outside ${this.describeGrid()}`, `${CHECK_SYSTEM}.`);
    });
    const [level, u, v] = samples.map((sample) => sample.interpolateConstants());
    const minor = spectrum.waves.length > spectrum.setCount ? ', and minor ones' : '';
    const source = `the real tide, from ${spectrum.setCount} constituents in ${this.elevations.file}${minor}`;
    return { points, level, u, v, spectrum, transports: true, source };
  }

  /** As in TELEMAC, the mean level is calibrated, and the range and the velocities are not. */
  initialState(bottom: Float64Array): FlowState {
    const positions = Array.from(bottom, (_, node) => this.locate(node));
    const samples = this.sample(positions);
    this.checkCoverage(samples[0], positions);
    const phasors = phasorsAt(this.spectrum, 0);
    const [level, eastward, northward] = samples.map((sample) => sample.interpolateSum(phasors));
    const {
      'COEFFICIENT TO CALIBRATE SEA LEVEL': meanLevel,
      'INITIAL VELOCITIES COMPUTED BY TPXO': moves,
      'MINIMUM DEPTH TO COMPUTE TIDAL VELOCITIES INITIAL CONDITIONS': leastDepth,
    } = this.context.steering.settings;
    const [depth, u, v] = [0, 1, 2].map(() => sharedFloats(bottom.length));
    for (let node = 0; node < bottom.length; node++) {
      depth[node] = Math.max(0, meanLevel + level[node] - bottom[node]);
      if (!moves || depth[node] <= leastDepth) continue;
      const divisor = Math.max(depth[node], Math.hypot(eastward[node], northward[node]) / FASTEST_INITIAL_CURRENT);
      u[node] = eastward[node] / divisor;
      v[node] = northward[node] / divisor;
    }
    return { time: 0, depth, u, v };
  }

  private sample(positions: readonly Position[]): GridSample[] {
    return (['level', 'u', 'v'] as const).map(
      (quantity) => new GridSample(quantity === 'level' ? this.elevations : this.transports, quantity, positions),
    );
  }

  /** An estuary may well reach beyond the database's coast, but a whole mesh that does is misplaced. */
  private checkCoverage(sample: GridSample, positions: readonly Position[]): void {
    const { steering, geometry, remarks } = this.context;
    const missed = [...positions.keys()].filter((node) => sample.coverage(node) !== 'sea');
    if (missed.length === 0) return;
    const where = `on land in, or outside, ${this.describeGrid()}`;
    const first = `The first is ${describeNode(geometry, missed[0])}, at ${describePosition(positions[missed[0]])}`;
    if (missed.length === positions.length) {
      throw new InputError(
        steering.placeOf('INITIAL CONDITIONS'),
        `every node lies ${where}. ${first}.`,
        `${CHECK_SYSTEM}.`,
      );
    }
    remarks.warnings.push(`${missed.length} nodes start at rest at the mean level, as they lie ${where}. ${first}.`);
  }

  private describeGrid(): string {
    const { file, west, east, south, north } = this.elevations;
    const span = (from: number, to: number): string => `${Number(from.toFixed(3))} to ${Number(to.toFixed(3))}`;
    return `${file} (longitudes ${span(west, east)}, latitudes ${span(south, north)})`;
  }

  /** A constituent that the database has is not inferred as well. */
  private minorWaves(names: readonly string[], calendar: Calendar): Wave[] {
    const missing = [...new Set(INFERENCES.flatMap(({ weights }) => Object.keys(weights)))].filter(
      (name) => !names.includes(name),
    );
    if (missing.length > 0) {
      this.context.remarks.warnings.push(
        `MINOR CONSTITUENTS INFERENCE has no effect: ${this.elevations.file} lacks ${missing.join(', ')}.`,
      );
      return [];
    }
    return INFERENCES.filter(({ name }) => !names.includes(name)).flatMap(({ line, weights }) =>
      Object.entries(weights).map(([major, weight]) => waveOf(line, names.indexOf(major), calendar, weight)),
    );
  }
}
