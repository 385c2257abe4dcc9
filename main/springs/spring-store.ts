import { max } from 'd3-array';
import { revisionId, sameDesign, springSchema, type Spring } from '#app/springs/spring.ts';
import type { Collection } from '#main/workspace/collection.ts';
import { derivedRows } from '#main/workspace/derived-rows.ts';
import { fieldsOf } from '#main/workspace/row-names.ts';
import type { Workspace } from '#main/workspace/workspace.ts';
import { SpringIndex } from './spring-index.ts';

const testedSprings = derivedRows('tests', (row) => fieldsOf(row).spring as { id?: unknown } | undefined);

/** The springs of a workspace. Every write goes through here, which keeps the revision and the search index right. */
export class SpringStore {
  readonly index: SpringIndex;
  readonly documents: Pick<Collection<Spring>, 'list' | 'where' | 'find' | 'get' | 'entry'>;
  private readonly collection: Collection<Spring>;
  private readonly revisions: Collection<Spring>;
  private readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
    this.documents = this.collection = workspace.collection('springs', springSchema);
    this.revisions = workspace.collection('spring_revisions', springSchema);
    this.index = new SpringIndex(workspace);
  }

  /** Adds or replaces. The revision is the store's own: it rises when a tested one gets another design or material. */
  save(spring: Spring): Spring {
    return this.workspace.transaction(() => {
      const previous = this.collection.find(spring.id);
      const designKept = previous !== undefined && sameDesign(previous, spring);
      const revision = previous ? this.revise(previous, spring) : spring.revision;
      const saved = this.collection.put({ ...spring, revision });
      this.index.put(saved, designKept ? this.index.figuresOf(saved.id) : undefined);
      return saved;
    });
  }

  /** A spring, or an earlier revision of one. */
  anyRevision(id: string): Spring {
    return this.revisions.find(id) ?? this.collection.get(id);
  }

  earlierRevisions(id: string): Spring[] {
    const query = "SELECT id FROM spring_revisions WHERE rtrim(id, '0123456789') = ? || '@'";
    const all = this.workspace
      .statement(query)
      .all(id)
      .map((row) => this.revisions.get(String(row.id)));
    const { revision } = this.collection.get(id);
    return all.filter((earlier) => earlier.revision < revision).sort((a, b) => b.revision - a.revision);
  }

  /** Its specimens and tests stay as they are, so that `restore` undoes this fully. */
  remove(id: string): void {
    this.workspace.transaction(() => {
      this.collection.remove(id);
      this.index.remove(id);
    });
  }

  restore(id: string): void {
    this.workspace.transaction(() => {
      this.collection.restore(id);
      this.index.put(this.collection.get(id));
    });
  }

  /** For after a restore, which may have taken a spring and its line of the index from different places. */
  alignIndex(): void {
    const kept = 'SELECT id FROM springs WHERE deleted_at IS NULL';
    this.workspace.statement(`DELETE FROM spring_index WHERE id NOT IN (${kept})`).run();
    for (const { id } of this.workspace.statement(`${kept} EXCEPT SELECT id FROM spring_index`).all()) {
      const spring = this.collection.entry(String(id))?.document;
      if (spring) this.index.put(spring);
    }
  }

  /** The revision of an edited spring. A tested one is put by when it is left, and taken up again if the edit is taken back. */
  private revise(previous: Spring, edited: Spring): number {
    const isSame = (a: Spring, b: Spring): boolean => sameDesign(a, b) && a.materialId === b.materialId;
    const { id, revision } = previous;
    if (isSame(previous, edited)) return revision;
    const tested = this.keepTestedRevisions(previous);
    if (tested >= revision || this.revisions.find(revisionId(id, revision))) {
      this.revisions.put({ ...previous, id: revisionId(id, revision) });
      return Math.max(tested, revision) + 1;
    }
    const last = this.revisions.find(revisionId(id, revision - 1));
    return last && isSame(last, edited) ? last.revision : revision;
  }

  /**
   * Puts by the revisions that only tests hold, as after a restore of an earlier spring. Gives the last one that was tested, or
   * zero. A deleted test counts too, since it can be brought back.
   */
  private keepTestedRevisions({ id, revision: latest }: Spring): number {
    const tested = testedSprings(this.workspace)
      .filter((spring) => spring?.id === id)
      .flatMap((spring) => springSchema.safeParse(spring).data ?? []);
    for (const spring of tested) {
      const key = revisionId(id, spring.revision);
      if (spring.revision !== latest && !this.revisions.find(key)) this.revisions.put({ ...spring, id: key });
    }
    return max(tested, ({ revision }) => revision) ?? 0;
  }
}
