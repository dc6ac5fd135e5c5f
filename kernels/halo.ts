// Copies between slots. Unlike other kernels, these take the fields of the whole subdomain.
import { Tile } from './support/tile';
import { Ints, Scalars, Vectors } from './support/views';

export function packScalars(field: Scalars, slots: Ints, count: i32, packed: Scalars): void {
  for (let i = 0; i < count; i++) packed[i] = field[slots[i]];
}

/** For a field with an even number of floats a slot. */
export function packRecords(field: Vectors, width: i32, slots: Ints, count: i32, packed: Vectors): void {
  if (width === 2) {
    for (let i = 0; i < count; i++) packed[i] = field[slots[i]];
    return;
  }
  const pairs = width >> 1;
  for (let i = 0; i < count; i++) {
    for (let k = 0, source = slots[i] * pairs; k < pairs; k++) packed[i * pairs + k] = field[source + k];
  }
}

export function fillScalarHalo(tile: Tile, field: Scalars): void {
  const halo = field.from(tile.firstSlot + tile.ownedCount);
  const sources = tile.haloSources;
  for (let i = 0, count = tile.slotCount - tile.ownedCount; i < count; i += 4) {
    halo.setPair(i, field.gather(sources[i], sources[i + 1]));
    halo.setNextPair(i, field.gather(sources[i + 2], sources[i + 3]));
  }
}

export function fillRecordHalo(tile: Tile, field: Vectors, width: i32): void {
  const halo = changetype<Vectors>(field.address((tile.firstSlot + tile.ownedCount) * (width >> 1)));
  packRecords(field, width, tile.haloSources, tile.slotCount - tile.ownedCount, halo);
}
