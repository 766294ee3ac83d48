/** The buttons that give a verdict as a tableau, as DOT and in outline. */
import { expect, it } from "vitest";
import { answer } from "../../../../bot/cli/answer.js";
import { type Said, testBot } from "../../../support/bot.js";
import { ONE } from "../course/classroom.js";
import { staffroom } from "../course/staffroom.js";

const { say, press } = await testBot();
const shown = ({ pictures = [] }: Said) => pictures.map(({ name }) => name);
const fileOf = ({ files = [] }: Said) => [files[0].name, `${Buffer.from(files[0].data)}`];

it("turns a derivation into a tableau and back, and exports whichever is on show", async () => {
  const derivation = await say("/prove [](p | q) -> <>p | []q");
  const tableau = await press(derivation, "Tableau");
  expect([shown(derivation), shown(tableau)]).toEqual([["derivation.png"], ["tableau.png"]]);
  expect(shown(await press(tableau, "Derivation"))).toEqual(["derivation.png"]);
  expect(fileOf(await press(derivation, "DOT"))).toEqual([
    "derivation.dot",
    expect.stringMatching(/^digraph derivation/),
  ]);
  expect(fileOf(await press(tableau, "DOT"))).toEqual(["tableau.dot", expect.stringMatching(/^digraph tableau/)]);
  expect(fileOf(await press(tableau, "LaTeX"))).toEqual(["tableau.tex", expect.stringContaining("\\begin{forest}")]);
});

it("gives an invalid formula an open branch with its model", async () => {
  const model = await say("/countermodel logic:K []p -> p");
  expect(shown(await press(model, "Tableau"))).toEqual(["tableau.png", "countermodel.png"]);
  expect(fileOf(await press(model, "DOT"))).toEqual(["countermodel.dot", expect.stringMatching(/^digraph model/)]);
});

it("outlines a derivation of several pages", async () => {
  const long = await say("/prove ((p <-> q) <-> r) & ((r <-> s) <-> t) -> ~~((p <-> (q <-> r)) & (r <-> (s <-> t)))");
  expect(shown(await press(long, "Outline"))).toEqual(["outline.png"]);
});

it("shows a tableau first for a valid formula under notation: textbook, in any logic", async () => {
  const room = await staffroom("notation: textbook\nplan:\n  - formula: '[]p -> p'\n    kind: refute\n");
  const valid = await room.say(ONE, "/prove p -> q -> p");
  expect([valid.plain.split("\n")[0], shown(valid)]).toEqual(["Valid in LIK: p → (q → p)", ["tableau.png"]]);
  expect(shown(await room.press(valid, "Derivation", room.as(ONE)))).toEqual(["derivation.png"]);
  expect(shown(await room.say(ONE, "/prove p | ~p"))).toEqual(["countermodel.png"]);
});

it("writes DOT and tableaux on the command line", async () => {
  const asked = {
    compare: false,
    formula: "K |- p",
    json: false,
    words: false,
    tableau: false,
    formats: ["dot"],
  } as const;
  expect((await answer(asked, {})).files.dot).toMatch(/^digraph model/);
  const { output, files } = await answer({ ...asked, formula: "p -> p", json: true, tableau: true }, {});
  expect(JSON.parse(output).tableau).toContain("F w: p ⊃ p");
  expect(files.dot).toMatch(/^digraph tableau/);
});
