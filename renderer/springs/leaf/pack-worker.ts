import { messageOf } from '#app/errors/user-error.ts';
import { compareMethods, designLoadOf, type PackComparison } from '#app/springs/leaf/analyse-pack.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';

export interface SolvedPack {
  pack: LeafPack;
  comparison: PackComparison;
}

export type PackReply = SolvedPack | { failure: string };

function solve(pack: LeafPack): PackReply {
  try {
    return { pack, comparison: compareMethods(pack, designLoadOf(pack)) };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

addEventListener('message', ({ data }: MessageEvent<LeafPack>) => postMessage(solve(data)));
