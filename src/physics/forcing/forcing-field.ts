import { openSelafin, type Selafin } from '../../formats/selafin-read.js';
import { componentCount, type Forcing, type Recorded, type Uniform } from '../../model/forcing/forcing.js';
import { valueAt } from '../../model/series.js';
import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { MomentumContext } from '../momentum-term.js';

/** A forcing at the nodes. The terms know it by this alone, whatever its source. */
export interface ForcingField {
  /** That of a hooked forcing is filled by user-forcing.ts. */
  readonly field: Field;
  /** Brings the block of a tile to a time, with its halo, and returns its address. */
  at(tile: Tile, time: number): number;
}

const FIELDS = new WeakMap<Subdomain, Map<Forcing, ForcingField>>();
/** Opening a file reads the time of every frame, which is not worth doing again when tiles move. */
const FILES = new WeakMap<Recorded, Selafin>();

/** All who ask a subdomain for the same forcing share one field. */
export function forcingField(subdomain: Subdomain, forcing: Forcing): ForcingField {
  const fields = FIELDS.get(subdomain) ?? new Map<Forcing, ForcingField>();
  const field = fields.get(forcing) ?? createField(subdomain, forcing);
  FIELDS.set(subdomain, fields.set(forcing, field));
  return field;
}

function createField(subdomain: Subdomain, forcing: Forcing): ForcingField {
  if ('series' in forcing) return uniformField(subdomain, forcing);
  if ('file' in forcing) return recordedField(subdomain, forcing);
  const field =
    'usual' in forcing ? subdomain.keep(subdomain.nodeField(componentCount(forcing))) : subdomain.load(...forcing.maps);
  return { field, at: (tile) => field.at(tile) };
}

function uniformField(subdomain: Subdomain, { series }: Uniform): ForcingField {
  const field = subdomain.nodeField(series.length);
  const last = series.length - 1;
  return {
    field,
    at(tile, time) {
      const [x, y] = [valueAt(series[0], time), valueAt(series[last], time)];
      const start = field.offset(tile);
      if (field.values[start] !== x || field.values[start + last] !== y) {
        subdomain.kernels.fillVectors((field.width * tile.slotCount) / 2, x, y, field.at(tile));
      }
      return field.at(tile);
    },
  };
}

/** Holds the two frames on either side of the time. Frame k is in buffer k % 2, so each is read once. */
function recordedField(subdomain: Subdomain, forcing: Recorded): ForcingField {
  const { variables, times } = forcing;
  const width = variables.length;
  const selafin = FILES.get(forcing) ?? openSelafin(forcing.file);
  FILES.set(forcing, selafin);
  const map = new Float64Array(subdomain.mesh.x.length);
  const buffers = [0, 1].map(() => ({ frame: -1, field: subdomain.nodeField(width) }));
  const frameField = (frame: number): Field => {
    const buffer = buffers[frame % 2];
    if (buffer.frame === frame) return buffer.field;
    variables.forEach((variable, k) => {
      selafin.read(frame, variable, map);
      for (const tile of subdomain.tiles) {
        const block = buffer.field.block(tile);
        tile.nodes.forEach((node, slot) => (block[width * slot + k] = node < 0 ? 0 : map[node]));
      }
    });
    buffer.frame = frame;
    return buffer.field;
  };

  const field = subdomain.nodeField(width);
  const frames = { times, values: times.map((_, frame) => frame), source: forcing.file };
  return {
    field,
    at(tile, time) {
      const place = valueAt(frames, time);
      const [before, after] = [frameField(Math.floor(place)), frameField(Math.ceil(place))];
      subdomain.kernels.blend(width * tile.slotCount, place % 1, before.at(tile), after.at(tile), field.at(tile));
      return field.at(tile);
    },
  };
}

/** Offers a forcing to the results, at the time that the flow has reached. */
export function offerForcing({ model, subdomain, clock }: MomentumContext, name: string, forcing: ForcingField): void {
  subdomain.outputs.set(name, () => {
    const time = clock.timeStep > 0 ? clock.start + clock.timeStep : model.initial.time;
    for (const tile of subdomain.tiles) forcing.at(tile, time);
    return forcing.field;
  });
}
