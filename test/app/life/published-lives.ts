/** 38 vehicle shock absorbers, in km: Meeker and Escobar (1998), p. 630. */
export const shockAbsorbers = {
  failures: [6700, 9120, 12200, 13150, 14300, 17520, 20100, 20900, 22700, 26510, 27490],
  runouts: [
    6950, 7820, 8790, 9660, 9820, 11310, 11690, 11850, 11880, 12140, 12870, 13330, 13470, 14040, 17540, 17890, 18450,
    18960, 18980, 19410, 20100, 20150, 20320, 23490, 27410, 27890, 28100,
  ],
};

/** Krivtsov and Case, SAE 1999-01-3220. */
export const automotive = {
  failures: [5248, 7454, 16890, 17200, 38700, 45000, 49390, 69040, 72280, 131900],
  runouts: [
    3961, 4007, 4734, 6054, 7298, 10190, 23060, 27160, 28690, 37100, 40060, 45670, 53000, 67000, 69630, 77350, 78470,
    91680, 105700, 106300, 150400,
  ],
};

/** 60 springs at six stresses, in thousands of cycles: Cox and Oakes (1984). */
export const sixtySprings = Object.entries({
  '950 MPa': { failures: [225, 171, 198, 189, 189, 135, 162, 135, 117, 162], runouts: [] },
  '900 MPa': { failures: [216, 162, 153, 216, 225, 216, 306, 225, 243, 189], runouts: [] },
  '850 MPa': { failures: [324, 321, 432, 252, 279, 414, 396, 379, 351, 333], runouts: [] },
  '800 MPa': { failures: [627, 1051, 1434, 2020, 525, 402, 463, 431, 365, 715], runouts: [] },
  '750 MPa': { failures: [3402, 9417, 1802, 4326, 7152, 2969, 3012, 1550, 11211], runouts: [11520] },
  '700 MPa': { failures: [3027, 6253, 8011, 7795], runouts: [12510, 12505, 12505, 11604, 11604, 12470] },
}).flatMap(([stress, { failures, runouts }]) =>
  [...failures, ...runouts].map((thousands, index) => ({
    stress,
    cycles: 1000 * thousands,
    runout: index >= failures.length,
  })),
);
