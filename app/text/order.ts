const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

/** The order that people expect: 9 before 10, and Ä beside A. */
export const compareText: (left: string, right: string) => number = collator.compare;
