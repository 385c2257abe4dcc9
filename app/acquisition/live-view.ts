import type { EnduranceStatus } from '#app/acquisition/endurance/endurance-watch.ts';
import type { Forecast } from '#app/acquisition/endurance/forecast.ts';
import type { EndurancePlan } from '#app/acquisition/endurance/plan.ts';
import type { StopReason } from '#app/recordings/recording.ts';
import type { Trace } from './history.ts';
import type { Channel } from './protocol.ts';
import type { Counts } from './reading-stream.ts';
import type { RigMotion } from './simulated-rig.ts';

export interface PortInfo {
  path: string;
  description: string;
}

export interface ConnectionStatus {
  /** The instrument's. */
  id: string;
  name: string;
  port: string;
  /** `waiting`: for the first reading. `lost`: the readings have stopped, and it is being reconnected. */
  state: 'waiting' | 'reading' | 'lost';
  hint: string | undefined;
  /** Readings per second, as they arrive. */
  rate: number | undefined;
  counts: Counts;
}

export interface ZeroedChannel extends Channel {
  /** The raw reading that stands for zero, once the channel has been zeroed. */
  zero?: number | undefined;
}

/** Readings are raw, in the channel's unit, and NaN when missing. */
export interface LiveChannel extends ZeroedChannel {
  instrumentId: string;
  index: number;
  latest: number;
  /** Of the last second. */
  least: number;
  greatest: number;
}

export interface CaptureStatus {
  /** `armed`: waiting for the trigger. */
  state: 'armed' | 'recording';
  name: string;
  /** Seconds. */
  elapsed: number;
  duration: number | undefined;
  notes: number;
  gaps: number;
  warnings: string[];
  endurance: (EnduranceStatus & { plan: EndurancePlan; forecast: Forecast | undefined }) | undefined;
}

/** How a recording ended. */
export interface CaptureOutcome {
  name: string;
  /** Undefined when nothing was recorded. */
  recordingId: string | undefined;
  /** The test that has it as a run. */
  testId: string | undefined;
  /** What stopped it early, or kept it out of its test. */
  failure: string | undefined;
  stoppedBy?: StopReason | undefined;
  /** The same in words, for an endurance test that stopped itself. */
  stopText?: string | undefined;
  cycles?: number | undefined;
}

/** An endurance test that can go on. */
export interface Resumable {
  recordingId: string;
  name: string;
  /** It did not stop: the program or the computer did. */
  interrupted: boolean;
  plan: EndurancePlan;
  /** Seconds. */
  duration: number | undefined;
  /** It keeps these, whatever has been zeroed since. */
  zeros: ZeroedChannel[];
}

/** What an endurance test goes on from. */
export interface CountSoFar {
  cycles: number;
  /** One more was under way, and is counted as soon as the rig is seen to have come down. */
  isInCycle: boolean;
  /** These two are those of the test's history, if it has one. */
  failedAt: number | undefined;
  rateDrop: number | undefined;
}

export interface LiveView {
  connections: ConnectionStatus[];
  channels: LiveChannel[];
  /** Raw readings against seconds before now. */
  traces: (Trace & { channel: string })[];
  capture: CaptureStatus | undefined;
  outcome: CaptureOutcome | undefined;
  /** While the simulated rig is connected. */
  rig: { motion: RigMotion; fullLoad: number } | undefined;
}
