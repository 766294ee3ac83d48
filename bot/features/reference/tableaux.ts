/** The help on tableaux. */
import { defaultLogic, isClassical, respelled } from "../../../prover/notation/dialect.js";
import { traitsOf } from "../../../prover/tableau/branch.js";
import { rulesOf } from "../../../prover/tableau/rules.js";
import { explainRule } from "../../../render/tableau/rule-words.js";
import type { Entry } from "./entry.js";

const sample = (start: string): string => respelled(`${start}\n- T v: p\n  x\n- T v: p\n  x`);

const SAMPLES = {
  classical: "F w: □(p ∨ p) ⊃ □p\nT w: □(p ∨ p)\nF w: □p\nw R v\nF v: p\nT v: p ∨ p",
  intuitionistic: "F w: p ∨ p ⊃ p\nw ≤ v\nT v: p ∨ p\nF v: p",
};

export const TABLEAU_PAGES: readonly Entry[] = [
  {
    kind: "page",
    name: "tableaux",
    title: "Typing a tableau",
    aliases: ["tree", "trees", "tree proof", "truth tree", "typed tableau"],
    related: ["tableau rules", "notation"],
    content() {
      const classical = isClassical(defaultLogic());
      return {
        text: [
          "A tableau supposes that the formula is false at a world, and finds a contradiction on every branch.",
          { pre: sample(classical ? SAMPLES.classical : SAMPLES.intuitionistic) },
          [
            "Write each line on its own, or with ; between. A split is two bullets, or ",
            { code: "{ … } { … }" },
            ". A line with only x closes its branch. Numbers in front and reasons behind are optional.",
          ],
          [
            classical ? "You may also write " : "In a classical logic you may also write ",
            { code: "~[]p (w)" },
            " with ",
            { code: "wRv" },
            ", or prefixes such as ",
            { code: "1.2 T p" },
            ". In S5, R may be left out.",
          ],
          [
            { code: "/tableau check" },
            " opens a form for it, and ",
            { code: "/tableau FORMULA" },
            " builds one with you.",
          ],
        ],
      };
    },
  },
  {
    kind: "page",
    name: "tableau rules",
    title: "The rules of tableaux",
    aliases: ["tree rules"],
    related: ["tableaux"],
    content() {
      const logic = defaultLogic();
      const universal = traitsOf(logic).universal ? ["Every world sees every world, so R is left out."] : [];
      return { text: [`In ${logic}:`, ...rulesOf(logic).flatMap((rule) => explainRule(rule, logic)), ...universal] };
    },
  },
];
