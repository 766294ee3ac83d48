import { pino } from "pino";
import { describe, expect, test } from "vitest";
import { serveCourse } from "../../../../bot/features/course/schedule/scheduler.js";
import { Random } from "../../../../exercises/core/random.js";
import { PLACE, type Said, testBot } from "../../../support/bot.js";

const RV = "[](p | q) -> <>p | []q";
const RV_STEPS = "F->; F|; F[]; F<>; T[]; T|; x; x";
const RV_TYPED = `F w: ${RV}; w <= u; T u: [](p | q); F u: <>p | []q; F u: <>p; F u: []q; u R v; F v: q; T v: p | q; F v: p; { T v: p; x } { T v: q; x }`;
const AFTER_DEADLINE = "2026-09-09T08:00:00Z";

async function course(...exercises: string[]) {
  const bot = await testBot();
  const teacher = (text: string) => bot.say(`/course ${text}`, { instructor: true });
  await teacher("setup time:09:00 timezone:UTC deadline:1 day");
  for (const fields of exercises) {
    expect(await teacher(`add ${fields}`)).not.toHaveProperty("failed");
    await teacher("post");
  }
  await teacher("pause");
  const stored = async () => (await bot.store.courses.at(PLACE)) ?? expect.unreachable();
  const effort = async (number = 1, user = "student-1") => bot.store.answers.effort(await stored(), number, user);
  const points = async (number = 1, user = "student-1") =>
    Math.max(0, ...(await effort(number, user)).answers.map((each) => each.points));
  const tick = async (at: string) => serveCourse(bot.core, pino({ level: "error" }), await stored(), new Date(at));
  return { ...bot, effort, points, tick };
}

const stepMenu = (reply: Said) =>
  reply.controls?.flatMap((each) => (each.kind === "menu" && each.option === "step" ? each : []))[0];

