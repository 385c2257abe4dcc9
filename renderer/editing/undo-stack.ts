import { shallowReactive } from 'vue';

export interface Step {
  /** `the change to the gauges` */
  label: string;
  /** Whether what it changed is on the screen. Ctrl+Z passes over the others. */
  isAtHand(): boolean;
  /** Throws if it can never be done. Gives false if it is refused for now. */
  undo(): unknown;
  redo?(): unknown;
}

const MOST_STEPS = 1000;

/** Every edit and deletion made in this window, in one order. */
export class UndoStack {
  private readonly past = shallowReactive<Step[]>([]);
  private readonly future = shallowReactive<Step[]>([]);

  get toUndo(): Step | undefined {
    return this.past.findLast((step) => step.isAtHand());
  }

  get toRedo(): Step | undefined {
    return this.future.findLast((step) => step.isAtHand());
  }

  push(step: Step): void {
    if (this.past.push(step) > MOST_STEPS) this.past.shift();
    this.future.length = 0;
  }

  forget(step: Step): void {
    for (const steps of [this.past, this.future]) if (steps.includes(step)) steps.splice(steps.indexOf(step), 1);
  }

  clear(): void {
    this.past.length = this.future.length = 0;
  }

  /** Gives whether it was done. */
  async move(step: Step, way: 'undo' | 'redo'): Promise<boolean> {
    const [from, to] = way === 'undo' ? [this.past, this.future] : [this.future, this.past];
    this.forget(step);
    const work = step[way]!();
    if (step.redo) to.push(step);
    if ((await work) !== false) return true;
    this.forget(step);
    from.push(step);
    return false;
  }

  /** Makes one step of all that the work does, in however many documents. */
  async together(work: () => Promise<unknown>): Promise<void> {
    const earlier = new Set(this.past);
    await work();
    const steps = this.past.splice(this.past.findLastIndex((step) => earlier.has(step)) + 1);
    const all = (way: 'undo' | 'redo', order: Step[]) => async () =>
      !(await Promise.all(order.map((step) => step[way]?.()))).includes(false);
    if (steps[0]) this.push({ ...steps.at(-1)!, undo: all('undo', steps.toReversed()), redo: all('redo', steps) });
  }
}
