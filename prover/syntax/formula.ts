/**
 * Trusted. Formulas are frozen and interned: two formulas are equal exactly when they are the same object, so `===`, `Set`
 * and `Map` work on them and equal subformulas are shared. As in the paper, ¬A is A ⊃ ⊥; A ↔ B is (A ⊃ B) ∧ (B ⊃ A).
 * Identity does not survive JSON or a message to a worker: send text.
 */
import { Itself } from "../base/itself.js";

export type Formula = Atom | Constant | Binary | Modal;

interface Interned {
  /** Unique in this thread. It depends on what was built before, so no result may depend on its value. */
  readonly id: number;
  /** Connectives and atoms when written out in full. Nested ↔ can make this astronomically large. */
  readonly size: number;
  readonly modalDepth: number;
}

export interface Atom extends Interned {
  readonly kind: "atom";
  readonly name: string;
}

export interface Constant extends Interned {
  readonly kind: "top" | "bot";
}

export interface Binary extends Interned {
  readonly kind: "and" | "or" | "imp";
  readonly left: Formula;
  readonly right: Formula;
}

export interface Modal extends Interned {
  readonly kind: "box" | "dia";
  readonly body: Formula;
}

/** The field cannot be copied or imitated, even by a proxy, and is far quicker to test than a WeakSet. */
class Genuine extends Itself {
  readonly #genuine = true;

  static has(value: object): boolean {
    return #genuine in value && value.#genuine;
  }
}

function genuine<F extends Formula>(formula: F): F {
  return Object.freeze(new Genuine(formula)) as F;
}

/** Whether this module made the value. A copy of a formula, such as one that a worker sent, is not interned. */
export function isInterned(value: unknown): value is Formula {
  return typeof value === "object" && value !== null && Genuine.has(value);
}

/** The table's keys are made of the parts, so one false part would put a false formula in the place of a true one. */
function need(isWellMade: boolean): void {
  if (!isWellMade) throw new TypeError("A formula must be built from names and from other interned formulas.");
}

// The table holds formulas weakly, so it forgets those that nobody uses and a long-running bot stays level.
const table = new Map<string, WeakRef<Formula>>();
const SMALLEST_SWEEP = 1 << 14;
let sweepAt = SMALLEST_SWEEP;
let nextId = 0;

function intern<F extends Formula>(key: string, make: (id: number) => F): F {
  const known = table.get(key)?.deref();
  if (known) return known as F;
  if (table.size >= sweepAt) sweep();
  const formula = genuine(make(nextId++));
  table.set(key, new WeakRef(formula));
  return formula;
}

function sweep(): void {
  for (const [key, reference] of table) if (!reference.deref()) table.delete(key);
  sweepAt = Math.max(SMALLEST_SWEEP, 2 * table.size);
}

export const top: Constant = genuine({ kind: "top", id: nextId++, size: 1, modalDepth: 0 });
export const bot: Constant = genuine({ kind: "bot", id: nextId++, size: 1, modalDepth: 0 });

export function atom(name: string): Atom {
  need(typeof name === "string");
  return intern(`'${name}`, (id) => ({ kind: "atom", id, size: 1, modalDepth: 0, name }));
}

export function binary(kind: Binary["kind"], left: Formula, right: Formula): Binary {
  need((kind === "and" || kind === "or" || kind === "imp") && isInterned(left) && isInterned(right));
  const size = left.size + right.size + 1;
  const modalDepth = Math.max(left.modalDepth, right.modalDepth);
  return intern(`${left.id}${kind}${right.id}`, (id) => ({ kind, id, size, modalDepth, left, right }));
}

export function modal(kind: Modal["kind"], body: Formula): Modal {
  need((kind === "box" || kind === "dia") && isInterned(body));
  return intern(`${kind}${body.id}`, (id) => ({
    kind,
    id,
    size: body.size + 1,
    modalDepth: body.modalDepth + 1,
    body,
  }));
}

export const and = (left: Formula, right: Formula): Binary => binary("and", left, right);
export const or = (left: Formula, right: Formula): Binary => binary("or", left, right);
export const imp = (left: Formula, right: Formula): Binary => binary("imp", left, right);
export const not = (body: Formula): Binary => imp(body, bot);
export const iff = (left: Formula, right: Formula): Binary => and(imp(left, right), imp(right, left));
export const box = (body: Formula): Modal => modal("box", body);
export const dia = (body: Formula): Modal => modal("dia", body);

/** The immediate subformulas. */
export function partsOf(formula: Formula): Formula[] {
  if ("left" in formula) return [formula.left, formula.right];
  return "body" in formula ? [formula.body] : [];
}

/** Every distinct subformula once, parts before wholes and left before right. Fold over this instead of recursing. */
export function subformulas(formulas: readonly Formula[]): Formula[] {
  const done = new Set<Formula>();
  const stack = formulas.toReversed();
  while (stack.length > 0) {
    const formula = stack[stack.length - 1];
    const { kind } = formula;
    const isBinary = kind === "and" || kind === "or" || kind === "imp";
    if (isBinary && !done.has(formula.left)) stack.push(formula.left);
    else if (isBinary && !done.has(formula.right)) stack.push(formula.right);
    else if ((kind === "box" || kind === "dia") && !done.has(formula.body)) stack.push(formula.body);
    else done.add(stack.pop() as Formula);
  }
  return [...done];
}

/** The names of the atoms, in order of first appearance. */
export function atomsOf(formulas: readonly Formula[]): string[] {
  return subformulas(formulas).flatMap((formula) => (formula.kind === "atom" ? [formula.name] : []));
}

/** Replaces subformulas, all at once. */
export function substitute(formula: Formula, replacements: ReadonlyMap<Formula, Formula>): Formula {
  const images = new Map<Formula, Formula>();
  const image = (part: Formula): Formula => images.get(part) ?? part;
  for (const part of subformulas([formula])) {
    const replacement = replacements.get(part);
    if (replacement) images.set(part, replacement);
    else if ("left" in part) images.set(part, binary(part.kind, image(part.left), image(part.right)));
    else if ("body" in part) images.set(part, modal(part.kind, image(part.body)));
  }
  return image(formula);
}
