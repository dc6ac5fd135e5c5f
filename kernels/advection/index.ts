export { resumeCharacteristics, traceCharacteristics, tracePoints } from './characteristics';
export { mixCargo, planTransfer, receiveMoreWater, receiveWater, releaseMoreWater } from './transfer';
export { addDeparted, applyResiduals, planUpwind, psiResiduals, triangleResiduals, upwindResiduals, weighNodes } from './distributive';
export { chebyshevChange, integrateSamples } from './projection';
export { addLumpedChange, upwindMatrices } from './advective-form';
export { wallFluxes } from './walls';
export { admitInflow } from './exchange';
