import { memoised } from "../base/memo.js";
import { classroomRules } from "../check/rules.js";
import { guarantees, type Logic } from "../logics/logics.js";
import type { Rule } from "../syntax/derivation.js";

/** What a search asks of a logic at every step. */
export interface Traits {
  readonly rules: ReadonlySet<Rule>;
  readonly reflexive: boolean;
  readonly symmetric: boolean;
  readonly transitive: boolean;
  readonly euclidean: boolean;
}

export const traitsOf = memoised(
  (logic: Logic): Traits => ({
    rules: new Set(classroomRules(logic)),
    reflexive: guarantees(logic, "reflexive"),
    symmetric: guarantees(logic, "symmetric"),
    transitive: guarantees(logic, "transitive"),
    euclidean: guarantees(logic, "euclidean"),
  }),
);
