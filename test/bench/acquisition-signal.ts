export const CHANNELS = Array.from({ length: 24 }, (_, channel) => channel);
export const PERIOD = 997;

/** Microstrain. The first channel is the row's place in the period, so that every stored sample can be checked. */
export const sampleOf = (row, channel) =>
  channel === 0 ? row % PERIOD : Math.round(15_000 * Math.sin((row % PERIOD) * 0.05 + channel)) / 10 || 0;
