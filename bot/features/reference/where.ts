import { includedIn, type Logic } from "../../../prover/logics/logics.js";
import { listed } from "../../core/text.js";

/** Logics that include every stronger one, told by the weakest: "IK, and every logic that contains it". */
export function fromWeakest(logics: readonly Logic[]): string {
  const weakest = logics.filter((one) => !logics.some((other) => other !== one && includedIn(other, one)));
  if (weakest.length === logics.length) return listed(weakest);
  return `${listed(weakest)}, and every logic that contains ${weakest.length > 1 ? "one of them" : "it"}`;
}
