import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "../../../prover/base/errors.js";
import { inDialect, PAPER_DIALECT } from "../../../prover/notation/dialect.js";
import { discard } from "../discard.js";
import type { JobTable } from "./jobs.js";
import type { Order, Report } from "./protocol.js";

/** Makes this worker thread run jobs, one at a time. */
export function serve(jobs: JobTable): void {
  const makeWay: Int32Array = workerData;
  parentPort?.on("message", async (order: Order) => {
    parentPort?.postMessage(await carryOut(jobs, order, makeWay));
    if (order.input instanceof Uint8Array) discard(order.input);
  });
  parentPort?.postMessage({ kind: "ready" } satisfies Report);
}

async function carryOut(
  jobs: JobTable,
  { name, input, timeoutMs, dialect = PAPER_DIALECT }: Order,
  makeWay: Int32Array,
): Promise<Report> {
  let yielded = false;
  const cancelled = (): boolean => (yielded ||= Atomics.load(makeWay, 0) === 1);
  try {
    const output = await inDialect(dialect, () => jobs[name](input as never, { timeoutMs, cancelled }));
    return yielded ? { kind: "yielded" } : { kind: "done", output };
  } catch (error) {
    if (yielded) return { kind: "yielded" };
    if (error instanceof InputError) return { kind: "refused", message: error.message, excerpt: error.excerpt };
    return { kind: "failed", error };
  }
}
