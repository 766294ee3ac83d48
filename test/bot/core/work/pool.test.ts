import { setTimeout } from "node:timers/promises";
import { afterEach, describe, expect, it, vi } from "vitest";
import { type PoolOptions, WorkerPool } from "../../../../bot/core/work/pool.js";
import { InputError } from "../../../../prover/base/errors.js";

let pool: WorkerPool;
afterEach(() => pool.close());

function start(options: Partial<PoolOptions> = {}) {
  pool = new WorkerPool({
    script: new URL("pool-worker.js", import.meta.url),
    quickThreads: 1,
    slowThreads: 1,
    quietThreads: options.quickThreads ?? 1,
    ...options,
  });
  return (name: string, input?: unknown, owner = "student-1", timeoutMs = 60_000) =>
    pool.workFor(owner)(name as never, input as never, { timeoutMs }) as Promise<unknown>;
}

describe("the worker pool", () => {
  it("passes on results, refusals and faults, and keeps the thread", async () => {
    const run = start();
    const thread = await run("thread");
    await expect(run("refuse")).rejects.toSatisfy((error) => error instanceof InputError && error.excerpt === "p\n^");
    await expect(run("crash")).rejects.toThrow(TypeError);
    await expect(run("echo", () => {})).rejects.toThrow(/cloned/);
    expect(await run("thread")).toBe(thread);
  });

  it("replaces a thread that hangs, fills its memory or exits", async () => {
    const run = start({ graceMs: 50, heapMb: 32 });
    await expect(run("hang", null, "student-1", 1)).rejects.toThrow(/Unknown.*more time/);
    await expect(run("fill")).rejects.toThrow(/Unknown.*more memory/);
    await expect(run("exit")).rejects.toThrow(/exited/);
    expect(await run("echo", 1)).toBe(1);
  });

  it("fails each job if no thread can start", async () => {
    const run = start({ script: new URL("missing.js", import.meta.url) });
    await expect(run("echo")).rejects.toThrow(/missing/);
    await expect(run("echo")).rejects.toThrow(/missing/);
  });

  it("serves those who ask little before one who asks much", async () => {
    const run = start({ firstTryMs: 60_000 });
    const order: unknown[] = [];
    const owners = [..."aaaaaabc"];
    await Promise.all(owners.map(async (owner) => order.push(await run("echo", owner, owner))));
    expect(order.join("")).toBe("abcaaaaa");
  });

  it("stops a flood's job for someone else's, and keeps that request's place between its jobs", async () => {
    const run = start({ firstTryMs: 60_000 });
    const cells = new Int32Array(new SharedArrayBuffer(8));
    const flood = [..."aaaaabbbbb"].map((owner) => run("search", cells, owner));
    await vi.waitFor(() => expect(Atomics.load(cells, 1)).toBeGreaterThan(0), 30_000);
    const request = pool.workFor("c");
    expect([await request("echo", "guard"), await request("echo", "proof")]).toEqual(["guard", "proof"]);
    Atomics.store(cells, 0, 1);
    expect(await Promise.all(flood)).toEqual(Array(10).fill("found"));
  }, 20_000);

  it("does not wait for a job that will not stop", async () => {
    const run = start({ firstTryMs: 20, stopMs: 20, quietThreads: 2, secondTryMs: 60_000 });
    const cells = new Int32Array(new SharedArrayBuffer(8));
    const slow = [run("search", cells, "a"), run("hang", null, "b")].map((job) => job.catch(() => {}));
    expect(await run("echo", "easy", "c")).toBe("easy");
    await pool.close();
    await Promise.all(slow);
  }, 20_000);

  it("answers easy questions while hard ones wait for the slow lane, and then finishes those", async () => {
    const run = start({ firstTryMs: 20, secondTryMs: 60_000 });
    const cells = new Int32Array(new SharedArrayBuffer(8));
    const hard = ["a", "b", "c"].map((owner) => run("search", cells, owner));
    expect(await run("echo", "easy", "d")).toBe("easy");
    await vi.waitFor(() => expect(Atomics.load(cells, 1)).toBe(3), 30_000);
    Atomics.store(cells, 0, 1);
    expect(await Promise.all(hard)).toEqual(["found", "found", "found"]);
    // The first carried on where it was; the other two made way and started again.
    expect(cells[1]).toBe(5);
  });

  it("lets a fairly hard question pass hopeless ones, and a flood of them", async () => {
    const run = start({ firstTryMs: 20, secondTryMs: 100 });
    const cells = new Int32Array(new SharedArrayBuffer(8));
    const modest = new Int32Array(new SharedArrayBuffer(8));
    const hopeless = [..."aaaaab"].map((owner) => run("search", cells, owner));
    const passing = run("search", modest, "c");
    await vi.waitFor(() => expect(Atomics.load(modest, 1)).toBeGreaterThan(1), 30_000);
    Atomics.store(modest, 0, 1);
    expect(await passing).toBe("found");
    Atomics.store(cells, 0, 1);
    expect(await Promise.all(hopeless)).toEqual(Array(6).fill("found"));
  });

  it("gives hard questions the quick lane's share while nothing else is asked", async () => {
    const run = start({ quickThreads: 2, firstTryMs: 20, secondTryMs: 60_000, quietMs: 500 });
    const [first, second] = [0, 1].map(() => new Int32Array(new SharedArrayBuffer(8)));
    const hopeless = run("search", first, "a");
    await vi.waitFor(() => expect(Atomics.load(first, 1)).toBe(1), 30_000);
    const beside = run("search", second, "b");
    await vi.waitFor(() => expect(Atomics.load(second, 1)).toBeGreaterThan(0), 30_000);
    await setTimeout(100);
    Atomics.store(second, 0, 1);
    expect(await beside).toBe("found");
    Atomics.store(first, 0, 1);
    await hopeless;
  });

  it("ends the extra thread once the slow lane has been empty for a while", async () => {
    const run = start({ firstTryMs: 20, keepIdleMs: 50 });
    const cells = new Int32Array(new SharedArrayBuffer(8));
    const hard = run("search", cells, "a");
    const extra = await run("thread", null, "b");
    Atomics.store(cells, 0, 1);
    await hard;
    await setTimeout(200);
    Atomics.store(cells, 0, 0);
    const again = run("search", cells, "a");
    expect(await run("thread", null, "b")).toBeGreaterThan(Number(extra));
    Atomics.store(cells, 0, 1);
    await again;
  });

  it("refuses what is left when it closes", async () => {
    const run = start();
    const left = Promise.allSettled([run("hang"), run("echo")]);
    await pool.close();
    expect((await left).map((result) => result.status === "rejected" && result.reason.message)).toEqual(
      Array(2).fill(expect.stringMatching(/restarting/)),
    );
  });
});
