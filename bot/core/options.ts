/** Options that several commands share. */
import { ALL_LOGICS } from "../../prover/logics/logics.js";
import type { Option } from "./command.js";

export const FORMULA_OPTION = {
  type: "text",
  description: "A formula or sequent, such as [](p -> q) -> []p -> []q",
  required: true,
  rest: true,
} as const satisfies Option;

/** Registered descriptions are the same in every channel. The help puts the course's logic in the place of these words. */
export const DEFAULT_LOGIC_WORDS = "your course's, or LIK";

export const LOGIC_OPTION = {
  type: "text",
  description: `The logic (if left out, ${DEFAULT_LOGIC_WORDS})`,
  choices: ALL_LOGICS,
} as const satisfies Option;

export const PRIVATE_OPTION = { type: "flag", description: "Show the reply to you alone" } as const satisfies Option;
