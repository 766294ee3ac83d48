import { Worker } from "node:worker_threads";
import { type Order, Overrun, type Report } from "./protocol.js";

export interface ThreadOptions {
  /** A module that calls `serve`. */
  readonly script: URL;
  readonly heapMb: number;
  /** How long after its search time a job counts as hung. */
  readonly graceMs: number;
}

/** One worker thread. Once it has hung, crashed or run out of memory it is no longer `alive`, and stays so. */
export class Thread {
  alive = true;
  /** Settles when the thread can take a job, or has failed to start. */
  readonly started: Promise<unknown>;
  private readonly flag = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker: Worker;
  private cause: unknown;
  private report: (report: Report) => void = () => {};

  constructor(private readonly options: ThreadOptions) {
    this.worker = new Worker(options.script, {
      workerData: this.flag,
      resourceLimits: {
        maxOldGenerationSizeMb: options.heapMb,
        maxYoungGenerationSizeMb: Math.min(options.heapMb / 16, 96),
      },
    });
    this.started = this.nextReport();
    this.worker.on("message", (report: Report) => this.report(report));
    this.worker.on("error", (error: NodeJS.ErrnoException) =>
      this.end(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? new Overrun("memory") : error),
    );
    this.worker.on("exit", (code) => this.end(new Error(`A worker thread exited with code ${code}.`)));
  }

  /** Runs one job. Never rejects. */
  async run(order: Order): Promise<Report> {
    await this.started;
    if (!this.alive) return { kind: "failed", error: this.cause };
    const watchdog = setTimeout(() => this.end(new Overrun("time")), order.timeoutMs + this.options.graceMs);
    try {
      this.worker.postMessage(order);
      return await this.nextReport();
    } catch (error) {
      return { kind: "failed", error };
    } finally {
      clearTimeout(watchdog);
      Atomics.store(this.flag, 0, 0);
    }
  }

  /** Asks the job that is running, or about to, to stop searching. */
  makeWay(): void {
    Atomics.store(this.flag, 0, 1);
  }

  /** Ends the thread. Its job, if it has one, fails with this error. */
  async end(error: unknown): Promise<void> {
    if (this.alive) this.cause = error;
    this.alive = false;
    this.report({ kind: "failed", error });
    await this.worker.terminate();
  }

  private nextReport(): Promise<Report> {
    return new Promise((resolve) => {
      this.report = resolve;
    });
  }
}
