import type { Material } from '#app/materials/material.ts';
import type { Spring } from '#app/springs/spring.ts';
import { MaterialStore } from '#main/workspace/material-store.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { SpringStore } from './spring-store.ts';

/** A spring and its material as they are now, for a test to keep. */
export function snapshotSpring(workspace: Workspace, springId: string): { spring: Spring; material?: Material } {
  const spring = new SpringStore(workspace).anyRevision(springId);
  const material = spring.materialId ? new MaterialStore(workspace).find(spring.materialId) : undefined;
  return material ? { spring, material } : { spring };
}
