/**
 * Worker threads, shared fairly. Every job starts in the quick lane. One that outlasts its first try carries on in the
 * slow lane if there is room, and otherwise makes way and starts again there later, with all its time. So hard
 * questions never hold more than the slow lane's threads, and a user holds at most one thread in each lane.
 */
import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import { InputError } from "../../prover/errors.js";
import type { JobOptions, Work } from "./jobs.js";
import { type Order, outputOf, type Pool, type Report, SEARCH_MS } from "./protocol.js";
import { Thread, type ThreadOptions } from "./thread.js";
import { Turns } from "./turns.js";

export interface PoolOptions extends ThreadOptions {
  readonly quickThreads: number;
  readonly slowThreads: number;
  readonly firstTryMs: number;
  /** How long after the last hard question the slow lane's threads give their memory back. */
  readonly lingerMs: number;
}

const cores = Math.min(availableParallelism(), 4);

const DEFAULTS: PoolOptions = {
  // A worker needs JavaScript, so it comes from dist/ even when this file is run as source.
  script: new URL(import.meta.url.endsWith(".ts") ? "../../dist/bot/work/worker.js" : "worker.js", import.meta.url),
  heapMb: 256,
  graceMs: 10_000,
  quickThreads: Math.max(cores, 2),
  slowThreads: Math.ceil(cores / 2),
  firstTryMs: 600,
  lingerMs: 20_000,
};

/** Optimizing Graphviz costs each thread a second and 20 MB, which layouts of a few worlds never repay. */
const NO_WASM_OPTIMIZER = "--no-wasm-dynamic-tiering --no-wasm-tier-up";

type Lane = "quick" | "slow";

interface Task {
  readonly owner: string;
  readonly order: Order;
  lane: Lane;
  finish(report: Report): void;
}

export class WorkerPool implements Pool {
  private readonly options: PoolOptions;
  private readonly waiting = { quick: new Turns<Task>(), slow: new Turns<Task>() };
  private readonly running = new Map<Task, Thread>();
  /** The last to finish is the first to be used again, since its code is the warmest. */
  private readonly idle: Thread[];
  private readonly linger: NodeJS.Timeout;
  private closed = false;

  constructor(options: Partial<PoolOptions> = {}) {
    this.options = { ...DEFAULTS, ...options };
    setFlagsFromString(NO_WASM_OPTIMIZER);
    this.linger = setTimeout(() => this.retire(), this.options.lingerMs).unref();
    this.idle = Array.from({ length: this.options.quickThreads }, () => new Thread(this.options));
  }

  workFor(owner: string): Work {
    const work = (name: string, input: unknown, { timeoutMs = SEARCH_MS }: JobOptions = {}): Promise<unknown> =>
      new Promise<Report>((finish) => {
        this.waiting.quick.add({ owner, order: { name, input, timeoutMs }, lane: "quick", finish });
        this.dispatch();
      }).then(outputOf);
    return work as Work;
  }

  /** Ends every thread. Jobs that have not finished are refused. */
  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.linger);
    this.dispatch();
    await Promise.all([...this.idle.splice(0), ...this.running.values()].map((thread) => thread.end(stopping())));
  }

  /** Ends the idle threads that the quick lane cannot use. */
  private retire(): void {
    const spare = this.idle.length + this.ownersIn("quick").length - this.options.quickThreads;
    for (const thread of this.idle.splice(0, Math.max(spare, 0))) void thread.end(undefined);
  }

  private dispatch(): void {
    for (const lane of ["quick", "slow"] as const) {
      if (this.closed)
        for (const task of this.waiting[lane].takeAll()) task.finish({ kind: "failed", error: stopping() });
      while (this.hasRoom(lane)) {
        const task = this.waiting[lane].take(this.ownersIn(lane));
        if (!task) break;
        void this.start(task);
      }
    }
  }

  private ownersIn(lane: Lane): string[] {
    return [...this.running.keys()].filter((task) => task.lane === lane).map((task) => task.owner);
  }

  private hasRoom(lane: Lane): boolean {
    return this.ownersIn(lane).length < this.options[`${lane}Threads`];
  }

  private async start(task: Task): Promise<void> {
    let thread = this.idle.pop();
    if (!thread?.alive) thread = new Thread(this.options);
    this.running.set(task, thread);
    await thread.started;
    const report = await this.runOn(thread, task);
    this.running.delete(task);
    if (thread.alive) this.idle.push(thread);
    if (task.lane === "slow") this.linger.refresh();
    if (report.kind === "yielded") this.waiting.slow.add({ ...task, lane: "slow" });
    else task.finish(report);
    this.dispatch();
  }

  private async runOn(thread: Thread, task: Task): Promise<Report> {
    const firstTry = setTimeout(() => {
      if (task.lane === "slow") return;
      if (this.hasRoom("slow") && !this.ownersIn("slow").includes(task.owner)) task.lane = "slow";
      else thread.makeWay();
      this.dispatch();
    }, this.options.firstTryMs);
    const report = await thread.run(task.order);
    clearTimeout(firstTry);
    return report;
  }
}

function stopping(): InputError {
  return new InputError("The bot is restarting and could not finish this. Send it again in a minute.");
}
