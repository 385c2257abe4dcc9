import { requestSchema, type Reply } from '#app/api/messages.ts';
import { outcomeOf } from '#main/base/failure.ts';
import { throttled } from '#main/base/progress.ts';
import type { Application } from './application.ts';

/** The machine's side of the contract for one window, over any transport. */
export class Connection {
  private readonly application: Application;
  private readonly running = new Map<number, AbortController>();
  private readonly stopListening: () => void;
  private send: ((reply: Reply) => void) | undefined;

  constructor(application: Application, send: (reply: Reply) => void) {
    this.application = application;
    this.send = send;
    this.stopListening = application.onEvent((name, payload) => this.send?.({ type: 'event', name, payload }));
  }

  async receive(message: unknown): Promise<void> {
    const request = requestSchema.safeParse(message).data;
    if (!request) return;
    const { id } = request;
    if (request.type === 'cancel') return this.running.get(id)?.abort();

    const controller = new AbortController();
    this.running.set(id, controller);
    const progress = throttled((fraction) => this.send?.({ type: 'progress', id, fraction }));
    const call = { signal: controller.signal, progress };
    const outcome = await outcomeOf(() => this.application.dispatch(request.name, request.input, call));
    this.running.delete(id);
    const sent = await outcomeOf(() => this.send?.({ type: 'outcome', id, outcome }));
    // A result that the transport cannot carry must still end the call.
    if ('failure' in sent) this.send?.({ type: 'outcome', id, outcome: sent });
  }

  /** The window has gone. Its work runs on, so that a reload loses neither an edit nor an import. */
  close(): void {
    this.stopListening();
    this.send = undefined;
  }
}
