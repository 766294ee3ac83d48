import { describe, expect, test } from "vitest";
import { requestOf, testBot } from "../../../support/bot.js";
import { ONE, TEACHER } from "../course/classroom.js";
import { staffroom } from "../course/staffroom.js";

const PLAN = `
logics: [KT, S5]
notation: textbook
systems:
  My Book:
    logic: S5
    axioms: { K: "[](A -> B) -> []A -> []B", T: "[]A -> A", 5: "<>A -> []<>A" }
    definitions: ["<>A := ~[]~A"]
    rules: [PL, MP, NEC, RK]
plan:
  - exercises:
      - kind: hilbert
        system: My Book
        parts:
          - formula: "p -> <>p"
          - formula: "[](p & q), <>r -> s |= <>p"
`;

test.each([
  ["/hilbert logic:KTB4 1. m -> []<>m  B", "A correct proof in KTB4"],
  ["/hilbert KTB4 1. m -> []<>m  B", "A correct proof in KTB4"],
  ["/hilbert 1. KDB4 ⊢ m -> []<>m  B", "A correct proof in KDB4"],
  ["/hilbert logic:K [](m -> n) -> (<>m -> <>n)", "Not yet a proof in K"],
  ["/hilbert system:Original [](m -> n) -> (<>m -> <>n)", "A correct proof in Original K"],
  ["/hilbert system:Open Logic 1. KT5 ⊢ p -> <>p T◇", "A correct proof in OpenLogic KT5"],
  ["/hilbert system:Logic 2 logic:S4 1. []p -> [][]p (4)", "A correct proof in Logic2 S4"],
  ["/hilbert system:OpenLogic KB 1. <>[]p -> p", "A correct proof in OpenLogic KB"],
  ["/hilbert Axiomatic", "Write a proof in Axiomatic IPL"],
  ["/hilbert logic:K 1. p Hyp; 2. p | q PL 1", "A correct proof in K of p ∨ q from the hypothesis p"],
  ["/hilbert system:Book 1. p -> p", "There is no system “Book”"],
])("%s", async (text, opening) => {
  const bot = await testBot();
  expect((await bot.say(text)).plain.slice(0, opening.length)).toBe(opening);
});

test("a form keeps its system", async () => {
  const bot = await testBot();
  const offer = await bot.say("/hilbert system:Logic2 logic:KT");
  expect(offer.plain).toContain("(Dual) ¬◇A ↔ □¬A");
  const reply = await bot.press(offer, "Write a proof", { fields: { proof: "1. []p -> p (T)\n2. [](1) (1, Nec)" } });
  expect(reply.plain).toMatch(/^A correct proof in Logic2 KT of □\(□p ⊃ p\)/);
});

describe("in a course", () => {
  test("its logic is the default, and its systems can be named", async () => {
    const room = await staffroom(PLAN);
    expect((await room.say(ONE, "/hilbert 1. []p -> q T")).plain).toMatch(/^Not yet a proof in KT.*T is □A → A/s);
    expect((await room.say(ONE, "/hilbert system:My Book 1. <>p -> []~[]~p 5")).plain).toMatch(
      /^A correct proof in My Book/,
    );
    expect((await room.say(ONE, "/hilbert system:mybook 1. []p -> [][]p 4")).plain).toContain(
      "4 is not an axiom of My Book",
    );
    const request = requestOf({ kind: "call", call: { command: "hilbert", args: {} } }, room.as(ONE));
    const offered = await room.core.suggest(request, "system");
    expect(offered.map(({ value }) => value)).toEqual(["My Book", "OpenLogic", "Logic2", "Axiomatic", "Original"]);
  });

  test("a proof in the usual system is told of the course's", async () => {
    const room = await staffroom(PLAN);
    for (const text of ["/hilbert", "/hilbert 1. q -> q PL"])
      expect((await room.say(ONE, text)).plain).toContain("usual system of KT. Your course has My Book");
    expect((await room.say(ONE, "/hilbert system:MyBook 1. q -> q PL")).plain).not.toContain("usual system");
  });

  test("a logic with no usual system takes the course's", async () => {
    const room = await staffroom(PLAN.replace("[KT, S5]", "[S4.2]").replace(/logic: S5|, 5: "[^"]*"/g, ""));
    const offer = await room.say(ONE, "/hilbert");
    const reply = await room.press(offer, "Write a proof", { ...room.as(ONE), fields: { proof: "[]q -> q T" } });
    expect(reply.plain).toMatch(/^A correct proof in My Book/);
  });

  test("an open argument cannot be tried from its hypotheses", async () => {
    const room = await staffroom(PLAN);
    await room.teach("post");
    const proof = "/hilbert system:MyBook 1. [](g & h) Hyp; 2. <>j -> k Hyp; 3. <>g; 4. true";
    expect((await room.say(ONE, proof)).plain).toContain("still open");
    expect((await room.say(TEACHER, proof)).plain).toMatch(/^Not yet a proof/);
  });

  test("a posted exercise keeps its system when the plan's changes", async () => {
    const room = await staffroom(PLAN);
    await room.teach("post");
    const changed = await room.load((await room.exported()).replace(/\s+- RK/, ""));
    expect(changed.failed, changed.plain).toBeFalsy();
    expect((await room.course()).settings.systems[0].rules).toHaveLength(3);
    const proof =
      "1. [](p & q) Hyp; 2. p & q -> p; 3. [](p & q) -> []p RK 2; 4. []p -> p T; 5. p -> <>p (a); 6. <>p PL 1, 3, 4, 5";
    expect((await room.say(ONE, `/answer exercise:1 part:b answer:${proof}`)).plain).toContain(
      "Your score: 10 points.",
    );
  });
});
