/** A model while it is being read: names first, and numbers once all of them are known. */
import type { Edge, Model } from "../../model.js";
import { isAtomName, noteLookAlikes } from "../atoms.js";
import { clip } from "../print.js";
import type { Source, Span } from "../source.js";

export interface ModelLimits {
  readonly characters: number;
  readonly worlds: number;
  /** Pairs of ≤ and R together. */
  readonly pairs: number;
}

/** The name of a world or an atom, and where it was typed. */
export interface Name extends Span {
  readonly text: string;
}

export type Relation = "leq" | "r";

/** Each of `atoms` holds at each of `worlds`. If `reversible`, the text does not say which side is which. */
interface Truth {
  readonly atoms: readonly Name[];
  readonly worlds: readonly Name[];
  readonly reversible: boolean;
}

const EVERYWHERE = /^(?:W|all|everywhere)$/;
const LONGEST_NAME = 24;
/** The weight of knowing what a name is, where the look of it weighs 1. */
const SURE = 3;

export class Draft {
  private declared: Set<string> | undefined;
  private root: Name | undefined;
  /** The first mention of each name that can only be a world. */
  private readonly worlds = new Map<string, Name>();
  /** The worlds that are declared, or in a pair. Any other may be a slip. */
  private readonly placed = new Set<string>();
  private readonly pairs = { leq: new Map<string, [string, string]>(), r: new Map<string, [string, string]>() };
  private readonly truths: Truth[] = [];

  constructor(
    private readonly source: Source,
    private readonly limits: ModelLimits,
    private readonly formulaAtoms?: readonly string[],
  ) {}

  /** The whole of W. */
  declare(worlds: readonly Name[]): void {
    this.declared = new Set([...(this.declared ?? []), ...worlds.map(({ text }) => text)]);
    for (const world of worlds) this.placed.add(this.mention(world));
  }

  mention(world: Name): string {
    if (this.worlds.has(world.text)) return world.text;
    if (world.text.length > LONGEST_NAME) {
      throw this.source.error(world, `A world's name has at most ${LONGEST_NAME} characters. Shorten this one.`);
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

  hold(truth: Truth): void {
    this.truths.push(truth);
    if (!truth.reversible) for (const world of truth.worlds) if (!EVERYWHERE.test(world.text)) this.mention(world);
  }

  setRoot(world: Name): void {
    if (this.root && this.root.text !== world.text) {
      throw this.source.error(world, `The root is already ${this.root.text}. Give one root.`);
    }
    this.root = world;
    this.mention(world);
  }

  finish(): { model: Model; root?: number } {
    const truths = this.truths.map((truth) => this.oriented(truth));
    const everywhere = ({ text }: Name): boolean => EVERYWHERE.test(text) && !this.worlds.has(text);
    for (const { worlds } of truths) for (const world of worlds) if (!everywhere(world)) this.mention(world);
    this.checkWorlds();
    const worlds = [...(this.declared ?? this.worlds.keys())];
    const numbers = new Map(worlds.map((name, index) => [name, index]));
    const numberOf = (name: string): number => numbers.get(name) ?? -1;
    const valuation = new Map<string, number[]>();
    for (const truth of truths) {
      const holders = truth.worlds.some(everywhere) ? worlds : truth.worlds.map(({ text }) => text);
      for (const atom of truth.atoms) {
        this.checkAtom(atom, holders.length > 0);
        valuation.set(atom.text, [...new Set([...(valuation.get(atom.text) ?? []), ...holders.map(numberOf)])]);
      }
    }
    noteLookAlikes(this.source, worlds, "worlds");
    noteLookAlikes(this.source, new Set([...valuation.keys(), ...(this.formulaAtoms ?? [])]), "atoms");
    const edges = (relation: Relation): Edge[] =>
      [...this.pairs[relation].values()].map(([from, to]) => [numberOf(from), numberOf(to)]);
    const model = { worlds, leq: edges("leq"), r: edges("r"), valuation };
    return { model, root: this.root && numberOf(this.root.text) };
  }

  /** `a: p, q` lists a world's atoms, where `p: a, b` lists an atom's worlds. */
  private oriented(truth: Truth): Truth {
    const { atoms, worlds, reversible } = truth;
    if (!reversible) return truth;
    const [head, rest] = [this.likenessToWorlds(atoms), this.likenessToWorlds(worlds)];
    if (head <= rest || (worlds.length === 0 && head < SURE)) return truth;
    if (head < SURE) {
      const [world, atom] = [atoms[0].text, worlds[0].text].map((name) => clip(name, LONGEST_NAME));
      this.source.note(`${world} was read as a world, at which the atom ${atom} holds.`);
    }
    return { atoms: worlds, worlds: atoms, reversible };
  }

  /** Positive if the names seem to be worlds, and negative if they seem to be atoms. */
  private likenessToWorlds(names: readonly Name[]): number {
    const likeness = ({ text }: Name): number => {
      const isAtom = this.formulaAtoms?.includes(text) ?? false;
      if (!isAtomName(text)) return SURE;
      if (this.worlds.has(text)) return isAtom ? 0 : SURE;
      if (isAtom) return -SURE;
      if (/^[p-s](?:_?\d+)?$/i.test(text)) return -1;
      return /^[wW]_?\d*'*$/.test(text) ? 1 : 0;
    };
    return names.length === 0 ? 0 : names.reduce((sum, name) => sum + likeness(name), 0) / names.length;
  }

  private checkWorlds(): void {
    for (const world of this.worlds.values()) {
      if (this.declared && !this.declared.has(world.text)) {
        throw this.source.error(world, `${world.text} is not in the list of worlds. Add it there, or mend its name.`);
      }
      if (this.formulaAtoms?.includes(world.text)) {
        this.source.note(`${world.text} was read as a world, though the formula has an atom of that name.`);
      } else if (!this.placed.has(world.text) && this.worlds.size > 1) {
        this.source.note(`${world.text} is in no pair of ≤ or R, so it was read as a world on its own.`);
      }
    }
  }

  private checkAtom(atom: Name, holdsSomewhere: boolean): void {
    const name = clip(atom.text, LONGEST_NAME);
    if (!isAtomName(atom.text)) {
      throw this.source.error(
        atom,
        `Expected an atom, but found “${name}”. Give the worlds of each atom, as in p: a, b.`,
      );
    }
    if (holdsSomewhere && this.formulaAtoms && !this.formulaAtoms.includes(atom.text)) {
      this.source.note(`${name} was read as an atom, and the formula does not have it.`);
    }
  }
}
