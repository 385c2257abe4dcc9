import { z } from 'zod';
import type { CaptureOutcome, ZeroedChannel } from '#app/acquisition/live-view.ts';
import { acquisitionSetupSchema, type AcquisitionSetup } from '#app/acquisition/setup.ts';
import { RIG_ID, rigChannels, type SimulatedRig } from '#app/acquisition/simulated-rig.ts';
import { staticStepsSchema, type StaticSteps } from '#app/acquisition/static-steps.ts';
import type { Test } from '#app/campaign/test.ts';
import type { Collection } from '#main/workspace/collection.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { Station, type StationChannel } from './station.ts';

/** A stored key, which must not change. */
const SESSION_ID = 'acquisition-bench';
const STEPS_ID = 'acquisition-steps';

const zeroSchema = z.strictObject({ instrumentId: z.string(), index: z.int(), unit: z.string(), reading: z.number() });
type Zero = z.output<typeof zeroSchema>;

const storedSchema = z.strictObject({ id: z.string(), setup: acquisitionSetupSchema, zeros: z.array(zeroSchema) });
const storedStepsSchema = z.strictObject({ id: z.string(), steps: staticStepsSchema });
type Stored = z.output<typeof storedSchema>;

export type SessionChannel = StationChannel & ZeroedChannel;

const isZeroOf = (channel: StationChannel, zero: Zero): boolean =>
  zero.instrumentId === channel.source.instrument.id && zero.index === channel.index && zero.unit === channel.unit;

/**
 * The station, with the test that is on it and the zeros of its channels. Both are kept in the workspace: a zero taken
 * on the free spring cannot be taken again once the spring is installed.
 */
export class Session {
  readonly station = new Station();
  /** The one that was last connected. */
  rig: SimulatedRig | undefined;
  outcome: CaptureOutcome | undefined;
  private readonly workspace: Workspace;
  private readonly store: Collection<Stored>;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
    this.store = workspace.collection('settings', storedSchema);
  }

  get isSimulated(): boolean {
    return this.station.find(RIG_ID) !== undefined;
  }

  /** The simulated rig has load and deflection channels of its own, and leaves the real ones as they were chosen. */
  get setup(): AcquisitionSetup {
    const { setup } = this.stored;
    if (!this.isSimulated) return setup;
    return {
      testId: setup.testId,
      load: { channel: rigChannels.load },
      displacement: { channel: rigChannels.displacement },
    };
  }

  get source(): StaticSteps['source'] {
    const name = this.station.connections.map(({ instrument }) => instrument.name).join(', ');
    return { kind: this.isSimulated ? 'generated' : 'instrument', name };
  }

  /** The static test under way, if it has a step. */
  get steps(): StaticSteps | undefined {
    const steps = this.workspace.collection('settings', storedStepsSchema).find(STEPS_ID)?.steps;
    return steps?.steps.length ? steps : undefined;
  }

  saveSteps(steps: StaticSteps): void {
    this.workspace.collection('settings', storedStepsSchema).put({ id: STEPS_ID, steps });
  }

  test(): Test | undefined {
    const id = this.stored.setup.testId;
    return id === undefined ? undefined : testsOf(this.workspace).find(id);
  }

  saveSetup(setup: AcquisitionSetup): void {
    const { stored } = this;
    const zeros = setup.testId === stored.setup.testId ? stored.zeros : [];
    this.store.put({ ...stored, zeros, setup: this.isSimulated ? { ...stored.setup, testId: setup.testId } : setup });
  }

  channels(): SessionChannel[] {
    const { zeros } = this.stored;
    return this.station
      .channels()
      .map((channel) => ({ ...channel, zero: zeros.find((zero) => isZeroOf(channel, zero))?.reading }));
  }

  setZeros(readings: readonly { channel: StationChannel; reading: number }[]): void {
    const { stored } = this;
    const kept = stored.zeros.filter((zero) => !readings.some(({ channel }) => isZeroOf(channel, zero)));
    const taken = readings.map(({ channel: { source, index, unit }, reading }) => ({
      instrumentId: source.instrument.id,
      index,
      unit,
      reading,
    }));
    this.store.put({ ...stored, zeros: [...kept, ...taken] });
  }

  clearZeros(instrumentIds: readonly string[]): void {
    const { stored } = this;
    this.store.put({
      ...stored,
      zeros: stored.zeros.filter(({ instrumentId }) => !instrumentIds.includes(instrumentId)),
    });
  }

  /** Tells the windows that `setup` reads differently, as it does when the simulated rig comes or goes. */
  announce(): void {
    this.workspace.changed('settings');
  }

  private get stored(): Stored {
    return this.store.find(SESSION_ID) ?? { id: SESSION_ID, setup: {}, zeros: [] };
  }
}
