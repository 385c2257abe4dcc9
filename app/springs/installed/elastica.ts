import { pairs } from 'd3-array';
import { crossProduct, minus, plus, turned, type Vector } from '#app/numeric/vector.ts';
import { secondMoment, sectionAt, taperKnots, type Cantilever } from '#app/springs/leaf/cantilever.ts';
import { knotsWithin } from '#app/springs/leaf/integrate.ts';

// Half of one leaf, bent through any angle, in its half's own axes: x outwards from the centre bolt, and y up.

/** From `outer` to `inner`, which run along the leaf from the clamp edge, with 1 / EI at both and half-way. */
interface Step {
  outer: number;
  inner: number;
  atOuter: number;
  atMiddle: number;
  atInner: number;
}

export interface Strip {
  half: Cantilever;
  modulus: number;
  /** Where its mid-line leaves the clamp. */
  root: Vector;
  /** From the mid-line up to where the tip force acts: the centre of the eye, or the upper face. */
  tipOffset: number;
}

export interface StripLoads {
  freeCurvature: number;
  tipAngle: number;
  tipForce: Vector;
  /** The push of the next leaf on the lower face, and how far along the leaf it acts. */
  support?: { position: number; force: Vector };
}

export interface Bend {
  /** Zero when the tip angle suits the loads. */
  rootAngle: number;
  tip: Vector;
  /** Where the tip force acts. */
  loadPoint: Vector;
  /** The lower face at the support, and its slope. */
  supportPoint: Vector;
  supportAngle: number;
}

/** Called from the tip inwards. The point is relative to the tip, and a positive moment curls the leaf up. */
export type Visitor = (position: number, point: Vector, angle: number, moment: number) => void;

/** A step is halved until EI changes by less than this factor along it. */
const STIFFNESS_RATIO = 1.4;

const compliance = ({ half, modulus }: Strip, position: number): number =>
  1 / (modulus * secondMoment(sectionAt(half, position)));

function stepOf(strip: Strip, outer: number, inner: number): Step {
  return {
    outer,
    inner,
    atOuter: compliance(strip, outer),
    atMiddle: compliance(strip, (outer + inner) / 2),
    atInner: compliance(strip, inner),
  };
}

/** At least `count` steps from the tip to the clamp, which end on the knots of the taper. */
export function stepsAlong(strip: Strip, count: number): Step[] {
  const { length } = strip.half;
  const refined = (outer: number, inner: number): Step[] => {
    const step = stepOf(strip, outer, inner);
    const ratio = Math.max(step.atOuter / step.atInner, step.atInner / step.atOuter);
    const middle = (outer + inner) / 2;
    const isFine = ratio < STIFFNESS_RATIO || outer - inner < 1e-5 * length;
    return isFine ? [step] : [...refined(outer, middle), ...refined(middle, inner)];
  };
  return pairs(knotsWithin(taperKnots(strip.half), 0, length).toReversed()).flatMap(([outer, inner]) => {
    const parts = Math.ceil((count * (outer - inner)) / length);
    const at = (part: number): number => (part === parts ? inner : outer + ((inner - outer) * part) / parts);
    return Array.from({ length: parts }, (_, part) => refined(at(part), at(part + 1))).flat();
  });
}

/** A section that travels from the tip to the clamp, and carries the forces that it has passed. */
class Cut {
  x = 0;
  y = 0;
  angle: number;
  private readonly freeCurvature: number;
  private forceX = 0;
  private forceY = 0;
  private momentAboutTip = 0;

  constructor({ tipAngle, freeCurvature }: StripLoads) {
    this.angle = tipAngle;
    this.freeCurvature = freeCurvature;
  }

  /** Takes up a force that acts at an offset along and across the leaf from here, and tells where that is. */
  carry(force: Vector, offset: Vector): Vector {
    const point = plus({ x: this.x, y: this.y }, turned(offset, this.angle));
    this.forceX += force.x;
    this.forceY += force.y;
    this.momentAboutTip += crossProduct(point, force);
    return point;
  }

  momentAt(x: number, y: number): number {
    return this.momentAboutTip - x * this.forceY + y * this.forceX;
  }

  /** One Runge-Kutta step of x′ = cos θ, y′ = sin θ, θ′ = free curvature + M / EI. */
  advance({ outer, inner, atOuter, atMiddle, atInner }: Step): void {
    const { x, y, angle, freeCurvature } = this;
    const whole = inner - outer;
    const half = whole / 2;
    const cos1 = Math.cos(angle);
    const sin1 = Math.sin(angle);
    const turn1 = freeCurvature + atOuter * this.momentAt(x, y);
    const cos2 = Math.cos(angle + half * turn1);
    const sin2 = Math.sin(angle + half * turn1);
    const turn2 = freeCurvature + atMiddle * this.momentAt(x + half * cos1, y + half * sin1);
    const cos3 = Math.cos(angle + half * turn2);
    const sin3 = Math.sin(angle + half * turn2);
    const turn3 = freeCurvature + atMiddle * this.momentAt(x + half * cos2, y + half * sin2);
    const turn4 = freeCurvature + atInner * this.momentAt(x + whole * cos3, y + whole * sin3);
    this.x += (whole / 6) * (cos1 + 2 * (cos2 + cos3) + Math.cos(angle + whole * turn3));
    this.y += (whole / 6) * (sin1 + 2 * (sin2 + sin3) + Math.sin(angle + whole * turn3));
    this.angle += (whole / 6) * (turn1 + 2 * (turn2 + turn3) + turn4);
  }
}

/** Shoots from the tip, where the moment is known, to the clamp. Beyond either end the lower face carries on straight. */
export function bend(strip: Strip, steps: readonly Step[], loads: StripLoads, visit?: Visitor): Bend {
  const { half, root, tipOffset } = strip;
  const { support } = loads;
  const cut = new Cut(loads);
  const loadPoint = cut.carry(loads.tipForce, { x: 0, y: tipOffset });
  let supportPoint = loadPoint;
  let supportAngle = 0;

  const report = (position: number): void =>
    visit?.(position, { x: cut.x, y: cut.y }, cut.angle, cut.momentAt(cut.x, cut.y));
  const travel = (step: Step): void => {
    cut.advance(step);
    report(step.inner);
  };
  const meetSupport = (here: number): void => {
    supportPoint = cut.carry(support!.force, { x: support!.position - here, y: -half.root.thickness / 2 });
    supportAngle = cut.angle;
  };

  const position = support?.position ?? NaN;
  if (position >= half.length) meetSupport(half.length);
  report(half.length);
  for (const step of steps) {
    if (position < step.outer && position >= step.inner) {
      travel(stepOf(strip, step.outer, position));
      meetSupport(position);
      if (position > step.inner) travel(stepOf(strip, position, step.inner));
    } else travel(step);
  }
  if (position < 0) meetSupport(0);

  const tip = minus(root, { x: cut.x, y: cut.y });
  return {
    rootAngle: cut.angle,
    tip,
    loadPoint: plus(tip, loadPoint),
    supportPoint: plus(tip, supportPoint),
    supportAngle,
  };
}
