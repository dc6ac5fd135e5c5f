// The routines with which a FLOT adds drogues and removes them.
import { createTriangleFinder, type TriangleFinder } from '../../../triangle-finder.js';
import { fault } from '../../fault.js';
import { overlay } from '../../runtime/arrays.js';
import type { Workspace } from '../workspace.js';
import type { Library, LibraryRoutine, Numeric } from './define.js';

/** A routine on the lists of particles, whose arguments are taken by name as the releases differ. */
function onParticles(
  signature: string,
  run: (workspace: Workspace, args: Readonly<Record<string, Numeric>>) => void,
): LibraryRoutine {
  const signatures = [signature.replace(/ CLS\w*/g, ''), signature] as const;
  return {
    signature: signatures,
    run(workspace, ...args: Numeric[]) {
      const names = signatures[Number(workspace.release8)].split(/[ |]+/);
      run(workspace, Object.fromEntries(names.map((name, k) => [name, args[k]])));
    },
  };
}

/** Sets a list's entry, counted from 1. */
function setEntry(list: Numeric, name: string, number: number, value: number): void {
  const entries = overlay(list, [1], []);
  entries.data[entries.index1(number, name)] = value;
}

const finderOf = ({ mesh }: Workspace): TriangleFinder => createTriangleFinder(mesh);

/** A particle is placed by its triangle and weights if ELT is above 0, and otherwise by X and Y. */
function placeOf(workspace: Workspace, args: Readonly<Record<string, Numeric>>): [x: number, y: number] {
  const triangle = args.ELT.value - 1;
  if (triangle < 0) return [args.X.value, args.Y.value];
  if (triangle >= workspace.triangleCount) fault(`ELT is ${triangle + 1}, and the mesh has no such triangle.`);
  const { x, y, corners } = workspace.mesh;
  const blend = (values: Float64Array): number =>
    [args.SHP1, args.SHP2, args.SHP3].reduce((sum, { value }, k) => sum + value * values[corners[3 * triangle + k]], 0);
  return [blend(x), blend(y)];
}

const addParticle = onParticles(
  'X Y Z TAG CLS NFLOT NFLOT_MAX XFLOT YFLOT ZFLOT TAGFLO CLSFLO SHPFLO SHZFLO ELTFLO ETAFLO MESH NPLAN SHP1 SHP2 SHP3 SHZ ELT ETA',
  (workspace, args) => {
    const [x, y] = placeOf(workspace, args);
    const found =
      workspace.once(finderOf)(x, y) ??
      fault(`particle ${args.TAG.value} is released at (${x}, ${y}), outside the mesh.`);
    if (args.NFLOT.value >= args.NFLOT_MAX.value)
      fault(`there is room for only ${args.NFLOT_MAX.value} particles. Raise the NUMBER OF DROGUES.`);
    const number = ++args.NFLOT.value;
    const entries = {
      XFLOT: x,
      YFLOT: y,
      TAGFLO: args.TAG.value,
      ELTFLO: found.triangle + 1,
      CLSFLO: args.CLS?.value,
    };
    for (const [name, value] of Object.entries(entries)) if (args[name]) setEntry(args[name], name, number, value);
    found.weights.forEach((weight, k) => setEntry(args.SHPFLO, 'SHPFLO', 3 * number - 2 + k, weight));
  },
);

const removeParticle = onParticles(
  'TAG NFLOT NFLOT_MAX XFLOT YFLOT ZFLOT TAGFLO CLSFLO SHPFLO SHZFLO ELTFLO ETAFLO IELM | DX DY DZ ISUB TEFF DISLODGE',
  (_, args) => {
    const [tags, count] = [args.TAGFLO, args.NFLOT.value];
    const at = Array.from({ length: count }, (_, k) => tags.data[tags.offset + k]).indexOf(args.TAG.value);
    if (at < 0) return;
    for (const list of [args.XFLOT, args.YFLOT, tags, args.ELTFLO, args.CLSFLO]) {
      (list?.data as Float64Array | undefined)?.copyWithin(list.offset + at, list.offset + at + 1, list.offset + count);
    }
    args.NFLOT.value--;
  },
);

export const PARTICLES: Library = { ADD_PARTICLE: addParticle, DEL_PARTICLE: removeParticle };
