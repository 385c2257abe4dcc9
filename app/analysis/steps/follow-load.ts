import { withoutFreeTravel } from '#app/analysis/static/free-travel.ts';
import { findLoadPath, type LoadPath } from '#app/analysis/static/load-path.ts';
import {
  loadDeflection,
  loadResponse,
  type LoadResponse,
  type RateAndFriction,
} from '#app/analysis/static/load-response.ts';
import { springCurve, type SpringCurve } from '#app/analysis/static/spring-curve.ts';
import { aligned } from '#app/campaign/channels/align.ts';
import type { ChannelPlan } from '#app/campaign/channels/channel-plan.ts';
import { openChannel } from '#app/campaign/channels/open-channel.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { Samples } from '#app/recordings/recording.ts';
import { type ChannelReading, readingOf, statisticsOf } from './measure-channel.ts';
import type { StepContext } from './step.ts';

interface AgainstLoad {
  plan: ChannelPlan;
  load: ChannelPlan;
}

export interface StaticReading extends ChannelReading {
  /** Null when the gauge has readings at fewer than two loads. */
  response: LoadResponse | null;
}

export interface LoadCourse extends Pick<LoadPath, 'start' | 'peak'> {
  steps: number[];
}

function pathOf(load: Samples): LoadPath {
  const path = findLoadPath(load);
  if (path) return path;
  throw new UserError('The load never changes, so this is no static test. Choose another load channel or kind of run');
}

export function findLoadCourse(plan: ChannelPlan, context: StepContext): LoadCourse {
  const { samples } = openChannel(context.recording(plan.recordingId), plan);
  const path = pathOf(samples);
  const { loading, unloading } = loadResponse(path, samples, samples)!;
  const steps = (loading.length > 1 ? loading : unloading).map(({ load }) => load);
  return { start: path.start, peak: path.peak, steps: path.peak < path.start ? steps.reverse() : steps };
}

export function measureStaticGauge({ plan, load }: AgainstLoad, context: StepContext): StaticReading {
  const recording = context.recording(plan.recordingId);
  const [gauge, force] = [openChannel(recording, plan), openChannel(recording, load)];
  const [stresses, loads] = aligned([gauge, force]).samples;
  return {
    ...readingOf(recording, plan, gauge, statisticsOf(gauge.samples)),
    response: loadResponse(pathOf(loads!), loads!, stresses!) ?? null,
  };
}

export function measureDeflection(
  { plan, load }: AgainstLoad,
  context: StepContext,
): (RateAndFriction & SpringCurve) | null {
  const recording = context.recording(plan.recordingId);
  const [deflections, loads] = aligned([openChannel(recording, plan), openChannel(recording, load)]).samples;
  const path = pathOf(loads!);
  const [whole, inContact] = [deflections!, withoutFreeTravel(path, loads!, deflections!)].map((values) =>
    loadResponse(path, loads!, values),
  );
  if (!whole) return null;
  const { slope } = inContact ?? whole;
  const loop = loadDeflection(path, { ...whole, slope });
  return loop ? { ...loop, ...springCurve(path, loads!, deflections!, Math.sign(slope * path.peak)) } : null;
}
