import fc from "fast-check";
import type { Condition } from "../../prover/logics/conditions.js";

/** Frame conditions with up to four variables and three cases, spelt as a logic's name has them. */
export function writtenConditions() {
  const pair = (...variables: string[]) =>
    fc.tuple(
      fc.constantFrom(...variables),
      fc.constantFrom("R", "R", "R", "<=", "<=", "="),
      fc.constantFrom(...variables),
    );
  const list = (pairs: string[][]) => pairs.map((each) => each.join(" ")).join(", ");
  const given = fc.array(pair("x", "y", "z"), { maxLength: 2 });
  const cases = fc.array(fc.array(pair("x", "y", "z", "u"), { minLength: 1, maxLength: 2 }), {
    minLength: 1,
    maxLength: 3,
  });
  return fc.noBias(fc.tuple(given, cases)).map(([pairs, alternatives]) => {
    const start = pairs[0]?.[0] === "x" ? pairs : [["x", "R", "y"], ...pairs];
    return `(${list(start)} => ${alternatives.map(list).join(" or ")})` as Condition;
  });
}
