/** Fits the process to a bot that runs for months, on a small host. */
import { setFlagsFromString } from "node:v8";

/** The space for new objects would grow to 32 MB in the main thread and 16 MB in each other, and stay so. */
const NO_GROWTH = "--semi-space-growth-factor=1";

const FLAGS = [
  NO_GROWTH,
  // That is enough for the main thread. A worker, which makes far more garbage, starts with a larger one.
  "--min-semi-space-size=4",
  // By default each thread's heap may grow to four times what is live before it is collected.
  "--heap-growing-percent=25",
  // These heaps are small, and when the cores are busy a collection would only wait for its other threads.
  "--no-parallel-scavenge",
  "--no-parallel-compaction",
  "--no-parallel-pointer-update",
  // Optimizing Graphviz costs each thread a second and 20 MB, which layouts of a few worlds never repay.
  "--no-wasm-dynamic-tiering",
  "--no-wasm-tier-up",
  // In the first crowd after a start, the optimizing compiler would take a third of the processor. Most of that goes on
  // inlining, and on code that is only just warm. Later versions of V8 have no ticks.
  "--max-inlined-bytecode-size-cumulative=100",
  ...(process.versions.v8.startsWith("11.3.") ? ["--ticks-before-optimization=48"] : []),
];

/** To be called before the bot's code is loaded. */
export function saveMemory(): void {
  setFlagsFromString(FLAGS.join(" "));
  // V8 undoes this one whenever it makes a heap.
  process.on("worker", (worker) => worker.once("online", () => setFlagsFromString(NO_GROWTH)));
}

/** npm passes a signal to the shell that runs its script. Debian's then dies without passing it on. */
export function stopWithNpm(): void {
  if (!/^"?binest\b|main\.js start$/.test(process.env.npm_lifecycle_script ?? "")) return;
  const shell = process.ppid;
  setInterval(() => process.ppid !== shell && process.kill(process.pid, "SIGTERM"), 250).unref();
}
