/** The rules of tableaux. Each is a labelled rule, or a short run of them that stays at one world where the frames allow. */

import { conditionOf } from "../logics/conditions.js";
import { type Logic, requires } from "../logics/logics.js";
import { shapeOf } from "../notation/print.js";
import { bot, dia, type Formula, partsOf, top } from "../syntax/formula.js";
import {
  type Claim,
  type Fact,
  type FormulaRule,
  forced,
  type Inference,
  type LabelledStep,
  type Link,
  link,
  refuted,
} from "../syntax/labelled.js";
import { type Branch, conditionRule, EQUALITY, HEREDITY, traitsOf } from "./branch.js";
import { inTurn, type Known, type Step, stepOf, unnamed } from "./step.js";
import { signed } from "./tableau.js";

export const CLOSE = "close";
export const CUT = "cut";

const CONNECTIVES = { not: "¬", and: "∧", or: "∨", imp: "⊃", iff: "↔", box: "□", dia: "◇", bot: "⊥" } as const;

/** The name of the rule that takes a claim apart, such as "T□". An atom has none. */
export function ruleFor(claim: Claim): string | undefined {
  const { sign, formula } = signed(claim);
  const { kind } = shapeOf(formula);
  return kind === "atom" || kind === "top" ? undefined : sign + CONNECTIVES[kind];
}

/** The names of all the rules that a student may choose from. */
export function rulesOf(logic: Logic): string[] {
  const { classical, fallible, propositional, localDiamond, universal, conditions } = traitsOf(logic);
  const framing = conditions.map((name) => ({ name, ...conditionOf(name) }));
  const hasEquality = framing.some(({ cases }) =>
    cases.flat().some(([, by]) => by === "=" || (classical && by === "≤")),
  );
  const unsaid = (name: string): boolean => universal && /^(reflexive|symmetric|transitive|euclidean)$/.test(name);
  return [
    ...[..."¬∧∨⊃↔", ...(propositional ? "" : "□◇")].flatMap((symbol) => [`T${symbol}`, `F${symbol}`]),
    ...(localDiamond || propositional ? [] : ["N◇"]),
    ...(fallible ? ["T⊥"] : []),
    ...(classical ? [] : [HEREDITY]),
    ...new Set(framing.flatMap(({ name }) => (unsaid(name) ? [] : conditionRule(name)))),
    ...(hasEquality ? [EQUALITY] : []),
    CLOSE,
  ];
}

export const by = (rule: FormulaRule, formula: Formula, ...worlds: number[]): Inference => ({ rule, formula, worlds });
export const ending = (inference: Inference): LabelledStep => ({ ...inference, next: [] });

/** The inferences that take a classical F A ⊃ B apart without leaving its world. */
export function refuteHere(formula: Formula, x: number, above: number): Inference[] {
  const [a, b] = partsOf(formula);
  return [by("impR", formula, x, above), ...sameWorld(x, above, forced(above, a)), by("down", b, above, x)];
}

function sameWorld(x: number, above: number, fact: Fact): Inference[] {
  return [
    { rule: "frame", condition: "discrete", worlds: [x, above] },
    { rule: "equal", worlds: [above, x], fact },
  ];
}

/** From T ¬A, F A: the other case of (⊃L) closes at once. */
export function negation(formula: Formula, x: number, next: LabelledStep): LabelledStep {
  return { ...by("impL", formula, x), next: [next, ending(by("botL", bot, x))] };
}

/**
 * The ways to take a claim apart.
 * @param wanted What a fallible world may be said to force.
 */
export function stepsFrom(claim: Known<Claim>, branch: Branch, wanted: readonly Formula[] = []): Step[] {
  const { world: x, sign, formula } = claim.fact;
  const { classical, fallible, localBox, localDiamond } = branch.traits;
  const rule = ruleFor(claim.fact) ?? "";
  const [a, b] = partsOf(formula);
  const [y, z] = [unnamed(0), unnamed(1)];
  const just = (name: FormulaRule, ...worlds: number[]): Step => stepOf(rule, by(name, formula, x, ...worlds), [claim]);
  const along = (name: FormulaRule): Step[] =>
    branch.from(x, "R").map((pair) => stepOf(rule, by(name, formula, x, pair.fact.to), [claim, pair]));
  /** T ⊃ and T □ speak of all greater worlds. */
  const above = (steps: (world: number) => Step[]): Step[] =>
    branch.from(x, "≤").flatMap((pair) => steps(pair.fact.to).map((step) => fromBelow(step, claim.fact, pair)));
  branch.budget.spend(2 + (branch.links.length >> 3));

  if (sign === "sees no") return along("unseen");
  switch (`${sign} ${formula.kind}`) {
    case "⊩ and":
      return [just("andL")];
    case "⊮ and":
      return [just("andR")];
    case "⊩ or":
      return [just("orL")];
    case "⊮ or":
      return [just("orR")];
    case "⊩ imp":
      return above((u) => [
        b === bot && !fallible
          ? { rule, uses: [claim], cases: [[refuted(u, a)]], fresh: [], prove: ([next]) => negation(formula, u, next) }
          : stepOf(rule, by("impL", formula, u), [claim]),
      ]);
    case "⊮ imp": {
      if (!classical) return [just("impR", y)];
      const prove: Step["prove"] = ([next], _, spare) => inTurn(refuteHere(formula, x, spare()), next);
      return [{ rule, uses: [claim], cases: [[forced(x, a), refuted(x, b)]], fresh: [], prove }];
    }
    case "⊩ box":
      return above((u) =>
        branch.from(u, "R").map((pair) => stepOf(rule, by("boxL", formula, u, pair.fact.to), [claim, pair])),
      );
    case "⊮ box":
      return [localBox ? localRefutation(rule, claim, branch.logic) : just("boxR", y, z)];
    case "⊩ dia":
      return [just("diaL", y)];
    case "⊮ dia":
      return localDiamond ? along("diaR") : [just("diaRGlobal", y)];
    case "⊩ bot": {
      if (!fallible) return [];
      const unseen = branch.claims.flatMap(({ fact }) =>
        fact.sign === "sees no" && fact.world === x ? dia(fact.formula) : [],
      );
      return [
        ...branch
          .from(x, "R")
          .map((pair) => stepOf(rule, { rule: "fallibleSeen", worlds: [x, pair.fact.to] }, [claim, pair])),
        ...[...unseen, ...wanted].map((any) => stepOf(rule, by("fallible", any, x), [claim])),
      ];
    }
    default:
      return [];
  }
}

