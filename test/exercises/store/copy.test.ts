import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { backUp, moveInto } from "../../../exercises/store/copy.js";
import {
  engines,
  hasPostgres,
  scratchFolder,
  scratchPostgres,
  scratchSqlite,
  storeAt,
} from "../../support/database.js";
import { contents, fill, grade, NOW, PLACE } from "./sample.js";

function binest(url: string, ...args: string[]) {
  const options = { env: { DATABASE_URL: url }, cwd: scratchFolder(), encoding: "utf8" } as const;
  return spawnSync(process.execPath, [resolve("dist/bot/cli/main.js"), ...args], options);
}

describe.each(engines())("a backup of $engine", ({ scratch }) => {
  it("holds every row, in one file that only its owner can read", async () => {
    const [url, file] = [await scratch(), await scratchSqlite()];
    const store = await storeAt(url);
    await fill(store, "student-1");
    const many = Array.from({ length: 2100 }, (_, index) => ({ id: `Control_${index}`, data: index }));
    await store.controls.save(many, NOW);
    expect(await backUp(url, file)).toEqual({ courses: 1, answers: 1 });
    expect(readdirSync(dirname(file))).toEqual(["binest.db"]);
    expect(statSync(file).mode & 0o077).toBe(0);
    expect(await contents(await storeAt(file))).toEqual(await contents(store));
  });

  it("is of one moment while answers keep coming", async () => {
    const [url, file] = [await scratch(), await scratchSqlite()];
    const store = await storeAt(url);
    const { course, visit } = await fill(store, "student-0");
    let done = false;
    const backup = backUp(url, file).finally(() => (done = true));
    for (let index = 1; !done; index++) {
      await store.answers.record(visit(`student-${index}`, "request"), "a", grade(1, "a"));
      await new Promise(setImmediate);
    }
    expect(await (await storeAt(file)).students.list(course)).toHaveLength((await backup).answers);
  });
});

it("binest backup replaces nothing by mistake", async () => {
  const [url, file] = [await scratchSqlite(), await scratchSqlite()];
  expect(binest(url, "backup", file)).toMatchObject({ status: 2, stderr: expect.stringContaining("no database at") });
  expect([existsSync(url), existsSync(file)]).toEqual([false, false]);
  await fill(await storeAt(url), "student-1");
  expect(binest(url, "backup", file).stdout).toBe(`Backed up 1 course with 1 answer to ${file}.\n`);
  expect(binest(url, "backup", file).stderr).toContain("--force");
  expect(binest(url, "backup", "--force", url).stderr).toContain("the database itself");
  expect(binest(url, "backup", join(file, "inside.db")).stderr).toContain("could not be written");
});

describe.runIf(hasPostgres())("moving to PostgreSQL", () => {
  it("brings every row, and refuses to do so twice", async () => {
    const [file, url] = [await scratchSqlite(), await scratchPostgres()];
    const source = await storeAt(file);
    await fill(source, "student-1");
    expect(binest(url, "move-database", file).stdout).toContain("Copied 1 course with 1 answer");
    const target = await storeAt(url);
    const moved = await contents(target);
    expect(moved).toEqual(await contents(source));
    await fill(source, "student-2");
    await expect(moveInto(file, url)).rejects.toThrow(/already has a course in discord channel 10/);
    expect(await contents(target)).toEqual(moved);
  });

  it("joins the courses that are there, and keeps the target's own rehearsal", async () => {
    const [file, url] = [await scratchSqlite(), await scratchPostgres()];
    const [source, target] = [await storeAt(file), await storeAt(url)];
    const rehearsal = { ...PLACE, platform: "rehearsal" } as const;
    for (const place of [PLACE, rehearsal]) await fill(source, "student-1", place);
    for (const place of [{ ...PLACE, channel: "11" }, rehearsal]) await fill(target, "student-2", place);
    expect(await moveInto(file, url)).toEqual({ courses: 1, answers: 1 });
    expect((await contents(target)).answers).toHaveLength(3);
  });
});
