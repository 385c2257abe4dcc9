// Every margin that the health check and the verdict decide by. docs/verdict.md gives the rules that they belong to, and
// test/app/margins has an input on each side of each one.

type Margin = readonly [value: number, unit: string, reason: string];

// prettier-ignore
const table = {
  // A channel's own signal. Its range is from its least reading to its greatest.
  faintChange:      [0.02, 'of the range', 'Noise and hum stay below it, so a channel that moves less stands still'],
  notableChange:    [0.1, 'of the range', 'A spike or a fall of this size could move a verdict'],
  jump:             [0.25, 'of the range', 'No spring moves so far in one sample and stays there; nor does friction hold a leaf against it'],
  abruptStep:       [8, 'steps of the converter', 'A smooth signal comes to equal samples by smaller steps'],
  shortestFreeze:   [10, 'samples', 'Noise that makes abrupt steps does not repeat itself so often'],
  mostRepeated:     [0.75, 'of the readings', 'A sound signal that takes large steps seldom repeats a reading'],
  railCrowding:     [5, 'times', 'A round peak reads its top step at most 2.4 times as often as the next'],
  cutOffPeak:       [10, 'times the depth of the top', 'Twice as far from its middle, a round peak has fallen 4 times as far'],
  spikeClearance:   [4, 'times the bend beside it', 'A mass on a spring cannot change its acceleration so fast'],
  widestSpike:      [3, 'samples', 'A wider jump is taken as a reading, whatever it looks like'],
  widestGlitch:     [10, 'samples', 'Even one that no other channel shares is taken as a reading if it lasts longer'],
  borneOut:         [0.5, 'of the jump', 'In a real shock each gauge jumps by about its share'],
  equalJumps:       [0.1, 'of the jump', 'Interference is the same in all channels, but for their noise and motion'],
  longSilence:      [0.1, 'of the run', 'A shorter one is the usual end of a recording'],
  overloadCode:     [1e20, 'Pa', 'Meters report an overload as a number such as 9.9e37'],

  // One channel against another
  leastCorrelation: [0.9, 'in a part of the run', 'Below it, a third motion is as strong as the one that the two share'],
  leastFollowed:    [0.1, 'of the witness’s motion', 'Two unrelated channels also agree now and then'],
  likeSwing:        [1.4, 'times', 'Within it, friction changes a response by less than a lasting loss'],
  largeSwing:       [0.35, 'of the largest', 'Beside a smaller swing, noise and leaves that stick say little of a large one'],
  lastingLoss:      [0.08, 'of the response', 'Sound gauges vary by about half of this from one part of a run to the next'],
  lastingShift:     [0.03, 'of the range', 'A smaller move of the level is within the error of a gauge'],
  lostResponse:     [0.3, 'of the response', 'With less left, noise spoils the gauge’s own signal as a guide'],
  restingSwing:     [0.15, 'of the range', 'A standing vehicle still rocks, and a drift goes on meanwhile'],
  frictionStress:   [40e6, 'Pa', 'Friction between dry leaves holds up to a tenth of the standing stress'],
  tightRelation:    [0.15, 'of the swing', 'A helper leaf, or one that sticks, scatters more about its line'],
  givingWay:        [0.5, 'of the range', 'Neither friction nor a damper holds the load so far from the travel at rest'],
  fractureFall:     [0.25, 'of the peak stress', 'A leaf that breaks sheds more of its load than cornering ever does'],
  fractureRise:     [0.05, 'of the peak stress', 'Ten leaves that share the load of one each gain about this much'],

  // What stands in for a gauge is raised by these
  byWitness:        [0.02, 'of the swing', 'Two gauges that were seen together in this run, besides their scatter'],
  byOtherRun:       [0.05, 'of the stress', 'The load may be shared a little otherwise from run to run'],
  byModel:          [0.1, 'of the stress', 'The beam model along one half of a leaf'],
  byModelElsewhere: [0.2, 'of the stress', 'The beam model from leaf to leaf, or from side to side under braking'],
  atHole:           [3, 'times the bending stress', 'The concentration at a round hole in a wide plate'],
  beyondGrids:      [1.5, 'times', 'A stress that is not along any grid, beside the highest of them or the bending stress'],
  leastSwingSeen:   [0.06, 'of the witness’s range', 'A relation from a smaller swing is that of leaves that stick'],

  // The gauges against the model
  faintStress:      [0.05, 'of the highest stress', 'Below it, a ratio to the model is mostly noise'],
  significantStress:[0.2, 'of the highest stress', 'Below it, the methods differ too much to scale the model by'],
  weightyStress:    [0.5, 'of the highest stress', 'Below it, a gauge has under a quarter of the weight of the highest in an RMS error'],
  lowBesideHalf:    [0.9, 'of the expected peak', 'Gauges on one half of a leaf carry the same forces'],
  lowBesideOthers:  [0.7, 'of the expected peak', 'Leaves share the load less exactly, and braking relieves one side'],
  belowOther:       [0.75, 'of the other statement', 'The model and the load are each good to about 10 %'],
  modelError:       [0.2, 'of the model’s figure', 'The effective length of the clamp alone moves the rate by up to 15 %'],
  softestRig:       [0.52, 'of the model’s rate', 'No rig gives way as much as the spring in it, and a doubled travel gives a half'],
  sameRate:         [0.02, 'of the rate', 'The error of a measured rate'],

  // What any spring, gauge or vehicle can have
  mostStress:       [5e9, 'Pa', 'More than twice the strength of any spring steel'],
  strongestSteel:   [2.5e9, 'Pa', 'No spring steel is stronger'],
  leastStress:      [3e6, 'Pa', 'No test loads a spring so lightly, and an idling engine shakes it by less'],
  leastRoadStress:  [1e8, 'Pa', 'A leaf under a vehicle peaks at several times this. Read in kgf/mm², it stays below'],
  leastBaseline:    [1e5, 'Pa', 'A smaller one was meant in another unit, and written without it'],
  leastStanding:    [0.5, 'of the amplitude', 'A wheel leaves the road when the swing is as large as the standing load'],
  lightestLoad:     [0.25, 'of the laden stress', 'An empty vehicle weighs more than this on each axle'],
  restless:         [0.03, 'of the level', 'The creep of a spring that stands under its load'],
  leastModulus:     [33e9, 'Pa', 'Glass fibre has 35 GPa or more. Steel in kgf/mm² or ksi, typed as MPa, has 21 or 30'],
  mostFoilFactor:   [5, 'gauge factor', 'Foil gauges have about 2, and platinum ones 4'],
  leastSemiconductor:[50, 'gauge factor', 'Semiconductor gauges have from 50'],
  mostSemiconductor:[190, 'gauge factor', 'They have up to about 180. A 2.0 that has lost its point has 200'],
  mostFatigueRatio: [0.6, 'of the tensile strength', 'Polished steel bears half its strength for a million cycles'],
  flattestCurve:    [25, 'slope', 'Springs have from 3 to about 15'],
  softestSpring:    [2000, 'N/m', 'A bare rate that was meant in N/mm stays below it'],
  stiffestSpring:   [1e8, 'N/m', 'Ten times the rate of the stiffest railway spring'],
  mostSet:          [0.1, 'm', 'A bare set that was meant in mm is above it'],
  leastLifeLimit:   [1000, 'm', 'No customer asks for less'],
  farAboveLimit:    [20, 'times', 'A spring is not designed for so many lives'],
  slowestDrive:     [1, 'm/s', 'Walking pace'],
  fastestDrive:     [70, 'm/s', '250 km/h'],
  speedLeap:        [40, 'm/s', 'No vehicle gains 144 km/h from one reading to the next'],
  speedError:       [0.05, 'of the distance', 'A speed from the wheels is within this of the distance on the map'],
  shortestTrip:     [10_000, 'm', 'A vehicle is loaded or unloaded no more often than once in this distance'],

  // What was not seen
  mostUnseen:       [0.25, 'of the run', 'With more missing, the rest says nothing of it'],
  unseenSwing:      [0.1, 'of the amplitude', 'Even a short gap on a road may hold its highest peak'],
  unseenGrowth:     [5, 'times the share of the gap', 'The longer the gap, the rarer the pothole that it may hold'],
  unseenDamage:     [3, 'times', 'The unseen road may be this much more damaging than the rest'],
  steadyCrest:      [1.6, 'standard deviations', 'A sine reaches 1.41, and a road 3 or more'],
  enoughSamples:    [20, 'samples a cycle', 'A peak is then missed by 1.2 % of its amplitude at most'],
  slowestLogger:    [50, 'Hz', 'Four readings in a cycle of wheel hop'],
  largerCycle:      [0.2, 'of the largest range', 'Runs at one load differ by less than this'],
  unstatedShare:    [0.05, 'of the distance', 'The usual share of the roughest road in a duty cycle'],
  fewCycles:        [4, 'equal cycles', 'With fewer, the next stretch of the same road may do twice the damage'],
  offZero:          [0.05, 'of the range', 'Friction and an earlier loop leave less than this in a gauge at no load'],
  branchFriction:   [0.1, 'of the rate', 'The friction of a dry pack stiffens it by up to this much on the way up'],
  stressError:      [0.02, 'of the stress', 'The gauge factor and the modulus are each known to about 1 %'],

  // On the rig
  leastCycle:       [0.05, 'of the highest range', 'A smaller swing is hum or the dither of a valve, and does next to no damage'],
  sameStroke:       [0.05, 'of the stroke', 'A rig holds its stroke more closely, and ten samples a cycle miss no more of it'],
  lastingCycles:    [10, 'cycles', 'A shorter dip of the rate is a disturbance, and no crack'],
  suddenFall:       [0.04, 'of the rate', 'The noise of one loop stays below it, and the loss of even a short leaf does not'],
  plannedStroke:    [0.95, 'of the planned stroke', 'A cycle at less does under three quarters of the damage'],
  fadedStroke:      [0.9, 'of the highest stroke', 'Under load control, friction moves the stroke by up to a tenth'],
  lostPreload:      [0.1, 'of the mean load', 'Friction that runs in moves the middle of the loop by up to half of this'],
  unsureCycles:     [0.01, 'of the count', 'The soft starts of a test take this many, and two counters differ by them'],

  // What is worth saying
  worthNoting:      [0.05, 'of the stress', 'A smaller effect that can reverse no check would only crowd the notes'],
  damageWorthNoting:[1.5, 'times the damage', 'The same, for a life'],
  muchWorse:        [0.1, 'of the figure', 'A check that has failed is in doubt only if it could be this much worse'],
} as const satisfies Record<string, Margin>;

export type MarginName = keyof typeof table;

export const margins = Object.fromEntries(Object.entries(table).map(([name, [value]]) => [name, value])) as Readonly<
  Record<MarginName, number>
>;
