import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import Libsql from "libsql";
import { describe, expect, it, onTestFinished } from "vitest";
import { StoreUnavailable } from "../../../exercises/store/database.js";
import { openStore } from "../../../exercises/store/store.js";
import { hasPostgres, scratchFolder, scratchPostgres, scratchSqlite, storeAt } from "../../support/database.js";
import { grade, NOW, sampleCourse } from "./sample.js";

describe("SQLite", () => {
  it("waits for another writer without holding up the event loop, but not for ever", async () => {
    const file = await scratchSqlite();
    const [patient, hasty] = [await storeAt(file), await storeAt(file, { patienceMs: 20 })];
    const { visit } = await sampleCourse(patient);
    const writer = new Libsql(file);
    writer.exec("begin immediate");
    const waiting = Promise.all([
      patient.answers.record(visit("student-1", "request"), "a", grade(1, "a")),
      patient.claims.claim("delivery", NOW),
    ]);
    await expect(hasty.claims.claim("another", NOW)).rejects.toThrow(StoreUnavailable);
    await hasty.ping();
    writer.exec("insert into claims values ('written meanwhile', '', 0); commit");
    // Some other statement than the one that gave up must be able to write.
    await hasty.controls.save([{ id: "control", data: 1 }], NOW);
    expect(await waiting).toMatchObject([{ outcome: "stored" }, true]);
    expect(await hasty.claims.claim("a third", NOW)).toBe(true);
    expect([await patient.claims.has("another"), await patient.claims.has("a third")]).toEqual([false, true]);
  });

  it("waits for the disk when it stores an answer, but not for a claim", async () => {
    const store = await storeAt(await scratchSqlite());
    const { visit } = await sampleCourse(store);
    const level = async () => (await store.database.run((db) => sql`pragma synchronous`.execute(db))).rows;
    await store.claims.claim("delivery", NOW);
    expect(await level()).toEqual([{ synchronous: 1 }]);
    await store.answers.record(visit("student-1", "request"), "a", grade(1, "a"));
    expect(await level()).toEqual([{ synchronous: 2 }]);
  });

  it("says why a database cannot be opened", async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "notes.txt"), "These are notes. ".repeat(100));
    await expect(openStore(join(folder, "notes.txt"))).rejects.toThrow(/not a sound SQLite database/);
    await expect(openStore(folder)).rejects.toThrow(/cannot be opened.*Set DATABASE_URL/);
    await expect(openStore("mysql://127.0.0.1/binest")).rejects.toThrow(/must be the path of a SQLite file/);
  });
});

/** Stands between the store and PostgreSQL, to cut them off. */
async function relay(url: string) {
  const { hostname, port } = new URL(url);
  const sockets = new Set<Socket>();
  const faults = { away: false, loseReplyTo: undefined as string | undefined };
  const server = createServer((client) => {
    if (faults.away) return void client.destroy();
    const database = connect(Number(port || 5432), hostname);
    for (const [socket, other] of [
      [client, database],
      [database, client],
    ]) {
      sockets.add(socket);
      socket.on("error", () => {}).on("close", () => other.destroy());
      socket.pipe(other);
    }
    client.on("data", (data) => {
      if (!faults.loseReplyTo || !data.includes(faults.loseReplyTo)) return;
      faults.loseReplyTo = undefined;
      database
        .unpipe(client)
        .once("data", () => client.destroy())
        .resume();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const relayed = new URL(url);
  relayed.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const cut = () => {
    faults.away = true;
    for (const socket of sockets) socket.destroy();
  };
  return { url: relayed.href, faults, cut };
}

describe.runIf(hasPostgres())("PostgreSQL", () => {
  it("is waited for while it is briefly away", async () => {
    const { url, faults, cut } = await relay(await scratchPostgres());
    const [patient, hasty] = [await storeAt(url), await storeAt(url, { patienceMs: 20 })];
    const { visit } = await sampleCourse(patient);
    cut();
    const waiting = patient.answers.record(visit("student-1", "request"), "a", grade(1, "a"));
    await expect(hasty.ping()).rejects.toThrow(StoreUnavailable);
    await sleep(50);
    faults.away = false;
    expect(await waiting).toMatchObject({ outcome: "stored" });
    await hasty.ping();
  });

  it("stores once, and says so, when the reply to a commit is lost", async () => {
    const { url, faults } = await relay(await scratchPostgres());
    const store = await storeAt(url);
    const { visit } = await sampleCourse(store);
    faults.loseReplyTo = "commit";
    const recorded = await store.answers.record(visit("student-1", "request"), "a", grade(0, "a"));
    expect(recorded).toMatchObject({ outcome: "stored", answers: [{ attempt: 1 }] });
    expect(faults.loseReplyTo).toBeUndefined();
  });

  it("says why it cannot be opened, without the password", async () => {
    const { url, cut } = await relay(await scratchPostgres());
    const missing = new URL(url);
    missing.pathname = "/no_such_database";
    await expect(openStore(missing.href)).rejects.toThrow(/Create that database first/);
    cut();
    missing.password = "open-sesame";
    const error = await openStore(missing.href, { patienceMs: 0 }).catch(String);
    expect(error).toMatch(/Check that the server is running/);
    expect(error).not.toContain("open-sesame");
  });
});
