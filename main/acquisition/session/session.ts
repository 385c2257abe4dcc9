import type { Instrument } from '#app/acquisition/instrument.ts';
import type { CaptureOutcome, ZeroedChannel } from '#app/acquisition/live-view.ts';
import type { AcquisitionSetup, ZeroedSetup } from '#app/acquisition/setup.ts';
import { RIG_ID, rigChannels, type RigMotion } from '#app/acquisition/simulated-rig.ts';
import type { StaticSteps } from '#app/acquisition/static-steps.ts';
import type { Test } from '#app/campaign/test.ts';
import { UserError } from '#app/errors/user-error.ts';
import type { RecordingSource } from '#app/recordings/recording.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import { StationClient } from '#main/acquisition/process/station-client.ts';
import type { PortChannel } from '#main/acquisition/process/station-commands.ts';
import type { ServiceContext } from '#main/context/context.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { SessionStore } from './session-store.ts';

/** What a recording takes from the session as it starts. */
export interface Standing {
  test: Test | undefined;
  setup: AcquisitionSetup;
  source: RecordingSource;
  channels: ZeroedChannel[];
}

/** The application's side of acquisition. It remembers what is connected, so that it outlasts the process that reads it. */
export class Session {
  readonly station: StationClient;
  readonly store: SessionStore;
  readonly connected = new Map<string, Instrument>();
  /** From the moment that a recording is asked for until it has ended. */
  isRecording = false;
  /** Of the latest recording. One that was resumed has those that it began with, whatever was zeroed since. */
  zerosOfRun: readonly ZeroedChannel[] | undefined;
  outcome: CaptureOutcome | undefined;
  private readonly workspace: Workspace;
  private rigMotion: RigMotion | undefined;

  constructor({ workspace, startProcess }: ServiceContext) {
    this.workspace = workspace;
    this.station = new StationClient(startProcess);
    this.store = new SessionStore(workspace);
  }

  get isSimulated(): boolean {
    return this.connected.has(RIG_ID);
  }

  /** The simulated rig has load and deflection channels of its own, and leaves the real ones as they were chosen. */
  get setup(): AcquisitionSetup {
    const { setup } = this.store;
    if (!this.isSimulated) return setup;
    return {
      testId: setup.testId,
      zeroState: 'free',
      load: { channel: rigChannels.load },
      displacement: { channel: rigChannels.displacement },
    };
  }

  get source(): StaticSteps['source'] {
    const name = [...this.connected.values()].map((instrument) => instrument.name).join(', ');
    return { kind: this.isSimulated ? 'generated' : 'instrument', name };
  }

  standing(channels: readonly PortChannel[]): Standing {
    const { store, setup, source } = this;
    return { test: store.test(), setup, source, channels: store.withZeros(channels) };
  }

  saveSetup({ setup, zeros }: ZeroedSetup): void {
    this.store.save({ setup: this.isSimulated ? { ...this.store.setup, testId: setup.testId } : setup, zeros });
  }

  requireIdle(action: string): void {
    if (this.isRecording) throw new UserError(`Stop the recording before you ${action}.`, 'conflict');
  }

  /** Generated and measured readings never share a recording. */
  async connect(instrument: Instrument): Promise<void> {
    if (this.isSimulated)
      throw new UserError('Disconnect the simulated rig before you connect an instrument.', 'conflict');
    this.connected.set(instrument.id, instrument);
    await this.station.call('connect', instrument).catch((error: unknown) => {
      this.connected.delete(instrument.id);
      throw error;
    });
  }

  async simulate(motion?: RigMotion): Promise<void> {
    if ([...this.connected.keys()].some((id) => id !== RIG_ID)) {
      throw new UserError('Disconnect the instruments before you start the simulated rig.', 'conflict');
    }
    const test = this.store.test();
    const pack = test && packOf(test.spring);
    if (!test || !pack)
      throw new UserError('Choose a test of a leaf spring first: the simulated rig follows its model.');
    this.connected.set(RIG_ID, await this.station.call('simulate', pack, test.gauges, motion));
    this.rigMotion = motion;
    this.announce();
  }

  async moveRig(motion: RigMotion): Promise<void> {
    await this.station.call('moveRig', motion);
    this.rigMotion = motion;
  }

  async disconnect(id: string): Promise<void> {
    if (!this.connected.has(id)) return;
    this.requireIdle('disconnect an instrument');
    await this.station.call('disconnect', id);
    this.connected.delete(id);
    this.announce();
  }

  /** Connects to a new process all that the last one had. Whatever cannot be connected is forgotten, and throws. */
  async reconnect(): Promise<void> {
    const instruments = [...this.connected.values()];
    this.forgetConnections();
    const outcomes = await Promise.allSettled(
      instruments.map((instrument) =>
        instrument.id === RIG_ID ? this.simulate(this.rigMotion) : this.connect(instrument),
      ),
    );
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }

  forgetConnections(): void {
    this.connected.clear();
    this.announce();
  }

  /** Tells the windows that `setup` reads differently, as it does when the simulated rig comes or goes. */
  private announce(): void {
    this.workspace.changed('settings');
  }
}
