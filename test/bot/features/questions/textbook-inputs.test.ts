/** Questions as they are copied from books and other tools. */
import { describe, expect, it } from "vitest";
import { parseModel } from "../../../../prover/notation/model.js";
import { read } from "../../../../prover/notation/parse.js";
import { factsOf } from "../../../prover/notation/support.js";
import { testBot } from "../../../support/bot.js";

const { say } = await testBot();

it.each([
  [
    "/check logic:IPL model:W = {s, t}; R = {(s,s), (s,t), (t,t)}; V(m) = {t} formula:~~m -> m",
    /pairs were read as ≤.*is forced at t, and not at s/s,
  ],
  ["/check logic:IPL model:s -> t; m: t formula:m | ~m", /^(?!.*read as R).*countermodel to it/s],
  ["/check logic:IPL model:s <= t; t: P, Q, R formula:~~R -> R", /is forced at t, and not at s/],
  ["/check model:s <= t; t: P, Q, R", /write V\(R\)/],
  [
    "/check logic:K model:Worlds: { u0, u1 }\n@: u0\nm: { u1 }\nR: { (u0,u1) } formula:[]m -> m",
    /root = u0.*false at u0/s,
  ],
  ["/check logic:S5 model:W = {a, b}; p: a formula:<>p -> []p", /a R a; a R b; b R a; b R b.*is true at no world/s],
  ["/check logic:S5 model:W = {a, b}; R = {}; p: a", /not a model of S5/],
  ["/prove logic:iK ~~[]m -> []~~m", /Valid in IK.*iK was read as IK.*CK/s],
  ["/prove iS4 []m -> m", /iS4 was read as IS4/],
  ["/prove iK |- []m -> m", /iK was read as IK/],
  ["/compare logics:iK,K []m -> m", /iK was read as IK/],
  ["/prove logic:ik []m -> m", /^(?!.*was read)/s],
  ["/prove Grz |- []m -> m", /Grz was read as an atom, since no logic here/],
  ["/prove iGL |- []m -> m", /iGL was read as an atom/],
  ["/prove Rain |- Wet", /^(?!.*was read)/s],
  [String.raw`/prove \ebox (M \eand N) \proves_\mlK \ebox N`, /^Valid in K:/],
  [String.raw`/prove \ebox N \proves_{\mlSfour} \ebox \ebox N`, /^Valid in S4:/],
  [String.raw`/prove logic:S4 \Box m \to \Box^3 m`, /^Valid in S4: □m ⊃ □□□m/],
  [String.raw`/prove \Box m \to \Box^n m`, /A power is a number/],
  ["/prove logic:S4 Lm -> m", /Write \[\] for L/],
  ["/prove logic:S4 Ka1 -> a1", /Write \[\] for K/],
  ["/prove logic:KD (p -> p) | q", /^(?!.*has the disjunction property).*left disjunct/s],
])("%s", async (command, expected) => {
  expect((await say(command)).plain).toMatch(expected);
});

describe("a power", () => {
  it.each([
    ["□³p", "[][][]p"],
    ["[]^2 p -> <>^{2}p", "[][]p -> <><>p"],
    [String.raw`\Diamond^{10} p`, `${"<>".repeat(10)}p`],
    [String.raw`\neg^2 p`, "~~p"],
    ["□^1p", "[]p"],
    ["p² & []p", "p2 & []p"],
    ["[]p ^ q", "[]p & q"],
  ])("in %s", (text, plain) => expect(read(text).ascii).toBe(plain));

  it("cannot make a text much longer", () => {
    expect(() => read(Array(5000).fill("□^99 p").join(" & "))).toThrow(/Expected a formula/);
  });
});

it.each(["s R t; t: P, R", "s R t; R: t; P: t", "s R t; R = {t}; P = {t}", "R = {(s,t)}; t: R, P", "s R t; t |= R, P"])(
  "tells the atom R from the relation in %s",
  (text) => {
    const { model } = parseModel(text, { atoms: ["P", "R"] });
    expect(factsOf(model)).toEqual(factsOf(parseModel("s R t; V(P) = {t}; V(R) = {t}").model));
  },
);

it("takes arrows and bare pairs for R in a classical logic, with no guess", () => {
  for (const text of ["a -> b; p: b", "(a, b); p: b"])
    expect(parseModel(text, { atoms: ["p"], logic: "K" })).toMatchObject({ guessed: false, model: { r: [[0, 1]] } });
});
