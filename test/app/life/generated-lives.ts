/** Specimens from thousands of cycles at each stress in MPa. One that reaches `runout` thousand is a run-out. */
export const livesAt = (byStress, runout = Infinity) =>
  Object.entries(byStress).flatMap(([stress, lives]) =>
    lives.map((life) => ({ stress: `${stress} MPa`, cycles: 1000 * life, runout: life >= runout })),
  );

/** Generated with a slope of 6 and a fatigue limit. */
export const runoutsAtTheLimit = livesAt(
  {
    '370': [830, 10000, 10000, 10000, 10000],
    '400': [536, 482, 433, 10000, 10000],
    '440': [257, 819, 348, 297],
    '480': [171, 183, 111, 182],
    '520': [211, 59, 135, 103],
  },
  10000,
);
