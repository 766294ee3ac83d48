import { describe, expect, it } from "vitest";
import { inlinePool } from "../../../../bot/service/inline.js";
import { Random } from "../../../../exercises/core/random.js";
import { shippedExercise, shippedFields } from "../../../../exercises/syllabus/syllabus.js";
import type { Said } from "../../../support/bot.js";
import { CHANNEL, CLASSIFY, classroom, lesson, MODELS, ONE, quickPool, REFUTE, TEACHER } from "./classroom.js";
import { staffroom } from "./staffroom.js";

type Room = Awaited<ReturnType<typeof classroom>>;

const FRAMES = 'kind:frames question:forcing formula:<>p model:"w0 R w1; w1 R w2; p: w2"';
const FLAW = "kind:flaw formula:[](p | q) -> <>p | []q logic:LIK against:IK";
const DERIVE = "kind:derive formula:[](p & q) -> []p";

/** Practice takes the syllabus's first exercise of the kind, since generating one is slow. */
const pool = {
  ...quickPool,
  workFor: (owner) => async (name, input, options) => {
    if (name !== "exercisePractice") return quickPool.workFor(owner)(name, input, options);
    const place = shippedFields("syllabus").findIndex(({ kind }) => kind === (input.kind ?? "refute"));
    return shippedExercise("syllabus", place + 1);
  },
};

/** The attempts and hints that a student has used on each exercise. */
async function spent(room: Room, user = ONE) {
  const course = await room.course();
  const numbers = (await room.store.assignments.list(course)).map(({ number }) => number);
  return (await room.store.answers.efforts(course, numbers, user)).map(({ answers, hints }) => answers.length + hints);
}

const labels = ({ controls = [] }: Said) => controls.map(({ label }) => label);
const bare = (room: Room, command: string, user = ONE) =>
  room.send({ kind: "call", call: { command, args: {} }, bare: true }, room.as(user));
const practised = async (room: Room) =>
  Object((await room.store.states.load({ place: CHANNEL, userId: ONE }, "practice")).data);

describe("practice does not turn into the scored exercise", () => {
  const detours: [string, (room: Room, card: Said) => Promise<unknown>][] = [
    ["a right answer", async (room) => room.say(ONE, `/answer ${(await practised(room)).exercise.answer}`)],
    ["its solution", (room, card) => room.press(card, "Solution", room.as(ONE))],
    ["a look at /exercise", (room) => room.say(ONE, "/exercise")],
    [
      "a look and then a button on its card",
      async (room, card) => [await room.say(ONE, "/exercise"), await room.press(card, "Hint", room.as(ONE))],
    ],
    ["a new post", (room) => room.tick("08 09:05")],
  ];

  it.each(detours)("after %s", async (_, detour) => {
    const room = await lesson(CLASSIFY, "", { pool });
    await detour(room, await room.say(ONE, "/practice refute"));
    for (const text of ["/answer IK", "/hint"]) expect((await room.say(ONE, text)).plain).toMatch(/^(Practice|Which)/);
    expect(await spent(room)).not.toContain(1);
  });

  it("when it was begun before an upgrade", async () => {
    const room = await lesson(CLASSIFY, "", { pool });
    await room.say(ONE, "/practice refute");
    const [person, at] = [{ place: CHANNEL, userId: ONE }, room.as(ONE).at as Date];
    await room.store.states.put(person, "practice", { ...(await practised(room)), since: at.getTime() }, at);
    await room.store.states.put(person, "chosen exercise", { number: 1, newest: 1 }, at);
    expect((await room.say(ONE, "/answer IK")).plain).toMatch(/^Practice/);
  });

  it("and the way back shows its price, and costs once however often it is pressed", async () => {
    const room = await lesson(REFUTE, "", { pool });
    await room.say(ONE, "/practice refute");
    const astray = await room.say(ONE, "/hint");
    for (const _ of [1, 2, 3]) await room.press(astray, "I meant exercise 1: hint 1 (−2 points)", room.as(ONE));
    expect(await spent(room)).toEqual([1]);
  });
});

