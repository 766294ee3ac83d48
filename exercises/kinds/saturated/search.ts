/**
 * Looks for a short open branch on which every rule has been applied. Each block is a world, and the frame conditions
 * come from their table, so it serves every logic. It is not trusted, and it gives up where a model needs a loop check.
 */
import { Semantics } from "../../../prover/check/semantics.js";
import { type Condition, conditionOf, variablesOf } from "../../../prover/logics/conditions.js";
import { conditionsOf, definitionOf, guarantees, type Logic } from "../../../prover/logics/logics.js";
import { atomsOf, bot, type Formula, partsOf, top } from "../../../prover/syntax/formula.js";
import { type Edge, type Model, worldNames } from "../../../prover/syntax/model.js";
import { type Block, block, type Sequent, type Side } from "../../../prover/syntax/sequent.js";

export const MOST_BLOCKS = 6;
const MOST_BRANCHES = 400;

interface Label {
  readonly left: Set<Formula>;
  readonly right: Set<Formula>;
  /** The formulas ◇A on the right for which this world sees no A. Under FC that is all of them. */
  readonly unseen: Set<Formula>;
}

interface Pair {
  readonly kind: Block["kind"];
  readonly edge: Edge;
  /** The sequent shows it, as a block. The others are for the reader to find. */
  readonly shown: boolean;
}

type Move = (branch: Branch) => void;

export class Branch {
  constructor(
    private readonly logic: Logic,
    readonly worlds: Label[] = [],
    readonly pairs: Pair[] = [],
  ) {}

  /** World 0 refutes the formula. If its premises are `assumed`, they start on the left, which saves a block. */
  static refuting(formula: Formula, logic: Logic, assumed: boolean): Branch {
    const branch = new Branch(logic);
    const { left, right } = branch.worlds[branch.newWorld()];
    let rest = formula;
    for (; assumed && rest.kind === "imp"; rest = rest.right) left.add(rest.left);
    if (rest !== bot || definitionOf(logic).fallible) right.add(rest);
    return branch;
  }

  /** Every saturated branch above this one, within the bounds. */
  *saturations(): Generator<Branch> {
    const pending: Branch[] = [this];
    for (let tried = 0; tried < MOST_BRANCHES && pending.length > 0; tried++) {
      const branch = pending.pop() as Branch;
      if (branch.worlds.length > MOST_BLOCKS || !branch.spread()) continue;
      const moves = branch.cases() ?? branch.mending(true) ?? branch.witness() ?? branch.mending(false);
      if (!moves) yield branch;
      for (const move of moves?.toReversed() ?? []) pending.push(branch.after(move));
    }
  }

  /** A block that belongs in two places is written in both. Undefined if one would be inside itself. */
  sequentAt(world: number, outer: readonly number[] = []): Sequent | undefined {
    const blocks: Block[] = [];
    for (const { kind, edge } of this.pairs.filter((pair) => pair.shown && pair.edge[0] === world)) {
      const inner = outer.includes(edge[1]) ? undefined : this.sequentAt(edge[1], [...outer, world]);
      if (!inner) return undefined;
      blocks.push(block(kind, inner));
    }
    const { left, right } = this.worlds[world];
    return { left: [...left], right: [...right], blocks };
  }

  model(): Model {
    const where = (formula: Formula): number[] => this.worlds.flatMap(({ left }, x) => (left.has(formula) ? [x] : []));
    const atoms = new Set(this.worlds.flatMap(({ left }) => [...left].filter(({ kind }) => kind === "atom")));
    const fallible = where(bot);
    return {
      worlds: worldNames(this.worlds.length),
      leq: this.edges("imp"),
      r: [
        ...this.edges("modal"),
        ...fallible.filter((x) => this.next(x, "modal").length === 0).map((x): Edge => [x, x]),
      ],
      valuation: new Map([...atoms].map((atom) => [atomsOf([atom])[0], where(atom)])),
      ...(fallible.length > 0 && { fallible }),
    };
  }

  private after(move: Move): Branch {
    const worlds = this.worlds.map(({ left, right, unseen }) => ({
      left: new Set(left),
      right: new Set(right),
      unseen: new Set(unseen),
    }));
    const copy = new Branch(this.logic, worlds, [...this.pairs]);
    move(copy);
    return copy;
  }

  private edges(kind: Block["kind"]): Edge[] {
    return this.pairs.flatMap((pair) => (pair.kind === kind ? [pair.edge] : []));
  }

  private next(x: number, kind: Block["kind"], onlyShown = false): number[] {
    return this.pairs.flatMap((pair) =>
      pair.kind === kind && pair.edge[0] === x && (pair.shown || !onlyShown) ? [pair.edge[1]] : [],
    );
  }

  private newWorld(): number {
    return this.worlds.push({ left: new Set(), right: new Set(), unseen: new Set() }) - 1;
  }

  private newBlock(x: number, kind: Block["kind"], left?: Formula, right?: Formula): number {
    const y = this.newWorld();
    this.pairs.push({ kind, edge: [x, y], shown: true });
    if (left) this.worlds[y].left.add(left);
    if (right) this.worlds[y].right.add(right);
    return y;
  }

  /** Every formula of a world that is not fallible, with its immediate parts. */
  private *entries(): Generator<{ x: number; side: Side; formula: Formula; a: Formula; b: Formula }> {
    for (const [x, world] of this.worlds.entries()) {
      for (const side of world.left.has(bot) ? [] : (["left", "right"] as const)) {
        for (const formula of world[side]) yield { x, side, formula, a: partsOf(formula)[0], b: partsOf(formula)[1] };
      }
    }
  }

