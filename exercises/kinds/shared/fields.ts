/** The authors' fields and the stored ones that several kinds have. */
import { ALL_LOGICS } from "../../../prover/logics/logics.js";
import { COUNT, FORMULA_EXERCISE, LOGIC } from "../../core/exercise.js";
import type { FieldSpec } from "../data.js";

export const AGAINST: FieldSpec = {
  about: "the logic where the formula, or its proof, is to fail",
  aliases: ["invalidin", "notin"],
  choices: ALL_LOGICS,
  option: true,
};

export const SIZE: FieldSpec = {
  about: "the most symbols that an answer may have",
  aliases: ["maxsize"],
  option: true,
};
export const WITHOUT: FieldSpec = { about: "connectives that the answer may not use", list: true, option: true };
export const ATOMS: FieldSpec = { about: "the most atoms that the answer may have", option: true };
export const MODEL: FieldSpec = { about: "the model, such as a <= b; a R c; p: b", list: true, option: true };

/** A formula is wanted that is valid in one logic and not in another, with at most `size` symbols of the student's. */
export const SEPARATION = FORMULA_EXERCISE.extend({ validIn: LOGIC, invalidIn: LOGIC, size: COUNT });
