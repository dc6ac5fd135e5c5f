import { isRelease8 } from '../../steering/release.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { VolumeContext } from './context.js';

const TWO_POINT_FLUX = 2;

/** Release 8 puts the water outside an inlet this far from the node, as a share of the root of the cell's area. */
const INLET_DISTANCE = 0.25;

/** What the faces conduct for a diffusivity of 1, by one of the FINITE VOLUME SCHEMEs FOR ... DIFFUSION. */
export class Conductances {
  readonly ofFaces: Field;
  /** Of the boundary face of each own cell, towards a value that is prescribed there. Release 7.0 has none. */
  readonly ofInlets: Field;
  private readonly rates: number[];

  constructor({ model, subdomain, faces }: VolumeContext, scheme: number, isInlet: (point: number) => boolean) {
    const { kernels, area } = subdomain;
    const { node, normalX, normalY } = model.boundary;
    this.ofFaces = faces.faceField(1);
    this.ofInlets = subdomain.nodeField(1);
    for (let point = 0; isRelease8(model.settings) && point < node.length; point++) {
      if (!isInlet(point) || subdomain.ownerOf(node[point]) !== subdomain.communicator.rank) continue;
      const slot = subdomain.slotOf(node[point]);
      const distance = INLET_DISTANCE * Math.sqrt(area.values[slot]);
      this.ofInlets.values[slot] = Math.hypot(normalX[point], normalY[point]) / distance;
    }
    const sums = subdomain.nodeField(1);
    this.rates = subdomain.tiles.map((tile) => {
      const { count, ends, wings, geometry } = faces.of(tile);
      // prettier-ignore
      kernels.measureConductances(
        scheme === TWO_POINT_FLUX, count, ends, wings, ...faces.metric(tile), geometry, this.ofFaces.at(tile), sums.at(tile),
      );
      let rate = 0;
      for (let slot = tile.firstSlot; slot < tile.firstSlot + tile.nodeCount; slot++) {
        rate = Math.max(rate, (2 * (sums.values[slot] + this.ofInlets.values[slot])) / area.values[slot]);
      }
      return rate;
    });
  }

  /** The Fourier number of a step of one second. Up to 1, no cell overshoots its neighbours, whatever their depths. */
  rate(tile: Tile, diffusivity: number): number {
    return diffusivity * this.rates[tile.index];
  }
}
