import { call, type Deep, run } from "../../prover/base/deep.js";
import { atom, atomsOf, binary, type Formula, modal } from "../../prover/syntax/formula.js";
import { block, formulasIn, nestedIn, type Sequent, sequent } from "../../prover/syntax/sequent.js";

/** Leaves out the letters that already name a rule, a relation or a sequent. */
const LETTERS = "ABCEFHJMNPQUXYZ";

/** No formula is written with many more symbols than twice this, however large its tree. */
const LONG = 50;
const TOO_SHORT_TO_NAME = 5;

export interface Definition {
  readonly name: Formula;
  readonly meaning: Formula;
}

/** Names long subformulas. A shortened formula has atoms, unlike any of the goal's, in their places. */
export class Abbreviations {
  private readonly opened = new Map<Formula, Formula>();
  private readonly names = new Map<Formula, Formula>();
  private readonly definitions = new Map<string, Definition>();
  private taken: Set<string> | undefined;
  private namesTried = 0;

  /** @param wanted Formulas to name although they are not long. */
  constructor(
    private readonly goal: Sequent,
    private readonly wanted: ReadonlySet<Formula> = new Set(),
  ) {}

  /** With `open`, the main connective shows even if the formula has a name. */
  shorten(formula: Formula, open = false): Formula {
    if (formula.size <= LONG && this.wanted.size === 0) return formula;
    const short = run(this.visit(formula));
    return open ? (this.opened.get(formula) ?? formula) : short;
  }

  shortenSequent(whole: Sequent, open: readonly Formula[] = []): Sequent {
    const images = new Map<Sequent, Sequent>();
    const side = (formulas: readonly Formula[]): Formula[] => formulas.map((f) => this.shorten(f, open.includes(f)));
    for (const part of nestedIn(whole).reverse()) {
      const blocks = part.blocks.map((inner) => block(inner.kind, images.get(inner) ?? inner));
      images.set(part, sequent(side(part.left), side(part.right), blocks));
    }
    return images.get(whole) ?? whole;
  }

  /** What the names in these shortened formulas mean, then the names in those meanings, and so on. */
  *definitionsFor(shortened: readonly Formula[]): Generator<Definition> {
    const pending = new Set(this.definitions.size > 0 ? atomsOf(shortened) : []);
    for (const name of pending) {
      const definition = this.definitions.get(name);
      if (!definition) continue;
      yield definition;
      for (const inner of atomsOf([definition.meaning])) pending.add(inner);
    }
  }

  private *visit(formula: Formula): Deep<Formula> {
    const known = this.names.get(formula) ?? this.opened.get(formula);
    if (known) return known;
    let meaning = formula;
    if ("left" in formula) {
      meaning = binary(formula.kind, yield* call(this.visit(formula.left)), yield* call(this.visit(formula.right)));
    } else if ("body" in formula) {
      meaning = modal(formula.kind, yield* call(this.visit(formula.body)));
    }
    this.opened.set(formula, meaning);
    if (meaning.size <= (this.wanted.has(formula) ? TOO_SHORT_TO_NAME : LONG)) return meaning;
    const name = atom(this.freshName());
    this.names.set(formula, name);
    this.definitions.set(name.name, { name, meaning });
    return name;
  }

  private freshName(): string {
    this.taken ??= new Set(atomsOf(formulasIn(this.goal)).map((name) => name.replaceAll("_", "")));
    for (;;) {
      const index = this.namesTried++;
      const name = LETTERS[index] ?? `A_${index - LETTERS.length + 1}`;
      if (!this.taken.has(name.replace("_", ""))) return name;
    }
  }
}