describe("an answer that starts with a number", () => {
  async function two(first: string, second: string) {
    const room = await classroom("deadline:1 week");
    for (const exercise of [first, second]) await room.teach(`add ${exercise}`);
    for (const time of ["07 09:00", "08 09:00"]) await room.tick(time);
    return room;
  }

  it("is not marked until the student says whether the number is the exercise's", async () => {
    const room = await two(CLASSIFY, FRAMES);
    const asked = await room.say(ONE, "/answer 2 w1");
    expect(labels(asked)).toEqual([
      "“w1” for exercise 2 (uses your only attempt)",
      "“2 w1” for exercise 2 (uses your only attempt)",
    ]);
    for (const text of ["2, w1", "2 - w1", "2: w1", "2.w1", "2)w1", "w1 2"])
      expect(labels(await room.say(ONE, `/answer ${text}`))[0], text).toBe(labels(asked)[0]);
    expect(await spent(room)).toEqual([0, 0]);
    expect((await room.press(asked, /^“w1”/, room.as(ONE))).plain).toContain("10 points");
  });

  it("and ends with it is asked about, unless the exercise takes numbers", async () => {
    const room = await two(CLASSIFY, FRAMES);
    expect(labels(await room.say(ONE, "/answer 2"))).toEqual([
      "Open exercise 2",
      "“2” for exercise 2 (uses your only attempt)",
    ]);
    expect(await spent(room)).toEqual([0, 0]);
    const flawed = await two(CLASSIFY, FLAW);
    await flawed.say(ONE, "/answer 2");
    expect(await spent(flawed)).toEqual([0, 1]);
  });

  it("is asked about where the answer is line numbers", async () => {
    const room = await two(CLASSIFY, FLAW);
    for (const text of ["/answer 2 3", "/answer 2, 3"])
      expect((await room.say(ONE, text)).plain).toMatch(/^Does the 2 name the exercise/);
    expect(await spent(room)).toEqual([0, 0]);
    await room.say(ONE, "/answer 3, 2");
    expect(await spent(room)).toEqual([0, 1]);
  });

  it("is marked at once where a list of options is asked for", async () => {
    const room = await staffroom("plan: [{ kind: choice, prompt: Which?, options: [a, b, c], answer: [1, 3] }]");
    await room.tick("07 09:00");
    expect((await room.say(ONE, "/answer 1, 3")).plain).toContain("10 points");
  });

  it.each([
    ["2 FIK IK LIK", [0, 1]],
    ["exercise 1 a", [1, 0]],
    ["#1 a", [1, 0]],
    ["1 a", [0, 0]],
  ])("is marked at once only where it has one reading: %s", async (text, used) => {
    const room = await two(REFUTE, CLASSIFY);
    await room.say(ONE, `/answer ${text}`);
    expect(await spent(room)).toEqual(used);
  });

  it("is a model if the number is a world", async () => {
    const room = await lesson(REFUTE);
    expect((await room.say(ONE, "/answer 1 R 2; p: 2")).plain).toContain("10 points");
  });
});

describe("a hint's number", () => {
  it("buys no other hint", async () => {
    const room = await lesson(REFUTE);
    for (const text of ["/hint 2", "/hint 7", "/hint exercise:1 step:3"])
      expect(labels(await room.say(ONE, text))).toEqual(["Exercise 1: hint 1 (−2 points)"]);
    expect(await spent(room)).toEqual([0]);
  });

  it("may be another open exercise's", async () => {
    const room = await lesson(REFUTE, "deadline:1 week");
    await room.tick("08 09:00");
    expect(labels(await room.say(ONE, "/hint 1"))).toEqual([2, 1].map((n) => `Exercise ${n}: hint 1 (−2 points)`));
  });
});

describe("an answer to one exercise is not marked against the next", () => {
  it.each([
    ["in its last minute", "08 09:00:20", []],
    ["just after it has closed", "08 09:05", ["/exercise"]],
  ])("%s", async (_, time, before) => {
    const room = await lesson(REFUTE);
    await room.teach(`add ${CLASSIFY}`);
    await room.tick("08 08:45");
    for (const text of before) await room.say(ONE, text);
    await room.tick(time);
    expect(labels(await room.say(ONE, "/answer none"))).toEqual([
      expect.stringMatching(/^Exercise 1 \((uses 1 of 3 attempts|closed)\)/),
      "Exercise 2 (uses your only attempt)",
    ]);
  });

  it("after a late answer to it by its number", async () => {
    const room = await lesson(REFUTE);
    await room.tick("08 12:00");
    await room.say(ONE, `/answer exercise:1 ${MODELS.wrong[0]}`);
    expect((await room.say(ONE, "/answer a")).plain).toMatch(/^Which/);
  });

  it("while it is begun and unsolved", async () => {
    const room = await lesson(REFUTE, "deadline:1 week");
    await room.say(ONE, `/answer ${MODELS.wrong[0]}`);
    await room.tick("08 12:00");
    expect((await room.say(ONE, "/answer a")).plain).toMatch(/^Which/);
  });
});

