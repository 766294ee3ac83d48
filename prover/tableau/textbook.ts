/** Rules that textbooks have and binest's own tableaux do without. A typed tableau may use any that its logic bears out. */

import { labelledProof } from "../argument/translate.js";
import { memoised } from "../base/memo.js";
import { decide } from "../decide.js";
import type { Logic } from "../logics/logics.js";
import { parseSequent } from "../notation/parse.js";
import { shapeOf } from "../notation/print.js";
import { atom, bot, type Formula, partsOf, substitute } from "../syntax/formula.js";
import {
  type Claim,
  type Fact,
  forced,
  type LabelledProof,
  type LabelledStep,
  refutationOf,
  refuted,
} from "../syntax/labelled.js";
import type { Branch } from "./branch.js";
import { by, CLOSE, ending, negation, refuteHere, ruleFor } from "./rules.js";
import { inTurn, type Known, type Step, stepOf, unnamed } from "./step.js";

/**
 * Each rule as the sequent that makes it right: from its premise, and the opposite of its conclusion. A block is a world
 * that the outer one sees. The rule's formula A is p.
 */
const DERIVED = [
  { rule: "4□", premise: "⊩ box", sequent: "[]p |- [|- []p]" },
  { rule: "4◇", premise: "⊮ dia", sequent: "|- <>p, [<>p |- ]" },
  { rule: "4r□", premise: "⊩ box", sequent: "|- []p, [[]p |- ]" },
  { rule: "4r◇", premise: "⊮ dia", sequent: "<>p |- [|- <>p]" },
  { rule: "D□", premise: "⊩ box", sequent: "[]p |- <>p" },
  { rule: "D◇", premise: "⊮ dia", sequent: "[]p |- <>p" },
  { rule: "F□", premise: "⊮ box", sequent: "|- []p, <>~p" },
  { rule: "F◇", premise: "⊮ dia", sequent: "|- <>p, []~p" },
] as const;

const WORK = 100_000;
const LETTER = atom("p");

interface Derived {
  readonly rule: string;
  readonly premise: Claim;
  readonly denied: Claim;
  readonly proof: LabelledProof;
}

/** The prover says which rules hold in a logic, so none goes by the logic's name. */
const derivedIn = memoised((logic: Logic): Derived[] =>
  DERIVED.flatMap(({ rule, premise: form, sequent }) => {
    const goal = parseSequent(sequent);
    const verdict = decide(goal, logic, { work: WORK });
    if (verdict.verdict !== "valid") return [];
    const { proof } = labelledProof(verdict.derivation);
    if (proof.assumptions.some((fact) => "sign" in fact && fact.formula === bot)) return [];
    const claims = refutationOf(goal).assumptions.filter(
      (fact): fact is Claim => "sign" in fact && fact.formula !== bot,
    );
    const index = claims.findIndex(
      ({ sign, formula }) => `${sign} ${formula.kind}` === form && partsOf(formula)[0] === LETTER,
    );
    return { rule, premise: claims[index], denied: claims[1 - index], proof };
  }),
);

function instance(proof: LabelledProof, body: Formula): LabelledProof {
  const replacements = new Map([[LETTER, body]]);
  const inFact = <F extends object>(each: F): F =>
    "formula" in each ? { ...each, formula: substitute(each.formula as Formula, replacements) } : each;
  const inStep = (step: LabelledStep): LabelledStep => ({
    ...inFact(step),
    ...(step.rule === "equal" && { fact: inFact(step.fact) }),
    ...(step.rule === "lemma" && { lemma: instance(step.lemma, body) }),
    next: step.next.map(inStep),
  });
  return { worlds: proof.worlds, assumptions: proof.assumptions.map(inFact), first: inStep(proof.first) };
}

function derivedSteps(claim: Known<Claim>, branch: Branch): Step[] {
  const { world, sign, formula } = claim.fact;
  if (!("body" in formula)) return [];
  return derivedIn(branch.logic).flatMap(({ rule, premise, denied, proof }) => {
    if (premise.sign !== sign || premise.formula.kind !== formula.kind) return [];
    const conclusion = substitute(denied.formula, new Map([[LETTER, formula.body]]));
    const pairs = branch.links.filter(
      ({ fact }) => fact.relation === "R" && [fact.from, fact.to][premise.world] === world,
    );
    const places =
      proof.worlds === 1
        ? [{ worlds: [world], uses: [claim] }]
        : pairs.map((pair) => ({ worlds: [pair.fact.from, pair.fact.to], uses: [claim, pair] }));
    return places.map(({ worlds, uses }): Step => {
      const at = worlds[denied.world];
      const prove: Step["prove"] = ([next]) => {
        const absurd = ending({ rule: "lemma", lemma: instance(proof, formula.body), worlds });
        return { ...by("cut", conclusion, at), next: denied.sign === "⊩" ? [absurd, next] : [next, absurd] };
      };
      return { rule, uses, cases: [[(denied.sign === "⊩" ? refuted : forced)(at, conclusion)]], fresh: [], prove };
    });
  });
}

