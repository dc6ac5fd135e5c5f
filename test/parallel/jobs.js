// What the tests have each rank do. See ranks.js.
import { sendParts } from '#dist/src/parallel/communicator.js';
import { Profiler } from '#dist/src/parallel/profiler.js';
import { Subdomain } from '#dist/src/parallel/subdomain.js';
import { Characteristics } from '#dist/src/solver/advection/characteristics.js';
import { runTimeLoop } from '#dist/src/solver/time-loop.js';
import { TileBuilder } from '#dist/src/tiles/tile-tables.js';
import { tileMesh } from '#dist/src/tiles/tiling.js';
import { startEngine } from '#dist/src/wasm/kernels.js';

function hostFor(communicator, mesh) {
  const builder = new TileBuilder(mesh, tileMesh(mesh));
  return { ...startEngine(), communicator, profiler: new Profiler(false), builder };
}

/** The tiles are dealt round like cards, so that most neighbours of a tile belong to other ranks. */
function scatteredSubdomain(communicator, mesh) {
  const host = hostFor(communicator, mesh);
  const owners = Int32Array.from({ length: host.builder.tiling.tileCount }, (_, tile) => tile % communicator.size);
  return new Subdomain(host, owners);
}

/** [node, ...its values in the fields] for the own nodes of a subdomain, or for its halos too. */
function rowsOf({ tiles }, fields, withHalos) {
  return tiles.flatMap((tile) =>
    Array.from(tile.nodes.subarray(0, withHalos ? tile.slotCount : tile.nodeCount), (node, slot) => [
      node,
      ...fields.flatMap((field) => [...field.block(tile).subarray(field.width * slot, field.width * (slot + 1))]),
    ]).filter(([node]) => node >= 0),
  );
}

/** `rounds` holds, for each exchange and each sender, its `parts` and its `common` values. */
export function mail(communicator, rounds) {
  return rounds.map((round) =>
    sendParts(communicator, round[communicator.rank].parts, round[communicator.rank].common),
  );
}

/** Exchanges fields of three widths whose values name their node, and sums `terms`, one for each tile. */
export function halos(communicator, { mesh, terms }) {
  const subdomain = scatteredSubdomain(communicator, mesh);
  const fields = [1, 2, 4].map((width) => subdomain.nodeField(width));
  const table = subdomain.tileTable(1);
  for (const tile of subdomain.tiles) {
    table.put(tile, 0, terms[tile.id]);
    for (const field of fields) {
      const { width } = field;
      for (let k = 0; k < width * tile.nodeCount; k++)
        field.block(tile)[k] = width * tile.nodes[Math.floor(k / width)] + (k % width);
    }
  }
  subdomain.exchange(fields, subdomain.tiles, [table]);
  return { rows: rowsOf(subdomain, fields, true), sum: table.sum(0) };
}

/**
 * From now on, notes in `result` the most borders between subdomains that a characteristic crosses in one step. Each
 * takes an exchange, and one more brings its value home.
 */
function countCrossings(communicator, result) {
  let exchanges = 0;
  const exchange = communicator.exchange.bind(communicator);
  communicator.exchange = (...message) => (exchanges++, exchange(...message));
  const { advect } = Characteristics.prototype;
  Characteristics.prototype.advect = function (...values) {
    exchanges = 0;
    advect.apply(this, values);
    result.crossings = Math.max(result.crossings ?? 0, exchanges - 1);
  };
  return result;
}

export function characteristics(communicator, { model, timeStep }) {
  const result = countCrossings(communicator, {});
  const subdomain = scatteredSubdomain(communicator, model.mesh);
  const [velocity, advected] = [subdomain.load(model.initial.u, model.initial.v), subdomain.nodeField(2)];
  new Characteristics(model, subdomain).advect(subdomain.tiles, timeStep, velocity, advected);
  return { ...result, rows: rowsOf(subdomain, [advected]) };
}

/** Runs a model. Returns the rank's part of the last frame, and the owners of the tiles at each frame. */
export function timeLoop(communicator, model) {
  const ignore = () => undefined;
  const result = countCrossings(communicator, { rows: [], owners: [] });
  const frame = (label, subdomain, { depth, velocity }) => {
    result.owners.push(subdomain.owners.join());
    result.rows = rowsOf(subdomain, [depth, velocity]);
  };
  runTimeLoop(model, hostFor(communicator, model.mesh), { frame, report: ignore, warning: ignore, progress: ignore });
  return result;
}
