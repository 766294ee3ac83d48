import { describe, expect, test } from "vitest";
import { Random } from "../../../exercises/core/random.js";
import { unlessRefused } from "../../../exercises/core/refusals.js";
import { Semantics } from "../../../prover/check/semantics.js";
import { decide } from "../../../prover/decide.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { parseFormula, read } from "../../../prover/notation/parse.js";
import { worldsOf } from "../../../prover/syntax/labelled.js";
import { asSequent } from "../../../prover/syntax/sequent.js";
import { menuOf, PartialTableau } from "../../../prover/tableau/draft.js";
import { tableauOf } from "../../../prover/tableau/find.js";
import { hintFor, lengthOf, plansFor, shareDone } from "../../../prover/tableau/guide.js";
import { judgeTableau } from "../../../prover/tableau/judge.js";
import { describe as describeStep, gainKey, readStep, waysOf } from "../../../prover/tableau/moves.js";
import { openBranchOf } from "../../../prover/tableau/open.js";
import { readTableau } from "../../../prover/tableau/read.js";
import { rulesOf } from "../../../prover/tableau/rules.js";
import { compactTableau, linesOf, type Segment, showTableau, subtrees } from "../../../prover/tableau/tableau.js";
import { teach } from "../../../prover/teach.js";
import { corpus } from "../../support/corpus.js";

const CELLS = (["named", "generated", "cubes"] as const).flatMap((name) =>
  corpus(name).flatMap(({ formula, cells }) =>
    Object.entries(cells).map(([logic, cell]) => ({ formula, logic: logic as Logic, cell })),
  ),
);
const sample = (seed: string, count: number, valid = true) =>
  new Random(seed).shuffled(CELLS.filter(({ cell }) => (valid ? cell === "V" : /\d/.test(cell)))).slice(0, count);

function closed(formula: string, logic: Logic) {
  const verdict = teach(read(formula).goal, logic);
  return (verdict.verdict === "valid" && tableauOf(verdict.derivation)) || expect.unreachable(`${formula} in ${logic}`);
}

const DEFINED = [
  ["~p | ~~p", "IPL+directed"],
  ["<>p -> []p", "K+functional"],
  ["[][]p -> []p", "K+dense"],
  ["<>[]p -> []<>p", "S4+convergent"],
  ["[]([]p -> p)", "K+(x R y => y R y)"],
  ["p -> []p", "K+(x R y => x <= y)"],
  ["[]p, <>q |- <>(p & q), r", "K"],
  ["[]p |- <q |- [|- p]>", "IK"],
  ["<>false -> <>p", "CK"],
].map(([formula, logic]) => ({ formula, logic: logic as Logic }));

