import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { assumptions, batch, coqc } from "../../../bench/coqc.js";
import { Semantics } from "../../../prover/check/semantics.js";
import { decide } from "../../../prover/decide.js";
import { checkCountermodel, checkDerivation, decide as decideText } from "../../../prover/index.js";
import { outsideLanguage } from "../../../prover/language.js";
import { ALL_LOGICS, conditionsOf, definitionOf } from "../../../prover/logics/logics.js";
import { spellingOf } from "../../../prover/notation/definition/spelling.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { ascii } from "../../../prover/notation/print.js";
import { imp } from "../../../prover/syntax/formula.js";
import { worldNames } from "../../../prover/syntax/model.js";
import { asSequent } from "../../../prover/syntax/sequent.js";
import { teach } from "../../../prover/teach.js";
import { wordsText } from "../../../render/proof/words.js";
import { rocqParts } from "../../../render/rocq/file.js";
import { formulas } from "../../support/arbitrary.js";
import { writtenConditions } from "../../support/conditions.js";
import { corpus } from "../../support/corpus.js";
import { needs, program } from "../../support/needs.js";
import { allFrames, countermodelOf, derivationOf, forces, modelOn } from "../support.js";

/** FUZZ=50 makes the random tests 50 times as long. */
const SCALE = Number(process.env.FUZZ ?? 1);
const LIMITS = { work: 2_000_000 };
const CELLS = corpus("defined").flatMap(({ formula, cells }) =>
  Object.entries(cells).flatMap(([logic, cell]) => (cell === "-" ? [] : { formula, logic, cell })),
);
const taught = (text, logic) => teach(parseFormula(text), logic, LIMITS);

const UNUSUAL = [
  ["K+(x R x => false)", "[]p -> p", 1],
  ["K+(x R y => false)", "[]p", "V"],
  ["KT+(x R x => false)", "false", "V"],
  ["IK+(x R y, y R z => false)", "[][]p", "V"],
  ["K+(x = x => y R x)+(x R x => false)", "<>true", 3],
  ["K+(x = x, y = y => x R y)", "<>p -> []<>p", "V"],
  ["K+(x R y, x R z, x R u => y = z or y = u or z = u)", "[]p | [](p -> q) | [](p & q -> r)", "V"],
  ["K+(x R y, x R z, x R u => y = z or y = u or z = u)", "[]p | [](p -> q)", 2],
  ["K+(=> x R x or x R y, y R y)", "<>([]p -> p)", "V"],
  ["IK+(x R y => x = y)", "p -> []p", "V"],
  ["LIK+functional", "<>p -> []p", "V"],
  ["CK+directed", "~p | ~~p", 4],
  ["CK+linear", "(p -> q) | (q -> p)", "V"],
  ["CK+discrete", "~<>false", 2],
  ["IPL+(x <= y, y <= z => x = y or y = z)", "q | (q -> p | ~p)", "V"],
];

