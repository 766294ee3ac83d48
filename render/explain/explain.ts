/** Why a world forces a formula, or does not, in a few lines. Every line is read off the trusted semantics. */
import type { CheckedCountermodel } from "../../prover/check/model.js";
import { Semantics } from "../../prover/check/semantics.js";
import type { Logic } from "../../prover/logics/logics.js";
import { abridge } from "../../prover/notation/print.js";
import { type Binary, bot, type Formula, type Modal } from "../../prover/syntax/formula.js";
import type { Model } from "../../prover/syntax/model.js";
import type { Sequent } from "../../prover/syntax/sequent.js";
import { type TruthWords, truthWordsIn } from "../text/truth.js";
import { listed, plainGoal } from "../text/words.js";

/** That a world forces a formula or not, whichever is so; or that it refutes a sequent. */
interface Claim {
  readonly world: number;
  readonly subject: Formula | Sequent;
}

interface Reason {
  readonly words: string;
  /** The claims that the words rest on. */
  readonly grounds: readonly Claim[];
}

/** With these, an explanation leaves room in one chat message for the verdict and the model. */
const MOST_LINES = 10;
const MOST_CHARACTERS = 700;
const LONGEST_FORMULA = 70;
const MOST_LISTED = 5;

const written = (subject: Formula | Sequent): string =>
  "blocks" in subject ? `(${abridge(subject, LONGEST_FORMULA)})` : abridge(subject, LONGEST_FORMULA);
const claims = (worlds: readonly number[], subject: Formula): Claim[] => worlds.map((world) => ({ world, subject }));

/** The members of a chain of ∧, or of ∨, from left to right. One line then deals with them all. */
function operands(chain: Binary): Formula[] {
  const seen = new Set<Formula>();
  const pending: Formula[] = [chain];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (seen.has(next)) continue;
    seen.add(next);
    if (next.kind === chain.kind) pending.push(next.right, next.left);
  }
  return [...seen].filter(({ kind }) => kind !== chain.kind);
}

class Reasons {
  constructor(
    private readonly semantics: Semantics,
    private readonly truth: TruthWords,
  ) {}

  /** Such as "w0 ⊮ □p" or, classically, "□p is false at w0". */
  state(claim: Claim): string {
    const name = this.name(claim.world);
    if (this.semantics.fallible.has(claim.world) && claim.subject === bot) return `${name} is fallible`;
    if (this.truth.classical) return `${written(claim.subject)} is ${this.holds(claim)} at ${name}`;
    return `${name} ${this.holds(claim) ? "⊩" : "⊮"} ${written(claim.subject)}`;
  }

  for({ world, subject }: Claim): Reason {
    if ("blocks" in subject) return this.forSequent(world, subject);
    const holds = this.semantics.forces(world, subject);
    if (holds && this.semantics.fallible.has(world) && this.semantics.meets("fallibility")) {
      return { words: "it is fallible, and so forces every formula", grounds: [] };
    }
    switch (subject.kind) {
      case "top":
      case "bot":
        if (subject === bot && this.semantics.fallible.size > 0)
          return { words: `it is ${holds ? "" : "not "}fallible`, grounds: [] };
        return { words: `${holds ? "every" : "no"} world ${this.truth.forces} ${written(subject)}`, grounds: [] };
      case "atom":
        return { words: `${written(subject)} is ${holds ? "" : "not "}among its atoms`, grounds: [] };
      case "and":
      case "or": {
        const agreeing = operands(subject).filter((part) => this.semantics.forces(world, part) === holds);
        const needed =
          holds === (subject.kind === "and") ? agreeing : agreeing.sort((a, b) => a.size - b.size).slice(0, 1);
        return this.because(
          "",
          needed.map((part) => ({ world, subject: part })),
        );
      }
      case "imp":
        return holds ? this.forImplication(world, subject) : this.againstImplication(world, subject);
      case "box":
        return holds ? this.forBox(world, subject) : this.againstBox(world, subject);
      case "dia":
        return holds ? this.forDiamond(world, subject) : this.againstDiamond(world, subject);
    }
  }

