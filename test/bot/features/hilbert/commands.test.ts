import { expect, test } from "vitest";
import { commands } from "../../../../bot/features/hilbert/commands.js";
import { testBot } from "../../../support/bot.js";

test("the examples are correct proofs", async () => {
  const bot = await testBot();
  for (const example of commands[0].examples ?? []) expect((await bot.say(example)).plain).toMatch(/^A correct proof/);
});

test("with no proof it offers a form, which keeps the logic", async () => {
  const bot = await testBot();
  const offer = await bot.say("/hilbert LIKD");
  const reply = await bot.press(offer, "Write a proof", { fields: { proof: "1. <>true\n2. []<>true NEC 1" } });
  expect(reply.private).toBe(true);
  expect(reply.plain).toBe("A correct proof in LIKD of □◇⊤\n✓ 1. ◇⊤ (D, inferred)\n✓ 2. □◇⊤ (NEC 1)");
});

test("a logic with no axioms here is not taken for a one-line proof", async () => {
  const bot = await testBot();
  expect((await bot.say("/hilbert LIKB")).plain).toMatch(/^No axiomatisation of LIKB is known/);
});

test.each(["1. p -> p\n2. []p NEC 1", "1. p -> p\n2. [](p -> ) NEC 1"])(
  "the form gives %j back to be mended",
  async (proof) => {
    const bot = await testBot();
    const reply = await bot.press(await bot.say("/hilbert"), "Write a proof", { fields: { proof } });
    expect(reply.controls?.[0]).toMatchObject({ label: "Edit the proof", fields: [{ value: proof }] });
  },
);

test("a line that is not valid comes with its countermodel", async () => {
  const bot = await testBot();
  const reply = await bot.say("/hilbert 1. p | ~p IPL; 2. [](p | ~p) NEC 1");
  expect(reply.plain).toContain("✗ 1. p ∨ ¬p\n✓ 2.");
  expect(reply.plain).toContain("Line 1 is not valid in LIK");
  expect(reply.pictures?.[0].name).toBe("countermodel.png");
});

test("a long proof is attached, and its bad line is still explained", async () => {
  const bot = await testBot();
  const reply = await bot.say(`/hilbert ${"rain & snow -> rain; ".repeat(50)}[](p & q) -> []p`);
  expect(reply.plain).toContain("Line 51 is valid in LIK, so it can be mended.");
  expect(new TextDecoder().decode(reply.files?.[0].data)).toContain("✓ 50. rain ∧ snow ⊃ rain");
});

test("a slip in the writing gets a caret", async () => {
  const bot = await testBot();
  expect((await bot.say("/hilbert 1. p -> p; 2. [](p -> ) NEC 1")).plain).toMatch(/^Line 2: Expected a formula.*\^$/s);
});

test("a proof of an open exercise's formula is declined to students", async () => {
  const bot = await testBot();
  for (const text of [
    "/course setup time:09:00 timezone:UTC",
    "/course add kind:classify formula:[](p | q) -> <>p | []q",
    "/course post",
  ]) {
    expect((await bot.say(text, { instructor: true })).failed, text).toBeFalsy();
  }
  const proof = "/hilbert 1. [](r | s) -> <>r | []s; 2. p -> p";
  expect((await bot.say(proof)).plain).toContain("still open");
  expect((await bot.say(proof, { instructor: true })).plain).toMatch(/^A correct proof/);
});
