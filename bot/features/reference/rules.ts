/** The rules of the sequent calculi and of the Hilbert system. */
import { classroomRules } from "../../../prover/check/rules.js";
import { ALL_LOGICS, definitionOf, type Logic } from "../../../prover/logics/logics.js";
import { RULE_NAMES, type Rule } from "../../../prover/syntax/derivation.js";
import { ruleFigure } from "../../../render/figures/rules.js";
import { RULE_NOTES } from "../../../render/text/rule-notes.js";
import { listed } from "../../core/text.js";
import type { Entry } from "./entry.js";
import { HILBERT_RULES } from "./hilbert.js";

interface About extends Pick<Entry, "aliases" | "related"> {
  /** For a rule that is printed with the name of another. */
  readonly name?: string;
  /** Left out where the rule's note, which comes with its derivations too, says it all. */
  readonly text?: string;
}

/** Read upwards, a rule says what a world must be like if it refutes the conclusion. */
const RULES: Readonly<Record<Rule, About>> = {
  id: {
    text: "An atom on both sides closes the branch: no world both forces p and fails it.",
    aliases: ["identity", "init"],
  },
  botL: {
    text: "⊥ on the left closes the branch, since no world forces it but a fallible one, and that refutes nothing.",
    aliases: ["ex falso", "efq"],
  },
  topR: { text: "⊤ on the right closes the branch, since every world forces it." },
  andL: { text: "A world that forces A ∧ B forces both, so both go on the left.", related: ["rule ∧R"] },
  andR: { text: "A ∧ B fails where A fails or B does, so the branch splits in two.", related: ["rule ∧L"] },
  orL: { text: "A world that forces A ∨ B forces one of them, so the branch splits in two.", related: ["rule ∨R"] },
  orR: { text: "A ∨ B fails where both fail, so both go on the right.", related: ["rule ∨L"] },
  impL: {
    text: "Where A ⊃ B holds, either A fails or B holds. The first branch keeps A ⊃ B, as a greater world may need it.",
    aliases: ["¬L"],
    related: ["rule ⊃R"],
  },
  impR: {
    text: "A ⊃ B fails where some greater world forces A and not B. The new ⟨⟩ block is that world, and (trans) brings it what is on the left.",
    aliases: ["¬R"],
    related: ["rule trans", "rule ⊃R′", "rule classical ⊃R"],
  },
  boxL: {
    text: "□A holds here, so A holds at each R-successor: it goes on the left of a [ ] block. □A stays, for the other blocks.",
    related: ["rule □R", "rule ◇L"],
  },
  boxR: {
    text: "□A fails where some R-successor fails A. The new [ ] block is that successor. This local rule needs no step up ≤, and rests on DC.",
    aliases: ["local □R", "□R local"],
    related: ["rule global □R", "condition DC"],
  },
  diaL: {
    text: "◇A holds where some R-successor forces A. The new [ ] block is that successor.",
    related: ["rule ◇R"],
  },
  diaR: {
    text: "◇A fails here, so A fails at each R-successor: it goes on the right of a [ ] block. ◇A stays, for the other blocks.",
    related: ["rule ◇L", "rule □R", "rule global ◇R"],
  },
  trans: {
    text: "What a world forces, every greater world forces, so formulas on the left are copied into a ⟨⟩ block.",
    related: ["condition heredity"],
  },
  interForward: {
    text: "Forward confluence as a rule. A greater world sees something above each successor, so a [ ] block's antecedents are copied into a ⟨⟩ block.",
    aliases: ["inter", "inter forward", "inter right", "inter fc", "flat", "♭"],
    related: ["condition FC", "rule inter↓"],
  },
  interDown: {
    text: "Downward confluence as a rule. Below a successor of a greater world lies a successor of this one, which fails all that the other fails. ◇⊤ ∨ ¬◇⊤ cannot be proved in the paper's calculus without it.",
    aliases: ["inter down", "inter downward", "inter dc", "sharp", "♯"],
    related: ["condition DC", "rule conf"],
  },
  conf: {
    text: "The paper's calculus misses some valid formulas, because the block that (inter↓) makes forgets that it lies below its source. This rule keeps the link.",
    aliases: ["confluence rule"],
    related: ["rule inter↓"],
  },
  interBack: { aliases: ["inter back", "inter backward", "inter left", "inter bc"], related: ["condition BC"] },
  D: {
    text: "R is serial, so every world has a successor: an empty [ ] block may always be added.",
    related: ["axiom D", "condition serial"],
  },
  TBox: { text: "R is reflexive, so a world that forces □A forces A.", related: ["rule T◇", "axiom T"] },
  TDia: { text: "R is reflexive, so a world that fails ◇A fails A.", related: ["rule T□", "axiom T"] },
  fourBox: { related: ["rule 4◇", "axiom 4"] },
  fourDia: { related: ["rule 4□", "axiom 4"] },
  bBox: { related: ["rule B◇", "condition symmetric"] },
  bDia: { related: ["rule B□", "condition symmetric"] },
  fiveBox: { related: ["rule 5◇", "condition euclidean"] },
  fiveDia: { related: ["rule 5□", "condition euclidean"] },
  diaRGlobal: { name: "global ◇R", aliases: ["◇R global"], related: ["rule ◇R", "condition FC"] },
  labelled: { aliases: ["labelled proof", "labeled", "labelled calculus"] },
  impRKnown: { aliases: ["⊃R′1", "⊃R1", "⊃R prime"], related: ["rule ⊃R"] },
  boxRGlobal: { name: "global □R", aliases: ["□R global"], related: ["rule □R"] },
  impRClassical: { name: "classical ⊃R", aliases: ["⊃R classical"], related: ["rule ⊃R"] },
  idAny: { related: ["rule id"] },
  cut: {},
  lift: { related: ["rule inter←"] },
};

