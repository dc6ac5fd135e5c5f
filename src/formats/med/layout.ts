// The names and widths of the MED 3 and 4 layout that reading and writing share (docs/med.md).

export const NO_PROFILE = 'MED_NO_PROFILE_INTERNAL';
/** The number of a step that belongs to no time. */
export const NO_STEP = -1;
/** The width of the name of a component or a unit. */
export const SHORT_NAME = 16;
