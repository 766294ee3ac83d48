/** The rules of Hilbert systems, and how to write a proof. */
import { SHIPPED, usualSystem } from "../../../prover/hilbert/shipped.js";
import { isClassical, respelled } from "../../../prover/notation/dialect.js";
import { type HilbertRule, hilbertRuleFigure } from "../../../render/figures/hilbert.js";
import { listed } from "../../core/text.js";
import { type Entry, lines } from "./entry.js";

function ruleContent(name: HilbertRule, text: string): Entry["content"] {
  return () => ({ text: [respelled(text)], figure: hilbertRuleFigure(name) });
}

function rule(name: HilbertRule, title: string, aliases: readonly string[], text: string): Entry {
  return { kind: "rule", name, title, aliases, related: ["axioms", "hilbert"], content: ruleContent(name, text) };
}

function derived(name: HilbertRule, title: string, aliases: readonly string[], text: string): Entry {
  const where =
    "The usual classical systems have it, and a course's own system may. It is for theorems, never for hypotheses.";
  return { ...rule(name, title, aliases, `${text} ${where}`), concerns: (logics) => logics.some(isClassical) };
}

export const HILBERT_RULES: readonly Entry[] = [
  rule(
    "MP",
    "Modus ponens (MP)",
    ["modus ponens"],
    "In a Hilbert proof, from the lines A and A ⊃ B, in either order, infer B. Write MP and the two line numbers.",
  ),
  rule(
    "NEC",
    "Necessitation (NEC)",
    ["necessitation", "RN"],
    "In a Hilbert proof, from the line A infer □A, if A rests on no hypothesis. It says that □A is a theorem whenever A is. It does not make p ⊃ □p valid.",
  ),
  {
    ...rule(
      "IPL",
      "Intuitionistic propositional logic (IPL)",
      ["IPC", "intuitionistic logic", "intuitionistic", "tautology", "PL"],
      "A line of a Hilbert proof may be any intuitionistic theorem, with formulas in the place of its atoms. □A and ◇A count as wholes. IPL 2, 3 says that the line follows from lines 2 and 3 in this way.",
    ),
    classical: {
      name: "CPL",
      title: "Propositional logic (CPL)",
      content: ruleContent(
        "CPL",
        "A line of a Hilbert proof may be any tautology, with formulas in the place of its atoms. □A and ◇A count as wholes. CPL 2, 3 or PL 2, 3 says that the line follows from lines 2 and 3 in this way.",
      ),
    },
  },
  derived(
    "RK",
    "The rule RK",
    [],
    "From an implication with any number of antecedents, infer it with □ before each antecedent and before the consequent. It is short for NEC, K and MP.",
  ),
  derived("RM", "Monotony (RM)", ["monotonicity"], "From A ⊃ B, infer □A ⊃ □B, or ◇A ⊃ ◇B."),
  derived(
    "RE",
    "Replacement (RE)",
    ["replacement"],
    "Given A ↔ B, put B for A anywhere in a line, or infer C(A) ↔ C(B). An equivalence that is a tautology or a case of Dual need not be written: say “p for ¬¬p” or “◇ for ¬□¬”.",
  ),
  derived(
    "SUB",
    "Substitution (SUB)",
    ["substitution", "uniform substitution"],
    "Put a formula for every occurrence of an atom in a line.",
  ),
];

function guide(logic: "LIK" | "K"): Entry["content"] {
  const { axioms, rules } = usualSystem(logic);
  const [base, k] = [rules[0].name, logic === "K" ? "K" : "K[]"];
  const names = (named: readonly { name: string }[]): string =>
    listed([...new Set(named.map(({ name }) => `\`${name}\``))]);
  const books = SHIPPED.filter(({ name }) => name !== "Original");
  return () => ({
    text: [
      {
        pre: `1. p -> p|q  ${base}\n2. [](p -> p|q)  NEC 1\n3. [](p -> p|q) -> []p -> [](p|q)  ${k}\n4. []p -> [](p|q)  MP 2, 3`,
      },
      ...[
        `Each line is an instance of an axiom, or follows from earlier lines by a rule. ${logic} has the axioms ${names(axioms)}, and the rules ${names(rules)}.`,
        `\`${base}\` alone marks a theorem of propositional logic, and \`${base} 2, 3\` a propositional step from lines 2 and 3.`,
        "Mark a hypothesis `Hyp`. Necessitation applies only to lines that rest on none.",
        "Leave a justification out and it is found for you. Where you cannot break a line, put `;` between the steps.",
        `For a book's axioms and rules, add \`system:\` and your course's system, or one of ${names(books)}. With no proof, /hilbert lists what the system has.`,
      ].flatMap((text) => lines(text)),
    ],
  });
}

export const HILBERT_PAGE: Entry = {
  kind: "page",
  name: "justifications",
  title: "Writing a Hilbert proof",
  aliases: ["justification", "hilbert proof", "hilbert proofs", "hilbert system", "systems"],
  related: ["axioms", "rule IPL", "rule MP", "rule NEC"],
  content: guide("LIK"),
  classical: { content: guide("K") },
};
