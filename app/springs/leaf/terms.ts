/** kg/m³, for a design that gives no density. */
export const STEEL_DENSITY = 7850;

export const packMethods = ['tip-contact', 'development', 'sae', 'contact'] as const;
export type PackMethod = (typeof packMethods)[number];

export const packMethodNames: Record<PackMethod, string> = {
  'tip-contact': 'Tip contact',
  development: 'Development',
  sae: 'SAE',
  contact: 'Contact solver',
};

export const sides = ['front', 'rear'] as const;
export type Side = (typeof sides)[number];

export const MAX_FRICTION = 1.5;
