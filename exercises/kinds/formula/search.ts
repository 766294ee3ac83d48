/** Finds a short formula by its truth values in some models. Formulas that agree in all of them are tried once. */
import { Semantics } from "../../../prover/check/semantics.js";
import { and, atom, bot, box, dia, type Formula, imp, not, or, top } from "../../../prover/syntax/formula.js";
import type { Model } from "../../../prover/syntax/model.js";
import { CONNECTIVES, type Connective } from "../../core/formulas.js";

const MOST_TRIED = 40_000;
const LARGEST = 16;

export interface Language {
  readonly letters: readonly string[];
  readonly without: readonly Connective[];
  readonly size?: number;
}

export function valuesIn(models: readonly Model[]): (formula: Formula) => string {
  const all = models.map((model) => new Semantics(model));
  return (formula) => all.map((semantics) => semantics.worldsForcing(formula).join("")).join("");
}

/** A shortest formula with these values, if a bounded search finds one. */
export function shortestWith(
  values: string,
  models: readonly Model[],
  { letters, without, size = LARGEST }: Language,
): Formula | undefined {
  const allowed = <T>(table: Partial<Record<Connective, T>>): T[] =>
    CONNECTIVES.flatMap((name) => (without.includes(name) ? [] : (table[name] ?? [])));
  const [prefixes, infixes] = [allowed<(body: Formula) => Formula>({ not, box, dia }), allowed({ and, or, imp })];
  const bySize: Formula[][] = [[]];

  function* ofSize(count: number): Generator<Formula> {
    if (count === 1) yield* [...letters.map(atom), ...allowed({ top, bot })];
    for (const body of bySize[count - 1]) for (const prefix of prefixes) yield prefix(body);
    for (let first = 1; first < count - 1; first++) {
      for (const left of bySize[first]) {
        // A ⊃ ⊥ is ¬A, which may be forbidden.
        for (const right of bySize[count - 1 - first])
          if (right !== bot) for (const infix of infixes) yield infix(left, right);
      }
    }
  }

  const [valuesOf, seen] = [valuesIn(models), new Set<string>()];
  let tried = 0;
  for (let count = 1; count <= Math.min(size, LARGEST); count++) {
    const fresh: Formula[] = [];
    for (const formula of ofSize(count)) {
      const own = valuesOf(formula);
      if (own === values) return formula;
      if (++tried > MOST_TRIED) return undefined;
      if (!seen.has(own)) fresh.push(formula);
      seen.add(own);
    }
    bySize.push(fresh);
  }
  return undefined;
}
