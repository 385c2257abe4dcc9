import { findRoot } from '#app/numeric/solve.ts';
import type { LeafPack } from './schema.ts';
import { packModel } from './solve-pack.ts';

/** The peak stress of a pack that is held at a deflection, by its own method and with its assembly stress. */
export function stressAtDeflection(pack: LeafPack, deflection: number): number {
  const model = packModel(pack);
  let load = model(0).rate * deflection;
  if (pack.method === 'contact') {
    while (model(load).deflection < deflection) load *= 2;
    load = findRoot((trial) => model(trial).deflection - deflection, 0, load, 24);
  }
  const curves = model(load).curves();
  return Math.max(...curves.map(({ peak }) => Math.abs(peak.stress)));
}
