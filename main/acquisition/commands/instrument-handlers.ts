import { hex, typedCommand } from '#app/acquisition/framing/bytes.ts';
import { differ, instrumentSchema, type Instrument } from '#app/acquisition/instrument.ts';
import type { instrumentCommands } from '#app/api/acquisition.ts';
import type { Handlers, ServiceContext } from '#main/context/context.ts';
import type { Session } from '#main/acquisition/session/session.ts';

export function instrumentHandlers(
  { workspace, keepers }: ServiceContext,
  session: Session,
): Handlers<typeof instrumentCommands> {
  const { station, connected } = session;
  const profiles = workspace.collection('instrument_profiles', instrumentSchema);

  function write(instrument: Instrument): void {
    if (connected.has(instrument.id)) session.requireIdle('change its instrument');
    const before = profiles.find(instrument.id);
    // Another driver or range gives other readings for the same state of the spring.
    if (before && differ(before, instrument, ['driver', 'settings'])) session.store.clearZeros([instrument.id]);
    profiles.put(instrument);
  }

  async function afterwards(instrument: Instrument): Promise<void> {
    const inUse = connected.get(instrument.id);
    if (!inUse) return;
    if (differ(inUse, instrument, ['driver', 'settings', 'port', 'line', 'silence']))
      return session.connect(instrument);
    connected.set(instrument.id, instrument);
    await station.call('describe', instrument);
  }

  keepers.instrument = { read: (id) => profiles.get(id), write, afterwards };

  return {
    'acquisition.ports': () => station.call('ports'),
    'acquisition.instruments': () => profiles.list(),
    'acquisition.saveInstrument': (instrument) => {
      write(instrument);
      return afterwards(instrument);
    },
    'acquisition.removeInstrument': async ({ id }) => {
      await session.disconnect(id);
      profiles.remove(id);
    },
    'acquisition.restoreInstrument': ({ id }) => profiles.restore(id),
    'acquisition.connect': ({ id }) => {
      session.requireIdle('connect an instrument');
      return session.connect(profiles.get(id));
    },
    'acquisition.disconnect': ({ id }) => session.disconnect(id),
    'acquisition.simulate': () => session.simulate(),
    'acquisition.moveRig': (motion) => session.moveRig(motion),
    'acquisition.monitor': ({ id, form }) => (connected.has(id) ? station.call('monitor', id, form) : []),
    'acquisition.send': ({ id, form, text }) => {
      session.requireIdle('send a command');
      return station.call('send', id, form === 'hex' ? hex(text) : typedCommand(text));
    },
  };
}
