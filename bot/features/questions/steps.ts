/** The pages of a run of the paper's procedure: one for each macro-step, and a last one with the answer. */
import type { Limits } from "../../../prover/base/budget.js";
import { decide } from "../../../prover/decide.js";
import type { Logic } from "../../../prover/logics/logics.js";
import { settleLogic } from "../../../prover/notation/logic.js";
import { showModel } from "../../../prover/notation/model.js";
import { CHAT_LIMITS, read } from "../../../prover/notation/parse.js";
import { isOpen, type Node } from "../../../prover/paper/expansion.js";
import { blockNames } from "../../../prover/paper/model.js";
import { type Round, type Run, runProcedure } from "../../../prover/paper/procedure.js";
import { globalSaturation } from "../../../prover/paper/saturation.js";
import { type Shortfall, shortfallOf } from "../../../prover/paper/shortfall.js";
import { RULE_NAMES, type Rule } from "../../../prover/syntax/derivation.js";
import type { Sequent } from "../../../prover/syntax/sequent.js";
import { teach } from "../../../prover/teach.js";
import type { Invalid } from "../../../prover/verdict.js";
import { countermodelFigure } from "../../../render/figures/model.js";
import { sequentFigure } from "../../../render/figures/sequent.js";
import { toPicture } from "../../../render/png.js";
import { showNamed } from "../../../render/text/named.js";
import type { Button, Line, Reply } from "../../core/reply.js";
import { counted, listed } from "../../core/text.js";
import { joinReplies } from "../evidence/parts.js";
import { evidence, inLineOrAttached } from "../evidence/verdict.js";
import { ranOut, TITLES } from "../evidence/wording.js";

export interface StepsQuestion {
  readonly formula: string;
  readonly logic?: Logic;
  /** From 1. Any number past the end gives the last page. */
  readonly page: number;
}

const PURPOSES: Readonly<Record<Round["macro"], string>> = {
  exp1: "It breaks down every formula but the implications on the right, and keeps the principal formulas.",
  exp2: "It carries antecedents and [ ] blocks up into the ⟨⟩ blocks.",
  exp3: "It deals with the implications on the right.",
  exp4: "PROCEDURE₀ has returned, and [ ] blocks now come down out of the ⟨⟩ blocks. Each new block is the ♯ of its source, and realization gives it the tracking record as its antecedent. No other branch is followed.",
};

const SATURATION = [
  "not R1-saturated",
  "global-R1-saturated",
  "global-R2-saturated",
  "global-R3-saturated",
  "global-saturated",
];

const SATURATED_THEOREM =
  "PROCEDURE₀ returned a saturated leaf, which the paper takes to mean “unprovable”, yet this is valid.";
const NO_WAY_BACK = "Realization follows one branch only, so PROCEDURE cannot say “provable” after EXP4.";

const SHORTFALLS: Readonly<Record<Shortfall, readonly [title: string, explanation: string]>> = {
  "gap 1": [
    "Gap 1: (inter↓) is not admissible.",
    `${SATURATED_THEOREM} The paper's calculus proves it, but only with (inter↓), which PROCEDURE₀ leaves out. ${NO_WAY_BACK}`,
  ],
  "gap 2": [
    "Gap 2: the paper's calculus is incomplete, even with (inter↓).",
    `${SATURATED_THEOREM} One branch stays open under all of the paper's rules, since a block that (inter↓) makes forgets that it lies below its source. A proof needs (conf).`,
  ],
  "gap 1 or 2": [
    "Gap 1 or gap 2: the calculus without (inter↓) cannot prove this.",
    `${SATURATED_THEOREM} The search that would tell whether (inter↓) is enough ran out of its budget.`,
  ],
  repetition: [
    "A rule keeps falling due.",
    "This is neither gap 1 nor gap 2. A block that (inter→) or (inter↓) had copied grew modal blocks of its own, so structural inclusion with its source was lost, and the rule fell due again. Branches that came back to an earlier sequent in this way would never end and were given up. All the others closed.",
  ],
  realization: [
    "Realization lost the countermodel.",
    "This is neither gap 1 nor gap 2. Realization gives a lower block what its source has. Here every branch that it chose closed, and a countermodel needs a choice that it never makes.",
  ],
  budget: [
    "The procedure ran out of its budget.",
    "It expands every formula on every branch, which is too much work here.",
  ],
  unknown: ["Every branch that realization chose is closed.", NO_WAY_BACK],
};

export async function paperSteps({ formula, logic: asked, page }: StepsQuestion, limits: Limits): Promise<Reply> {
  const { logic, reading } = settleLogic(read(formula, CHAT_LIMITS), asked);
  const { goal, unicode, notes } = reading;
  const run = runProcedure(goal, logic, limits);
  const pages = run.rounds.length + 1;
  const shown = Math.max(1, Math.min(page, pages));
  const turnTo = (label: string, to: number): Button[] => {
    const call = { command: "steps", args: { formula, logic, page: to } };
    return to === shown || to < 1 || to > pages ? [] : [{ kind: "button", label, call, replaces: true, shared: true }];
  };
  const heading: Line = [
    { strong: `The paper's procedure in ${logic}, page ${shown} of ${pages}:` },
    " ",
    { code: unicode },
  ];
  const body = shown < pages ? await roundPage(run.rounds[shown - 1], logic) : await lastPage(run, goal, logic, limits);
  const controls = [
    ...turnTo("First", 1),
    ...turnTo("Back", shown - 1),
    ...turnTo("Next", shown + 1).map((next) => ({ ...next, primary: true })),
    ...turnTo("Result", pages),
  ];
  const opening = shown > 1 ? [] : pages > 1 ? [...notes, outlook(run, goal, logic, limits)] : notes;
  return joinReplies([{ text: [heading, ...opening] }, body, { text: [], controls }]);
}

