import { sameDesign, summariseSpring } from '#app/springs/spring.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { SpringStore } from './spring-store.ts';

/** Few enough that an edit in the window never waits long for the database. */
const SPRINGS_PER_WRITE = 100;

/** Works out the rate and span of each spring that is new or has a new design. Slow models make this a worker's job. */
export function solveSprings(workspace: Workspace): void {
  const { documents, index } = new SpringStore(workspace);
  for (let ids; (ids = index.unsolved(SPRINGS_PER_WRITE)).length > 0;) {
    const solutions = ids.map((id) => {
      const spring = documents.find(id);
      return { id, solved: spring && { spring, figures: summariseSpring(spring) } };
    });
    workspace.transaction(() => {
      for (const { id, solved } of solutions) {
        // One that was edited meanwhile stays unsolved, and comes round again.
        const current = documents.find(id);
        if (!current) index.remove(id);
        else if (solved && sameDesign(current, solved.spring)) index.put(current, solved.figures);
      }
    });
  }
}