  private forImplication(world: number, { left, right }: Binary): Reason {
    const above = this.above(world);
    const name = this.name(world);
    const triggered = above.filter((x) => this.semantics.forces(x, left));
    if (above.length === 1) {
      const start = this.truth.classical ? "" : `no other world is above ${name}`;
      return this.because(start, claims(above, triggered.length > 0 ? right : left));
    }
    if (triggered.length === 0) return this.ofAll(`the worlds ≥ ${name} are`, above, left);
    const [which, force] = triggered.length > 1 ? ["worlds", "force"] : ["world", "forces"];
    const only = `the only ${which} ≥ ${name} that ${force} ${written(left)}, ${this.names(triggered)},`;
    if (triggered.every((x) => this.semantics.fallible.has(x)) && right.size === 1) {
      return { words: `${only} ${triggered.length > 1 ? "are" : "is"} fallible`, grounds: [] };
    }
    return { words: `${only} also ${force} ${written(right)}`, grounds: claims(triggered, right) };
  }

  private againstImplication(world: number, { left, right }: Binary): Reason {
    const { semantics } = this;
    const [witness] = this.above(world).filter((x) => semantics.forces(x, left) && !semantics.forces(x, right));
    const parts = right === bot ? [left] : [left, right];
    return this.because(
      this.path(world, witness),
      parts.map((subject) => ({ world: witness, subject })),
    );
  }

  private forBox(world: number, { body }: Modal): Reason {
    const above = this.above(world);
    const seen = [...new Set(above.flatMap((x) => this.semantics.successors[x]))];
    return this.ofAll(
      above.length > 1 ? `the worlds ≥ ${this.name(world)} see` : `${this.name(world)} sees`,
      seen,
      body,
    );
  }

  private againstBox(world: number, { body }: Modal): Reason {
    const failing = (x: number): number[] =>
      this.semantics.successors[x].filter((y) => !this.semantics.forces(y, body));
    const higher = this.above(world).find((x) => failing(x).length > 0) ?? world;
    const [seen] = failing(higher);
    return this.because(this.path(world, higher, seen), claims([seen], body));
  }

  /** Without FC, each greater world needs a successor of its own. */
  private forDiamond(world: number, { body }: Modal): Reason {
    const { semantics } = this;
    const asking = semantics.meets("FC") ? [world] : this.above(world);
    const seen = asking.flatMap((x) => semantics.successors[x].filter((y) => semantics.forces(y, body)).slice(0, 1));
    const paths = listed(
      asking.map((x, index) => this.path(x, x, seen[index])),
      "and",
      MOST_LISTED,
    );
    const start =
      asking.length > 1 ? `each world ≥ ${this.name(world)} sees one that forces ${written(body)}: ${paths}` : paths;
    return this.because(start, claims([...new Set(seen)], body));
  }

  private againstDiamond(world: number, { body }: Modal): Reason {
    const { semantics } = this;
    const higher =
      this.above(world).find((x) => !semantics.successors[x].some((y) => semantics.forces(y, body))) ?? world;
    const start = higher === world ? this.name(world) : `${this.path(world, higher)}, which`;
    return this.ofAll(`${start} sees`, semantics.successors[higher], body);
  }

  /** Names some worlds that all agree on a formula, after words such as "w0 sees". */
  private ofAll(start: string, worlds: readonly number[], formula: Formula): Reason {
    if (worlds.length === 0) return { words: `${start} no world`, grounds: [] };
    const only = `${start} only ${this.names(worlds)}`;
    if (worlds.length === 1) return this.because(only, claims(worlds, formula));
    const which = this.semantics.forces(worlds[0], formula) ? "each" : worlds.length === 2 ? "neither" : "none";
    const fact = this.truth.classical
      ? `${written(formula)} is true at ${which}`
      : `${which} forces ${written(formula)}`;
    return { words: `${only}, and ${fact}`, grounds: claims(worlds, formula) };
  }