describe("a bare command on Discord, whose text may have been dropped,", () => {
  it("buys no hint", async () => {
    const room = await lesson(REFUTE);
    await room.say(ONE, "/hint");
    expect(labels(await bare(room, "hint"))).toEqual(["Hint 1 again (free)", "Hint 2 (−2 points)"]);
    expect(await spent(room)).toEqual([1]);
  });

  it("replaces no unfinished practice", async () => {
    const room = await lesson(REFUTE, "", { pool });
    await bare(room, "practice");
    const again = await bare(room, "practice");
    expect(await practised(room)).toMatchObject({ round: 1 });
    expect(again.plain).toContain("You have not finished this one");
    await room.press(await room.say(ONE, "/practice show:question"), "Solution", room.as(ONE));
    await bare(room, "practice");
    expect(await practised(room)).toMatchObject({ round: 2 });
  });

  it("keeps practice to which a smaller model is still to be found", async () => {
    const room = await lesson(CLASSIFY, "", { pool });
    await room.say(ONE, "/practice refute");
    const larger = (await practised(room)).exercise.answer.replace("W = {", "W = {spare, ");
    expect((await room.say(ONE, `/answer ${larger}`)).controls?.[0].label).toBe("Solution");
    await bare(room, "practice");
    expect(await practised(room)).toMatchObject({ round: 1 });
  });

  it("says that it has handed no derivation in", async () => {
    const room = await lesson(DERIVE, "", { pool });
    await room.say(ONE, "/derive exercise:1 step:->R");
    expect((await bare(room, "derive")).plain).toMatch(/Nothing has changed.*\/derive step:submit/s);
  });
});

it("a hint or an answer during a proof of one's own is asked about", async () => {
  const room = await lesson(REFUTE, "", { pool: inlinePool });
  await room.say(ONE, "/derive p -> q -> p");
  const asked = await room.say(ONE, "/hint");
  expect(labels(asked)).toEqual(["My own proof (free)", "Exercise 1: hint 1 (−2 points)"]);
  expect((await room.press(asked, /own proof/, room.as(ONE))).plain).toMatch(/hint/i);
  expect((await room.say(ONE, "/answer a")).plain).toMatch(/^Which/);
  expect(await spent(room)).toEqual([0]);
});

it("an answer or a hint is asked about while a quiz runs", async () => {
  const room = await lesson("kind:decide logic:K formula:[]p -> p");
  await room.say(TEACHER, "/quiz []p -> [][]p");
  for (const text of ["/answer valid", "/hint"]) expect((await room.say(ONE, text)).plain).toContain("for the quiz");
  expect(await spent(room)).toEqual([0]);
  await room.tick("07 09:04");
  await room.say(ONE, "/hint");
  expect(await spent(room)).toEqual([1]);
});

it("practice that began in a direct message goes on there once the bot knows the course", async () => {
  const room = await lesson(CLASSIFY, "", { pool });
  const direct = { place: { ...CHANNEL, server: "", channel: "77" } };
  const card = await room.say(ONE, "/practice classify", direct);
  await room.tick("07 09:01");
  await room.say(ONE, "/exercise");
  const asked = await room.say(ONE, "/answer IK", direct);
  expect(labels(await room.press(asked, "Channel 10", room.as(ONE, direct)))).toEqual([
    "Exercise 1 (uses your only attempt)",
  ]);
  await room.tick("07 09:02");
  expect((await room.press(asked, "My unscored work", room.as(ONE, direct))).plain).toMatch(/^Practice/);
  expect((await room.press(card, "Hint", room.as(ONE, direct))).plain).toMatch(/^Practice/);
  expect((await room.say(ONE, "/hint", direct)).plain).toMatch(/^Practice/);
  expect(await spent(room)).toEqual([0]);
});

