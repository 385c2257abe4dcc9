import type { Outcome } from '#app/api/messages.ts';
import type { StationCommands, StationEvent } from './station-commands.ts';

export type CommandName = keyof StationCommands;

export interface StationRequest {
  id: number;
  name: CommandName;
  args: unknown[];
}

export type StationReply = { id: number; outcome: Outcome<unknown> } | { event: StationEvent };
