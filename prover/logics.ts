export const LOGICS = ["LIK", "LIKD", "LIKT", "FIK", "IK", "LIK4", "LIKD4", "LIKT4", "K"] as const;
export type Logic = (typeof LOGICS)[number];

/** FC, DC and BC are forward, downward and backward confluence; `discrete` says that ≤ is equality. */
export const CONDITIONS = ["FC", "DC", "BC", "serial", "reflexive", "transitive", "discrete"] as const;
export type Condition = (typeof CONDITIONS)[number];

/** The conditions that define each logic's frames. */
export const FRAMES: Readonly<Record<Logic, readonly Condition[]>> = {
  FIK: ["FC"],
  IK: ["FC", "BC"],
  LIK: ["FC", "DC"],
  LIKD: ["FC", "DC", "serial"],
  LIKT: ["FC", "DC", "reflexive"],
  LIK4: ["FC", "DC", "transitive"],
  LIKD4: ["FC", "DC", "serial", "transitive"],
  LIKT4: ["FC", "DC", "reflexive", "transitive"],
  K: ["discrete"],
};

export function requires(logic: Logic, condition: Condition): boolean {
  return FRAMES[logic].includes(condition);
}

/** Whether every frame of the logic meets the condition, by definition or as a consequence. */
export function guarantees(logic: Logic, condition: Condition): boolean {
  if (requires(logic, condition)) return true;
  if (condition === "serial") return requires(logic, "reflexive");
  return requires(logic, "discrete") && (condition === "FC" || condition === "DC" || condition === "BC");
}

/** Whether every theorem of `weaker` is a theorem of `stronger`. */
export function includedIn(weaker: Logic, stronger: Logic): boolean {
  return FRAMES[weaker].every((condition) => guarantees(stronger, condition));
}

/** The logic with this name, in any letter case. */
export function logicNamed(name: string): Logic | undefined {
  const wanted = name.trim().toUpperCase();
  return LOGICS.find((logic) => logic === wanted);
}