describe("in a random sequence of practice, derivations, buttons, looks and posts", () => {
  const HOUR = 3_600_000;
  const ANSWERS = ["IK", "LIK", "none", ...MODELS.wrong, MODELS.larger, "->R"];
  const UNSCORED = [
    "/practice refute",
    "/practice classify",
    "/practice derive",
    "/derive p -> q -> p",
    "/tableau p -> p",
  ];
  const UNNAMED = ["/hint", "/hint 1", "/hint 2", "/derive hint", "/derive ->R", "/derive submit"];
  const PLAN = `plan:
    - { kind: derive, formula: "[](p & q) -> []p" }
    - { kind: classify, formula: "[](p -> q) -> <>p -> <>q" }
    - { kind: refute, formula: "[]p -> p" }
    - exercises: [{ kind: refute, formula: "p -> []p" }, { kind: classify, formula: "<>p -> p" }]`;

  it.each([1, 2, 3])("nothing is spent on an exercise unless it was named or alone in hand (seed %i)", async (seed) => {
    const random = new Random(seed);
    const room = await classroom(`deadline:${seed} days`, { pool });
    await room.say(TEACHER, "/plan import", { file: { name: "plan.yaml", data: Buffer.from(PLAN) } });
    let now = Date.parse("2026-09-07T09:00Z");
    await room.tick("07 09:00");
    /** Their replies; when they last touched unscored work, or -1 if it is finished; the exercise that they last saw. */
    const newcomer = (id: number) => ({ id: `${id}`, replies: [] as Said[], unscored: 0, named: 0, namedAt: 0 });
    let student = newcomer(0);
    const tally = { named: 0, alone: 0, asked: 0 };

    for (let step = 0; step < 240; step++) {
      if (step % 10 === 3) {
        now =
          step % 60 === 53 ? now + 24 * HOUR - ((now - 9 * HOUR) % (24 * HOUR)) : now + random.pick([0.1, 2]) * HOUR;
        await room.tick(new Date(now).toISOString().slice(8, 16).replace("T", " "));
      }
      // One who has used everything up has nothing left to lose.
      if (step % 8 === 0) student = newcomer(step);
      const { id, replies } = student;
      const before = await spent(room, id);
      const number = random.pick(before.map((_, index) => index + 1));
      const answer = random.pick(ANSWERS);
      const buttons = [...replies.slice(-4), ...room.posts.slice(-1)].flatMap((reply) =>
        (reply.controls ?? []).filter(({ kind }) => kind === "button").map((control) => ({ reply, control })),
      );
      const typed = (text: string, named?: number) => ({ what: text, named, send: () => room.say(id, text) });
      const pressed = ({ reply, control: { label, call } }) => ({
        what: `${label} ${JSON.stringify(call)}`,
        named: call.args.exercise,
        send: () => room.press(reply, label, room.as(id)),
      });
      const { what, named, send } = random.pick([
        () => typed(random.pick(UNSCORED)),
        () => typed(random.pick(UNSCORED)),
        () => typed(random.pick(UNNAMED)),
        () => typed(random.pick(UNNAMED)),
        () => typed(`/answer ${answer}`),
        () => typed(random.pick(["/exercise", "/practice solution", "/progress"])),
        () =>
          typed(
            random.pick([`/exercise ${number}`, `/answer exercise:${number} ${answer}`, `/derive exercise:${number}`]),
            number,
          ),
        () => ({ what: "bare", named: undefined, send: () => bare(room, random.pick(["hint", "derive"]), id) }),
        () => (buttons.length > 0 ? pressed(random.pick(buttons)) : typed("/exercise")),
        () => (buttons.length > 0 ? pressed(buttons[buttons.length - 1]) : typed("/exercise")),
      ])();
      const reply = await send();
      replies.push(reply);
      const lost = (await spent(room, id)).flatMap((used, index) => (used > before[index] ? index + 1 : []));
      const story = `step ${step}, ${what}: ${reply.plain}`;
      expect(reply.plain, story).not.toContain("Something went wrong");

      if (named !== undefined) expect([[], [named]], story).toContainEqual(lost);
      else if (lost.length > 0) {
        expect(what, story).not.toBe("bare");
        expect(student.unscored, story).toBe(0);
        if (now - student.namedAt < HOUR && !what.startsWith("/derive")) expect(lost, story).toEqual([student.named]);
      }
      if (lost.length > 0) tally[named === undefined ? "alone" : "named"]++;
      if (/^Which/.test(reply.plain)) tally.asked++;

      const [, shown] = (!reply.failed && /^Exercise (\d+) ·/.exec(reply.plain)) || [];
      const isLook = /^\/exercise|"command":"exercise"/.test(what);
      const isFinished = /solution/i.test(what) || /\bRight\./.test(reply.plain);
      if (
        !reply.failed &&
        (/^Practice/.test(reply.plain) || /^\/(derive|tableau) p|"task":"(free|practice)"/.test(what))
      )
        student.unscored = isFinished ? -1 : now;
      else if (named !== undefined && !isLook && !reply.failed) student.unscored = 0;
      else if (isLook && now - student.unscored >= HOUR) student.unscored = 0;
      if (named !== undefined || shown) {
        const isOpen = !/closed|finished|not marked/i.test(reply.plain) && shown;
        Object.assign(student, { named: Number(shown), namedAt: isOpen ? now : 0 });
      }
    }
    expect(await spent(room)).toHaveLength(5);
    expect(Math.min(...Object.values(tally)), JSON.stringify(tally)).toBeGreaterThan(0);
  });
});