/** A chain such as A ∧ B ∧ C, taken apart at once. */
function chainSteps(claim: Known<Claim>): Step[] {
  const { world, sign, formula } = claim.fact;
  const { kind } = formula;
  if ((kind !== "and" && kind !== "or") || sign === "sees no") return [];
  const links = (part: Formula): Formula[] => (shapeOf(part).kind === kind ? partsOf(part).flatMap(links) : [part]);
  const facts = links(formula).map((part): Fact => ({ world, sign, formula: part }));
  if (facts.length < 3) return [];
  const name = `${kind}${sign === "⊩" ? "L" : "R"}` as const;
  const splits = name === "orL" || name === "andR";
  const prove: Step["prove"] = (next) => {
    const waiting = [...next];
    const split = (part: Formula): LabelledStep =>
      shapeOf(part).kind === kind
        ? { ...by(name, part, world), next: partsOf(part).map(split) }
        : (waiting.shift() as LabelledStep);
    const joints = (part: Formula): Formula[] =>
      shapeOf(part).kind === kind ? [part, ...partsOf(part).flatMap(joints)] : [];
    return splits
      ? split(formula)
      : inTurn(
          joints(formula).map((part) => by(name, part, world)),
          next[0],
        );
  };
  return [
    {
      rule: ruleFor(claim.fact) ?? "",
      uses: [claim],
      cases: splits ? facts.map((fact) => [fact]) : [facts],
      fresh: [],
      prove,
    },
  ];
}

/** A ↔ B by the truth values of A and B. */
function equivalenceSteps(claim: Known<Claim>, { traits }: Branch): Step[] {
  const { world: x, sign, formula } = claim.fact;
  const shape = shapeOf(formula);
  if (shape.kind !== "iff" || sign === "sees no" || (sign === "⊮" && !traits.classical)) return [];
  const { left: a, right: b } = shape;
  const [there, back] = partsOf(formula);
  const step = { uses: [claim], fresh: [] };
  if (sign === "⊮") {
    const prove: Step["prove"] = (next, _, spare) => ({
      ...by("andR", formula, x),
      next: [there, back].map((arrow, index) => inTurn(refuteHere(arrow, x, spare()), next[index])),
    });
    return [
      {
        ...step,
        rule: "F↔",
        cases: [
          [forced(x, a), refuted(x, b)],
          [refuted(x, a), forced(x, b)],
        ],
        prove,
      },
    ];
  }
  const prove: Step["prove"] = ([both, neither]) => {
    const ifNotA = { ...by("impL", back, x), next: [neither, ending(by("clash", a, x))] };
    const ifB = { ...by("impL", back, x), next: [ending(by("clash", b, x)), both] };
    return inTurn([by("andL", formula, x)], { ...by("impL", there, x), next: [ifNotA, ifB] });
  };
  return [
    {
      ...step,
      rule: "T↔",
      cases: [
        [forced(x, a), forced(x, b)],
        [refuted(x, a), refuted(x, b)],
      ],
      prove,
    },
  ];
}

/** The forcing clauses as they stand, where binest has a shorter rule. */
function clauseSteps(claim: Known<Claim>, { traits }: Branch): Step[] {
  const { world: x, sign, formula } = claim.fact;
  const rule = ruleFor(claim.fact) ?? "";
  if (sign === "⊩" && formula.kind === "imp") return [stepOf(rule, by("impL", formula, x), [claim])];
  if (sign !== "⊮" || formula.kind !== "box" || traits.classical) return [];
  return [stepOf(rule, by("boxR", formula, x, unnamed(0), unnamed(1)), [claim])];
}

export function textbookSteps(claim: Known<Claim>, branch: Branch): Step[] {
  return [chainSteps, equivalenceSteps, clauseSteps, derivedSteps].flatMap((steps) => steps(claim, branch));
}

/** In a tableau without signs, the line ¬A is F A. So a rule that gives T ¬A must go on to that. */
export function asUnsigned(fact: Fact): Step | undefined {
  if (!("sign" in fact) || fact.sign !== "⊩") return undefined;
  const { world, formula } = fact;
  const shape = shapeOf(formula);
  if (shape.kind !== "not") return undefined;
  return {
    rule: "T¬",
    uses: [],
    cases: [[refuted(world, shape.body)]],
    fresh: [],
    prove: ([next]) => negation(formula, world, next),
  };
}

/** A beside ¬A with the same sign: without signs, these are the lines ¬A and ¬¬A. */
export function negationClosings(branch: Branch): Step[] {
  return branch.claims.flatMap((claim) => {
    const { world, sign, formula } = claim.fact;
    const shape = shapeOf(formula);
    const holds = sign === "⊩" && !branch.traits.fallible;
    if (shape.kind !== "not" || !(holds || (sign === "⊮" && branch.traits.classical))) return [];
    const plain = branch.find({ world, sign, formula: shape.body });
    const clash = ending(by("clash", shape.body, world));
    const prove: Step["prove"] = (_, __, spare) =>
      holds ? negation(formula, world, clash) : inTurn(refuteHere(formula, world, spare()), clash);
    return plain ? { rule: CLOSE, uses: [plain, claim], cases: [], fresh: [], prove } : [];
  });
}
