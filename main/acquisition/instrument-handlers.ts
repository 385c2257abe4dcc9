import { isDeepStrictEqual } from 'node:util';
import { hex, typedCommand } from '#app/acquisition/framing/bytes.ts';
import { instrumentSchema, type Instrument } from '#app/acquisition/instrument.ts';
import { RIG_ID, SimulatedRig } from '#app/acquisition/simulated-rig.ts';
import type { instrumentCommands } from '#app/api/acquisition.ts';
import { UserError } from '#app/errors/user-error.ts';
import { packOf } from '#app/springs/leaf/pack-of.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import type { Connection } from './connection.ts';
import { listPorts, serialLink } from './serial-link.ts';
import type { Session } from './session.ts';
import { simulatedLink } from './simulated-link.ts';

const differ = (a: Instrument, b: Instrument, keys: readonly (keyof Instrument)[]): boolean =>
  keys.some((key) => !isDeepStrictEqual(JSON.parse(JSON.stringify(a[key])), JSON.parse(JSON.stringify(b[key]))));

export function instrumentHandlers(
  { workspace }: ServiceContext,
  session: Session,
): Handlers<typeof instrumentCommands> {
  const { station } = session;
  const profiles = workspace.collection('instrument_profiles', instrumentSchema);

  function connected(id: string): Connection {
    const connection = station.find(id);
    if (connection) return connection;
    throw new UserError('This instrument is not connected.', 'device');
  }

  /** Generated and measured readings never share a recording. */
  async function connect(instrument: Instrument): Promise<void> {
    if (session.isSimulated)
      throw new UserError('Disconnect the simulated rig before you connect an instrument.', 'conflict');
    await station.connect(instrument, serialLink(instrument));
  }

  async function save(instrument: Instrument): Promise<void> {
    const connection = station.find(instrument.id);
    if (connection) station.requireIdle('change its instrument');
    const before = profiles.find(instrument.id);
    // Another driver or range gives other readings for the same state of the spring.
    if (before && differ(before, instrument, ['driver', 'settings'])) session.clearZeros([instrument.id]);
    profiles.put(instrument);
    if (!connection) return;
    if (differ(connection.instrument, instrument, ['driver', 'settings', 'port', 'line', 'silence']))
      await connect(instrument);
    else connection.instrument = instrument;
  }

  async function simulate(): Promise<void> {
    if (station.connections.some(({ instrument }) => instrument.id !== RIG_ID)) {
      throw new UserError('Disconnect the instruments before you start the simulated rig.', 'conflict');
    }
    const test = session.test();
    const pack = test && packOf(test.spring);
    if (!test || !pack)
      throw new UserError('Choose a test of a leaf spring first: the simulated rig follows its model.');
    const rig = new SimulatedRig(pack, test.gauges);
    await station.connect(rig.instrument, simulatedLink(rig, station.clock));
    session.rig = rig;
    session.announce();
  }

  return {
    'acquisition.ports': listPorts,
    'acquisition.instruments': () => profiles.list(),
    'acquisition.saveInstrument': save,
    'acquisition.removeInstrument': async ({ id }) => {
      await station.disconnect(id);
      profiles.remove(id);
    },
    'acquisition.restoreInstrument': ({ id }) => profiles.restore(id),
    'acquisition.connect': ({ id }) => connect(profiles.get(id)),
    'acquisition.disconnect': async ({ id }) => {
      await station.disconnect(id);
      session.announce();
    },
    'acquisition.simulate': simulate,
    'acquisition.moveRig': (motion) => {
      connected(RIG_ID);
      session.rig!.motion = motion;
    },
    'acquisition.monitor': ({ id, form }) => station.find(id)?.monitor.lines(form) ?? [],
    'acquisition.send': ({ id, form, text }) => {
      station.requireIdle('send a command');
      connected(id).send(form === 'hex' ? hex(text) : typedCommand(text));
    },
  };
}
