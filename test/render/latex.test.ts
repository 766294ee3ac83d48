import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { Random } from "../../exercises/core/random.js";
import { parseModel } from "../../prover/notation/model.js";
import { parseSequent } from "../../prover/notation/parse.js";
import { atom, box, type Formula } from "../../prover/syntax/formula.js";
import { type Item, verdictLatex, worksheetLatex } from "../../render/latex/document.js";
import { latexMath, latexName, latexText } from "../../render/latex/escape.js";
import { MACROS } from "../../render/prose/symbols.js";
import { needs, program } from "../support/needs.js";
import { countermodel, goalOf, LONG, NEEDS_CONF, proof } from "./support.js";

const HOSTILE = String.raw`\input{absent} \immediate\openout9=made \end{document} 50% $x_1^2 & #1 ~ {{ ^^5c <b> | " ü ǖ ß “q” 😀 雨`;

describe("LaTeX source", () => {
  test.each([
    ["p", "p"],
    ["rain", "\\mathit{rain}"],
    ["p_12", "p_{12}"],
    ["φ_1''", "{\\varphi}_{1}''"],
    ["p'_1", "p{'}_{1}"],
    ["a_b_c", "a_{b\\textit{\\_}c}"],
    ["雨", "\\textit{\\unknown{96E8}}"],
  ])("the name %s", (name, expected) => {
    expect(latexName(name)).toBe(expected);
  });

  test("a sequent keeps its blocks", () => {
    expect(latexMath(parseSequent("[]p |- <q |- r>, [|- p]"))).toBe(
      "\\Box p \\Rightarrow \\langle q \\Rightarrow r\\rangle , [\\Rightarrow p]",
    );
  });

  test("in prose, atoms and worlds are mathematics and words are not", () => {
    const italic = (text: string) =>
      [...latexText(text).matchAll(/\\ensuremath\{(\w\S*?)\}(?!\})/g)].map((match) => match[1]);
    expect(italic("A world w0 has a p, e.g. if it's so, I say.")).toEqual(["w_{0}", "p"]);
    expect(italic("a ≤ b and □A ⊃ A")).toEqual(["a", "b", "A", "A"]);
  });
});

const pdflatex = program("pdflatex");

describe.runIf(needs("pdflatex", pdflatex))("compiled with pdflatex", () => {
  /** Gives the number of pages, having checked that nothing failed, went missing or passed a margin. */
  function compile(source: string) {
    const folder = mkdtempSync(join(tmpdir(), "binest-latex-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, "test.tex"), source);
    const options = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"];
    const { status } = spawnSync(pdflatex as string, [...options, "test.tex"], { cwd: folder });
    const log = readFileSync(join(folder, "test.log"), "latin1");
    expect(log.match(/^(?:!|Overfull|Missing character).*\n.*/gm)).toBeNull();
    expect(status).toBe(0);
    expect(source).toMatch(/^[\n -~]*$/);
    expect(existsSync(join(folder, "made.tex"))).toBe(false);
    return Number(/\((\d+) pages?/.exec(log)?.[1]);
  }

  test("a derivation with Greek, subscripted and primed atoms", async () => {
    const source = await verdictLatex({ verdict: "valid", derivation: proof("[](φ_1 | q'') -> <>φ_1 | []q''") });
    expect(source).toContain("\\BinaryInfC");
    expect(compile(source)).toBe(1);
  });

  test("an author's mathematics, with every known symbol and much nonsense", async () => {
    const pieces = [
      ..."{}$_^\\%#&~ '",
      "$",
      "^^5c",
      "\\input",
      "\\text",
      "\\mathcal",
      "\\not",
      "\\Box",
      "°",
      "₁",
      "p",
      "1",
      "雨",
    ];
    const nonsense = Array.from({ length: 150 }, (_, seed) => {
      const random = new Random("prose", seed);
      return Array.from({ length: 12 }, () => random.pick(pieces)).join("");
    });
    const known = [...MACROS.keys()].map((name) => `$\\${name} _1^2$`).join(", ");
    const question = [known, HOSTILE, ...nonsense.map((text) => `$x${text}y$`)].map((prose) => ({ prose }));
    const argument = { premises: [atom("p"), box(atom("q"))], conclusion: atom("r") };
    const exercises = [{ heading: "On $\\Box^n p$", question: [...question, argument] }];
    expect(compile(await worksheetLatex({ title: "Sheet", exercises }))).toBeGreaterThan(1);
  });

  test("a prompt in Russian, German or Polish, with no letter lost", async () => {
    const prose = "Съешь ещё этих булок и $p$, їжак. „Gültig“ § 3, część.";
    const source = await worksheetLatex({ title: "Задание № 1 «Модели»", exercises: [{ question: [{ prose }] }] });
    expect(source).not.toMatch(/\\unknown\{|\\textit/);
    expect(source).toContain("\\cyr{83}\\cyr{127}\\cyr{101}\\cyr{120}\\cyr{126} ");
    expect(compile(source)).toBe(1);
  });

  test("a countermodel with atoms in any script", async () => {
    const found = countermodel("(<>Ψ_2' -> []é) -> [](Ψ_2' -> é & дождь & x_y_z & ά & p'_1')", "LIKT");
    const source = await verdictLatex({ verdict: "invalid", countermodel: found, smallest: false });
    expect(source).toContain("\\begin{tikzpicture}");
    expect(compile(source)).toBe(1);
  });

  test("a worksheet with long derivations, odd models and text that looks like commands", async () => {
    let tower: Formula = atom("p");
    for (let depth = 0; depth < 3000; depth++) tower = box(tower);
    const chain = Array.from({ length: 40 }, (_, x) => `w${x}`).join(" R ");
    const solutions: Item[] = [
      { derivation: proof(NEEDS_CONF) },
      { derivation: proof(LONG) },
      { derivation: proof("(<>p -> []q) -> [](p -> q)", "IK") },
      { derivation: proof("([]p -> [][]p & p) & (<><>p -> <>p) & <>true & ~false", "LIKT4") },
      {
        model: parseModel("a <= b <= c <= d; d <= c; a R c; a R d; b R a; a R b; c R c; rain: d; snow: d; wind_2: d")
          .model,
        root: 0,
      },
      { model: parseModel(chain).model },
      { model: parseModel([..."abcdefghijklmn"].join(" <= ")).model },
      { formula: tower },
    ];
    const exercises = solutions.map((solution) => ({
      heading: HOSTILE,
      question: [`${HOSTILE}\n[x] ${"x".repeat(300)}`, { formula: goalOf(LONG) }],
      solution: [solution],
    }));
    const source = await worksheetLatex({ title: HOSTILE, exercises });
    expect(source.indexOf("\\AxiomC")).toBeGreaterThan(source.indexOf("\\clearpage"));
    expect(source).toContain("\\mathcal{D}_{1}");
    expect(compile(source)).toBeGreaterThan(3);
  });
});
