export { resumeCharacteristics, traceCharacteristics, tracePoints } from './characteristics';
export { mixCargo, planTransfer, receiveMoreWater, receiveWater, releaseMoreWater } from './transfer';
