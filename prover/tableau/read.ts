/** A typed tableau as a tree of entries, none of which has been judged. */
import { InputError } from "../base/errors.js";
import { requireLanguage } from "../language.js";
import type { Logic } from "../logics/logics.js";
import { clip, shapeOf } from "../notation/print.js";
import { refuseLong } from "../notation/source.js";
import { atomsOf } from "../syntax/formula.js";
import { type Fact, forced, type Link, link, refuted, seesNo } from "../syntax/labelled.js";
import { asSequent } from "../syntax/sequent.js";
import { traitsOf } from "./branch.js";
import { type Form, type ReadLine, readLine, type Statement } from "./read-line.js";
import { firstRow, type Rows, treeOf } from "./read-tree.js";
import { MOST_LINES } from "./tableau.js";

export interface Entry {
  /** As typed, or else its place in the text. */
  readonly number: number;
  readonly text: string;
  readonly fact: Fact;
  /** Its reason says that it is an assumption. */
  readonly assumed?: boolean;
  /** The numbers in its reason. */
  readonly cites?: readonly number[];
  /** The pair that a prefix stands for: 1.2 is a world that 1 sees. */
  readonly implied?: Link;
}

export interface Outline {
  readonly entries: readonly Entry[];
  readonly closes: boolean;
  readonly branches: readonly Outline[];
}

export interface TypedTableau {
  readonly logic: Logic;
  readonly names: readonly string[];
  /** It has no signs, so that ¬A stands for F A. */
  readonly unsigned: boolean;
  readonly root: Outline;
}

const MOST_CHARACTERS = 60_000;
const MOST_WORLDS = 60;
const ASSUMED = /\b(?:ass|prem?\b|premis|hyp|given|goal|supp|neg(?:ated|\.)? ?conc|nc\b|conc)/i;