function fromBelow(step: Step, { world, formula }: Claim, pair: Known<Link>): Step {
  if (pair.fact.to === world) return step;
  const up = by("up", formula, world, pair.fact.to);
  return { ...step, uses: [...step.uses, pair], prove: (...given) => inTurn([up], step.prove(...given)) };
}

/** F □A gives a successor of its own world, by DC or because ≤ is equality. */
function localRefutation(rule: string, claim: Known<Claim>, logic: Logic): Step {
  const { world: x, formula } = claim.fact;
  const [a] = partsOf(formula);
  const prove: Step["prove"] = ([next], [seen], spare) => {
    const above = spare();
    if (requires(logic, "discrete"))
      return inTurn([by("boxR", formula, x, above, seen), ...sameWorld(x, above, link(above, "R", seen))], next);
    const upper = spare();
    const square: Inference = { rule: "frame", condition: "DC", worlds: [x, above, upper, seen] };
    return inTurn([by("boxR", formula, x, above, upper), square, by("down", a, upper, seen)], next);
  };
  return {
    rule,
    uses: [claim],
    cases: [[link(x, "R", unnamed(0)), refuted(unnamed(0), a)]],
    fresh: [unnamed(0)],
    prove,
  };
}

/** The ways to close a branch. */
export function closings(branch: Branch): Step[] {
  const { fallible } = branch.traits;
  branch.budget.spend(1 + (branch.claims.length >> 1));
  const byClaims = branch.claims.flatMap((claim): Step[] => {
    const { world, sign, formula } = claim.fact;
    if (sign === "⊩" && formula === bot && !fallible) return [stepOf(CLOSE, by("botL", bot, world), [claim])];
    if (sign !== "⊮") return [];
    if (formula === top) return [stepOf(CLOSE, by("topR", top, world), [claim])];
    const clash = by("clash", formula, world);
    const opposite = branch.find(forced(world, formula));
    if (opposite) return [stepOf(CLOSE, clash, [opposite, claim])];
    const absurd = fallible && branch.find(forced(world, bot));
    const prove = (): LabelledStep => inTurn([by("fallible", formula, world)], ending(clash));
    return absurd ? [{ rule: CLOSE, uses: [absurd, claim], cases: [], fresh: [], prove }] : [];
  });
  const forbidding = branch.traits.conditions.filter((condition) => conditionOf(condition).cases.length === 0);
  return [
    ...byClaims,
    ...forbidding.flatMap((condition) => branch.frameSteps(condition)).map((step) => ({ ...step, rule: CLOSE })),
  ];
}

export function frameSteps(branch: Branch): Step[] {
  return branch.traits.conditions
    .flatMap((condition) => branch.frameSteps(condition))
    .filter(({ cases }) => cases.length > 0);
}

/** Every use of a rule on a branch, apart from closing it. */
export function allSteps(branch: Branch): Step[] {
  return [
    ...branch.claims.flatMap((claim) => stepsFrom(claim, branch)),
    ...branch.claims.flatMap((claim) => branch.hereditySteps(claim)),
    ...frameSteps(branch),
    ...branch.equalitySteps(),
  ];
}

/** The facts of a case that get a line. F ⊥ says nothing where no world is fallible, and S5 leaves R unsaid. */
export function worthWriting(facts: readonly Fact[], { traits }: Branch): Fact[] {
  const isEmpty = (fact: Fact): boolean =>
    "sign" in fact
      ? fact.sign === "⊮" && fact.formula === bot && !traits.fallible
      : fact.relation === "R" && traits.universal;
  return facts.filter((fact) => !isEmpty(fact));
}

/** Whether the branch already has all that one of the step's cases would add. */
export function isIdle({ cases }: Step, branch: Branch): boolean {
  return cases.some((facts) => branch.witnesses(worthWriting(facts, branch)));
}