/** In a classical course, where the usual words will not do. */
const CLASSICAL: Readonly<Partial<Record<Rule, string>>> = {
  id: "An atom on both sides closes the branch: p is not both true and false at one world.",
  botL: "⊥ on the left closes the branch, since it is true at no world.",
  topR: "⊤ on the right closes the branch, since it is true at every world.",
  andL: "Where A ∧ B is true, both are, so both go on the left.",
  orL: "Where A ∨ B is true, one of them is, so the branch splits in two.",
  impL: "Where A ⊃ B is true, either A is false or B is true, so the branch splits in two.",
  impRClassical: "A ⊃ B is false where A is true and B is false.",
  boxL: "□A is true here, so A is true at each successor: it goes on the left of a [ ]. □A stays, for the other successors.",
  boxR: "□A is false where A is false at some successor. The new [ ] is that successor.",
  diaL: "◇A is true where A is true at some successor. The new [ ] is that successor.",
  diaR: "◇A is false here, so A is false at each successor: it goes on the right of a [ ]. ◇A stays, for the other successors.",
  D: "R is serial, so every world has a successor: an empty [ ] may always be added.",
  TBox: "R is reflexive, so A is true wherever □A is.",
  TDia: "R is reflexive, so A is false wherever ◇A is.",
};

const MOST_EXCEPTIONS = 5;

/** The logics by name, but a whole cube as one. */
function named(logics: readonly Logic[]): string {
  const names = logics.map((logic) => {
    const { family } = definitionOf(logic);
    const whole =
      family && ALL_LOGICS.every((other) => definitionOf(other).family !== family || logics.includes(other));
    return whole ? `the ${family === "K" ? "classical" : family} cube` : logic;
  });
  return listed([...new Set(names)]);
}

function logicsWith(rule: Rule): string {
  const having = ALL_LOGICS.filter((logic) => classroomRules(logic).includes(rule));
  const lacking = ALL_LOGICS.filter((logic) => !having.includes(logic));
  if (having.length === 0) return "It is never in a classroom derivation.";
  if (lacking.length > MOST_EXCEPTIONS) return `A rule of ${named(having)}.`;
  return `A rule of every logic here${lacking.length > 0 ? ` but ${named(lacking)}` : ""}.`;
}

function sequentRule(rule: Rule): Entry {
  const { name = RULE_NAMES[rule], text, aliases = [], related } = RULES[rule];
  const [, symbol, side] = /^(.)([LR])$/u.exec(name) ?? [];
  return {
    kind: "rule",
    name,
    title: `The rule (${name})`,
    aliases: side ? [...aliases, `${side} ${symbol}`] : aliases,
    related,
    concerns: (logics) => logics.some((logic) => classroomRules(logic).includes(rule)),
    content: () => ({
      text: [text, RULE_NOTES[rule], logicsWith(rule)].filter((line) => line !== undefined),
      figure: ruleFigure(rule),
    }),
    classical: {
      content: () => ({
        text: [CLASSICAL[rule] ?? text, RULE_NOTES[rule]].filter((line) => line !== undefined),
        figure: ruleFigure(rule),
      }),
    },
  };
}

const isRule = (key: string): key is Rule => key in RULE_NAMES;

export const RULE_ENTRIES: readonly Entry[] = [...Object.keys(RULES).filter(isRule).map(sequentRule), ...HILBERT_RULES];
