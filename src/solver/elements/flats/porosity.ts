import { hasHook } from '../../../model/user-code.js';
import { atTriangles } from '../../../parallel/quantities.js';
import type { Tile } from '../../../tiles/field.js';
import { limitsFluxes } from '../depth-update.js';
import { LocalMatrices } from '../local-matrices.js';
import { massCouplings } from '../weak-forms.js';
import { createWeightedAverager, createWeightSharer, type FlatsContext, type WeightedFlats } from './flats.js';

/** The share of the way to its target that the porosity goes in a step. */
const RELAXATION = 0.05;

/** Option 3: a half-dry triangle stores and carries only the wet share of its water. */
export function porousFlats(context: FlatsContext): WeightedFlats {
  const { model, subdomain, clock, open, depth, bottom } = context;
  const { kernels, tiles } = subdomain;
  const porosity = subdomain.keep(subdomain.tileField((tile) => tile.triangleCount));
  const loss = subdomain.tileField((tile) => tile.triangleCount);
  const [area, capacity] = [subdomain.nodeField(1), subdomain.nodeField(1)];
  const matrices = new LocalMatrices(subdomain);
  const couplings = massCouplings(context, model.settings['MASS-LUMPING ON H']);
  const sums = subdomain.scratch((tile) => tile.slotCount);
  const shareWeights = createWeightSharer(subdomain, open, porosity, area);
  const targets = subdomain.tileField((tile) => tile.triangleCount);
  const isHooked = hasHook(model, 'porosity');
  const aim = (tile: Tile): void => kernels.wetShares(tile.address, depth.at(tile), bottom.at(tile), targets.at(tile));
  const relax = (tile: Tile, share: number): void =>
    kernels.relaxPorosity(tile.triangleCount, share, targets.at(tile), porosity.at(tile), loss.at(tile));
  const measure = (tile: Tile): void => {
    kernels.weighAreas(tile.address, porosity.at(tile), area.at(tile));
    kernels.fillZeros(tile.ownedCount, area.at(tile), subdomain.area.at(tile), capacity.at(tile));
  };
  tiles.forEach(aim);
  for (const tile of tiles) relax(tile, 1);
  let isMeasured = false;

  return {
    area,
    capacity,
    porosity,
    pores: {
      weighsVolume: !limitsFluxes(model),
      addRises(tile, rises, discharges) {
        // The couplings are those of M / dt.
        kernels.massMatrices(
          tile.address,
          1 / clock.timeStep,
          couplings?.(tile) ?? 0,
          porosity.at(tile),
          matrices.address,
        );
        kernels.clearScalars(tile.slotCount, sums);
        kernels.addLocalProduct(tile.address, 1, matrices.address, rises.at(tile), 1, sums);
        kernels.addScaled(tile.ownedCount, clock.timeStep, sums, discharges);
        return kernels.waterVolume(tile.address, rises.at(tile), area.at(tile));
      },
    },
    askUser(isInitial) {
      if (!isHooked) return;
      tiles.forEach(aim);
      subdomain.user?.call('porosity', { porosity: atTriangles(subdomain, targets) });
      if (!isInitial) return;
      for (const tile of tiles) relax(tile, 1);
      tiles.forEach(measure);
    },
    beginStep() {
      // Idle tiles too, so that the copies of a triangle stay alike.
      for (const tile of tiles) {
        if (!isHooked) aim(tile);
        relax(tile, RELAXATION);
        measure(tile);
      }
      shareWeights();
    },
    addRelease(tile, discharges) {
      kernels.massMatrices(tile.address, 1 / clock.timeStep, couplings?.(tile) ?? 0, loss.at(tile), matrices.address);
      matrices.addProduct(tile, 1, depth, 0, discharges);
    },
    average: createWeightedAverager(subdomain, capacity, porosity),
    settle() {
      if (!isMeasured) tiles.forEach(measure);
      isMeasured = true;
    },
  };
}
