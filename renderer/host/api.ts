import { readonly, ref } from 'vue';
import { Client } from '#app/api/client.ts';
import type { CommandInput, CommandName, CommandOutput } from '#app/api/contract.ts';
import { browserHost } from './browser-host.ts';
import { desktopHost } from './desktop-host.ts';
import { plain } from './plain.ts';

export const STOPPED_MESSAGE =
  'SpringLab has stopped, so nothing more can be saved. Start it again and open the new address.';

export const host = window.springlab ? desktopHost(window.springlab) : browserHost;

const lost = ref(false);
export const connectionLost = readonly(lost);

export const client = new Client((request) => send(plain(request)));

const send = host.connect(
  (reply) => client.receive(reply),
  () => {
    lost.value = true;
    client.disconnect({ code: 'storage', message: STOPPED_MESSAGE });
  },
);

/** The input may be left out for a command that takes none. */
export type InputArgument<Name extends CommandName> =
  undefined extends CommandInput<Name> ? [input?: CommandInput<Name>] : [input: CommandInput<Name>];

/** Runs a command. A failure that the caller does not catch is shown to the user. */
export function call<Name extends CommandName>(
  name: Name,
  ...[input]: InputArgument<Name>
): Promise<CommandOutput<Name>> {
  return client.start(name, input as CommandInput<Name>).result;
}
