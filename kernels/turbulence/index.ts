export {
  addConstant,
  elderDispersion,
  elderViscosity,
  halfCoefficients,
  integrateGradients,
  mixingLengthViscosity,
  smagorinskyViscosity,
} from './algebraic';
export { assemblePointViscosity, integratePointGradients } from './points';
export { viscousMatrices, viscousRows, viscousSides } from './stiffness';
