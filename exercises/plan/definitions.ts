/** A plan's own names for logics. They are written out on import, since two courses may use one name differently. */
import { InputError } from "../../prover/base/errors.js";
import { ALL_LOGICS, logicNamed } from "../../prover/logics/logics.js";
import { readLogic } from "../../prover/notation/logic.js";
import type { Fields } from "../core/exercise.js";
import type { Findings } from "../import/entries.js";
import { orFault } from "../import/import.js";
import type { Declaration } from "../import/plan-yaml.js";
import { FIELDS } from "../kinds/catalog.js";

const MOST_DEFINITIONS = 20;

/** Each name, with the canonical name of its logic. */
export type Definitions = Readonly<Record<string, string>>;

/** A definition may use the names above it. */
export function definitionsIn(declarations: readonly Declaration[], findings: Findings): Definitions {
  const entries: [string, string][] = [];
  for (const [index, { name, declared, lineAt }] of declarations.slice(0, MOST_DEFINITIONS + 1).entries()) {
    orFault({ line: lineAt([]) }, findings, () => {
      const above = Object.fromEntries(entries);
      if (index === MOST_DEFINITIONS)
        throw new InputError(`A plan defines at most ${MOST_DEFINITIONS} logics. Remove this one and those below.`);
      if (typeof declared !== "string" || declared.trim() === "")
        throw new InputError("Write a definition like SIK: LIK+BC. If it has commas, put it in quotes.");
      if (!/^\p{L}[\p{L}\d.]{0,19}$/u.test(name) || logicNamed(name) || expanded(name, above) !== name)
        throw new InputError("Give the logic a name that no other has, of up to 20 letters and digits, such as SIK.");
      entries.push([name, readLogic(expanded(declared, above))]);
    });
  }
  return Object.fromEntries(entries);
}

/** One logic or a list of them. A name counts only as the base of a logic, not among its conditions. */
export function expanded(text: string, definitions: Definitions = {}): string {
  const meanings = new Map(Object.entries(definitions).map(([name, logic]) => [name.toLowerCase(), logic]));
  let depth = 0;
  return text.replace(/[()]|(\+\s*)?[\p{L}\d.]+/gu, (word, plus) => {
    depth += Number(word === "(") - Number(word === ")");
    return (depth === 0 && !plus && meanings.get(word.toLowerCase())) || word;
  });
}

export function withDefinitions(fields: Fields, definitions: Definitions = {}): Fields {
  const namesLogics = (field: string): boolean => field === "compare" || FIELDS[field]?.choices === ALL_LOGICS;
  return Object.fromEntries(
    Object.entries(fields).map(([field, text]) => [
      field,
      text && namesLogics(field) ? expanded(text, definitions) : text,
    ]),
  );
}
