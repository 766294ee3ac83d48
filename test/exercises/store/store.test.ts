import { describe, expect, it } from "vitest";
import { FORMAT } from "../../../exercises/store/migrations.js";
import { openStore } from "../../../exercises/store/store.js";
import { engines, storeAt } from "../../support/database.js";
import { AT, contents, DAY, fill, grade, NOW, PLACE, sampleCourse } from "./sample.js";

const person = { place: PLACE, userId: "student-1" };
const later = (days: number) => new Date(AT + days * DAY);

describe.each(engines())("the store on $engine", ({ scratch }) => {
  /** Two instances on one new database, started at the same moment. */
  async function instances() {
    const url = await scratch();
    return Promise.all([storeAt(url), storeAt(url)]);
  }

  it("migrates once when two instances start together, and refuses a newer format", async () => {
    const url = await scratch();
    const [{ database }] = await Promise.all([storeAt(url), storeAt(url), storeAt(url)]);
    expect(await database.run((db) => db.selectFrom("format").selectAll().execute())).toHaveLength(FORMAT);
    await database.run((db) =>
      db
        .insertInto("format")
        .values({ version: FORMAT + 1 })
        .execute(),
    );
    await expect(openStore(url)).rejects.toThrow(/written by a newer binest.*Upgrade/);
  });

  it("gives a claim, and each version of a saved state, to one caller", async () => {
    const stores = await instances();
    const race = async (act: (store: (typeof stores)[0], index: number) => Promise<boolean>) =>
      (await Promise.all([...stores, ...stores].map(act))).filter(Boolean).length;
    expect(await race((store) => store.claims.claim("delivery", NOW))).toBe(1);
    for (const version of [0, 1]) {
      expect(await race((store, data) => store.states.save(person, "work", { data, version }, NOW))).toBe(1);
    }
    expect((await stores[0].states.load(person, "work")).version).toBe(2);
    expect(await stores[0].states.load({ ...person, userId: "student-2" }, "work")).toEqual({ version: 0 });
  });

  it("prunes what has expired, but keeps the controls of posts", async () => {
    const store = await storeAt(await scratch());
    await store.controls.save([{ id: "reply", data: 1 }], NOW, person);
    await store.controls.save([{ id: "post", data: 2 }], NOW);
    await store.claims.claim("delivery", NOW);
    await store.prune(later(3));
    expect([await store.claims.has("delivery"), await store.controls.load("reply")]).toEqual([false, 1]);
    await store.prune(later(1000));
    expect([await store.controls.load("reply"), await store.controls.load("post")]).toEqual([undefined, 2]);
  });

  it("holds the limits on attempts and hints under a race between instances", async () => {
    const stores = await instances();
    const { course, visit } = await sampleCourse(stores[0]);
    const tries = Array.from({ length: 10 }, (_, index) => ({ store: stores[index % 2], id: `request ${index}` }));
    const answers = await Promise.all(
      tries.map(({ store, id }) => store.answers.record(visit("student-1", id), id, grade(0, id))),
    );
    expect(answers.filter(({ outcome }) => outcome === "stored")).toHaveLength(3);
    expect(answers.filter(({ outcome }) => outcome === "refused")).toHaveLength(7);
    const hints = await Promise.all(tries.map(({ store, id }) => store.answers.takeHint(visit("student-1", id))));
    expect(hints.filter(Boolean).sort()).toEqual([1, 2, 3]);
    expect((await stores[1].answers.effort(course, 1, "student-1")).answers).toHaveLength(3);
  });

  it("stores a repeated delivery once", async () => {
    const stores = await instances();
    const { course, visit } = await sampleCourse(stores[0]);
    expect(await Promise.all(stores.map(({ answers }) => answers.takeHint(visit("student-1", "hint"))))).toEqual([
      1, 1,
    ]);
    await Promise.all(
      stores.map(({ answers }) => answers.record(visit("student-1", "answer"), "a", grade(1, "a", true))),
    );
    expect(await stores[0].answers.effort(course, 1, "student-1")).toMatchObject({
      hints: 1,
      answers: [{ points: 10 }],
    });
  });

  it("scores the best answer, with the hints taken by the time that it arrived", async () => {
    const store = await storeAt(await scratch());
    const { course, visit } = await sampleCourse(store);
    await store.answers.takeHint(visit("student-1", "hint", AT + 2));
    await store.answers.record(visit("student-1", "first", AT + 1), "a", grade(0.7, "a"));
    await store.answers.record(visit("student-1", "second", AT + 3), "b", grade(0.7, "b"));
    await store.students.enrol(course, { id: "student-2", name: "student-2" });
    expect((await store.answers.list(course, { number: 1 })).map(({ points }) => points)).toEqual([7, 5]);
    const scored = await store.answers.scored(course, await store.students.list(course));
    expect(scored.map(({ scores }) => scores[1])).toEqual([7, undefined]);
  });

  it("lets one instance open an exercise, and one lease its post", async () => {
    const stores = await instances();
    const { course, assignment } = await sampleCourse(stores[0]);
    const opened = await Promise.all(
      stores.map(({ assignments }) => assignments.open(course, [{ ...assignment, number: 2 }])),
    );
    expect(opened.sort()).toEqual([false, true]);
    const [post] = await stores[0].posts.unsent(course);
    const leases = await Promise.all(stores.map(({ posts }) => posts.lease(post, AT, AT + 1000)));
    expect(leases.filter(Boolean)).toMatchObject([{ kind: "exercise", tries: 1, first_try_at: AT }]);
  });

  it("keeps both of two changes to the settings", async () => {
    const [one, other] = await instances();
    const { course, latest } = await sampleCourse(one);
    await Promise.all([
      one.courses.change(course, () => ({ paused: true })),
      other.courses.change(course, () => ({ days: [1] })),
    ]);
    expect((await latest()).settings).toMatchObject({ paused: true, days: [1] });
  });

  it("saves a plan only over the one that it was made from", async () => {
    const store = await storeAt(await scratch());
    const { course, latest } = await sampleCourse(store);
    const plan = await store.plans.read(course);
    const saved = ["a", "b"].map((key) =>
      store.plans.save(course, { ...plan, skipped: [key] }, { logics: ["K", "S4"] }),
    );
    const winner = (await Promise.all(saved)).flatMap((isSaved, index) => (isSaved ? ["a", "b"][index] : []));
    expect((await store.plans.read(course)).skipped).toEqual(winner);
    expect((await latest()).settings.logics).toEqual(["K", "S4"]);
  });

  it("keeps any text as text", async () => {
    const store = await storeAt(await scratch());
    const { course, visit } = await sampleCourse(store);
    const text = "'); drop table answers; -- □◇ 𝔭 \\ $1 ?";
    const member = { id: "student-1", name: "a\n\u202Eb\0c" };
    await store.answers.record({ ...visit("student-1", "request"), member }, `\0${text}\ud800`, grade(0, text));
    expect(await store.answers.list(course, { number: 1 })).toMatchObject([{ text: `${text}\ufffd` }]);
    expect(await store.students.list(course)).toMatchObject([{ name: "a b c" }]);
  });

  it("forgets all about one student, in one channel or everywhere, and nothing about another", async () => {
    const store = await storeAt(await scratch());
    await fill(store, "student-1");
    await fill(store, "student-2");
    await fill(store, "student-1", { ...PLACE, server: "2", channel: "20" });
    const mentions = async (id: string) =>
      Object.entries(await contents(store)).flatMap(([table, rows]) =>
        rows.filter((row) => row.includes(id)).map(() => table),
      );
    const others = await mentions("student-2");
    await store.students.forget(person, "here");
    expect(await mentions("student-1")).toEqual([
      "states",
      "students",
      "extensions",
      "hints",
      "answers",
      "files",
      "appeals",
    ]);
    await store.students.forget(person, "everywhere");
    expect(await mentions("student-1")).toEqual([]);
    expect(await mentions("student-2")).toEqual(others);
  });

  it("keeps Slack workspaces apart, where one id may be two people", async () => {
    const store = await storeAt(await scratch());
    const [here, there] = ["T1", "T2"].map((server) => ({ platform: "slack", server, channel: "C1" }) as const);
    await fill(store, "U1", here);
    await fill(store, "U1", there);
    await store.students.forget({ place: here, userId: "U1" }, "everywhere");
    expect(await store.courses.takenBy({ place: here, userId: "U1" })).toEqual([]);
    expect(await store.courses.takenBy({ place: there, userId: "U1" })).toHaveLength(1);
  });

  it("deletes a course with all that belongs to it", async () => {
    const store = await storeAt(await scratch());
    const { course } = await fill(store, "student-1");
    await store.courses.delete(course);
    expect(JSON.stringify(await contents(store))).not.toContain(course.id);
  });
});
