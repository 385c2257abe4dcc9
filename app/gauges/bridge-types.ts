export const bridgeNames = {
  quarter: 'Quarter bridge',
  'half-poisson': 'Half bridge, Poisson',
  'half-bending': 'Half bridge, bending',
  'full-bending': 'Full bridge, bending',
  'full-bending-poisson': 'Full bridge, bending and Poisson',
  'full-axial-poisson': 'Full bridge, axial and Poisson',
} as const;

export type BridgeType = keyof typeof bridgeNames;
