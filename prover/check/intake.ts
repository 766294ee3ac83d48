/**
 * Trusted: private copies of what a checker is handed. A caller's objects may be of any shape, may answer differently
 * each time they are read, and may change later. So each field is read once, and only the copy is checked and kept.
 */
import type { Checked } from "../base/errors.js";
import { isCondition } from "../logics/conditions.js";
import { isLogic } from "../logics/logics.js";
import { type Derivation, RULE_NAMES, type Rule } from "../syntax/derivation.js";
import { atom, binary, bot, type Formula, isInterned, modal, top } from "../syntax/formula.js";
import type { Fact, LabelledProof, LabelledStep } from "../syntax/labelled.js";
import type { Edge, PointedModel } from "../syntax/model.js";
import type { Block, Path, Sequent } from "../syntax/sequent.js";
import { isLabelledRule } from "./labelled-rules.js";

/** What was handed in does not have the shape that its type promises. */
class Malformed extends Error {}

/** Copies of a goal and of the evidence that `take` reads, or what is wrong with their shape or with the logic's name. */
export function takeIn<T>(
  logic: unknown,
  question: unknown,
  take: (intake: Intake) => T,
): Checked<{ goal: Sequent; evidence: T }, string> {
  try {
    need(isLogic(logic), "there is no such logic");
    const intake = new Intake();
    return { ok: true, value: { goal: intake.goal(question), evidence: take(intake) } };
  } catch (error) {
    if (error instanceof Malformed) return { ok: false, fault: error.message };
    throw error;
  }
}

type Fields = Readonly<Record<string, unknown>>;

/** A labelled proof may start with this many worlds. */
const MOST_WORLDS = 2 ** 24;

function need(condition: unknown, message: string): asserts condition {
  if (!condition) throw new Malformed(message);
}

function fieldsOf(value: unknown): Fields {
  need(typeof value === "object" && value !== null, "a part of it is missing");
  return value as Fields;
}

/** No method of the caller's list is used, since it may have its own. */
function listOf<T>(value: unknown, item: (value: unknown) => T): T[] {
  need(Array.isArray(value) || ArrayBuffer.isView(value), "a list is missing");
  const items = value as ArrayLike<unknown>;
  const copy: T[] = [];
  for (let index = 0, { length } = items; index < length; index++) copy.push(item(items[index]));
  return copy;
}

function integer(value: unknown): number {
  need(Number.isSafeInteger(value), "a world or a place is not a whole number");
  return (value as number) || 0;
}

function text(value: unknown): string {
  need(typeof value === "string", "a name is not text");
  return value;
}

const integers = (value: unknown): Path => listOf(value, integer);

/** A node that has been read, and waits for the copies of its parts. */
interface Unfinished<T> {
  readonly parts: unknown[];
  finish(parts: T[]): T;
}

interface Waiting<T> {
  readonly original: unknown;
  readonly node: Unfinished<T>;
  /** How many of its parts have been replaced by their copies. */
  done: number;
}

/** Copies nodes whose parts are nodes of the same type. What was shared stays shared, and depth is no obstacle. */
class Graph<T> {
  /** Every copy, parts before wholes. */
  readonly nodes: T[] = [];
  /** Null while a node's parts are being copied. */
  private readonly copies = new Map<unknown, T | null>();

  constructor(
    private readonly read: (fields: Fields) => Unfinished<T>,
    private readonly circular: string,
  ) {}

  copy(root: unknown): T {
    const stack: Waiting<T>[] = [];
    let copy = this.enter(root, stack);
    while (stack.length > 0) {
      const last = stack[stack.length - 1];
      const { parts } = last.node;
      if (copy) parts[last.done++] = copy;
      if (last.done < parts.length) copy = this.enter(parts[last.done], stack);
      else {
        stack.pop();
        copy = this.finish(last.original, last.node);
      }
    }
    return copy as T;
  }

