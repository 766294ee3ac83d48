import { pino } from "pino";
import { describe, expect, test } from "vitest";
import type { Work } from "../../../../bot/core/work/jobs.js";
import { serveCourse } from "../../../../bot/features/course/schedule/scheduler.js";
import { inlinePool } from "../../../../bot/service/inline.js";
import { Random } from "../../../../exercises/core/random.js";
import { Version } from "../../../../exercises/kinds/version.js";
import { RULE_NAMES } from "../../../../prover/syntax/derivation.js";
import { solve } from "../../../../prover/tutor/guide.js";
import { describe as describeMove } from "../../../../prover/tutor/notation.js";
import { PLACE, type Said, testBot } from "../../../support/bot.js";

const RV = "[](p | q) -> <>p | []q";
const RV_STEPS = "->R; |R; []R; <>R; []L; |L; id; id";
const FORMULAS = [
  ["LIK", RV],
  ["LIK", "[]p & []q -> [](p & q)"],
  ["IK", "(<>p -> []q) -> [](p -> q)"],
  ["LIK", "~~(p | ~p)"],
];
const AFTER_DEADLINE = "2026-09-09T08:00:00Z";

async function course(exercises: string[][], options = {}) {
  const bot = await testBot(options);
  const teacher = (text: string, at?: string) => bot.say(`/course ${text}`, { instructor: true, at });
  await teacher("setup time:09:00 timezone:UTC deadline:1 day");
  for (const [logic, formula] of exercises) {
    await teacher(`add kind:derive logic:${logic} formula:${formula}`);
    expect(await teacher("post")).not.toHaveProperty("failed");
  }
  await teacher("pause");
  const stored = async () => (await bot.store.courses.at(PLACE)) ?? expect.unreachable();
  const effort = async (user = "student-1", number = 1) => bot.store.answers.effort(await stored(), number, user);
  const points = async (user?: string, number?: number) =>
    Math.max(
      0,
      ...(await bot.store.answers.list(await stored(), { number: number ?? 1 }))
        .filter(({ userId }) => userId === (user ?? "student-1"))
        .map((each) => each.points),
    );
  const tick = async (at: string) => serveCourse(bot.core, pino({ level: "error" }), await stored(), new Date(at));
  return { ...bot, teacher, stored, effort, points, tick };
}

const stepMenu = (reply: Said) =>
  reply.controls?.flatMap((each) => (each.kind === "menu" && each.option === "step" ? each : []))[0];

describe("handing a derivation in", () => {
  test("finishing does it, and doing it again changes nothing", async () => {
    const { say, points, effort } = await course([["LIK", RV]]);
    await say("/derive exercise");
    expect((await say(`/derive ${RV_STEPS}`)).plain).toMatch(/hands it in.*Right.*10 points/s);
    expect(await points()).toBe(10);
    expect(await say("/derive submit")).not.toHaveProperty("failed");
    expect((await effort()).answers).toHaveLength(1);
  });

  test("the deadline gives part marks, once, and uses no attempt", async () => {
    const { say, points, tick, teacher } = await course([["LIK", RV]]);
    await say("/derive exercise");
    await say("/derive ->R; |R; []R; <>R");
    await say("/derive p -> p");
    await say("/derive task:exercise step:->R", { instructor: true });
    await tick("2026-09-07T20:00:00Z");
    expect(await points()).toBe(0);
    for (const _ of [1, 2]) await tick(AFTER_DEADLINE);
    expect([await points(), await points("instructor-1")]).toEqual([5, 0]);

    await teacher("extend student:student-1 exercise:1 until:2026-09-11 12:00", AFTER_DEADLINE);
    const later = { at: "2026-09-10T10:00:00Z" };
    expect((await say("/exercise 1", later)).plain).toContain("3 attempts");
    await say("/derive task:exercise step:[]L; |L", later);
    await tick(later.at);
    expect(await points()).toBe(5);
    await tick("2026-09-20T10:00:00Z");
    expect(await points()).toBe(7);
  });

  test("work on two open exercises is kept apart, and both are handed in", async () => {
    const { say, press, points, tick } = await course(FORMULAS.slice(0, 2));
    const first = await say("/derive exercise:1 step:->R; |R; []R");
    await say("/derive exercise:2");
    await say("/derive ->R; &L");
    expect((await press(first, "Apply a rule", { chosen: ["◇R"] })).plain).toContain("Applied ◇R");
    await tick(AFTER_DEADLINE);
    expect([await points("student-1", 1), await points("student-1", 2)]).toEqual([5, 2]);
  });
});

