import { groupTiles } from '../../partition/index.js';
import { sendParts } from '../parallel/communicator.js';
import type { SharedTable } from '../parallel/shared-table.js';
import { type Host, Subdomain } from '../parallel/subdomain.js';
import type { Method, Stepper } from './method.js';
import type { AttachRecorder, Recorder } from './records/recorder.js';

const STEPS_BETWEEN_LOOKS = 10;
/** Roughly the nanoseconds that building a subdomain again takes for each of its nodes. */
const REBUILD_COST = 1000;
/** The share of its memory that a move may fill. The tables of the tiles that leave a rank stay behind. */
const FULLEST = 0.85;

/**
 * Holds a rank's subdomain, stepper and recorders, and moves tiles between ranks as the water moves. It does so once uneven work
 * has cost as much time as the move will. Results do not depend on where a tile is.
 */
export class LoadBalancer {
  subdomain!: Subdomain;
  stepper!: Stepper;
  recorders!: readonly Recorder[];
  /** Two columns, and a row a tile, for anyone's use. */
  survey!: SharedTable;
  private timeLost = 0;

  /** The caller starts the stepper, once its fields hold the state. */
  constructor(
    private readonly host: Host,
    private readonly method: Method,
    owners: Int32Array,
    private readonly recording: readonly AttachRecorder[] = [],
    private readonly mayMove = true,
  ) {
    this.build(owners);
  }

  afterStep(step: number): void {
    const { size } = this.host.communicator;
    if (size === 1 || !this.mayMove || step % STEPS_BETWEEN_LOOKS !== 1) return;
    this.host.profiler.enter('balancing');
    const { subdomain, survey } = this;
    const { tiling } = subdomain;
    const bytesASlot = subdomain.heap.used / subdomain.tiles.reduce((slots, tile) => slots + tile.slotCount, 0);
    for (const tile of subdomain.tiles) {
      survey.put(tile, 0, this.stepper.work(tile));
      survey.put(tile, 1, bytesASlot * tile.slotCount);
    }
    subdomain.exchangeGhosts([], [survey]);
    const work = Array.from(subdomain.owners, (_, tile) => survey.all[2 * tile]);
    const total = survey.sum(0);
    const heaviest = heaviestLoad(work, subdomain.owners, size);
    this.timeLost += STEPS_BETWEEN_LOOKS * (heaviest - total / size);
    if (this.timeLost <= (REBUILD_COST * tiling.nodes.length) / size) return;

    this.timeLost = 0;
    const vertexWeights = Int32Array.from(work, (cost) => 1 + (1e7 * cost) / total);
    const owners = groupTiles({ ...tiling.graph, vertexWeights }, size);
    // Dry land costs no time, so one rank may be offered more of it than its memory holds.
    const bytes = Array.from(owners, (_, tile) => survey.all[2 * tile + 1]);
    if (heaviestLoad(bytes, owners, size) > FULLEST * subdomain.heap.capacity) return;
    if (heaviestLoad(work, owners, size) < 0.97 * heaviest) this.moveTiles(keepRanks(subdomain.owners, owners, size));
  }

  private build(owners: Int32Array): void {
    this.subdomain = new Subdomain(this.host, owners);
    this.stepper = this.method.buildStepper(this.subdomain);
    this.recorders = this.recording.map((attach) => attach(this.subdomain));
    this.survey = this.subdomain.tileTable(2);
  }

  private moveTiles(owners: Int32Array): void {
    const { communicator, heap } = this.host;
    const old = this.subdomain;
    const leaving = Array.from({ length: communicator.size }, (_, rank) =>
      concatenate(
        old.tiles
          .filter(({ id }) => owners[id] === rank)
          .flatMap((tile) => old.persistent.map((field) => field.block(tile))),
      ),
    );
    const arrived = sendParts(communicator, leaving.with(communicator.rank, new Float64Array(0)))
      .map(({ part }) => part)
      .with(communicator.rank, leaving[communicator.rank]);

    heap.reset();
    this.build(owners);
    const read = arrived.map(() => 0);
    for (const tile of this.subdomain.tiles) {
      const from = old.owners[tile.id];
      for (const field of this.subdomain.persistent) {
        const block = field.block(tile);
        block.set(arrived[from].subarray(read[from], (read[from] += block.length)));
      }
    }
    this.stepper.start();
  }
}

function heaviestLoad(work: readonly number[], owners: Int32Array, size: number): number {
  const loads = new Array<number>(size).fill(0);
  owners.forEach((owner, tile) => (loads[owner] += work[tile]));
  return Math.max(...loads);
}

/** Gives each new group of tiles to the free rank that already has most of it. */
function keepRanks(oldOwners: Int32Array, groups: Int32Array, size: number): Int32Array {
  const overlap = new Int32Array(size * size);
  groups.forEach((group, tile) => overlap[group * size + oldOwners[tile]]++);
  const rankOf = new Int32Array(size).fill(-1);
  for (const pair of [...overlap.keys()].sort((a, b) => overlap[b] - overlap[a])) {
    const group = Math.floor(pair / size);
    if (rankOf[group] < 0 && !rankOf.includes(pair % size)) rankOf[group] = pair % size;
  }
  return groups.map((group) => rankOf[group]);
}

function concatenate(blocks: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(blocks.reduce((length, block) => length + block.length, 0));
  let position = 0;
  for (const block of blocks) {
    whole.set(block, position);
    position += block.length;
  }
  return whole;
}
