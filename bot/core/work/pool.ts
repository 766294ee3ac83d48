/**
 * Worker threads, shared fairly. A job has up to three tries, each from its start and with all its time. The first is
 * short, in the quick lane. The second is in the slow lane, ahead of all last tries, and once it is overdue it makes
 * way for another second try. The last is never stopped. So hard questions never hold more than the slow lane's
 * threads, those that need a second or so pass the hopeless ones, and a user holds at most one thread in each lane.
 */
import { availableParallelism } from "node:os";
import { InputError } from "../../../prover/base/errors.js";
import type { JobOptions, Work } from "./jobs.js";
import { type Order, outputOf, type Pool, type Report, SEARCH_MS } from "./protocol.js";
import { Thread, type ThreadOptions } from "./thread.js";
import { Turns } from "./turns.js";

export interface PoolOptions extends ThreadOptions {
  readonly quickThreads: number;
  readonly slowThreads: number;
  readonly firstTryMs: number;
  readonly secondTryMs: number;
  /** Once no job has come for this long, the slow lane may have `lullThreads`. */
  readonly lullMs: number;
  readonly lullThreads: number;
  /** How long after the last hard question the slow lane's threads give their memory back. */
  readonly lingerMs: number;
}

const cores = Math.min(availableParallelism(), 4);

const DEFAULTS: Omit<PoolOptions, "script"> = {
  heapMb: 256,
  graceMs: 10_000,
  // The main thread needs a core of its own in a crowd, and each thread takes some 70 MB.
  quickThreads: Math.max(cores - 1, 1),
  slowThreads: Math.ceil(cores / 2),
  firstTryMs: 600,
  secondTryMs: 2000,
  lullMs: 2000,
  lullThreads: Math.max(cores, 2),
  lingerMs: 10_000,
};

const CROWD = 10;

type Lane = "quick" | "slow";

interface Task {
  readonly owner: string;
  readonly order: Order;
  stage: "first" | "second" | "overdue" | "last";
  finish(report: Report): void;
}

export class WorkerPool implements Pool {
  private readonly options: PoolOptions;
  private readonly waiting = { first: new Turns<Task>(), second: new Turns<Task>(), last: new Turns<Task>() };
  private readonly running = new Map<Task, Thread>();
  /** The quick lane takes from the end, where the threads are whose code is the warmest. */
  private readonly idle: Thread[];
  private readonly linger: NodeJS.Timeout;
  private readonly lull: NodeJS.Timeout;
  private inLull = false;
  private closed = false;

  constructor(options: Partial<PoolOptions> & Pick<PoolOptions, "script">) {
    this.options = { ...DEFAULTS, ...options };
    this.linger = setTimeout(() => this.retire(), this.options.lingerMs).unref();
    this.lull = setTimeout(() => {
      this.inLull = true;
      this.dispatch();
    }, this.options.lullMs).unref();
    this.idle = Array.from({ length: this.options.quickThreads }, () => new Thread(this.options));
  }

  workFor(owner: string): Work {
    const work = (
      name: string,
      input: unknown,
      { timeoutMs = SEARCH_MS, dialect }: JobOptions = {},
    ): Promise<unknown> =>
      new Promise<Report>((finish) => {
        this.waiting.first.add({ owner, order: { name, input, timeoutMs, dialect }, stage: "first", finish });
        this.inLull = false;
        this.lull.refresh();
        this.dispatch();
      }).then(outputOf);
    return work as Work;
  }

  /** Ends every thread. Jobs that have not finished are refused. */
  async close(): Promise<void> {
    this.closed = true;
    for (const timer of [this.linger, this.lull]) clearTimeout(timer);
    this.dispatch();
    await Promise.all([...this.idle.splice(0), ...this.running.values()].map((thread) => thread.end(stopping())));
  }

  /** Ends the idle threads that the quick lane cannot use. */
  private retire(): void {
    const spare = this.idle.length + this.ownersIn("quick").length - this.options.quickThreads;
    for (const thread of this.idle.splice(0, Math.max(spare, 0))) void thread.end(undefined);
  }

  private dispatch(): void {
    for (const stage of ["first", "second", "last"] as const) {
      const [queue, lane] = [this.waiting[stage], laneOf(stage)];
      if (this.closed) for (const task of queue.takeAll()) task.finish({ kind: "failed", error: stopping() });
      while (this.hasRoom(lane)) {
        const task = queue.take(this.ownersIn(lane));
        if (!task) break;
        void this.start(task);
      }
    }
    if (!this.waiting.second.isEmpty) [...this.running].find(([{ stage }]) => stage === "overdue")?.[1].makeWay();
  }

  private ownersIn(lane: Lane): string[] {
    return [...this.running.keys()].filter(({ stage }) => laneOf(stage) === lane).map(({ owner }) => owner);
  }

  private hasSlowJob(owner: string): boolean {
    return this.ownersIn("slow").includes(owner) || this.waiting.second.has(owner) || this.waiting.last.has(owner);
  }

  private hasRoom(lane: Lane): boolean {
    return (
      this.ownersIn(lane).length <
      this.options[lane === "quick" ? "quickThreads" : this.inLull ? "lullThreads" : "slowThreads"]
    );
  }

  private async start(task: Task): Promise<void> {
    let thread = task.stage === "first" ? this.idle.pop() : this.idle.shift();
    if (!thread?.alive) thread = new Thread(this.options);
    this.running.set(task, thread);
    await thread.started;
    const report = await this.runOn(thread, task);
    this.running.delete(task);
    if (thread.alive) this.idle[task.stage === "first" ? "push" : "unshift"](thread);
    if (task.stage !== "first") this.linger.refresh();
    // One second try at a time for each user, or a flood of them would keep everyone else's last try waiting.
    const stage = task.stage === "first" && !this.hasSlowJob(task.owner) ? "second" : "last";
    if (report.kind === "yielded") this.waiting[stage].add({ ...task, stage });
    else task.finish(report);
    this.dispatch();
  }

  private async runOn(thread: Thread, task: Task): Promise<Report> {
    const firstTry = setTimeout(() => {
      if (task.stage !== "first") return;
      // With room in the slow lane, the second try carries on from the first, unless a crowd needs this warm thread.
      if (this.hasRoom("slow") && !this.hasSlowJob(task.owner) && this.waiting.first.owners < CROWD)
        task.stage = "second";
      else thread.makeWay();
      this.dispatch();
    }, this.options.firstTryMs);
    const secondTry = setTimeout(() => {
      if (task.stage === "second") task.stage = "overdue";
      this.dispatch();
    }, this.options.secondTryMs);
    const report = await thread.run(task.order);
    for (const timer of [firstTry, secondTry]) clearTimeout(timer);
    return report;
  }
}

function laneOf(stage: Task["stage"]): Lane {
  return stage === "first" ? "quick" : "slow";
}

function stopping(): InputError {
  return new InputError("The bot is restarting and could not finish this. Send it again in a minute.");
}
