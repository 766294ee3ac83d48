/** Trusted: instances of schemas, in which every atom is a schematic letter, and the unfolding of definitions. */
import { binary, bot, type Formula, modal, partsOf, subformulas, substitute } from "../../syntax/formula.js";

/** The first place where a formula departs from a schema. If `earlier` is set, `wanted` is a letter that stood for it. */
export interface Mismatch {
  readonly wanted: Formula;
  readonly found: Formula;
  readonly earlier?: Formula;
}

/** Undefined for an instance. `meanings` gains what each part of the schema stands for, and what it has must be kept to. */
export function mismatch(
  formula: Formula,
  schema: Formula,
  meanings = new Map<Formula, Formula>(),
): Mismatch | undefined {
  const pending = [{ wanted: schema, found: formula }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { wanted, found } = next;
    const earlier = meanings.get(wanted);
    if (earlier === found) continue;
    if (wanted.kind === "atom" && earlier) return { wanted, found, earlier };
    if (wanted.kind !== "atom" && wanted.kind !== found.kind) return next;
    meanings.set(wanted, found);
    pending.push(
      ...partsOf(wanted)
        .map((part, index) => ({ wanted: part, found: partsOf(found)[index] }))
        .reverse(),
    );
  }
  return undefined;
}

/** Whether one substitution takes each schema to the formula in the same place. */
export function areInstances(formulas: readonly Formula[], schemas: readonly Formula[]): boolean {
  const meanings = new Map<Formula, Formula>();
  return formulas.length === schemas.length && schemas.every((schema, at) => !mismatch(formulas[at], schema, meanings));
}

export interface Definition {
  readonly defined: Formula;
  readonly meaning: Formula;
}

/** The formula with each defined connective written out. A negation stays one, though it is held as A ⊃ ⊥. */
export function unfold(formula: Formula, definitions: readonly Definition[]): Formula {
  if (definitions.length === 0) return formula;
  const images = new Map<Formula, Formula>();
  const image = (part: Formula): Formula => images.get(part) ?? part;
  for (const part of subformulas([formula])) {
    if ("left" in part) images.set(part, binary(part.kind, image(part.left), image(part.right)));
    if ("body" in part) images.set(part, modal(part.kind, image(part.body)));
    if (part.kind === "imp" && part.right === bot) continue;
    for (const { defined, meaning } of definitions) {
      const meanings = new Map<Formula, Formula>();
      if (!mismatch(image(part), defined, meanings)) images.set(part, substitute(meaning, meanings));
    }
  }
  return image(formula);
}
