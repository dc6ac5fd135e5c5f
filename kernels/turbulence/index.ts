export {
  addConstant,
  elderDispersion,
  elderViscosity,
  halfCoefficients,
  integrateGradients,
  mixingLengthViscosity,
  smagorinskyViscosity,
} from './algebraic';
export { clipPairs, dampInShallows } from './bounds';
export { integrateStrain, kEpsilonSources, kEpsilonViscosity, prescribeKEpsilon, startKEpsilon } from './k-epsilon';
export { assemblePointViscosity, integratePointGradients } from './points';
export { addSecondaryForce, addSecondaryReaction, secondaryStresses, streamlineCurvatures } from './secondary-currents';
export {
  integrateSpalartAllmaras,
  spalartAllmarasSources,
  spalartAllmarasViscosity,
  uniformSpalartAllmaras,
  wallDistances,
} from './spalart-allmaras';
export { viscousMatrices, viscousRows, viscousSides } from './stiffness';