  /** Applies the rules that neither branch nor make a block, and says whether the branch is still open. */
  private spread(): boolean {
    const { worlds, logic } = this;
    const size = (): number => worlds.reduce((sum, { left, right }) => sum + left.size + right.size, 0);
    for (let before = -1; before < size(); ) {
      before = size();
      for (const { x, side, formula, a, b } of this.entries()) {
        const { left, right, unseen } = worlds[x];
        const rule = `${formula.kind} ${side}`;
        if (rule === "and left" || rule === "or right") worlds[x][side].add(a).add(b);
        if (rule === "imp right" && guarantees(logic, "discrete")) left.add(a);
        if (rule === "imp right" && left.has(a)) right.add(b);
        if (rule === "dia right" && guarantees(logic, "FC")) unseen.add(formula);
        if (rule === "box left" || (rule === "dia right" && unseen.has(formula))) {
          for (const y of this.next(x, "modal")) worlds[y][side].add(a);
        }
      }
      for (const [x, y] of this.edges("imp")) for (const formula of worlds[x].left) worlds[y].left.add(formula);
      for (const [x, y] of this.edges("modal")) if (worlds[x].left.has(bot)) worlds[y].left.add(bot);
    }
    const mayFail = definitionOf(logic).fallible === true;
    return worlds.every(({ left, right }) =>
      left.has(bot) ? mayFail && right.size === 0 : !right.has(top) && ![...right].some((each) => left.has(each)),
    );
  }

  private cases(): Move[] | undefined {
    for (const { x, side, formula, a, b } of this.entries()) {
      if (!["or left", "and right", "imp left"].includes(`${formula.kind} ${side}`)) continue;
      const ways = [[formula.kind === "imp" ? "right" : side, a] as const, [side, b] as const];
      if (ways.some(([to, part]) => this.worlds[x][to].has(part))) continue;
      return ways.map(
        ([to, part]) =>
          (branch) =>
            void branch.worlds[x][to].add(part),
      );
    }
    return undefined;
  }

  /** For a formula that asks for a world. */
  private witness(): Move[] | undefined {
    const inside = (x: number, kind: Block["kind"]): Label[] => this.next(x, kind, true).map((y) => this.worlds[y]);
    const isLocal = guarantees(this.logic, "DC");
    for (const { x, side, formula, a, b } of this.entries()) {
      const rule = `${formula.kind} ${side}`;
      const near = [x, ...this.next(x, "imp", true)];
      if (rule === "dia left" && !inside(x, "modal").some(({ left }) => left.has(a))) {
        return [(branch) => branch.newBlock(x, "modal", a)];
      }
      if (
        rule === "box right" &&
        !(isLocal ? [x] : near).some((y) => inside(y, "modal").some(({ right }) => right.has(a)))
      ) {
        return [(branch) => branch.newBlock(isLocal ? x : branch.newBlock(x, "imp"), "modal", undefined, a)];
      }
      if (rule === "imp right" && !near.some((y) => this.worlds[y].left.has(a) && this.worlds[y].right.has(b))) {
        return [(branch) => branch.newBlock(x, "imp", a, b)];
      }
      if (rule === "dia right" && !near.some((y) => this.worlds[y].unseen.has(formula))) {
        return [
          (branch) => branch.worlds[x].unseen.add(formula),
          (branch) => branch.worlds[branch.newBlock(x, "imp", undefined, formula)].unseen.add(formula),
        ];
      }
    }
    return undefined;
  }

  /** For a frame condition that fails. One that asks every world for a new one, as seriality does, is not `urgent`. */
  private mending(urgent: boolean): Move[] | undefined {
    const semantics = new Semantics(this.model());
    // A pair that needs no new world may be the witness that another condition asks for.
    const newWorlds = (name: Condition): number => variablesOf(conditionOf(name)).some.length;
    for (const name of conditionsOf(this.logic).toSorted((a, b) => newWorlds(a) - newWorlds(b))) {
      const condition = conditionOf(name);
      const isEndless = condition.given.length === 0 && newWorlds(name) > 0;
      const places = isEndless === urgent ? [] : [...semantics.violations(name)].map(({ worlds }) => worlds);
      if (places.length === 0) continue;
      const asking = places.find(([x]) => !isEndless || this.speaksOfSuccessors(x));
      if (asking) return [(branch) => branch.mend(name, asking)];
      // Where nothing would be put in the new block, the world itself can serve.
      return [(branch) => places.map(([x]) => branch.mend(name, [x], x))];
    }
    return undefined;
  }

  private speaksOfSuccessors(x: number): boolean {
    const { left, right } = this.worlds[x];
    return [...left].some(({ kind }) => kind === "box") || [...right].some(({ kind }) => kind === "dia");
  }

  /** A new world is shown in a [ ] block if one of the needed pairs sees it, and otherwise in a ⟨⟩ block. */
  private mend(name: Condition, given: readonly number[], reused?: number): void {
    const condition = conditionOf(name);
    const { every, some } = variablesOf(condition);
    const worlds = [...given, ...some.map(() => reused ?? this.newWorld())];
    const at = (variable: string): number => worlds[[...every, ...some].indexOf(variable)];
    const isNew = (variable: string): boolean => reused === undefined && some.includes(variable);
    for (const [from, relation, to] of condition.cases[0]) {
      const isSeen = condition.cases[0].some((pair) => pair[1] === "R" && pair[2] === to);
      const shown = relation === "R" ? isNew(from) || isNew(to) : isNew(to) && !isSeen;
      this.pairs.push({ kind: relation === "R" ? "modal" : "imp", edge: [at(from), at(to)], shown });
    }
  }
}
