export { resumeCharacteristics, traceCharacteristics } from './characteristics';
export { planTransfer, receiveMoreWater, receiveWater, releaseMoreWater } from './transfer';
