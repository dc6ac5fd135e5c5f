export { addCoriolis } from './coriolis';
export { addBedFriction, addDryDrag } from './friction';
export { addViscosity } from './viscosity';