  /** The node's copy, or undefined if it has been put on the stack to wait for its parts. */
  private enter(original: unknown, stack: Waiting<T>[]): T | undefined {
    const known = this.copies.get(original);
    need(known !== null, this.circular);
    if (known) return known;
    const node = this.read(fieldsOf(original));
    if (node.parts.length === 0) return this.finish(original, node);
    this.copies.set(original, null);
    stack.push({ original, node, done: 0 });
    return undefined;
  }

  private finish(original: unknown, node: Unfinished<T>): T {
    const copy = node.finish(node.parts as T[]);
    this.copies.set(original, copy);
    this.nodes.push(copy);
    return copy;
  }

  /** The caller's own object, to point at in a fault. */
  originalOf(copy: T): T {
    return [...this.copies].find((entry) => entry[1] === copy)?.[0] as T;
  }
}

/** A formula that did not come from `formula.ts` counts for its connectives and atoms, whatever else it claims. */
function readFormula({ kind, name, left, right, body }: Fields): Unfinished<Formula> {
  if (kind === "top" || kind === "bot") return { parts: [], finish: () => (kind === "top" ? top : bot) };
  if (kind === "atom") return { parts: [], finish: () => atom(text(name)) };
  if (kind === "box" || kind === "dia") return { parts: [body], finish: ([a]) => modal(kind, a) };
  need(kind === "and" || kind === "or" || kind === "imp", "a formula has no known connective");
  return { parts: [left, right], finish: ([a, b]) => binary(kind, a, b) };
}

function onlyBlocks(parts: Sequent[]): readonly Block[] {
  for (const part of parts) need("kind" in part, "a block is neither ⟨⟩ nor [ ]");
  return parts as Block[];
}

/** The copies that one check makes. Each method throws `Malformed`. */
class Intake {
  private foreign: Graph<Formula> | undefined;

  readonly formula = (value: unknown): Formula => {
    if (isInterned(value)) return value;
    this.foreign ??= new Graph(readFormula, "a formula is a part of itself");
    return this.foreign.copy(value);
  };

  private readonly sequents = new Graph<Sequent>(({ left: given, right: wanted, blocks, kind }) => {
    const left = this.formulas(given);
    const right = this.formulas(wanted);
    const isBlock = kind === "imp" || kind === "modal";
    return {
      parts: listOf(blocks, fieldsOf),
      finish: (parts) =>
        isBlock ? { left, right, blocks: onlyBlocks(parts), kind } : { left, right, blocks: onlyBlocks(parts) },
    };
  }, "a sequent is a block of itself");

  /** A sequent, or a formula A as the sequent ⇒ A. */
  goal(value: unknown): Sequent {
    if ("blocks" in fieldsOf(value)) return this.sequents.copy(value);
    return { left: [], right: [this.formula(value)], blocks: [] };
  }

  /** The steps are in the order of `stepsOf`, so the last is the root. */
  derivation(root: unknown): Graph<Derivation> {
    const steps = new Graph<Derivation>((fields) => this.readStep(fields), "the step depends on itself");
    steps.copy(root);
    return steps;
  }

  /** The lemmas come each before its uses, and the proof itself last. */
  labelled(root: unknown): { proofs: LabelledProof[]; steps: Graph<LabelledStep> } {
    const proofs: LabelledProof[] = [];
    const begun = new Map<unknown, { first: unknown; finish(first: LabelledStep): LabelledProof }>();
    const begin = (proof: unknown): NonNullable<ReturnType<typeof begun.get>> => {
      const known = begun.get(proof);
      if (known) return known;
      const { worlds: count, assumptions: facts, first } = fieldsOf(proof);
      const [worlds, assumptions] = [integer(count), listOf(facts, (fact) => this.fact(fact))];
      need(worlds >= 0 && worlds <= MOST_WORLDS, "a proof has an impossible number of worlds");
      let copy: LabelledProof | undefined;
      const finish = (step: LabelledStep): LabelledProof => {
        if (copy) return copy;
        copy = { worlds, assumptions, first: step };
        proofs.push(copy);
        return copy;
      };
      begun.set(proof, { first, finish });
      return { first, finish };
    };
    const steps = new Graph<LabelledStep>((fields) => {
      const { rule } = fields;
      const worlds = integers(fields.worlds);
      const next = listOf(fields.next, fieldsOf);
      if (rule !== "lemma") {
        const inference = { rule, worlds, ...this.subjectOf(rule, fields) };
        return { parts: next, finish: (parts) => ({ ...inference, next: parts }) as LabelledStep };
      }
      const lemma = begin(fields.lemma);
      return {
        parts: [lemma.first, ...next],
        finish: ([first, ...rest]) => ({ rule, worlds, lemma: lemma.finish(first), next: rest }),
      };
    }, "a step or a lemma depends on itself");
    const whole = begin(root);
    whole.finish(steps.copy(whole.first));
    return { proofs, steps };
  }