describe("a scored derivation", () => {
  test("lists every rule, and every third that does not apply uses an attempt", async () => {
    const { say, press, effort, points } = await course([["LIK", RV]]);
    const start = await say("/derive exercise");
    expect(stepMenu(start)?.choices).toHaveLength(18);
    const slip = () => press(start, "Apply a rule", { chosen: ["◇R"] });
    for (const reply of [await slip(), await slip()]) expect(reply.plain).toMatch(/does not apply.*you are at 1/s);
    for (const typo of ["1", "step:frobnicate", "step:->R q"])
      expect(await say(`/derive ${typo}`)).toHaveProperty("failed");
    expect((await say("/derive id")).plain).toContain("you are at 2");
    expect((await effort()).answers).toEqual([]);
    expect((await say("/derive &L")).plain).toContain("2 attempts left");
    await say(`/derive ${RV_STEPS}`);
    expect(await points()).toBe(10);
  });

  test("that was set without this keeps its list, and its free hint where one rule fits", async () => {
    const aided = (owner: string) =>
      (async (name, input) =>
        JSON.parse(
          JSON.stringify(await inlinePool.workFor(owner)(name, input), (key, value) =>
            key === "unaided" ? undefined : value,
          ),
        )) as Work;
    const { store, teacher } = await course([], { pool: { ...inlinePool, workFor: aided } });
    await teacher(`add kind:derive formula:${RV}`);
    const { say, press } = await testBot({ store });
    await say("/course post", { instructor: true });
    const start = await say("/derive exercise");
    expect(stepMenu(start)?.choices).toHaveLength(1);
    expect((await press(start, "Hint")).plain).not.toContain("now earns");
    expect((await say("/derive 1")).plain).toContain("Applied ⊃R");
  });

  test.each(["first", "random"])("gives a player who always takes the %s choice under 3 of 10", async (way) => {
    const { say, press, points, tick } = await course(FORMULAS);
    const players = way === "first" ? ["a"] : ["a", "b", "c"];
    const games = players.flatMap((user) => FORMULAS.map((_, index) => ({ user, number: index + 1 })));
    for (const { user, number } of games) {
      const random = new Random("blind", user, number);
      let reply = await say(`/derive exercise:${number}`, { user });
      for (let taps = 0; taps < (way === "first" ? 3 : 40) && !reply.plain.includes("no attempts left"); taps++) {
        const menu = stepMenu(reply);
        if (!menu) break;
        const { value } = way === "first" ? menu.choices[0] : random.pick(menu.choices);
        reply = await press(reply, menu.label, { chosen: [value], user });
      }
    }
    await tick(AFTER_DEADLINE);
    const scores = await Promise.all(games.map(({ user, number }) => points(user, number)));
    expect(scores.reduce((sum, each) => sum + each) / scores.length).toBeLessThan(3);
  });

  test("takes a student who knows the rules at most two taps a step", async () => {
    const { say, press, points, stored, store } = await course(FORMULAS);
    for (const { number, exercise } of await store.assignments.list(await stored())) {
      const { moves } =
        solve(new Version(exercise, "student-1").formula, FORMULAS[number - 1][0] as "LIK") ?? expect.unreachable();
      let reply = await say(`/derive exercise:${number}`);
      let taps = 0;
      const tap = async (wanted: string) => {
        const menu = stepMenu(reply) ?? expect.unreachable();
        const { value } =
          menu.choices.find(({ label }) => label.replace(/, adding.*/, "") === wanted) ?? expect.unreachable();
        reply = await press(reply, menu.label, { chosen: [value] });
        taps++;
      };
      for (const { application, conclusion } of moves) {
        await tap(RULE_NAMES[application.rule]);
        if (reply.plain.includes("Where does")) await tap(describeMove(application, conclusion));
      }
      expect(await points("student-1", number)).toBe(10);
      expect(taps).toBeLessThan(2 * moves.length);
    }
  });
});
