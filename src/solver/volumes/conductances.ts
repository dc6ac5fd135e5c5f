import { isRelease8 } from '../../steering/release.js';
import type { Field, Tile } from '../../tiles/field.js';
import type { VolumeContext } from './context.js';

/** The scheme whose points are not the nodes, and the floats of kernels/volumes/skews.ts for each of its faces. */
const [RECONSTRUCTED, SKEW_WIDTH] = [3, 4];

/** Release 8 puts the water outside an inlet this far from the node, as a share of the root of the cell's area. */
const INLET_DISTANCE = 0.25;

/** What the faces conduct for a diffusivity of 1, by one of the FINITE VOLUME SCHEMEs FOR ... DIFFUSION. */
export class Conductances {
  readonly ofFaces: Field;
  /** Of the boundary face of each own cell, towards a value that is prescribed there. Release 7.0 has none. */
  readonly ofInlets: Field;
  private readonly skews: Field | undefined;
  private readonly rates: number[];

  constructor(
    private readonly context: VolumeContext,
    scheme: number,
    isInlet: (point: number) => boolean,
  ) {
    const { model, subdomain, faces } = context;
    const { kernels, area } = subdomain;
    const { node, normalX, normalY } = model.boundary;
    this.ofFaces = faces.faceField(1);
    this.skews = scheme === RECONSTRUCTED ? faces.faceField(SKEW_WIDTH) : undefined;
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
        scheme, count, ends, wings, ...faces.metric(tile), geometry, this.skews?.at(tile) ?? 0,
        this.ofFaces.at(tile), sums.at(tile),
      );
      let rate = 0;
      for (let slot = tile.firstSlot; slot < tile.firstSlot + tile.nodeCount; slot++) {
        rate = Math.max(rate, (2 * (sums.values[slot] + this.ofInlets.values[slot])) / area.values[slot]);
      }
      return rate;
    });
  }

  /** What the reconstructed flux adds to the plain one, for one column of a field. `sums` has the stride 2. */
  addSkews(tile: Tile, diffusivity: number, field: Field, column: number, sums: number): void {
    if (!this.skews) return;
    const { subdomain, faces, depth } = this.context;
    const { count, ends, wings } = faces.of(tile);
    // prettier-ignore
    subdomain.kernels.diffuseAskew(
      diffusivity, count, ends, wings, this.skews.at(tile), this.ofFaces.at(tile), depth.at(tile),
      field.at(tile) + 8 * column, field.width, sums,
    );
  }

  /** The Fourier number of a step of one second. Up to 1, no cell overshoots its neighbours, whatever their depths. */
  rate(tile: Tile, diffusivity: number): number {
    return diffusivity * this.rates[tile.index];
  }
}
