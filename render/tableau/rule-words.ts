/** What each rule of a tableau does, in a sentence. The sentences come from the rules themselves, applied to A and B. */
import { Budget } from "../../prover/base/budget.js";
import { conditionOf, type Pair, variablesOf } from "../../prover/logics/conditions.js";
import type { Logic } from "../../prover/logics/logics.js";
import { respelled } from "../../prover/notation/dialect.js";
import { and, atom, bot, box, dia, iff, imp, not, or } from "../../prover/syntax/formula.js";
import { type Fact, forced, link, refuted, seesNo } from "../../prover/syntax/labelled.js";
import { Branch, conditionRule, HEREDITY, traitsOf } from "../../prover/tableau/branch.js";
import { CLOSE, ruleFor, stepsFrom, worthWriting } from "../../prover/tableau/rules.js";
import { withWorlds } from "../../prover/tableau/step.js";
import { showFact } from "../../prover/tableau/tableau.js";
import { listed } from "../text/words.js";

const [A, B] = [atom("A"), atom("B")];
const CLAIMS = [
  ...[not(A), and(A, B), or(A, B), imp(A, B), iff(A, B), box(A), dia(A), bot].flatMap((formula) => [
    forced(0, formula),
    refuted(0, formula),
  ]),
  seesNo(0, A),
];

const FIXED: Readonly<Record<string, string>> = {
  [CLOSE]: "A branch closes when it has T w: A and F w: A for the same world w, or F w: ⊤.",
  [HEREDITY]: "T w: A and w ≤ v give T v: A. F v: A and w ≤ v give F w: A.",
  equality: "Where w = v, a line about one of them gives the same line about the other.",
};

function sentence(
  premises: readonly string[],
  cases: readonly (readonly string[])[],
  fresh: readonly string[],
): string {
  const gains = cases.map((facts) => listed(facts));
  const gain =
    gains.length > 1 ? `split the branch into ${gains.map((each) => `{ ${each} }`).join(" ")}` : `write ${gains[0]}`;
  return `${premises.length > 0 ? `From ${listed(premises)}` : "For any world x"}, ${gain}${fresh.length > 0 ? `, with ${listed(fresh)} new` : ""}.`;
}

function formulaRule(rule: string, logic: Logic): string[] {
  const claim = CLAIMS.find((each) => ruleFor(each) === rule);
  if (!claim) return [];
  const branch = new Branch(logic, new Budget());
  for (const fact of [claim, link(0, "R", 1)]) branch.learn({ fact, lines: [], via: [] });
  const steps = stepsFrom(branch.claims[0], branch);
  const step = steps.at(-1);
  if (!step) return [];
  const say = (facts: readonly Fact[]): string[] =>
    worthWriting(facts, branch).map((fact) => showFact(fact, ["w", "v", "u"]));
  const { uses, cases, fresh } = withWorlds(step, [1, 2].slice(0, step.fresh.length));
  const isUpward = !branch.traits.classical && ["T¬", "T⊃", "T□"].includes(rule);
  return [
    sentence(
      say(uses.map(({ fact }) => fact)),
      cases.map(say),
      fresh.map((world) => "wvu"[world]),
    ),
    ...(isUpward ? ["It may be used at any world above w too."] : []),
  ];
}

export function explainRule(rule: string, logic: Logic): string[] {
  const say = (pairs: readonly Pair[]): string[] => pairs.map((pair) => pair.join(" "));
  const conditions = traitsOf(logic)
    .conditions.filter((name) => conditionRule(name) === rule && conditionOf(name).cases.length > 0)
    .map(conditionOf);
  const sentences = [
    ...(Object.hasOwn(FIXED, rule) ? [FIXED[rule]] : formulaRule(rule, logic)),
    ...conditions.map((condition) =>
      sentence(say(condition.given), condition.cases.map(say), variablesOf(condition).some),
    ),
  ];
  return [`(${respelled(rule)}): ${sentences.join(" ")}`];
}