/** The answer in one line, so that nobody has to page through the run to learn it. */
function outlook(run: Run, goal: Sequent, logic: Logic, limits: Limits): Line {
  const { ending } = run;
  const verdict = "verdict" in ending ? ending.verdict : decide(goal, logic, limits);
  const answer = { strong: `${TITLES[verdict.verdict]} in ${logic}.` };
  if ("verdict" in ending) return [answer, ` The run ends with “${ending.kind}”.`];
  const [title] = SHORTFALLS[shortfallOf(run, verdict, limits)];
  return [answer, ` That is the complete procedure's answer, as this run ends with none. ${title}`];
}

/** The rules that a macro-step used on the way to any of its leaves, in the order of their first use. */
function rulesUsed({ selected, leaves }: Round): string[] {
  const seen = new Set([selected]);
  const rules = new Set<Rule>();
  for (const leaf of leaves) {
    const branch: Rule[] = [];
    for (let node = leaf; !seen.has(node) && node.origin; node = node.origin.below) {
      seen.add(node);
      branch.unshift(node.origin.application.rule);
    }
    for (const rule of branch) rules.add(rule);
  }
  return [...rules].map((rule) => `(${RULE_NAMES[rule]})`);
}

function stateOf(leaf: Node, logic: Logic): string {
  if (leaf.axiom) return `an axiom, (${RULE_NAMES[leaf.axiom.rule]})`;
  if (leaf.repeats) return `given up: (${RULE_NAMES[leaf.repeats.rule]}) would lead back to an earlier sequent`;
  return SATURATION[globalSaturation(leaf.sequent, logic)];
}

async function roundPage(round: Round, logic: Logic): Promise<Reply> {
  const { macro, selected, leaves, open, resumed } = round;
  const name = macro.toUpperCase();
  const leaf = leaves.find(isOpen) ?? leaves.find(({ repeats }) => repeats) ?? leaves[0];
  const serial = macro === "exp2" && logic === "LIKD" ? " In LIKD, (D) follows where it is due." : "";
  const axioms = leaves.filter(({ axiom }) => axiom).length;
  const split = leaves.length > 1 ? `That makes ${leaves.length} leaves, ${axioms || "none"} of them axiomatic. ` : "";
  const figure = sequentFigure(leaf.sequent, {
    title: `After ${name}`,
    before: selected.sequent,
    step: leaf.axiom ?? leaf.repeats,
  });
  return {
    text: [
      ...(resumed ? ["The search turns to a leaf that was left aside."] : []),
      [{ strong: name }, ` applies ${listed(rulesUsed(round))}. ${PURPOSES[macro]}${serial}`],
      `${split}${leaves.length > 1 ? "This one" : "The leaf"} is ${stateOf(leaf, logic)}.`,
      { code: showNamed(leaf.sequent, []) },
      `Open leaves in the whole derivation: ${open}.`,
    ],
    pictures: [await toPicture(figure, "leaf.png")],
  };
}

async function lastPage(run: Run, goal: Sequent, logic: Logic, limits: Limits): Promise<Reply> {
  const { ending } = run;
  if (ending.kind === "unprovable") return leafBesideModel(ending.leaf, ending.verdict);
  if (ending.kind === "provable") {
    const word: Line = [{ strong: `Valid in ${logic}.` }, " Every leaf is an axiom, so PROCEDURE₀ says “provable”."];
    return joinReplies([{ text: [word] }, await evidence(ending.verdict)]);
  }
  const complete = teach(goal, logic, limits);
  const [title, explanation] = SHORTFALLS[shortfallOf(run, complete, limits)];
  const text: Line[] = [
    ["The paper's procedure stops with no answer. ", { strong: title }],
    explanation,
    ["The complete procedure's answer: ", { strong: `${TITLES[complete.verdict]} in ${logic}.` }],
  ];
  return joinReplies([
    { text },
    complete.verdict === "unknown" ? { text: [ranOut(complete)] } : await evidence(complete),
  ]);
}

async function leafBesideModel(leaf: Sequent, { countermodel }: Invalid): Promise<Reply> {
  const { model, root, logic } = countermodel;
  const names = blockNames(leaf);
  const figure = await countermodelFigure(countermodel, { sequent: { sequent: leaf, names } });
  const loops = { LIKD: ", and from a world with no such block to itself", LIKT: ", and from each world to itself" };
  const reading: Reply = {
    text: [
      [{ strong: `Invalid in ${logic}.` }, " This leaf is global-saturated, so PROCEDURE says “unprovable”."],
      { code: `S0: ${showNamed(leaf, names)}` },
      `Its model has ${counted(model.worlds.length, "world")}: the leaf and its blocks. ≤ is structural inclusion, R leads into each [ ] block${logic === "LIKD" || logic === "LIKT" ? loops[logic] : ""}, and an atom holds where it stands on the left. The checker confirms that S0 refutes the goal.`,
    ],
    pictures: [await toPicture(figure, "countermodel.png")],
  };
  return joinReplies([reading, inLineOrAttached("countermodel.txt", showModel(model, root))]);
}
