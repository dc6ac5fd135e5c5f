import { InputError } from '../../errors.js';
import { DEGREE, mercatorLatitude, mercatorY } from '../../mesh/sphere.js';
import { sharedFloats } from '../../shared-arrays.js';
import type { Settings } from '../../steering/settings.js';
import type { Stage } from '../stage.js';
import { uplift } from './okada.js';

const KEYWORD = 'PHYSICAL CHARACTERISTICS OF THE TSUNAMI';
/** In metres. TELEMAC places a fault with another radius than that of its projection. */
const RADIUS = 6_371_000;

/** Raises the water of the initial state as an earthquake raises the sea bed. The bottom stays as it is. */
export const withTsunami: Stage = (model, steering, { notes, warnings }) => {
  const { settings, mesh, initial } = model;
  if (settings['OPTION FOR TSUNAMI GENERATION'] === 0 || settings['COMPUTATION CONTINUED']) return model;
  const [focalDepth, length, width, , , dip, , latitude, , reach] = settings[KEYWORD];
  if (focalDepth < 0 || Math.min(length, width, reach) <= 0 || Math.abs(latitude) >= 90) {
    throw new InputError(
      steering.placeOf(KEYWORD),
      `the ${KEYWORD} describe no fault.`,
      'Give its depth, length, width and slip in metres; its strike, dip, rake, latitude and longitude in degrees; and the size of its ellipse.',
    );
  }
  const upliftAt = placeFault(settings);
  const depth = sharedFloats(mesh.nodeCount);
  let [lowest, highest] = [0, 0];
  initial.depth.forEach((before, node) => {
    if (before <= 0) return;
    depth[node] = Math.max(0, before + upliftAt(mesh.x[node], mesh.y[node]));
    lowest = Math.min(lowest, depth[node] - before);
    highest = Math.max(highest, depth[node] - before);
  });
  notes.push(
    `The earthquake moves the surface by ${lowest.toFixed(3)} to ${highest.toFixed(3)} m. As in TELEMAC 8.4, its ` +
      "focal depth is that of the fault's middle. Release 7.0 takes it for that of the upper edge, so its results differ.",
  );
  if (lowest === highest) warnings.push(`The fault of the ${KEYWORD} is too far from the mesh to move any water.`);
  const halfHeight = (width * Math.sin(dip * DEGREE)) / 2;
  if (focalDepth < halfHeight) {
    warnings.push(
      `The fault of the ${KEYWORD} rises ${Math.round(halfHeight - focalDepth)} m above the sea bed. If its depth is ` +
        `that of its upper edge, as in TELEMAC 7.0, give ${Math.round(focalDepth + halfHeight)} m for its middle.`,
    );
  }
  return { ...model, initial: { ...initial, depth } };
};

/** The uplift at a point of the Mercator map. The epicentre lies over the middle of the fault's upper edge. */
function placeFault(settings: Settings): (x: number, y: number) => number {
  const [focalDepth, length, width, slip] = settings[KEYWORD];
  const [strike, dip, rake, latitude, longitude] = settings[KEYWORD].slice(4).map((angle) => angle * DEGREE);
  const reach = 2 * settings[KEYWORD][9];
  const originLatitude = settings['LATITUDE OF ORIGIN POINT'] * DEGREE;
  const centreX = RADIUS * (longitude - settings['LONGITUDE OF ORIGIN POINT'] * DEGREE);
  const centreY = mercatorY(latitude, originLatitude, RADIUS);
  const depth = focalDepth + (width * Math.sin(dip)) / 2;
  const fault = { depth, length, width, dip, strikeSlip: slip * Math.cos(rake), dipSlip: slip * Math.sin(rake) };
  const [sin, cos] = [Math.sin(strike), Math.cos(strike)];
  const turn = (east: number, north: number): number[] => [east * sin + north * cos, north * sin - east * cos];
  return (x, y) => {
    const [major, minor] = turn(x - centreX, y - centreY);
    if (Math.hypot(major / length, minor / width) >= reach) return 0;
    const here = mercatorLatitude(y, originLatitude, RADIUS);
    const [along, across] = turn(Math.cos(here) * (x - centreX), RADIUS * (here - latitude));
    return uplift(fault, along + length / 2, across + width * Math.cos(dip));
  };
}
