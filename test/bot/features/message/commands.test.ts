import { expect, test } from "vitest";
import { formulasIn } from "../../../../bot/features/message/find.js";
import { testBot } from "../../../support/bot.js";
import { lesson, ONE, REFUTE } from "../course/classroom.js";

const about = (message) => ({ kind: "call", call: { command: "provethis", args: { message } } }) as const;

test.each([
  ["[]p -> p", ["[]p -> p"]],
  ["So is []p -> p a law?", ["[]p -> p"]],
  ["Hi, why does p|~p fail, and what about ~~p -> p?", ["p|~p", "~~p -> p"]],
  ["I tried `<>(p & q) -> <>p` but got stuck", ["<>(p & q) -> <>p"]],
  ["```\n[](p -> q)\n  -> []p -> []q\n```", ["[](p -> q)\n  -> []p -> []q"]],
  ["so $\\Box p \\to p$ needs reflexivity", ["\\Box p \\to p"]],
  ["is \\Box p \\to \\Diamond p right", ["\\Box p \\to \\Diamond p"]],
  ["Take p, p -> q |- q, please", ["p, p -> q |- q"]],
  ["What about not p or q -> p -> q and why", ["not p or q -> p -> q"]],
  ["**rain → wet**, says <@U1|student-1> at https://example.invalid/?a=1&b=2", ["rain → wet"]],
  ["Take [] ( p & q ) -> [] p.", ["[] ( p & q ) -> [] p"]],
  ["from a phone, p :left_right_arrow: q seems wrong", ["p :left_right_arrow: q"]],
  ["is (p -> q -> p valid", ["(p -> q -> p"]],
  ["p or not p", ["p or not p"]],
  ["Thanks! That is not what I meant :)", []],
  ["hello", []],
  ["", []],
])("in %j", (message, formulas) => {
  expect(formulasIn(message).formulas).toEqual(formulas);
});

test("a logic counts if it is the only one named", () => {
  expect(formulasIn("Does []p -> p hold in LIKT?").logic).toBe("LIKT");
  expect(formulasIn("/prove logic:IK []p -> p")).toEqual({ formulas: ["[]p -> p"], logic: "IK" });
  expect(formulasIn("p -> p holds in IK but in FIK?").logic).toBeUndefined();
});

test("one formula is answered in public, and of several the user picks one in private", async () => {
  const { send, press } = await testBot();
  expect(await send(about("Does []p -> p hold in LIKT?"))).toMatchObject({
    private: false,
    plain: expect.stringContaining("Valid in LIKT"),
  });
  const asked = await send(about("p -> p, or else p | ~p"));
  expect(asked.private).toBe(true);
  expect((await press(asked, "p | ~p")).plain).toContain("Invalid in LIK");
  const none = await send(about("Good morning"));
  expect((await press(none, "Type a formula", { fields: { formula: "p -> p" } })).plain).toContain("Valid in LIK");
});

test("an open exercise is not given away", async () => {
  const room = await lesson(REFUTE);
  expect((await room.send(about("Any hints on []p -> p?"), room.as(ONE))).plain).toContain("give away");
});
