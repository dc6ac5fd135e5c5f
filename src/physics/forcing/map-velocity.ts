import type { Subdomain } from '../../parallel/subdomain.js';
import type { Field } from '../../tiles/field.js';

/**
 * Paths are traced through the mesh's coordinates. Returns what turns a velocity into their rate of change, in all
 * tiles and their halos: u / cos(latitude) on the sphere, and the very same field on a plane.
 */
export function createMapVelocity(subdomain: Subdomain): (velocity: Field) => Field {
  const { sphere } = subdomain.mesh;
  if (!sphere) return (velocity) => velocity;
  const cosine = subdomain.load(sphere.cosine);
  cosine.values.forEach((value, slot) => (cosine.values[slot] = value || 1));
  const onMap = subdomain.nodeField(2);
  return (velocity) => {
    subdomain.kernels.divideVectors(cosine.values.length, velocity.address, cosine.address, onMap.address);
    return onMap;
  };
}
