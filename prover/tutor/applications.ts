/** The ways in which a logic's rules apply to a sequent. */
import { classroomRules, premisesOf, targetsOf } from "../check/rules.js";
import { PRINCIPAL_SIDE } from "../classroom/principal-side.js";
import type { Logic } from "../logics/logics.js";
import type { Application, Rule } from "../syntax/derivation.js";
import { bot, type Formula, top } from "../syntax/formula.js";
import { embeds, isSubset, type Path, placesIn, type Sequent, type Side, sequentAt } from "../syntax/sequent.js";

export const AXIOMS: readonly Rule[] = ["id", "botL", "topR"];
const ADDING_TO_A_BLOCK: readonly Rule[] = ["boxL", "diaR", "fourBox", "fourDia"];

/** The side of a rule's first, second … principal formula. */
export function sideOf(rule: Rule, index: number): Side {
  return rule === "diaRGlobal" && index > 0 ? "left" : (PRINCIPAL_SIDE[rule] ?? "left");
}

/** Everything that might be an application of the rule at this place. `premisesOf` says which are. */
function candidates(rule: Rule, goal: Sequent, at: Path, here: Sequent): Application[] {
  const base = { rule, at, principal: [] };
  const targets = [...here.blocks.keys()];
  switch (rule) {
    case "botL":
      return [{ ...base, principal: [bot] }];
    case "topR":
      return [{ ...base, principal: [top] }];
    case "D":
      return [base];
    case "trans":
      return targets.flatMap((into) => {
        const principal = here.left.filter((formula) => !here.blocks[into].left.includes(formula));
        return principal.length > 0 ? [{ ...base, principal, into }] : [];
      });
    case "interForward":
      return targets.flatMap((into) => targets.map((source) => ({ ...base, from: [source], into })));
    case "interDown":
    case "interBack":
    case "conf":
      return placesIn(here).map(({ path }) => ({ ...base, from: path }));
    case "diaRGlobal":
      return here.right.flatMap((failing) => here.left.map((holding) => ({ ...base, principal: [failing, holding] })));
    default: {
      const onFormulas = here[sideOf(rule, 0)].map((main: Formula) => ({ ...base, principal: [main] }));
      const places = targetsOf(goal, rule, at);
      if (places.length > 0) return onFormulas.flatMap((application) => places.map((to) => ({ ...application, to })));
      if (!ADDING_TO_A_BLOCK.includes(rule)) return onFormulas;
      return onFormulas.flatMap((application) => targets.map((into) => ({ ...application, into })));
    }
  }
}

/** Every application of one rule, outer places first. A (trans) carries all that its block lacks. */
export function applicationsOf(rule: Rule, goal: Sequent, logic: Logic): Application[] {
  return placesIn(goal)
    .flatMap(({ path, sequent }) => candidates(rule, goal, path, sequent))
    .filter((application) => premisesOf(goal, application, logic).ok);
}

/** Whether a premise would only repeat the goal. */
export function isIdle(application: Application, goal: Sequent, logic: Logic): boolean {
  const premises = premisesOf(goal, application, logic);
  return premises.ok && premises.value.some((premise) => embeds(premise, goal) && embeds(goal, premise));
}

function isRepeat(application: Application, earlier: readonly Application[]): boolean {
  const { rule, at, principal, from, into, to } = application;
  return earlier.some(
    (other) =>
      other.rule === rule &&
      other.into === into &&
      `${other.at} ${other.from} ${other.to}` === `${at} ${from} ${to}` &&
      isSubset(principal, other.principal),
  );
}

/**
 * The applications worth offering: axioms, then the rules for connectives, then those for blocks, and last what has
 * been done `earlier` on the branch. Without ⟨⟩ blocks, (conf) only does what (□L) and (◇R) do, so it is left out there.
 */
export function fitting(goal: Sequent, logic: Logic, earlier: readonly Application[] = []): Application[] {
  const rank = (application: Application): number => {
    const { rule } = application;
    if (AXIOMS.includes(rule)) return 0;
    if (isRepeat(application, earlier)) return 4;
    if (rule === "conf") return 3;
    return PRINCIPAL_SIDE[rule] && rule !== "trans" ? 1 : 2;
  };
  const isShortcut = ({ rule, at }: Application): boolean =>
    rule === "conf" && !sequentAt(goal, at)?.blocks.some((inner) => inner.kind === "imp");
  return classroomRules(logic)
    .flatMap((rule) => applicationsOf(rule, goal, logic))
    .filter((application) => !isShortcut(application) && !isIdle(application, goal, logic))
    .sort((a, b) => rank(a) - rank(b));
}
