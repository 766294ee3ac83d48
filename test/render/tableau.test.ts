import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Graphviz } from "@hpcc-js/wasm/graphviz";
import { describe, expect, test } from "vitest";
import { verdictTableau } from "../../bot/features/evidence/tableau.js";
import { Random } from "../../exercises/core/random.js";
import type { Logic } from "../../prover/logics/logics.js";
import { inDialect } from "../../prover/notation/dialect.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { rulesOf } from "../../prover/tableau/rules.js";
import { linesOf, showTableau, subtrees } from "../../prover/tableau/tableau.js";
import { teach } from "../../prover/teach.js";
import type { Run } from "../../render/canvas.js";
import { modelDot, tableauDot, verdictDot } from "../../render/dot/dot.js";
import { drawDerivation } from "../../render/figures/derivation.js";
import { tableauDocument } from "../../render/latex/document.js";
import type { Figure } from "../../render/picture.js";
import { drawTableau } from "../../render/tableau/figure.js";
import { partsOf } from "../../render/tableau/parts.js";
import { explainRule } from "../../render/tableau/rule-words.js";
import { corpus } from "../support/corpus.js";
import { needs, program } from "../support/needs.js";

function verdictOf(formula: string, logic: string) {
  const verdict = teach(parseFormula(formula), logic as Logic);
  return verdict.verdict === "unknown" ? expect.unreachable() : verdict;
}
const tableauFor = (formula: string, logic: string) =>
  verdictTableau(verdictOf(formula, logic)) ?? expect.unreachable();

const WIDE = "(<>(p | q) <-> <>p | <>q) & ([](p & q) <-> []p & []q)";
const LARGE = "((p <-> q) <-> r) <-> (p <-> (q <-> r))";

/** Within a phone's width at a scale that keeps the smallest letters at 10 px, with no text over other text. */
function expectLegible({ drawing: { width, marks } }: Figure) {
  expect(width).toBeLessThanOrEqual(520);
  const boxes = marks
    .filter((mark): mark is Run => mark.kind === "run" && mark.glyphs.length > 0)
    .map(({ origin: [x, y], scale, glyphs }) => ({
      x,
      y,
      size: 1000 * scale,
      end: x + scale * glyphs.reduce((sum, { advance }) => sum + advance, 0),
    }));
  const overlap = (a: (typeof boxes)[0], b: (typeof boxes)[0]) =>
    a !== b && a.x < b.end - 1 && b.x < a.end - 1 && Math.abs(a.y - b.y) < 9;
  expect(boxes.filter((a) => a.x < 0 || a.end > width || boxes.some((b) => overlap(a, b)))).toEqual([]);
}

describe("the picture of a tableau", () => {
  test("is legible on a phone", async () => {
    const valid = corpus("named").filter(({ cells }) => cells.LIK === "V");
    const cases = [
      ...new Random("pictures")
        .shuffled(valid)
        .slice(0, 12)
        .map(({ formula }) => [formula, "LIK"]),
      [WIDE, "S5"],
      [WIDE, "IK"],
      ["[]p -> p", "K"],
    ];
    for (const [formula, logic] of cases) expectLegible((await drawTableau(tableauFor(formula, logic))).page(1));
  });

  test("of a large one has pages, and every line on one of them", async () => {
    const tableau = tableauFor(LARGE, "CPL");
    const drawn = await drawTableau(tableau);
    expect(drawn.pages).toBeGreaterThan(1);
    expectLegible(drawn.page(2));
    const pieces = partsOf(tableau.root, ({ length }) => length <= 3).flatMap(({ ranks }) => ranks.flat());
    expect(pieces.flatMap(({ lines }) => lines).sort((a, b) => a.number - b.number)).toEqual(linesOf(tableau.root));
    expect(Math.min(...subtrees(tableau.root).map(drawn.pageOf))).toBe(1);
  });

  test("in a classical logic has none of the intuitionistic words, in any form", () =>
    inDialect({ notation: "textbook", logics: ["K", "S5"] }, async () => {
      for (const [formula, logic] of [
        ["[](p -> q) -> <>p -> <>q", "K"],
        [WIDE, "S5"],
        ["[]p -> [][]p", "KT"],
      ]) {
        const tableau = tableauFor(formula, logic);
        const { alt, text } = (await drawTableau(tableau)).page(1);
        const rules = rulesOf(logic as Logic).flatMap((rule) => explainRule(rule, logic as Logic));
        const body = (await tableauDocument(tableau)).split("\\begin{document}")[1];
        for (const said of [alt, text, tableauDot(tableau), body, ...rules])
          expect(said).not.toMatch(/≤|⊃|supset|forc|confluen|block|paper|heredit|greater/);
      }
    }));

  test("has a sentence for every rule", () => {
    for (const logic of ["LIKT4", "IK", "CK", "KD45", "IPL+linear"] as const) {
      for (const rule of rulesOf(logic))
        expect(explainRule(rule, logic)[0], `${rule} in ${logic}`).toMatch(/\): \w.+\.$/);
    }
    expect(explainRule("F□", "IK")).toEqual(["(F□): From F w: □A, write w ≤ v, v R u and F u: A, with v and u new."]);
    expect(explainRule("F□", "LIK")).toEqual(["(F□): From F w: □A, write w R v and F v: A, with v new."]);
  });
});