describe("the tableau of a valid goal", () => {
  test("reads back from both its texts, and has no line that it can do without", () => {
    for (const { formula, logic } of [...sample("read back", 30), ...DEFINED]) {
      const tableau = closed(formula, logic);
      const text = showTableau(tableau);
      const back = judgeTableau(readTableau(text, logic), { strict: true });
      expect([back.fault, back.notes, back.checked?.goal], text).toEqual([undefined, [], read(formula).goal]);
      const [lines, segments] = [linesOf(tableau.root), subtrees(tableau.root)];
      const cited = new Set([
        ...lines.flatMap(({ cites }) => cites),
        ...segments.flatMap(({ closedBy = [] }) => closedBy),
      ]);
      // A line that nothing cites is there to introduce a world.
      const idle = lines.filter(
        (line) => !cited.has(line) && line.rule !== "assumption" && "sign" in line.fact && !/^S5|K[^I]*\+/.test(logic),
      );
      expect(idle, text).toEqual([]);
      const heads = segments.map(({ lines }) => lines[0].number);
      for (const { number, rule } of lines.filter(({ number }) => !heads.includes(number))) {
        const without = text.replace(new RegExp(`^ *${number}\\. .*\n`, "m"), "");
        if (rule !== "assumption")
          expect(judgeTableau(readTableau(without, logic), { strict: true }).checked, without).toBeUndefined();
      }
      if (!formula.includes("|-"))
        expect(judgeTableau(readTableau(compactTableau(tableau), logic)).checked, text).toBeDefined();
    }
  });

  test("makes a split once, and not again in each branch of another", () => {
    const tableau = closed("(p | q) & (r | s) & [](p -> q) -> (q | p) & (s | r) & (<>p -> <>q)", "K");
    expect(subtrees(tableau.root).filter(({ closedBy }) => closedBy)).toHaveLength(6);
    expect(judgeTableau(readTableau(showTableau(tableau), "K"), { strict: true }).checked).toBeDefined();
  });

  test("is rejected once a line is changed, unless it is still a proof; and never proves a non-theorem", () => {
    const random = new Random("changes");
    const changes: [RegExp, string[]][] = [
      [/\b[TF](?= )/g, ["T", "F"]],
      [/\b[wvut]\b/g, [..."wvut"]],
      [/\b[pqr]\b/g, [..."pqr"]],
      [/[□◇]/g, [..."□◇", ""]],
      [/[∧∨⊃]/g, [..."∧∨⊃"]],
      [/ [≤R] /g, [" ≤ ", " R "]],
    ];
    let [tried, accepted] = [0, 0];
    for (const { formula, logic } of sample("changes", 25)) {
      const rows = showTableau(closed(formula, logic)).split("\n");
      for (let round = 0; round < 16; round++) {
        const [index, [pattern, choices]] = [random.below(rows.length), random.pick(changes)];
        const [said, reason] = rows[index].split(/(?= {2}\()/);
        const places = [...said.matchAll(pattern)];
        if (places.length === 0) continue;
        const { index: at, 0: old } = random.pick(places);
        const changed =
          said.slice(0, at) + random.pick(choices.filter((each) => each !== old)) + said.slice(at + old.length);
        const text = rows.with(index, changed + reason).join("\n");
        const report = unlessRefused(() => judgeTableau(readTableau(text, logic)));
        tried++;
        if (report?.fault)
          expect(report.fault.line, text).toBeGreaterThanOrEqual(
            Number(/\d+/.exec(said)?.[0]) - (said.includes("- ") ? 99 : 1),
          );
        if (!report?.checked) continue;
        accepted++;
        expect(decide(report.goal, logic).verdict, text).toBe("valid");
      }
    }
    expect(tried).toBeGreaterThan(150);
    expect(accepted).toBeLessThan(tried / 20);
  });

  test("is rejected in every logic where its formula is invalid", () => {
    for (const { formula, logic } of sample("other logics", 25)) {
      const text = showTableau(closed(formula, logic));
      for (const other of CELLS.filter((each) => each.formula === formula && /\d/.test(each.cell))) {
        expect(
          unlessRefused(() => judgeTableau(readTableau(text, other.logic)))?.checked,
          `${other.logic}\n${text}`,
        ).toBeUndefined();
      }
    }
  });
});

describe("hints", () => {
  test("close a tableau from wherever random steps have led, and each can be typed", () => {
    const random = new Random("strays");
    for (const [index, { formula, logic }] of [
      ...sample("hints", 24),
      ...DEFINED.filter(({ formula }) => !formula.includes("|-")),
    ].entries()) {
      const goal = asSequent(parseFormula(formula));
      const plans = plansFor(goal, logic);
      const draft = new PartialTableau(goal, logic);
      const share = () => shareDone(judgeTableau(readTableau(compactTableau(draft), logic), { goal }), plans);
      expect(share()).toBe(0);
      for (let strays = index % 3 === 0 ? 0 : 6; strays > 0 && draft.open.length > 0; strays--) {
        const place = random.below(draft.open.length);
        draft.play({ goal: place, step: random.pick(menuOf(draft.open[place].branch)) });
      }
      while (draft.open.length > 0) {
        const { branch } = draft.open[0];
        const { step } = hintFor(plans, branch) ?? expect.unreachable(`${logic}\n${showTableau(draft)}`);
        expect(rulesOf(logic)).toContain(step.rule);
        const typed = describeStep(step, waysOf(step.rule, branch), draft.names);
        if (!typed.includes("#"))
          expect(gainKey(readStep(draft, branch, typed), draft.names)).toBe(gainKey(step, draft.names));
        draft.play({ goal: 0, step });
      }
      expect(share(), `${logic}\n${showTableau(draft)}`).toBe(1);
      if (index % 3 === 0) expect(draft.moves.length).toBeLessThanOrEqual(lengthOf(plans[0].root));
    }
  });

  test("part marks grow with useful lines, and not with padding", () => {
    const goal = asSequent(parseFormula("[](p & q) & (r | r) -> []p"));
    const share = (text: string) =>
      shareDone(
        judgeTableau(readTableau(`F w: [](p & q) & (r | r) -> []p; ${text}`, "K"), { goal }),
        plansFor(goal, "K"),
      );
    const start = "T w: [](p & q) & (r | r); F w: []p; T w: [](p & q)";
    expect(share(start)).toBeCloseTo(2 / 6);
    expect(share(`${start}; T w: r | r; { T w: r } { T w: r }`)).toBeCloseTo(2 / 6);
    expect(share(`${start}; w R v; F v: p; T v: p & q; T v: p`)).toBeCloseTo(5 / 6);
    expect(share(`${start}; w R v; F v: p; T v: p; x`)).toBeCloseTo(3 / 6);
  });
});

describe("the open branch of an invalid goal", () => {
  test("is right line by line, and true in its model", () => {
    const cells = sample("open", 80, false);
    let shown = 0;
    for (const { formula, logic } of cells) {
      const verdict = teach(parseFormula(formula), logic, { work: 300_000 });
      const tableau = verdict.verdict === "invalid" ? openBranchOf(verdict.countermodel) : undefined;
      if (!tableau) continue;
      shown++;
      expect(judgeTableau(readTableau(showTableau(tableau), logic)).fault, showTableau(tableau)).toBeUndefined();
      const { model } = tableau.countermodel;
      const semantics = new Semantics(model);
      const merged = new Map(tableau.merged);
      const way = (segment: Segment): Segment[] => [
        segment,
        ...segment.branches.filter((each) => subtrees(each).includes(tableau.end)).flatMap(way),
      ];
      for (const { fact } of way(tableau.root).flatMap(({ lines }) => lines)) {
        const [x, y] = worldsOf(fact).map((world) =>
          model.worlds.indexOf(merged.get(tableau.names[world]) ?? tableau.names[world]),
        );
        if (!("sign" in fact)) expect(fact.relation === "R" ? semantics.sees(x, y) : semantics.leq(x, y)).toBe(true);
        else if (fact.sign !== "sees no")
          expect(semantics.forces(x, fact.formula), showTableau(tableau)).toBe(fact.sign === "⊩");
      }
    }
    expect(shown).toBeGreaterThan(0.75 * cells.length);
  });
});
