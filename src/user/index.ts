// Loaded only for a model that has user code.
export { checkHooks, loadUserCode } from './load.js';
export { UserSession } from './session.js';
export { withUserVariables } from './variables.js';
