/** The semantics in first-order logic, written in SMT-LIB, for the logics that have FC. */
import { conditionOf, type Pair, variablesOf } from "../prover/logics/conditions.js";
import { type Condition, conditionsOf, guarantees, type Logic, requires } from "../prover/logics/logics.js";
import { type Formula, subformulas } from "../prover/syntax/formula.js";

const everywhere = (body: string): string => `(assert (forall ((x W) (y W) (z W)) ${body}))`;

function axiomOf(name: Condition): string {
  if (name === "discrete") return "(define-fun leq ((x W) (y W)) Bool (= x y))";
  const { given, cases } = conditionOf(name);
  const { every, some } = variablesOf({ given, cases });
  const symbol = (variable: string): string => variable.replaceAll("′", "1");
  const bound = (variables: readonly string[]): string => variables.map((each) => `(${symbol(each)} W)`).join(" ");
  const all = (pairs: readonly Pair[]): string =>
    `(and true ${pairs.map(([from, by, to]) => `(${by === "≤" ? "leq" : by} ${symbol(from)} ${symbol(to)})`).join(" ")} true)`;
  const needed = cases.length === 1 ? all(cases[0]) : `(or false ${cases.map(all).join(" ")} false)`;
  const then = some.length > 0 ? `(exists (${bound(some)}) ${needed})` : needed;
  return `(assert (forall (${bound(every)}) (=> ${all(given)} ${then})))`;
}

const PREORDER = [
  "(declare-fun leq (W W) Bool)",
  "(assert (forall ((x W)) (leq x x)))",
  everywhere("(=> (and (leq x y) (leq y z)) (leq x z))"),
];

export function frameScript(logic: Logic): string {
  return [
    "(set-logic UF) (declare-sort W 0) (declare-fun R (W W) Bool)",
    ...(requires(logic, "discrete") ? [] : PREORDER),
    ...conditionsOf(logic).map(axiomOf),
  ].join("\n");
}

/** After `frameScript`, this is unsatisfiable exactly when the formula is valid. */
export function refutationScript(formula: Formula, logic: Logic): string {
  const names = new Map(subformulas([formula]).map((part, index) => [part, `f${index}`]));
  const at = (part: Formula, world: string): string => `(${names.get(part)} ${world})`;
  const above = (body: string): string => `(forall ((y W)) (=> (leq x y) ${body}))`;
  const seen = (world: string, body: Formula): string => `(forall ((z W)) (=> (R ${world} z) ${at(body, "z")}))`;

  function declaration(part: Formula, name: string): string {
    const define = (body: string): string => `(define-fun ${name} ((x W)) Bool ${body})`;
    switch (part.kind) {
      case "atom":
        return `(declare-fun ${name} (W) Bool) (assert (forall ((x W)) (=> (${name} x) ${above(at(part, "y"))})))`;
      case "top":
      case "bot":
        return define(String(part.kind === "top"));
      case "and":
      case "or":
        return define(`(${part.kind} ${at(part.left, "x")} ${at(part.right, "x")})`);
      case "imp":
        return define(above(`(=> ${at(part.left, "y")} ${at(part.right, "y")})`));
      case "box":
        return define(guarantees(logic, "DC") ? seen("x", part.body) : above(seen("y", part.body)));
      case "dia":
        return define(`(exists ((z W)) (and (R x z) ${at(part.body, "z")}))`);
    }
  }
  const declarations = [...names].map(([part, name]) => declaration(part, name));
  return [...declarations, `(declare-const root W) (assert (not ${at(formula, "root")})) (check-sat)`].join("\n");
}
