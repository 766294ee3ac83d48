/** The logic that a text names at its turnstile, as in `IK ⊢ A` and `⊢_IK A`. */
import { type Logic, logicNamed } from "../logics.js";
import type { Lexeme } from "./lex.js";

/** The lexemes without the name. */
export function withoutLogic(lexemes: Lexeme[]): { lexemes: Lexeme[]; logic?: Logic } {
  const [name, turnstile] = lexemes;
  if (name?.kind !== "atom" || turnstile?.kind !== "turnstile" || name.text.length < 2) return { lexemes };
  const logic = logicNamed(name.text);
  if (!logic || lexemes.some((other) => other !== name && other.text === name.text)) return { lexemes };
  return { lexemes: lexemes.slice(1), logic };
}
