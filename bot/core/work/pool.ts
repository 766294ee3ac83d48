/**
 * Worker threads, shared fairly. A job has up to three tries, each from its start and with all its time. The first is
 * short, in the quick lane. The second is in the slow lane, ahead of all last tries, and once it is overdue it makes
 * way for another second try. The last is never stopped. So hard questions never hold more than the slow lane's
 * threads, those that need a second or so pass the hopeless ones, and a user holds at most one thread in each lane.
 * Within a lane it is time that is shared out (`shares.ts`), and a heavy user's first try makes way for a light user's.
 */
import { availableParallelism } from "node:os";
import { InputError } from "../../../prover/base/errors.js";
import type { JobOptions, Work } from "./jobs.js";
import { type Order, outputOf, type Pool, type Report, SEARCH_MS } from "./protocol.js";
import { type Claim, FairQueue, Usage } from "./shares.js";
import { Thread, type ThreadOptions } from "./thread.js";

export interface PoolOptions extends ThreadOptions {
  readonly quickThreads: number;
  readonly slowThreads: number;
  readonly firstTryMs: number;
  readonly secondTryMs: number;
  /** How long a first try may take to stop. */
  readonly stopMs: number;
  /** Once no job has come for this long, the slow lane may have `quietThreads`. */
  readonly quietMs: number;
  readonly quietThreads: number;
  /** How long after the last hard question the slow lane's threads give their memory back. */
  readonly keepIdleMs: number;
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
  stopMs: 1000,
  quietMs: 2000,
  quietThreads: Math.max(cores, 2),
  keepIdleMs: 10_000,
};

const CROWD = 10;
/** A job that follows another of the same `Work` within this time is part of the same request. */
const KEEP_PLACE_MS = 1000;
/** The load from which someone's first try may be stopped for another's, and how often for one job. */
const HEAVY_MS = 1500;
const MOST_INTERRUPTIONS = 8;

type Lane = "quick" | "slow";

interface Task extends Claim {
  readonly order: Order;
  stage: "first" | "second" | "overdue" | "last";
  /** This try has been told to make way before its time was up. */
  interrupted?: boolean;
  readonly interruptions: number;
  finish(report: Report): void;
}

export class WorkerPool implements Pool {
  private readonly options: PoolOptions;
  private readonly usage = { quick: new Usage(), slow: new Usage() };
  private readonly waiting = {
    first: new FairQueue<Task>(this.usage.quick),
    second: new FairQueue<Task>(this.usage.slow),
    last: new FairQueue<Task>(this.usage.slow),
  };
  private readonly running = new Map<Task, Thread>();
  /** The quick lane takes from the end, where the threads are whose code is the warmest. */
  private readonly idle: Thread[];
  private readonly idleTimer: NodeJS.Timeout;
  private readonly quietTimer: NodeJS.Timeout;
  private isQuiet = false;
  private closed = false;

  constructor(options: Partial<PoolOptions> & Pick<PoolOptions, "script">) {
    this.options = { ...DEFAULTS, ...options };
    this.idleTimer = setTimeout(() => this.retire(), this.options.keepIdleMs).unref();
    this.quietTimer = setTimeout(() => {
      this.isQuiet = true;
      this.dispatch();
    }, this.options.quietMs).unref();
    this.idle = Array.from({ length: this.options.quickThreads }, () => new Thread(this.options));
  }

  workFor(owner: string): Work {
    let [since, lastEnded, inHand] = [0, Number.NEGATIVE_INFINITY, 0];
    const work = (
      name: string,
      input: unknown,
      { timeoutMs = SEARCH_MS, dialect }: JobOptions = {},
    ): Promise<unknown> =>
      new Promise<Report>((finish) => {
        if (inHand++ === 0 && performance.now() - lastEnded > KEEP_PLACE_MS) since = performance.now();
        const order = { name, input, timeoutMs, dialect };
        this.waiting.first.add({ owner, since, order, stage: "first", interruptions: 0, finish });
        this.isQuiet = false;
        this.quietTimer.refresh();
        this.dispatch();
      }).then((report) => {
        inHand--;
        lastEnded = performance.now();
        return outputOf(report);
      });
    return work as Work;
  }