  pointedModel(value: unknown): PointedModel {
    const { model, root } = fieldsOf(value);
    const { worlds: names, leq, r, valuation: entries, fallible } = fieldsOf(model);
    const worlds = listOf(names, text);
    need(new Set(worlds).size === worlds.length, "two worlds have one name");
    need(
      typeof (fieldsOf(entries) as Partial<Iterable<unknown>>)[Symbol.iterator] === "function",
      "the valuation is not a Map",
    );
    const valuation = new Map<string, readonly number[]>();
    for (const entry of entries as Iterable<unknown>) {
      const { 0: name, 1: holders } = fieldsOf(entry);
      need(!valuation.has(text(name)), "an atom is listed twice");
      valuation.set(name as string, integers(holders));
    }
    const copy = {
      worlds,
      leq: listOf(leq, edge),
      r: listOf(r, edge),
      valuation,
      ...(fallible !== undefined && { fallible: integers(fallible) }),
    };
    return { model: copy, root: integer(root) };
  }

  private formulas(value: unknown): readonly Formula[] {
    return listOf(value, this.formula);
  }

  private readStep({
    rule,
    at,
    principal,
    from,
    into,
    to,
    conclusion,
    premises,
    proof,
  }: Fields): Unfinished<Derivation> {
    need(Object.hasOwn(RULE_NAMES, text(rule)), `(${rule}) is not a rule`);
    const step: { -readonly [Field in keyof Derivation]: Derivation[Field] } = {
      rule: rule as Rule,
      at: integers(at),
      principal: this.formulas(principal),
      from: from === undefined ? undefined : integers(from),
      into: into === undefined ? undefined : integer(into),
      to: to === undefined ? undefined : integers(to),
      conclusion: this.sequents.copy(conclusion),
      premises: [],
    };
    if (rule === "labelled" && proof) step.proof = this.labelled(proof).proofs.at(-1);
    const finish = (parts: Derivation[]): Derivation => {
      step.premises = parts;
      return step;
    };
    return { parts: listOf(premises, fieldsOf), finish };
  }

  /** What an inference speaks of, besides its worlds. */
  private subjectOf(rule: unknown, fields: Fields): object {
    if (rule === "frame") {
      const { condition } = fields;
      need(isCondition(condition), "there is no such frame condition");
      return { condition };
    }
    need(isLabelledRule(text(rule)), `(${rule}) is not a rule`);
    if (rule === "equal") return { fact: this.fact(fields.fact) };
    return rule === "refl" || rule === "trans" || rule === "fallibleSeen"
      ? {}
      : { formula: this.formula(fields.formula) };
  }

  private fact(value: unknown): Fact {
    const { world, sign, formula, from, relation, to } = fieldsOf(value);
    if (sign === "⊩" || sign === "⊮" || sign === "sees no") {
      return { world: integer(world), sign, formula: this.formula(formula) };
    }
    need(relation === "≤" || relation === "R" || relation === "=", "a fact has no known sign or relation");
    return { from: integer(from), relation, to: integer(to) };
  }
}

function edge(value: unknown): Edge {
  const { 0: from, 1: to, length } = fieldsOf(value);
  need(length === 2, "an edge does not have two ends");
  return [integer(from), integer(to)];
}