describe("a defined logic", () => {
  it("has the verdicts and the smallest sizes of the table", () => {
    for (const { formula, logic, cell } of CELLS.filter(({ cell }, index) => cell !== "?" && index % 7 === 0)) {
      const verdict = taught(formula, logic);
      const found =
        verdict.verdict === "valid" ? "V" : verdict.smallest && `${verdict.countermodel.model.worlds.length}`;
      expect([formula, logic, found]).toEqual([formula, logic, cell]);
    }
  });

  it.each(UNUSUAL)("may have no case, many, or worlds that nothing joins: %s, %s", (logic, formula, cell) => {
    const verdict = taught(formula, logic);
    expect(verdict.verdict === "valid" ? "V" : countermodelOf(verdict).model.worlds.length).toBe(cell);
    if (verdict.verdict === "valid") expect(wordsText(verdict.derivation)).toMatch(/It uses .*(the condition|\w+ity)/);
  });

  it("has its cases and its equations told in words", () => {
    const words = wordsText(derivationOf(taught("[]([]p -> q) | []([]q -> p)", "S4.3")));
    expect(words).toMatch(/By connectedness, since w R \w and w R \w, there are three cases\./);
    expect(words).toMatch(/Case \w R \w:.*Case \w R \w:.*Case \w = \w:/s);
  });

  it.each(["~<>p -> []~p", "(<>p -> []q) -> [](p -> q)", "[](p | q) -> <>p | []q", "[]false | ~~<>(p | ~p)"])(
    "with DC and BC derives %s in its own calculus, as the tutor must",
    (text) => {
      const { root, goal } = derivationOf(taught(text, "LIK+BC"));
      expect(checkDerivation(root, goal, "LIK+BC", { classroom: true }).ok).toBe(true);
    },
  );

  it("is unknown, and not invalid, where it has only endless countermodels", () => {
    expect(decide(parseFormula("p"), "KD4+(x R x => false)", { work: 200_000 }).verdict).toBe("unknown");
  });

  it("can be typed freely for the library", () => {
    const { logic, goal, ...pointed } = countermodelOf(decideText("[]p -> p", "k + (∀a∀b(aRb → bRb))"));
    expect(logic).toBe("K+(x R y => y R y)");
    expect(checkCountermodel(pointed, goal, "K+(a R b => b R b)").ok).toBe(true);
    expect(decideText("S4.3 |- []([]p -> q) | []([]q -> p)").verdict).toBe("valid");
    expect(derivationOf(decideText("⊢_{K+(x R y => y R y)} []([]p -> p)")).logic).toBe("K+(x R y => y R y)");
  });

  it("cannot keep the model checker busy for long", () => {
    const worlds = worldNames(60);
    const r = [...worlds.keys()].flatMap((x) => [...worlds.keys()].map((y) => [x, y]));
    const semantics = new Semantics({ worlds, leq: [], r, valuation: new Map() });
    expect(() => semantics.meets("(x R y, y R z, z R u, u R v, v R w => w R x)")).toThrow(/too large to check/);
  });

  it(
    "of random conditions has evidence that is accepted, and no theorem with a countermodel of up to three worlds",
    () => {
      const bases = fc.constantFrom("K", "K", "KT", "K4", "IK", "LIK", "FIK", "WK", "CK", "IKD", "LIKB");
      const more = fc.constantFrom(
        "",
        "",
        "",
        "+FC",
        "+DC",
        "+BC",
        "+transitive",
        "+serial",
        "+discrete",
        "+functional",
      );
      const goals = fc.array(
        fc.tuple(formulas(2), formulas(3)).map(([a, b]) => imp(a, b)),
        { minLength: 5, maxLength: 5 },
      );
      const counts = { valid: 0, invalid: 0, unknown: 0, byConditions: 0 };
      const property = fc.property(bases, more, writtenConditions(), fc.noBias(goals), (base, named, written, all) => {
        const logic = `${base}${named}+${written}`;
        for (const goal of all) {
          const verdict = teach(goal, logic, { work: 150_000 });
          counts[verdict.verdict]++;
          if (verdict.verdict !== "valid") continue;
          expect(wordsText(verdict.derivation)).not.toMatch(/undefined|NaN/);
          if (decide(goal, base, LIMITS).verdict === "valid") continue;
          counts.byConditions++;
          for (const frame of [1, 2, 3].flatMap((size) => allFrames(logic, size))) {
            const models = frame.upSets.flatMap((p) =>
              frame.upSets.map((q) => ({ ...modelOn(frame, p, q), known: new Map() })),
            );
            if (models.some((m) => !forces(m, 0, goal))) throw new Error(`${ascii(goal)} is not valid in ${logic}.`);
          }
        }
      });
      fc.assert(property, { seed: 23, numRuns: 8 * SCALE, endOnFailure: true });
      if (SCALE > 1) console.log(counts);
      expect(counts.byConditions).toBeGreaterThan(0);
      expect(counts.unknown).toBeLessThan(counts.invalid / 5);
    },
    120_000 * SCALE,
  );

  it(
    "that is a listed one written out never contradicts it",
    () => {
      const goals = corpus("cubes").map(({ formula }) => parseFormula(formula));
      let settled = 0;
      for (const [seed, logic] of ALL_LOGICS.entries()) {
        const { fallible, propositional } = definitionOf(logic);
        // The last condition holds anyway. It keeps WK, CK and IPL from being themselves.
        const written = [
          propositional ? "IPL" : fallible ? "CK" : "WK",
          ...conditionsOf(logic).map(spellingOf),
          "(=> x <= x)",
        ].join("+");
        const usable = [...goals, parseFormula("p | ~p")].filter((goal) => !outsideLanguage(asSequent(goal), logic));
        for (const goal of fc.sample(fc.noBias(fc.constantFrom(...usable)), { seed, numRuns: SCALE })) {
          const [own, defined] = [logic, written].map((each) => decide(goal, each, { work: 200_000 }).verdict);
          if (own === "unknown" || defined === "unknown") continue;
          expect([logic, ascii(goal), defined]).toEqual([logic, ascii(goal), own]);
          settled++;
        }
      }
      if (SCALE > 1) console.log({ settled });
      expect(settled).toBeGreaterThan(0.9 * SCALE * ALL_LOGICS.length);
    },
    120_000 * SCALE,
  );
});

describe.runIf(needs("coqc", program("coqc")))("coqc", () => {
  it("accepts a proof by the conditions and a countermodel from each column of the table", async () => {
    const sample = [...new Set(CELLS.map(({ logic }) => logic))].flatMap((logic) => {
      const column = CELLS.filter((cell) => cell.logic === logic);
      const valid = column
        .filter(({ cell }) => cell === "V")
        .map(({ formula }) => decide(parseFormula(formula), logic, LIMITS));
      const invalid = column.findLast(({ cell }) => /\d/.test(cell));
      return [
        valid.find(({ derivation }) => derivation.rules.has("labelled")) ??
          valid[0] ??
          taught("<>(p & q) -> <>p", logic),
        taught(invalid.formula, logic),
      ];
    });
    const unusual = UNUSUAL.map(([logic, formula]) => taught(formula, logic));
    const compiled = await coqc(batch([...sample, ...unusual].map(rocqParts)));
    expect(compiled).toMatchObject({ accepted: true, errors: "" });
    expect(assumptions(compiled)).toEqual(["classic"]);
  });
});

it.each([
  ["[]false | ~~<>(p | ~p)", 3],
  ["~<>p -> []false | <>~p", 2],
  ["(~<>p -> <>~p) | []false", 2],
  ["~([]p | <>p) -> <>~p", 2],
])("%s holds in LIK+BC and fails in LIK and IK, as docs/logics.md says", (text, worldsInIK) => {
  for (const formula of [text, text.replace("[]false", "[]p")]) {
    const sizes = ["LIK", "IK"].map((logic) => countermodelOf(taught(formula, logic)).model.worlds.length);
    expect([taught(formula, "LIK+BC").verdict, ...sizes]).toEqual(["valid", 2, worldsInIK]);
    expect(taught(`[]false | <>true -> (${formula})`, "IK").verdict).toBe("valid");
  }
});
