import { parseFormula } from "../../prover/notation/parse.js";
import { atom, type Formula, substitute } from "../../prover/syntax/formula.js";
import type { Model } from "../../prover/syntax/model.js";
import type { Exercise } from "../core/exercise.js";
import { type Argument, argumentIn, lettersOf } from "../core/formulas.js";
import { Random } from "../core/random.js";
import { kindOf } from "./catalog.js";

/** Those come first that nobody takes for a world, a relation, a constant or "or". */
const LETTERS = [..."ghjkmnsdezbcxyuilo"];
const LETTERS_OFFERED = 7;

/** One student's variant of an exercise, in their own atoms; or, with no student, the public post. */
export class Version<E extends Exercise = Exercise> {
  readonly exercise: E;
  /** Which variant it is. The public post has number 0. */
  readonly variant: number;
  /** Each public atom with the student's letter for it, which is never a public atom. */
  readonly renaming: readonly (readonly [string, string])[];
  readonly formula: E["formula"] extends string ? Formula : Formula | undefined;
  private readonly partners: ReadonlyMap<string, string>;

  constructor(posted: E, student?: string) {
    const all = [posted, ...(posted.variants ?? [])];
    this.variant = student === undefined ? 0 : new Random("variant", posted.key, student).below(all.length);
    const exercise = all[this.variant] as E;
    this.exercise = exercise;
    const formula = exercise.formula === undefined ? undefined : parseFormula(exercise.formula);
    const letters = kindOf(exercise).letters?.(exercise);
    // A prompt speaks of the author's letters, as "p for it rains" does.
    const names = exercise.prompt === undefined ? (letters?.atoms ?? (formula ? lettersOf(formula) : [])) : [];
    const taken = [...names, ...(letters?.taken ?? [])];
    const free = LETTERS.filter((letter) => !taken.includes(letter)).slice(0, LETTERS_OFFERED);
    const own = new Random("atoms", exercise.key, student ?? "").shuffled(free);
    this.renaming = student === undefined ? [] : names.map((name, index) => [name, own[index]]);
    this.partners = new Map(this.renaming.flatMap(([a, b]) => [[a, b] as const, [b, a] as const]));
    this.formula = (formula && this.swap(formula)) as typeof this.formula;
  }

  /** Its formula as premises and a conclusion, if the author gave it so. */
  get argument(): Argument | undefined {
    return this.formula && argumentIn(this.formula, this.exercise.premises);
  }

  /** From the public atoms to the student's, and back: the two are exchanged. */
  swap(formula: Formula): Formula {
    return substitute(formula, new Map([...this.partners].map(([from, to]) => [atom(from), atom(to)])));
  }

  swapIn(model: Model): Model {
    const valuation = [...model.valuation].map(([name, worlds]) => [this.partners.get(name) ?? name, worlds] as const);
    return { ...model, valuation: new Map(valuation) };
  }

  /** An author's words in the student's atoms. An atom that may be an English word is left alone. */
  reword(text: string): string {
    const renamed = new Map(this.renaming);
    return text.replace(
      /(?<![\p{L}\d_'’.])(?![aAI])\p{L}[\d_]*(?![\p{L}\d_]|\.\p{L})/gu,
      (word) => renamed.get(word) ?? word,
    );
  }
}