  /** Ends every thread. Jobs that have not finished are refused. */
  async close(): Promise<void> {
    this.closed = true;
    for (const timer of [this.idleTimer, this.quietTimer]) clearTimeout(timer);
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
    this.interrupt();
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
      this.options[lane === "quick" ? "quickThreads" : this.isQuiet ? "quietThreads" : "slowThreads"]
    );
  }

  /** Stops the first try of someone who asks much, if it keeps someone who asks little waiting. */
  private interrupt(): void {
    const queue = this.waiting.first;
    const quick = [...this.running].filter(([{ stage }]) => stage === "first");
    const heavy = quick.find(([task]) => task.interruptions < MOST_INTERRUPTIONS && queue.loadOf(task) >= HEAVY_MS);
    const next = heavy && queue.next(this.ownersIn("quick"));
    if (!heavy || !next || queue.loadOf(next) > 0 || quick.some(([{ interrupted }]) => interrupted)) return;
    heavy[0].interrupted = true;
    heavy[1].makeWay();
  }

  private async start(task: Task): Promise<void> {
    const lane = laneOf(task.stage);
    let thread = lane === "quick" ? this.idle.pop() : this.idle.shift();
    if (!thread?.alive) thread = new Thread(this.options);
    this.running.set(task, thread);
    await thread.started;
    const started = performance.now();
    const report = await this.runOn(thread, task);
    const ms = performance.now() - started;
    const quickMs = lane === "quick" ? Math.min(ms, this.options.firstTryMs) : 0;
    this.usage.quick.add(task.owner, quickMs);
    if (ms > quickMs) this.usage.slow.add(task.owner, ms - quickMs);
    this.running.delete(task);
    if (thread.alive) this.idle[task.stage === "first" ? "push" : "unshift"](thread);
    if (task.stage !== "first") this.idleTimer.refresh();
    if (report.kind === "yielded") this.tryAgain(task);
    else task.finish(report);
    this.dispatch();
  }

  private tryAgain({ interrupted, ...task }: Task): void {
    // One second try at a time for each user, or a flood of them would keep everyone else's last try waiting.
    const next = task.stage === "first" && !this.hasSlowJob(task.owner) ? "second" : "last";
    const stage = interrupted && task.stage === "first" ? "first" : next;
    this.waiting[stage].add({ ...task, stage, interruptions: task.interruptions + Number(stage === "first") });
  }

  private async runOn(thread: Thread, task: Task): Promise<Report> {
    const { firstTryMs, secondTryMs, stopMs, quietThreads } = this.options;
    const at = (ms: number, stage: Task["stage"], act: () => void): NodeJS.Timeout =>
      setTimeout(() => {
        if (task.stage === stage) act();
        this.dispatch();
      }, ms);
    const timers = [
      at(firstTryMs, "first", () => {
        // With room in the slow lane, the second try carries on from the first, unless others need this warm thread.
        const isWanted = this.waiting.first.owners >= CROWD || this.waiting.first.loadOf(task) >= HEAVY_MS;
        if (this.hasRoom("slow") && !this.hasSlowJob(task.owner) && !isWanted) task.stage = "second";
        else thread.makeWay();
      }),
      // Only a search looks out for the word to stop. Any other job leaves the lane, and takes its thread with it.
      at(firstTryMs + stopMs, "first", () => {
        if (this.ownersIn("slow").length < quietThreads) task.stage = "overdue";
      }),
      at(secondTryMs, "second", () => {
        task.stage = "overdue";
      }),
    ];
    const report = await thread.run(task.order);
    for (const timer of timers) clearTimeout(timer);
    return report;
  }
}

function laneOf(stage: Task["stage"]): Lane {
  return stage === "first" ? "quick" : "slow";
}

function stopping(): InputError {
  return new InputError("The bot is restarting and could not finish this. Send it again in a minute.");
}
