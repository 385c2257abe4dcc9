import { z } from 'zod';
import { roleOf } from '#app/acquisition/channel-scales.ts';
import type { LiveChannel, ZeroedChannel } from '#app/acquisition/live-view.ts';
import {
  SESSION_ID,
  zeroedSetupSchema,
  type AcquisitionSetup,
  type Zero,
  type ZeroedSetup,
} from '#app/acquisition/setup.ts';
import { RIG_ID } from '#app/acquisition/simulated-rig.ts';
import { staticStepsSchema, type StaticSteps } from '#app/acquisition/static-steps.ts';
import type { Test } from '#app/campaign/test.ts';
import type { Collection } from '#main/workspace/collection.ts';
import { testsOf } from '#main/workspace/test-store.ts';
import type { Workspace } from '#main/workspace/workspace.ts';

/** A stored key, which must not change. */
const STEPS_ID = 'acquisition-steps';

const storedSchema = zeroedSetupSchema.extend({
  id: z.string(),
  /** As they were when another test was chosen. They come back with their own test, unless a channel was zeroed since. */
  putAside: zeroedSetupSchema.optional(),
});
const storedStepsSchema = z.strictObject({ id: z.string(), steps: staticStepsSchema });
type Stored = z.output<typeof storedSchema>;

type Place = Pick<LiveChannel, 'name' | 'instrumentId' | 'index' | 'unit'>;

const isZeroOf = (channel: Place, zero: Zero): boolean =>
  zero.instrumentId === channel.instrumentId && zero.index === channel.index && zero.unit === channel.unit;

const isOfInstrument = ({ instrumentId }: Zero): boolean => instrumentId !== RIG_ID;

/** The stated zero state was that of these zeros. The next may be taken in another, so it is asked for again. */
const afterLosing = (zeros: readonly Zero[], setup: AcquisitionSetup): AcquisitionSetup =>
  zeros.some(isOfInstrument) ? { ...setup, zeroState: undefined } : setup;

/**
 * The test that is on the rig, the zeros of its channels and its static steps. They are kept in the workspace: a zero
 * taken on the free spring cannot be taken again once the spring is installed.
 */
export class SessionStore {
  private readonly workspace: Workspace;
  private readonly store: Collection<Stored>;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
    this.store = workspace.collection('settings', storedSchema);
  }

  get setup(): AcquisitionSetup {
    return this.stored.setup;
  }

  get zeros(): Zero[] {
    return this.stored.zeros;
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
    const id = this.setup.testId;
    return id === undefined ? undefined : testsOf(this.workspace).find(id);
  }

  /** Zeros belong to one spring's gauges, so another test starts without any. */
  save({ setup, zeros }: ZeroedSetup): void {
    const { id, putAside, ...present } = this.stored;
    if (setup.testId === present.setup.testId) return void this.store.put({ id, putAside, setup, zeros });
    const back = putAside?.setup.testId === setup.testId ? putAside : undefined;
    this.store.put({
      id,
      setup: { ...setup, zeroState: back?.setup.zeroState },
      zeros: back?.zeros ?? [],
      putAside: back ? undefined : (putAside ?? (present.zeros.length > 0 ? present : undefined)),
    });
  }

  withZeros<Each extends Place>(channels: readonly Each[]): (Each & ZeroedChannel)[] {
    const { zeros } = this.stored;
    return channels.map((channel) => ({ ...channel, zero: zeros.find((zero) => isZeroOf(channel, zero))?.reading }));
  }

  setZeros(readings: readonly { channel: Place; reading: number }[]): void {
    const { stored } = this;
    const kept = stored.zeros.filter((zero) => !readings.some(({ channel }) => isZeroOf(channel, zero)));
    const taken = readings.map(({ channel: { instrumentId, index, unit }, reading }) => ({
      instrumentId,
      index,
      unit,
      reading,
    }));
    const ofGauges = readings.filter(({ channel }) => !roleOf(stored.setup, channel.name));
    const replaced = stored.zeros.filter((zero) => ofGauges.some(({ channel }) => isZeroOf(channel, zero)));
    // Trying the simulated rig does nothing to the real gauges.
    const putAside =
      !taken.some(isOfInstrument) && stored.putAside?.zeros.some(isOfInstrument) ? stored.putAside : undefined;
    this.store.put({ ...stored, setup: afterLosing(replaced, stored.setup), zeros: [...kept, ...taken], putAside });
  }

  clearZeros(instrumentIds: readonly string[]): void {
    const { stored } = this;
    const isCleared = ({ instrumentId }: Zero): boolean => instrumentIds.includes(instrumentId);
    const cleared = stored.zeros.filter(isCleared);
    this.store.put({
      ...stored,
      setup: afterLosing(cleared, stored.setup),
      zeros: stored.zeros.filter((zero) => !isCleared(zero)),
      putAside: stored.putAside?.zeros.some(isCleared) ? undefined : stored.putAside,
    });
  }

  private get stored(): Stored {
    return this.store.find(SESSION_ID) ?? { id: SESSION_ID, setup: {}, zeros: [] };
  }
}
