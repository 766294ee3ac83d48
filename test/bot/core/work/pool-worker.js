import { setTimeout as sleep } from "node:timers/promises";
import { threadId } from "node:worker_threads";
import { serve } from "../../../../dist/bot/core/work/serve.js";
import { InputError } from "../../../../dist/prover/base/errors.js";

serve({
  thread: () => threadId,
  echo: (input) => input,
  refuse() {
    throw new InputError("No.", "p\n^");
  },
  crash: () => undefined.field,
  exit: () => process.exit(1),
  hang() {
    for (;;);
  },
  fill() {
    for (const kept = []; ; ) kept.push(Array(10_000).fill(0));
  },
  /** Counts its starts in cell 1, and searches until cell 0 is set. */
  async search(cells, { cancelled }) {
    Atomics.add(cells, 1, 1);
    while (Atomics.load(cells, 0) === 0) {
      if (cancelled()) return "stopped";
      await sleep(2);
    }
    return "found";
  },
});