  private forSequent(world: number, { left, right, blocks }: Sequent): Reason {
    const grounds: Claim[] = [...left, ...right].map((subject) => ({ world, subject }));
    const facts = grounds.slice(0, MOST_LISTED).map((claim) => this.state(claim));
    for (const inner of blocks.slice(0, MOST_LISTED)) {
      const refuting = this.semantics.worldsRefuting(inner);
      const reach = inner.kind === "imp" ? this.above(world) : this.semantics.successors[world];
      const [witness] = reach.filter((x) => refuting[x]);
      const claim = { world: witness, subject: inner };
      facts.push(
        `${this.name(world)} ${inner.kind === "imp" ? "≤" : "R"} ${this.name(witness)} and ${this.state(claim)}`,
      );
      grounds.push(claim);
    }
    const more = left.length + right.length + blocks.length > facts.length ? ["so on for the rest"] : [];
    return { words: [...facts, ...more].join("; ") || `no world ${this.truth.forces} the empty sequent`, grounds };
  }

  private holds({ world, subject }: Claim): boolean {
    return !("blocks" in subject) && this.semantics.forces(world, subject);
  }

  private because(start: string, grounds: readonly Claim[]): Reason {
    const differ = new Set(grounds.map((claim) => this.holds(claim))).size > 1;
    const facts = listed(
      grounds.map((claim) => this.state(claim)),
      differ ? "but" : "and",
      MOST_LISTED + 1,
    );
    return { words: start ? `${start}, and ${facts}` : facts, grounds };
  }

  /** Such as "w0 ≤ w1 R w2". Empty if it goes nowhere. */
  private path(world: number, higher: number, seen?: number): string {
    const steps = `${higher === world ? "" : ` ≤ ${this.name(higher)}`}${seen === undefined ? "" : ` R ${this.name(seen)}`}`;
    return steps && this.name(world) + steps;
  }

  private above(world: number): number[] {
    return [...this.semantics.upSet(world)];
  }

  private name(world: number): string {
    return this.semantics.model.worlds[world];
  }

  private names(worlds: readonly number[]): string {
    return listed(
      worlds.map((world) => this.name(world)),
      "and",
      MOST_LISTED,
    );
  }
}

interface Told extends Claim {
  line?: string;
  readonly next: Told[];
}

/** Takes the claims nearest to the first, and tells them so that each comes soon after the line that used it. */
function explain(model: Model, first: Claim, logic?: Logic): string[] {
  const reasons = new Reasons(new Semantics(model), truthWordsIn(model, logic));
  const found: Told[] = [{ ...first, next: [] }];
  const isNew = ({ world, subject }: Claim): boolean =>
    ("blocks" in subject || subject.size > 1) &&
    !found.some((told) => told.world === world && told.subject === subject);
  let characters = 0;
  for (const [index, claim] of found.entries()) {
    if (index === MOST_LINES || characters > MOST_CHARACTERS) break;
    const { words, grounds } = reasons.for(claim);
    claim.line = `${reasons.state(claim)}, because ${words}.`;
    characters += claim.line.length;
    claim.next.push(
      ...grounds
        .filter(isNew)
        .slice(0, MOST_LISTED)
        .map((ground) => ({ ...ground, next: [] })),
    );
    found.push(...claim.next);
  }
  const tell = ({ line, next }: Told): string[] => (line ? [line, ...next.flatMap(tell)] : []);
  return [
    ...tell(found[0]),
    ...(found.every((told) => told.line) ? [] : ["The smaller parts follow in the same way."]),
  ];
}

/** Why the world forces the formula, or why it does not. */
export function explainForcing(model: Model, world: number, formula: Formula, logic?: Logic): string[] {
  return explain(model, { world, subject: formula }, logic);
}

export function explainCountermodel({ model, root, goal, logic }: CheckedCountermodel): string[] {
  return explain(model, { world: root, subject: plainGoal(goal) }, logic);
}
