import { messageOf } from '#app/errors/user-error.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { solveForDesign, type SolvedPack } from '#app/views/leaf/pack-study.ts';

export type PackReply = SolvedPack | { failure: string };

function solve(pack: LeafPack): PackReply {
  try {
    return solveForDesign(pack);
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

addEventListener('message', ({ data }: MessageEvent<LeafPack>) => postMessage(solve(data)));
