/** A model while it is being read: names first, and numbers once all of them are known. */

import type { InputError } from "../../base/errors.js";
import { definitionOf, guarantees, type Logic } from "../../logics/logics.js";
import type { Edge, Model } from "../../syntax/model.js";
import { isAtomName, noteLookAlikes, wordKind } from "../atoms.js";
import { clip } from "../print.js";
import type { Source } from "../source.js";
import type { Name } from "./name.js";
import { CONSTANT, oriented, type Truth, USUAL_ATOM } from "./valuation.js";

export interface ModelLimits {
  readonly characters: number;
  readonly worlds: number;
  /** Pairs of ≤ and R together. */
  readonly pairs: number;
}

export type Relation = "leq" | "r";

type Pair = readonly [from: Name, to: Name];

const EVERYWHERE = /^(?:W|all|everywhere)$/;
const LONGEST_NAME = 24;
/** Letters that books use in the place of W. */
const FOR_WORLDS = /^(?:[KSXUGNTΩΣ]|W[\w']{1,2})$/;

export class ModelBuilder {
  /** The text gives R, if only as empty. */
  namesR = false;
  /** What was taken for R, though it could be the order. */
  private readonly takenForR = new Set<string>();
  private declared: Set<string> | undefined;
  private root: Name | undefined;
  /** The first mention of each name that can only be a world. */
  private readonly worlds = new Map<string, Name>();
  /** The worlds that are declared, or in a pair. Any other may be a slip. */
  private readonly placed = new Set<string>();
  private readonly pairs = { leq: new Map<string, [string, string]>(), r: new Map<string, [string, string]>() };
  private readonly excluded: (readonly [Relation, ...Pair])[] = [];
  /** What can be done only when every world is known. */
  private readonly deferred: ((worlds: readonly Name[]) => void)[] = [];
  private truths: Truth[] = [];

  constructor(
    private readonly source: Source,
    private readonly limits: ModelLimits,
    private readonly formulaAtoms?: readonly string[],
    private readonly logic?: Logic,
  ) {}

  get classical(): boolean {
    return this.logic !== undefined && guarantees(this.logic, "discrete");
  }

  /** What a pair belongs to if the text does not say, in a logic that has one relation. */
  get onlyRelation(): readonly Relation[] | undefined {
    if (this.classical) return ["r"];
    return this.logic && definitionOf(this.logic).propositional ? ["leq"] : undefined;
  }

  get example(): string {
    const [only] = this.onlyRelation ?? [];
    return only ? `a ${only === "r" ? "R" : "<="} b; p: b` : "a <= b; a R c; p: b, c";
  }

  takeForR(what: string): void {
    if (!this.classical) this.takenForR.add(what);
  }

  /** The whole of W. */
  declare(worlds: readonly Name[]): void {
    this.declared = new Set([...(this.declared ?? []), ...worlds.map(({ text }) => text)]);
    for (const world of worlds) this.place(world);
  }

  place(world: Name): void {
    this.placed.add(this.mention(world));
  }

  mention(world: Name): string {
    if (this.worlds.has(world.text)) return world.text;
    if (world.text.length > LONGEST_NAME) {
      throw this.source.error(world, `A world's name has at most ${LONGEST_NAME} characters. Shorten this one.`);
    }
    if (CONSTANT.test(world.text)) {
      throw this.source.error(
        world,
        `Expected a world, but found “${world.text}”. Say where an atom holds, as in p: a, b.`,
      );
    }
    if (this.worlds.size === this.limits.worlds) {
      throw this.source.error(world, `That is too many worlds: the limit is ${this.limits.worlds}. Use fewer.`);
    }
    this.worlds.set(world.text, world);
    return world.text;
  }

  relate(relation: Relation, from: Name, to: Name): void {
    const pair: [string, string] = [this.mention(from), this.mention(to)];
    this.placed.add(from.text).add(to.text);
    this.pairs[relation].set(pair.join(" "), pair);
    if (this.pairs.leq.size + this.pairs.r.size <= this.limits.pairs) return;
    throw this.source.error(to, `That is too many pairs: the limit is ${this.limits.pairs}. Use a smaller model.`);
  }

  /** A side that is W stands for every world. */
  relateProduct(relation: Relation, from: readonly Name[], to: readonly Name[]): void {
    for (const world of [...from, ...to]) if (!this.isEverywhere(world)) this.mention(world);
    this.deferred.push((all) => {
      const [sources, targets] = [from, to].map((side) => (side.some((name) => this.isEverywhere(name)) ? all : side));
      for (const source of sources) for (const target of targets) this.relate(relation, source, target);
    });
  }

  loopEverywhere(): void {
    this.deferred.push((all) => {
      for (const world of all) this.relate("r", world, world);
    });
  }

  /** The pair is said not to be in the relation. */
  exclude(relation: Relation, from: Name, to: Name): void {
    for (const world of [from, to]) this.place(world);
    this.excluded.push([relation, from, to]);
  }

  state(truth: Truth): void {
    this.truths.push(truth);
    if (!truth.reversible) for (const world of truth.worlds) if (!EVERYWHERE.test(world.text)) this.mention(world);
  }

  makeFallible(worlds: readonly Name[]): void {
    if (worlds.length > 0) this.state({ atoms: [{ ...worlds[0], text: "⊥" }], worlds, reversible: false, holds: true });
  }

  isWorld(name: string): boolean {
    return this.worlds.has(name);
  }

  isFormulaAtom(name: string): boolean {
    return this.formulaAtoms?.includes(name) ?? false;
  }

  /** While the text is still being read, s and s1 may yet turn out to be states. */
  looksLikeAtom({ text }: Name): boolean {
    return !this.isWorld(text) && (this.isFormulaAtom(text) || (USUAL_ATOM.test(text) && text[0] !== "s"));
  }

  setRoot(world: Name): void {
    if (this.root && this.root.text !== world.text) {
      throw this.source.error(world, `The root is already ${this.root.text}. Give one root.`);
    }
    this.root = world;
    this.mention(world);
  }

  finish(): { model: Model; root?: number } {
    this.findDeclaration();
    const truths = oriented(this.truths, this, this.source);
    for (const { worlds } of truths) for (const world of worlds) if (!this.isEverywhere(world)) this.mention(world);
    for (const complete of this.deferred) complete([...this.worlds.values()]);
    this.fitRelations();
    this.checkWorlds();
    const worlds = [...(this.declared ?? this.worlds.keys())];
    const numbers = new Map(worlds.map((name, index) => [name, index]));
    const numberOf = (name: string): number => numbers.get(name) ?? -1;
    const holdersOf = (truth: Truth): string[] =>
      truth.worlds.some((world) => this.isEverywhere(world)) ? worlds : truth.worlds.map(({ text }) => text);
    const valuation = new Map<string, number[]>();
    for (const truth of truths) {
      const holders = holdersOf(truth).map(numberOf);
      for (const atom of truth.atoms) {
        const name = this.atomNamed(atom, truth.holds && holders.length > 0);
        if (truth.holds) valuation.set(name, [...new Set([...(valuation.get(name) ?? []), ...holders])]);
      }
    }
    for (const truth of truths.filter(({ holds }) => !holds)) {
      const denied = truth.above ? this.upwards(holdersOf(truth)) : holdersOf(truth);
      for (const atom of truth.atoms) {
        const world = denied.find((each) => valuation.get(this.atomNamed(atom, false))?.includes(numberOf(each)));
        if (world) throw this.contradiction(atom, truth, world);
      }
    }
    const fallible = valuation.get("⊥") ?? [];
    valuation.delete("⊥");
    noteLookAlikes(this.source, worlds, "worlds");
    noteLookAlikes(this.source, new Set([...valuation.keys(), ...(this.formulaAtoms ?? [])]), "atoms");
    const edges = (relation: Relation): Edge[] =>
      [...this.pairs[relation].values()].map(([from, to]) => [numberOf(from), numberOf(to)]);
    const model = { worlds, leq: edges("leq"), r: edges("r"), valuation, ...(fallible.length > 0 && { fallible }) };
    return { model, root: this.root && numberOf(this.root.text) };
  }

  /** Books call the order of IPL R, and leave out the R of S5. */
  private fitRelations(): void {
    const { logic, pairs } = this;
    if (logic && this.onlyRelation?.[0] === "leq" && pairs.leq.size === 0 && pairs.r.size > 0) {
      [pairs.leq, pairs.r] = [pairs.r, pairs.leq];
      this.source.note(`A model of ${logic} has only the order, so your pairs were read as ≤.`);
      return;
    }
    for (const what of this.takenForR) this.source.note(`${what} was read as R. For the order write <=.`);
    const isS5 = logic && this.classical && guarantees(logic, "reflexive") && guarantees(logic, "euclidean");
    if (!isS5 || this.namesR || pairs.r.size + pairs.leq.size > 0) return;
    for (const from of this.worlds.values()) for (const to of this.worlds.values()) this.relate("r", from, to);
  }

  private isEverywhere({ text }: Name): boolean {
    return EVERYWHERE.test(text) && !this.worlds.has(text);
  }

  /** `K = {a, b}` gives the worlds, if nothing else does and it has them all. */
  private findDeclaration(): void {
    const found = this.truths.find(
      ({ atoms: [head, second], worlds, reversible }) =>
        reversible &&
        !second &&
        FOR_WORLDS.test(head?.text) &&
        !this.isFormulaAtom(head.text) &&
        /^\s*:?=\s*[{[]/.test(this.source.text.slice(head.end)) &&
        [...this.worlds.keys()].every((world) => worlds.some(({ text }) => text === world)),
    );
    if (this.declared || !found?.worlds.length) return;
    this.truths = this.truths.filter((truth) => truth !== found);
    this.declare(found.worlds);
  }

  /** These worlds, and those above them. */
  private upwards(worlds: readonly string[]): string[] {
    const reached = new Set(worlds);
    for (const world of reached) for (const [from, to] of this.pairs.leq.values()) if (from === world) reached.add(to);
    return [...reached];
  }

  private contradiction(atom: Name, { worlds, above }: Truth, world: string): InputError {
    const name = clip(atom.text, LONGEST_NAME);
    const [lower] = worlds.map(({ text }) => text);
    return this.source.error(
      atom,
      above && lower !== world
        ? `${lower} cannot force ¬${name}, since ${name} holds above it, at ${world}. To say that ${name} fails there, leave it out.`
        : `${name} is said both to hold and to fail at ${world}. Keep one of the two.`,
    );
  }

  private checkWorlds(): void {
    for (const world of this.worlds.values()) {
      if (this.declared && !this.declared.has(world.text)) {
        throw this.source.error(world, `${world.text} is not in the list of worlds. Add it there, or mend its name.`);
      }
      if (this.formulaAtoms?.includes(world.text)) {
        this.source.note(`${world.text} was read as a world, though the formula has an atom of that name.`);
      } else if (!this.placed.has(world.text) && this.worlds.size > 1) {
        this.source.note(
          `${world.text} is in no pair of ${this.classical ? "R" : "≤ or R"}, so it was read as a world on its own.`,
        );
      }
    }
    for (const [relation, from, to] of this.excluded) {
      const reached =
        relation === "leq" ? this.upwards([from.text]).includes(to.text) : this.pairs.r.has(`${from.text} ${to.text}`);
      if (reached)
        throw this.source.error(
          from,
          "This pair is said both to be in the relation and not to be. Keep one of the two.",
        );
    }
  }

  /** ⊥ for any spelling of it, since the worlds that force it are the fallible ones. */
  private atomNamed(atom: Name, holdsSomewhere: boolean): string {
    if (atom.text === "⊥" || wordKind(atom.text) === "bot") return "⊥";
    const name = clip(atom.text, LONGEST_NAME);
    if (!isAtomName(atom.text)) {
      throw this.source.error(
        atom,
        `Expected an atom, but found “${name}”. Give the worlds of each atom, as in p: a, b.`,
      );
    }
    if (holdsSomewhere && !this.isFormulaAtom(atom.text)) {
      if (this.isWorld(atom.text)) this.source.note(`${name} was read as an atom, though a world has that name too.`);
      else if (this.formulaAtoms) this.source.note(`${name} was read as an atom, and the formula does not have it.`);
    }
    return atom.text;
  }
}
