// Copies between slots. Unlike other kernels, these take the fields of the whole subdomain.
import { Tile } from './support/tile';
import { Ints, Scalars, Vectors } from './support/views';

export function packScalars(field: Scalars, slots: Ints, count: i32, packed: Scalars): void {
  for (let i = 0; i < count; i++) packed[i] = field[slots[i]];
}

export function packVectors(field: Vectors, slots: Ints, count: i32, packed: Vectors): void {
  for (let i = 0; i < count; i++) packed[i] = field[slots[i]];
}

export function fillScalarHalo(tile: Tile, field: Scalars): void {
  const halo = field.from(tile.firstSlot + tile.ownedCount);
  const sources = tile.haloSources;
  for (let i = 0, count = tile.slotCount - tile.ownedCount; i < count; i += 4) {
    halo.setPair(i, field.gather(sources[i], sources[i + 1]));
    halo.setNextPair(i, field.gather(sources[i + 2], sources[i + 3]));
  }
}

export function fillVectorHalo(tile: Tile, field: Vectors): void {
  const halo = changetype<Vectors>(field.address(tile.firstSlot + tile.ownedCount));
  packVectors(field, tile.haloSources, tile.slotCount - tile.ownedCount, halo);
}
