export const GRAVITY = 9.81;

export const SCHEMES = { Roe: 0, kinetic: 1, 'second-order kinetic': 2, Zokagoa: 3, Tchamen: 4, HLLC: 5, WAF: 6 };
export const ALL = Object.keys(SCHEMES);
/** Those with the hydrostatic reconstruction, which are made for dry land. */
export const DRYING = ['kinetic', 'second-order kinetic', 'HLLC', 'WAF'];

/** A scheme with a variable time step, and no friction or viscosity. */
export const volumes = (scheme, duration, keywords) => ({
  EQUATIONS: 'SAINT-VENANT FV',
  'FINITE VOLUME SCHEME': SCHEMES[scheme],
  'VARIABLE TIME-STEP': true,
  'DESIRED COURANT NUMBER': 0.8,
  DURATION: duration,
  'LAW OF BOTTOM FRICTION': 0,
  'DIFFUSION OF VELOCITY': false,
  ...keywords,
});
