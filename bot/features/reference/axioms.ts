/** The paper's axioms, and other formulas that go by a name. Where each is valid is asked of the prover. */
import { decide } from "../../../prover/decide.js";
import { atom, type Formula, substitute } from "../../../prover/formula.js";
import { AXIOMS, HILBERT_LOGICS, hasAxiom } from "../../../prover/hilbert/axioms.js";
import { LOGICS, type Logic } from "../../../prover/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { ascii, show } from "../../../prover/notation/print.js";
import { teach } from "../../../prover/teach.js";
import { drawDerivation } from "../../../render/derivation.js";
import { sequentFigure } from "../../../render/sequent.js";
import { listed } from "../../core/text.js";
import type { Entry } from "./entry.js";

interface About extends Pick<Entry, "aliases" | "related"> {
  readonly text: string;
}

const PAPER: Readonly<Record<string, About>> = {
  "K□": {
    text: "□ distributes over ⊃: what holds at every successor is closed under modus ponens.",
    aliases: ["K", "distribution"],
    related: ["axiom K◇", "rule NEC"],
  },
  "K◇": {
    text: "An implication that holds at every successor holds at the one that witnesses ◇A. ◇ is not ¬□¬ here, so it needs axioms of its own.",
    related: ["axiom K□"],
  },
  N: { text: "No world sees a world that forces ⊥, since there is none." },
  DP: {
    text: "◇ distributes over ∨: the successor that forces A ∨ B forces one of them. It is not the disjunction property.",
    related: ["disjunction property"],
  },
  RV: {
    text: "If A ∨ B holds at every successor, then one of them forces A or all force B. It needs DC, and is what LIK has and IK lacks.",
    aliases: ["CD", "constant domain"],
    related: ["condition DC", "axiom FS"],
  },
  D: { text: "Every world sees some world. It gives □A ⊃ ◇A and ¬□⊥.", related: ["condition serial", "rule D"] },
  T: {
    text: "Every world sees itself. It has a half for each modality, since ◇ is not ¬□¬.",
    related: ["condition reflexive", "rule T□", "rule T◇"],
  },
  4: {
    text: "What is seen in two steps is seen in one. It has a half for each modality, since ◇ is not ¬□¬.",
    aliases: ["four"],
    related: ["condition transitive", "rule 4□", "rule 4◇"],
  },
};

const OTHERS: readonly (About & { name: string; schema: string; logic: Logic })[] = [
  {
    name: "FS",
    schema: "(◇A ⊃ □B) ⊃ □(A ⊃ B)",
    logic: "IK",
    text: "Fischer Servi's axiom. It needs BC, and is what IK has and LIK lacks.",
    aliases: ["Fischer Servi", "Fisher Servi"],
    related: ["condition BC", "axiom RV"],
  },
  {
    name: "wCD",
    schema: "□(A ∨ B) ⊃ (◇A ⊃ □B) ⊃ □B",
    logic: "FIK",
    text: "A weak form of RV, which needs only FC.",
    aliases: ["weak CD", "weak constant domain"],
    related: ["axiom RV", "logic FIK"],
  },
  {
    name: "LEM",
    schema: "A ∨ ¬A",
    logic: "K",
    text: "The law of excluded middle. It fails at a world where A does not hold yet, but does at a greater one.",
    aliases: ["excluded middle", "law of excluded middle", "EM"],
    related: ["logic K"],
  },
];

const AS_ATOMS = new Map<Formula, Formula>([
  [atom("A"), atom("p")],
  [atom("B"), atom("q")],
]);

/** The picture derives an instance in `logic`. */
function entry(name: string, schema: Formula, logic: Logic, { text, aliases, related }: About): Entry {
  const instance = substitute(schema, AS_ATOMS);
  const content: Entry["content"] = (limits) => {
    const valid = LOGICS.filter((each) => decide(instance, each, limits).verdict === "valid");
    const proof = teach(instance, logic, limits);
    const where = valid.length === LOGICS.length ? "every logic here" : listed(valid);
    return {
      text: [{ code: show(schema) }, text, ...(valid.length > 0 ? [`Valid in ${where}.`] : [])],
      figure: proof.verdict === "valid" ? drawDerivation(proof.derivation).page(1) : sequentFigure(instance),
      controls: [
        { kind: "button", label: "Compare logics", call: { command: "compare", args: { formula: ascii(instance) } } },
      ],
    };
  };
  return { kind: "axiom", name, title: `The axiom ${name}`, aliases, related, content };
}

export const AXIOM_ENTRIES: readonly Entry[] = [
  ...AXIOMS.map((axiom) => {
    const logic = HILBERT_LOGICS.find((each) => hasAxiom(each, axiom)) ?? "LIK";
    return entry(axiom.name, axiom.schema, logic, PAPER[axiom.name]);
  }),
  ...OTHERS.map((other) => entry(other.name, parseFormula(other.schema), other.logic, other)),
];