describe("/tableau", () => {
  test("builds one by numbers, names and lines, with undo", async () => {
    const { say, press } = await testBot();
    const start = await say(`/tableau ${RV}`);
    expect(start.plain).toContain("1. F⊃ 1 gives w ≤ v, T v: □(p ∨ q), F v: ◇p ∨ □q");
    expect((await say("/tableau 1")).plain).toContain("Applied F⊃ 1.");
    expect((await press(start, "Hint")).plain).toContain("earlier position");
    expect((await say("/tableau T box")).plain).toContain("v sees no world yet");
    expect((await say("/tableau F v: []q; F[] 6; T[]; T|")).plain).toMatch(/split the branch.*Branch 1 of 2/s);
    expect((await say("/tableau branch 2")).plain).toContain("Branch 2 of 2");
    expect((await say("/tableau undo")).plain).toContain("Undid T∨ 9.");
    const end = await say("/tableau F<>; T|; close; x");
    expect(end.plain).toMatch(/Closed in LIK.*the checker accepts/s);
    expect((await say(`/tableau check:${end.plain.slice(end.plain.indexOf("1. F w"))}`)).plain).toContain(
      "Right in LIK.",
    );
  });

  test.each([
    ["IK", "(<>p -> []q) -> [](p -> q)"],
    ["S5", "<>[]p -> []p"],
    ["CK", "<>false -> <>p"],
    ["KD", "[]p, []q |- <>p"],
  ])("hints lead to the end in %s", async (logic, formula) => {
    const { say, press } = await testBot();
    let reply = await say(`/tableau logic:${logic} ${formula}`);
    for (let steps = 0; steps < 20 && !reply.plain.includes("Closed in"); steps++)
      reply = await press(await press(reply, "Hint"), /^Apply \(/);
    expect(reply.plain).toContain(`Closed in ${logic}`);
  });

  test("says that an invalid formula will leave a branch open, and keeps its desk apart from /derive's", async () => {
    const { say } = await testBot();
    await say("/derive p -> p");
    expect((await say("/tableau logic:K []p -> p")).plain).toContain("not valid in K");
    expect((await say("/tableau 1")).plain).toContain("No rule adds anything to this branch.");
    expect((await say("/derive 1")).plain).toContain("Applied ⊃R");
  });

  test("checks a typed one, and names the first wrong line", async () => {
    const { say, press } = await testBot();
    expect((await say(`/tableau check:${RV_TYPED}`)).plain).toContain("Right in LIK.");
    expect((await say(`/tableau ${RV_TYPED}`)).plain).toContain("Right in LIK.");
    expect((await say(`/tableau logic:IK check:${RV_TYPED}`)).plain).toMatch(
      /Line 7, “u R v”, is wrong: in IK, F □q needs a greater world.*not valid in IK/s,
    );
    expect((await say("/tableau logic:K check:F w: p -> p; T w: p; F w: p")).plain).toMatch(/Not finished.*Close it/s);
    const slip = await press(await say("/tableau check"), "Write a tableau", {
      fields: { check: "F w: p -> p\nT w: p &" },
    });
    expect(slip.plain).toContain("Line 2");
    expect(slip.controls?.[0]).toMatchObject({ fields: [{ value: "F w: p -> p\nT w: p &" }] });
  });
});

describe("a tableau exercise", () => {
  const SET = `kind:tableau logic:LIK formula:${RV}`;

  test("is handed in by finishing, and its formula is guarded", async () => {
    const { say, press, points } = await course(SET);
    const cut = `F w: r | ~r; { T w: ${RV} } { F w: ${RV}; w <= u }`;
    for (const text of [RV, `check:${RV_TYPED}`, `check:${cut}`])
      expect((await say(`/tableau ${text}`)).plain).toContain("give away");
    expect((await press(await say("/exercise"), "Build it step by step")).plain).toContain("Which rule comes next?");
    expect((await say(`/tableau ${RV_STEPS}`)).plain).toMatch(/hands it in.*Right.*10 points/s);
    expect(await points()).toBe(10);
  });

  test("earns part marks at the deadline, and a hint is paid for once", async () => {
    const { say, points, effort, tick } = await course(SET);
    await say("/tableau task:exercise step:F->; F|; F[]; F<>");
    for (const _ of [1, 2])
      expect((await say("/tableau hint")).plain).toContain("(T□) starts a proof of this branch in 4 steps");
    expect((await effort()).hints).toBe(1);
    await tick(AFTER_DEADLINE);
    expect(await points()).toBe(4);
  });

  test.each(["first", "random"])("gives a player who always takes the %s choice under 3 of 10", async (way) => {
    const { say, press, points, tick } = await course(SET, "kind:tableau logic:K formula:[](p -> q) -> <>p -> <>q");
    const random = new Random("blind");
    const plays = ["a", "b"].flatMap((user) => [1, 2].map((number) => ({ user, number })));
    for (const { user, number } of plays) {
      let reply = await say(`/tableau exercise:${number}`, { user });
      for (let taps = 0; taps < (way === "first" ? 3 : 25); taps++) {
        const { label, choices } = stepMenu(reply) ?? {};
        if (!label || !choices) break;
        const next = await press(reply, label, {
          user,
          chosen: [(way === "first" ? choices[0] : random.pick(choices)).value],
        });
        if (stepMenu(next)) reply = next;
      }
    }
    await tick(AFTER_DEADLINE);
    const all = await Promise.all(plays.map(({ user, number }) => points(number, user)));
    expect(all.reduce((sum, each) => sum + each) / all.length).toBeLessThan(3);
  });
});

describe("a typed step", () => {
  const SET = `kind:derive logic:LIK formula:${RV}`;

  test("goes to the practice that was just started, and spends nothing", async () => {
    const { say, effort } = await course(SET);
    await say("/derive exercise");
    await say("/practice kind:derive");
    expect((await say("/derive hint")).plain).toMatch(/\(practice\).*Hint:/s);
    for (const rule of ["botL", "topR", "id"]) await say(`/derive ${rule}`);
    expect(await effort()).toMatchObject({ hints: 0, answers: [] });
  });

  test.each(["/practice kind:refute", "/tableau p -> p"])(
    "is asked about after %s, with the price on the button",
    async (other) => {
      const { say, press, effort } = await course(SET);
      await say("/derive exercise");
      await say(other);
      const question = await say("/derive hint");
      expect((await effort()).hints).toBe(0);
      expect((await press(question, /Exercise 1 \(−/)).plain).toContain("Hint taken");
      expect((await effort()).hints).toBe(1);
    },
  );

  test("is asked about once another of the tutor's exercises has been opened", async () => {
    const { say, effort } = await course(SET, "kind:derive logic:LIK formula:[]p & []q -> [](p & q)");
    await say("/derive exercise:1");
    await say("/exercise 2");
    expect((await say("/derive hint")).plain).toContain("Nothing has been spent");
    expect([(await effort(1)).hints, (await effort(2)).hints]).toEqual([0, 0]);
  });

  test("/hint during a free derivation buys nothing", async () => {
    const { say, effort } = await course(SET);
    await say("/derive p -> p");
    await say("/hint");
    expect((await effort()).hints).toBe(0);
  });
});