/** Whether a text is meant as a tableau, and not as a model or as the steps of another kind of proof. */
export function looksLikeTableau(text: string): boolean {
  const start = firstRow(text);
  const first = readLine(start);
  const [said] = first instanceof InputError ? [] : first.statements;
  if (!said || !("formula" in said)) return false;
  const isDenial = said.sign ? said.sign === "F" : said.world !== undefined && shapeOf(said.formula).kind === "not";
  // A model may say that a world does not force a formula, but it never starts so and has a cross.
  return /[×⊗✗]|(?:^|[;{])\s*x\s*(?:[;}(`]|$)/m.test(text) || (isDenial && !/[⊮⊭]|\|\|?\//.test(start));
}

/** Throws an InputError that names the line which cannot be read. */
export function readTableau(text: string, logic: Logic): TypedTableau {
  refuseLong(text, MOST_CHARACTERS, "tableau");
  const reader = new Reader(logic);
  const root = reader.outlineOf(treeOf(text));
  if (root.entries.length === 0) {
    throw new InputError("There is no line here. Start by supposing that the formula is false, as in F w: []p -> p.");
  }
  return { logic, names: reader.names, unsigned: reader.form?.signed === false, root };
}

class Reader {
  readonly names: string[] = [];
  form?: Form;
  private readonly atoms = new Set<string>();
  private count = 0;
  private last = 0;

  constructor(private readonly logic: Logic) {}

  outlineOf({ rows, branches }: Rows, depth = 0): Outline {
    const entries: Entry[] = [];
    let closes = false;
    for (const { number: typed, text } of rows) {
      const number = typed ?? this.last + 1;
      const line = this.refusing(number, text, () => readLine(text, this.form));
      if (closes && line.statements.length > 0) {
        throw new InputError(
          `Line ${number}, “${clip(text, 60)}”, comes after the × that ends its branch. Start each branch of a split with a bullet (-), or put it in { }.`,
        );
      }
      closes ||= line.closes;
      if (line.statements.length === 0) continue;
      this.form ??= line.form;
      this.refusing(number, text, () => this.runOn(line));
      this.last = number;
      if (++this.count > MOST_LINES)
        throw new InputError(`A tableau may have ${MOST_LINES} lines. Look for a shorter one.`);
      entries.push(
        ...line.statements.map((said) => this.refusing(number, text, () => this.entryOf(said, line, number))),
      );
    }
    if (depth > 0 && entries.length === 0) {
      throw new InputError(
        `A branch after line ${this.last} has no line. Start it with what its case of the split gives.`,
      );
    }
    if (closes && branches.length > 0) {
      throw new InputError(`The branch splits after the × under line ${this.last}. Take out the × or the split.`);
    }
    return { entries, closes, branches: branches.map((branch) => this.outlineOf(branch, depth + 1)) };
  }

  /** A line that was taken for the reason of the one before it would be lost, and its tableau judged wrong. */
  private runOn({ statements, reason }: ReadLine): InputError | undefined {
    const atomsIn = (said: Statement): string[] => ("formula" in said ? atomsOf([said.formula]) : []);
    for (const atom of statements.flatMap(atomsIn)) this.atoms.add(atom);
    const rest = reason.replace(/^(?:\([^()]*\)\s*)?(?:\d+\.\s+)?/, "");
    const next = rest && (this.form?.signed || this.form?.labelled) ? readLine(rest, this.form) : undefined;
    const atoms = !next || next instanceof InputError ? [] : next.statements.flatMap(atomsIn);
    if (atoms.length === 0 || !atoms.every((atom) => this.atoms.has(atom))) return undefined;
    return new InputError(`“${clip(rest, 60)}” looks like another line. Put ; or a line break before it.`);
  }

  private refusing<T>(number: number, text: string, action: () => T | InputError): T {
    const result = action();
    if (!(result instanceof InputError)) return result;
    throw new InputError(`Line ${number}, “${clip(text, 60)}”, could not be read. ${result.message}`, result.excerpt);
  }

  private entryOf(said: Statement, { text, reason }: ReadLine, number: number): Entry | InputError {
    const { classical, propositional, localDiamond } = traitsOf(this.logic);
    // Books on intuitionistic logic write its one relation as R, or by prefixes.
    const access = propositional ? "≤" : "R";
    const cites = [...reason.matchAll(/(?<![\p{L}\d])\d+(?![\d□◇r[<])/gu)].map(([digits]) => Number(digits));
    const entry = { number, text, assumed: ASSUMED.test(reason), cites };
    if (!("formula" in said)) {
      const relation = said.relation === "R" ? access : said.relation;
      if (classical && relation === "≤") {
        return new InputError(
          `In ${this.logic} the rules for ${propositional ? "every connective" : "¬ and the arrow"} stay at their world, and there is no order of worlds. Leave the line out.`,
        );
      }
      return { ...entry, fact: link(this.world(said.from), relation, this.world(said.to)) };
    }
    const { sign, world: name = this.names[0] ?? "w", formula } = said;
    requireLanguage(asSequent(formula), this.logic);
    const outer = /^(\d.*)\.\d+$/.exec(name)?.[1];
    const world = this.world(name);
    const placed = {
      ...entry,
      implied: outer && this.names.includes(outer) ? link(this.world(outer), access, world) : undefined,
    };
    if (sign === "N") {
      if (formula.kind === "dia" && !localDiamond) return { ...placed, fact: seesNo(world, formula.body) };
      return new InputError(`The sign N goes with ◇ alone, in logics such as WK and CK. Write T or F.`);
    }
    if (sign) return { ...placed, fact: (sign === "T" ? forced : refuted)(world, formula) };
    if (!classical) {
      return new InputError(
        `In ${this.logic} a formula can fail where its negation does not hold, so each line needs a sign. Write it like F w: p | ~p.`,
      );
    }
    const shape = shapeOf(formula);
    return { ...placed, fact: shape.kind === "not" ? refuted(world, shape.body) : forced(world, formula) };
  }

  private world(name: string): number {
    if (!this.names.includes(name) && this.names.push(name) > MOST_WORLDS) {
      throw new InputError(`A tableau may name ${MOST_WORLDS} worlds. Use the same names again on other branches.`);
    }
    return this.names.indexOf(name);
  }
}
