export const acquisitionCommands = {};

export interface AcquisitionEvents {
  'acquisition.status': unknown;
}
