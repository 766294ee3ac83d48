/** The axioms of the Hilbert systems, and excluded middle. Where each is valid is asked of the prover. */

import type { Limits } from "../../../prover/base/budget.js";
import { decide } from "../../../prover/decide.js";
import {
  AXIOMS,
  type Axiom,
  CLASSICAL_BASE,
  CLASSICAL_CUBE,
  HILBERT_LOGICS,
  hasAxiom,
} from "../../../prover/hilbert/axioms.js";
import { outsideLanguage } from "../../../prover/language.js";
import { ALL_LOGICS, includedIn, type Logic } from "../../../prover/logics/logics.js";
import { isClassical, respelled } from "../../../prover/notation/dialect.js";
import { parseFormula } from "../../../prover/notation/parse.js";
import { ascii, PAPER_SYMBOLS, shapeOf, show, write } from "../../../prover/notation/print.js";
import { atom, type Formula, substitute } from "../../../prover/syntax/formula.js";
import { asSequent } from "../../../prover/syntax/sequent.js";
import { teach } from "../../../prover/teach.js";
import { drawDerivation } from "../../../render/figures/derivation.js";
import { sequentFigure } from "../../../render/figures/sequent.js";
import type { Entry } from "./entry.js";
import { fromWeakest } from "./where.js";

interface About extends Pick<Entry, "aliases" | "related"> {
  readonly text: string;
  /** What is said in its place in a classical course. Without this, such a course is not offered the axiom. */
  readonly classical?: string;
}

const ABOUT: Readonly<Partial<Record<string, About>>> = {
  "K□": {
    text: "□ distributes over ⊃: what holds at every successor is closed under modus ponens.",
    classical: "□ distributes over ⊃: if A ⊃ B and A are true at every successor, so is B.",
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
    classical: "Every world sees some world.",
    related: ["condition serial", "rule D"],
  },
  T: {
    text: "Every world sees itself. It has a half for each modality, since ◇ is not ¬□¬.",
    classical: "Every world sees itself.",
    related: ["condition reflexive", "rule T□", "rule T◇"],
  },
  4: {
    text: "What is seen in two steps is seen in one. It has a half for each modality, since ◇ is not ¬□¬.",
    classical: "What is seen in two steps is seen in one.",
    aliases: ["four"],
    related: ["condition transitive", "rule 4□", "rule 4◇"],
  },
  B: {
    text: "Every step along R can be taken back. It has a half for each modality, since ◇ is not ¬□¬.",
    classical: "Every step along R can be taken back.",
    aliases: ["Brouwer"],
    related: ["condition symmetric"],
  },
  5: {
    text: "The successors of a world all see each other. It has a half for each modality, since ◇ is not ¬□¬.",
    classical: "The successors of a world all see each other.",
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
    classical: "Each modality defines the other: A is true at some successor just when it is not false at them all.",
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

function provingLogics(formula: Formula, logics: readonly Logic[], limits: Limits): Logic[] {
  const proving: Logic[] = [];
  for (const logic of logics) {
    if (outsideLanguage(asSequent(formula), logic)) continue;
    const inherits = proving.some((weaker) => includedIn(weaker, logic));
    if (inherits || decide(formula, logic, { ...limits, work: WORK }).verdict === "valid") proving.push(logic);
  }
  return proving;
}

/** The picture derives an instance in `logic`, or with none shows it. */
function contentOf(schema: Formula, text: readonly string[], among: readonly Logic[], logic?: Logic): Entry["content"] {
  const instance = withAtoms(schema);
  return (limits) => {
    const valid = provingLogics(instance, among, limits);
    const proof = logic && teach(instance, logic, limits);
    return {
      text: [
        { code: show(schema) },
        ...text.map(respelled),
        ...(valid.length > 0 ? [`Valid in ${fromWeakest(valid)}.`] : []),
      ],
      figure: proof?.verdict === "valid" ? drawDerivation(proof.derivation).page(1) : sequentFigure(instance),
      controls: [
        { kind: "button", label: "Compare logics", call: { command: "compare", args: { formula: ascii(instance) } } },
      ],
    };
  };
}

const CLASSICAL_AXIOMS = [...CLASSICAL_BASE, ...CLASSICAL_CUBE];

/** An axiom as a classical course has it: T is □A ⊃ A. A theorem of K that is an axiom elsewhere is said to be one. */
function classicalForm({ name, schema }: Axiom): NonNullable<Entry["classical"]> {
  const own = CLASSICAL_AXIOMS.find((axiom) => axiom.name === (name === "K□" ? "K" : name));
  const related = ABOUT[name]?.related?.filter((topic) => own && /^(?:condition|rule NEC|logic K$)/.test(topic));
  const logics = ALL_LOGICS.filter(isClassical);
  return {
    title: `The axiom ${own?.name ?? name}`,
    related,
    content(limits) {
      const variant = own?.variant ? [`Some books give it as ${show(own.variant)}, which /hilbert takes too.`] : [];
      const text = (own && ABOUT[name]?.classical) || "It is a theorem of K, and no axiom of its own.";
      return contentOf(own?.schema ?? schema, [text, ...variant], logics)(limits);
    },
  };
}

function entry(axiom: Axiom, logic: Logic): Entry {
  const { name, schema } = axiom;
  const { text, aliases, related, classical } = ABOUT[name] ?? {};
  const form = CLASSICAL_CUBE.find((each) => each.name === name);
  const said = [
    ...(text ? [text] : []),
    ...(form ? [`In a classical logic it is ${write(form.schema, shapeOf, PAPER_SYMBOLS)}.`] : []),
  ];
  return {
    kind: "axiom",
    name,
    title: `The axiom ${name}`,
    aliases,
    related,
    content: contentOf(schema, said, ALL_LOGICS, logic),
    classical: classicalForm(axiom),
    concerns: (logics) => classical !== undefined || !logics.every(isClassical),
  };
}

/** The classical K is K□, and shares its entry. */
export const AXIOM_ENTRIES: readonly Entry[] = [
  ...AXIOMS.filter((axiom) => axiom.name !== "K" && axiom === AXIOMS.find(({ name }) => name === axiom.name)).map(
    (axiom) => entry(axiom, HILBERT_LOGICS.find((logic) => hasAxiom(logic, axiom)) ?? "LIK"),
  ),
  entry({ name: "LEM", schema: parseFormula("A ∨ ¬A") }, "K"),
];
