import type { Logger } from "pino";
import { Gate } from "../../core/gate.js";

/** The requests in hand, from their arrival until the platform has taken the reply. */
export class Inbox {
  private readonly inHand = new Set<Promise<void>>();
  private readonly gate = new Gate();

  constructor(private readonly log: Logger) {}

  /** False for a repeat. The core drops those too, across restarts and instances, but not for the opening of a form. */
  accept(id: string, answer: () => Promise<void>): boolean {
    if (this.gate.isRepeat(id)) return false;
    const task = answer()
      .catch((err) => this.log.error({ err, request: id }, "A reply could not be delivered"))
      .finally(() => this.inHand.delete(task));
    this.inHand.add(task);
    return true;
  }

  async finish(): Promise<void> {
    while (this.inHand.size > 0) await Promise.all(this.inHand);
  }
}
