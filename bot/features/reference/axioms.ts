/** The axioms of the Hilbert systems, and excluded middle. Where each is valid is asked of the prover. */

import type { Limits } from "../../../prover/base/budget.js";
import { decide } from "../../../prover/decide.js";
import { AXIOMS, HILBERT_LOGICS, hasAxiom } from "../../../prover/hilbert/axioms.js";
import { outsideLanguage } from "../../../prover/language.js";
import { ALL_LOGICS, includedIn, type Logic } from "../../../prover/logics/logics.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { ascii, show } from "../../../prover/notation/print.js";
import { atom, type Formula, substitute } from "../../../prover/syntax/formula.js";
import { asSequent } from "../../../prover/syntax/sequent.js";
import { teach } from "../../../prover/teach.js";
import { drawDerivation } from "../../../render/figures/derivation.js";
import { sequentFigure } from "../../../render/figures/sequent.js";
import type { Entry } from "./entry.js";
import { fromWeakest } from "./where.js";

interface About extends Pick<Entry, "aliases" | "related"> {
  readonly text: string;
}

const ABOUT: Readonly<Partial<Record<string, About>>> = {
  "K□": {
    text: "□ distributes over ⊃: what holds at every successor is closed under modus ponens.",
    aliases: ["K", "distribution"],
    related: ["axiom K◇", "rule NEC"],
  },
  "K◇": {
    text: "An implication that holds at every successor holds at the one that witnesses ◇A. ◇ is not ¬□¬ here, so it needs axioms of its own.",
    related: ["axiom K□"],
  },
  N: { text: "No world sees a world that forces ⊥, unless worlds may be fallible.", related: ["fallible worlds"] },
  DP: {
    text: "◇ distributes over ∨: the successor that forces A ∨ B forces one of them. It is not the disjunction property.",
    related: ["disjunction property"],
  },
  RV: {
    text: "If A ∨ B holds at every successor, then one of them forces A or all force B. It needs DC, and is what LIK has and IK lacks.",
    aliases: ["CD", "constant domain"],
    related: ["condition DC", "axiom FS"],
  },
  D: {
    text: "Every world sees some world. It gives ¬□⊥, and □A ⊃ ◇A, which also counts as D over IK and K.",
    related: ["condition serial", "rule D"],
  },
  T: {
    text: "Every world sees itself. It has a half for each modality, since ◇ is not ¬□¬.",
    related: ["condition reflexive", "rule T□", "rule T◇"],
  },
  4: {
    text: "What is seen in two steps is seen in one. It has a half for each modality, since ◇ is not ¬□¬.",
    aliases: ["four"],
    related: ["condition transitive", "rule 4□", "rule 4◇"],
  },
  B: {
    text: "Every step along R can be taken back. It has a half for each modality, since ◇ is not ¬□¬.",
    aliases: ["Brouwer"],
    related: ["condition symmetric"],
  },
  5: {
    text: "The successors of a world all see each other. It has a half for each modality, since ◇ is not ¬□¬.",
    aliases: ["five"],
    related: ["condition euclidean"],
  },
  FS: {
    text: "Fischer Servi's axiom. It needs BC, and is what IK has and LIK lacks.",
    aliases: ["Fischer Servi", "Fisher Servi"],
    related: ["condition BC", "axiom RV"],
  },
  wCD: {
    text: "A weak form of RV, which needs only FC.",
    aliases: ["weak CD", "weak constant domain"],
    related: ["axiom RV", "logic FIK"],
  },
  Dual: {
    text: "Classically, each modality defines the other. Intuitionistically, ¬□¬A gives no successor that forces A.",
    aliases: ["duality", "Df◇"],
    related: ["logic K"],
  },
  LEM: {
    text: "The law of excluded middle. It fails at a world where A does not hold yet, but does at a greater one.",
    aliases: ["excluded middle", "law of excluded middle", "EM"],
    related: ["logic K"],
  },
};

const AS_ATOMS = new Map<Formula, Formula>([
  [atom("A"), atom("p")],
  [atom("B"), atom("q")],
]);

export const withAtoms = (schema: Formula): Formula => substitute(schema, AS_ATOMS);

/** Each of the logics gets this much, since a page may ask them all. */
const WORK = 300_000;

function provingLogics(formula: Formula, limits: Limits): Logic[] {
  const proving: Logic[] = [];
  for (const logic of ALL_LOGICS) {
    if (outsideLanguage(asSequent(formula), logic)) continue;
    const inherits = proving.some((weaker) => includedIn(weaker, logic));
    if (inherits || decide(formula, logic, { ...limits, work: WORK }).verdict === "valid") proving.push(logic);
  }
  return proving;
}

/** The picture derives an instance in `logic`. */
function entry(name: string, schema: Formula, logic: Logic): Entry {
  const { text, aliases, related } = ABOUT[name] ?? {};
  const instance = withAtoms(schema);
  const content: Entry["content"] = (limits) => {
    const valid = provingLogics(instance, limits);
    const proof = teach(instance, logic, limits);
    return {
      text: [
        { code: show(schema) },
        ...(text ? [text] : []),
        ...(valid.length > 0 ? [`Valid in ${fromWeakest(valid)}.`] : []),
      ],
      figure: proof.verdict === "valid" ? drawDerivation(proof.derivation).page(1) : sequentFigure(instance),
      controls: [
        { kind: "button", label: "Compare logics", call: { command: "compare", args: { formula: ascii(instance) } } },
      ],
    };
  };
  return { kind: "axiom", name, title: `The axiom ${name}`, aliases, related, content };
}

export const AXIOM_ENTRIES: readonly Entry[] = [
  ...AXIOMS.filter((axiom) => axiom === AXIOMS.find(({ name }) => name === axiom.name)).map((axiom) =>
    entry(axiom.name, axiom.schema, HILBERT_LOGICS.find((logic) => hasAxiom(logic, axiom)) ?? "LIK"),
  ),
  entry("LEM", parseFormula("A ∨ ¬A"), "K"),
];