describe.runIf(needs("pdflatex", program("pdflatex") && program("pdftotext")))("the LaTeX of a tableau", () => {
  test("compiles, closed or open, and has every line", async () => {
    const tableaux = [
      tableauFor(WIDE, "IK"),
      tableauFor("[](φ_1 | rain') -> <>φ_1 | []rain'", "IK"),
      tableauFor("[](p -> q) -> <>p -> <>q", "CK"),
    ];
    const documents = await Promise.all(tableaux.map(tableauDocument));
    const bodies = documents.map((document) => document.split(/\\(?:begin|end)\{document\}/));
    const folder = mkdtempSync(join(tmpdir(), "binest-"));
    try {
      writeFileSync(
        join(folder, "t.tex"),
        `${bodies[0][0]}\\begin{document}${bodies.map(([, body]) => body).join("")}\\end{document}`,
      );
      execFileSync("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "t.tex"], { cwd: folder });
      expect(readFileSync(join(folder, "t.log"), "utf8")).not.toMatch(/Overfull \\vbox/);
      const text = execFileSync("pdftotext", ["t.pdf", "-"], { cwd: folder, encoding: "utf8" });
      for (const { number } of linesOf(tableaux[0].root)) expect(text).toContain(`${number}.`);
      expect(text).toContain("open");
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});

describe("DOT", () => {
  const drawn = async (dot: string) => (await Graphviz.load()).layout(dot, "svg" as "plain", "dot");
  const count = (svg: string, kind: string) => svg.split(`class="${kind}"`).length - 1;

  test("has a node for each step, run of lines and world", async () => {
    const valid = verdictOf("[](p | q) -> <>p | []q", "LIK");
    expect(count(await drawn(verdictDot(valid)), "node")).toBe(valid.verdict === "valid" && valid.derivation.steps);
    const tableau = tableauFor(WIDE, "S5");
    const svg = await drawn(tableauDot(tableau));
    expect([count(svg, "node"), count(svg, "edge") + 1]).toEqual([
      subtrees(tableau.root).length,
      subtrees(tableau.root).length,
    ]);
    expect(svg).toContain(showTableau(tableau).split("  ")[0]);
    const model = await drawn(verdictDot(verdictOf("p | ~p", "IPL")));
    expect([count(model, "node"), count(model, "edge")]).toEqual([2, 1]);
  });

  test("keeps names as text", async () => {
    const names = ['a"]; b -> c [label="', "\\N&lt;\\", "line\nbreak"];
    const svg = await drawn(modelDot({ worlds: names, leq: [], r: [[0, 1]], valuation: new Map([["<b>", [2]]]) }, 0));
    expect([count(svg, "node"), count(svg, "edge")]).toEqual([3, 1]);
    for (const shown of ["\\N&amp;lt;\\", "line break", "&lt;b&gt;"]) expect(svg).toContain(shown);
  });
});

describe("the outline of a derivation", () => {
  test("is one page, and only for one that needs several", async () => {
    const outlined = async (formula: string, logic: string) => {
      const verdict = verdictOf(formula, logic);
      const drawn = verdict.verdict === "valid" ? drawDerivation(verdict.derivation) : expect.unreachable();
      return { pages: drawn.pages, outline: await drawn.outline() };
    };
    expect(await outlined("[]p -> []p", "LIK")).toEqual({ pages: 1, outline: undefined });
    for (const formula of [`${WIDE} & ((p <-> q) -> (q <-> r) -> (p <-> r))`, LARGE]) {
      const { pages, outline = expect.unreachable() } = await outlined(formula, "K");
      expectLegible(outline);
      expect(outline.drawing.height).toBeLessThan(1450);
      expect(outline.text).toContain(`Page ${pages}, 𝒟`);
    }
  });
});
