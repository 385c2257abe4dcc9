import { messageOf } from '#app/errors/user-error.ts';
import type { LeafPack } from '#app/springs/leaf/schema.ts';
import { DisplayUnits } from '#app/units/display-units.ts';
import type { UnitSystem } from '#app/units/kinds.ts';
import { studyInstalled } from '#app/views/leaf/installed-views.ts';
import { type SolvedPack, solveForDesign } from '#app/views/leaf/pack-study.ts';
import { sizePack, type Sizing, type Stock } from '#app/views/leaf/specification-views.ts';

const jobs = {
  design: ({ pack, ...wanted }: { pack: LeafPack; comparesMethods: boolean }): SolvedPack =>
    solveForDesign(pack, wanted),
  installed: studyInstalled,
  sizing: ({ pack, stock }: { pack: LeafPack; stock: Stock }, units: DisplayUnits): Sizing[] =>
    sizePack(pack, stock, units),
};

export type Jobs = typeof jobs;

interface Request {
  job: keyof Jobs;
  input: never;
  /** For the figures that a message quotes. */
  system: UnitSystem;
}

export interface Reply {
  result?: unknown;
  failure?: string;
}

function solve({ job, input, system }: Request): Reply {
  try {
    return { result: jobs[job](input, new DisplayUnits(system)) };
  } catch (error) {
    return { failure: messageOf(error) };
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => postMessage(solve(data)));
