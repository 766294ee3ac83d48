/** Why a world forces a formula, or does not, in a few lines. Every line is read off the trusted semantics. */
import type { CheckedCountermodel } from "../prover/check/model.js";
import { Semantics } from "../prover/check/semantics.js";
import { type Binary, bot, type Formula, type Modal } from "../prover/formula.js";
import type { Model } from "../prover/model.js";
import { abridge } from "../prover/notation/print.js";
import type { Sequent } from "../prover/sequent.js";
import { listed, plainGoal } from "./words.js";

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

const MOST_LINES = 8;
const LONGEST_FORMULA = 70;
const MOST_LISTED = 5;

const written = (subject: Formula | Sequent): string => abridge(subject, LONGEST_FORMULA);
const claims = (worlds: readonly number[], subject: Formula): Claim[] => worlds.map((world) => ({ world, subject }));

class Reasons {
  constructor(private readonly semantics: Semantics) {}

  /** Such as "w0 ⊮ □p". */
  state({ world, subject }: Claim): string {
    const forced = !("blocks" in subject) && this.semantics.forces(world, subject);
    return `${this.name(world)} ${forced ? "⊩" : "⊮"} ${written(subject)}`;
  }

  for({ world, subject }: Claim): Reason {
    if ("blocks" in subject) return this.forSequent(world, subject);
    const holds = this.semantics.forces(world, subject);
    switch (subject.kind) {
      case "top":
      case "bot":
        return { words: `${holds ? "every" : "no"} world forces ${written(subject)}`, grounds: [] };
      case "atom":
        return { words: `${written(subject)} is ${holds ? "" : "not "}among its atoms`, grounds: [] };
      case "and":
      case "or": {
        const agreeing = [...new Set([subject.left, subject.right])].filter(
          (part) => this.semantics.forces(world, part) === holds,
        );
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
    if (this.semantics.forces(world, right)) return this.because("", [{ world, subject: right }]);
    const above = this.above(world);
    const triggered = above.filter((x) => this.semantics.forces(x, left));
    const name = this.name(world);
    if (triggered.length > 0) {
      const [which, force] = triggered.length > 1 ? ["worlds", "force"] : ["world", "forces"];
      const words = `the only ${which} ≥ ${name} that ${force} ${written(left)}, ${this.names(triggered)}, also ${force} ${written(right)}`;
      return { words, grounds: claims(triggered, right) };
    }
    if (above.length === 1) return this.because(`no other world is above ${name}`, claims(above, left));
    return { words: `no world ≥ ${name} (${this.names(above)}) forces ${written(left)}`, grounds: claims(above, left) };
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
    const seer = above.length > 1 ? `the worlds ≥ ${this.name(world)} see` : `${this.name(world)} sees`;
    if (seen.length === 0) return { words: `${seer} no world`, grounds: [] };
    if (seen.length === 1) return this.because(`${seer} only ${this.names(seen)}`, claims(seen, body));
    return { words: `${seer} only ${this.names(seen)}, and each forces ${written(body)}`, grounds: claims(seen, body) };
  }

  private againstBox(world: number, { body }: Modal): Reason {
    const failing = (x: number): number[] =>
      this.semantics.successors[x].filter((y) => !this.semantics.forces(y, body));
    const higher = this.above(world).find((x) => failing(x).length > 0) ?? world;
    const [seen] = failing(higher);
    return this.because(this.path(world, higher, seen), claims([seen], body));
  }

  private forDiamond(world: number, { body }: Modal): Reason {
    const [seen] = this.semantics.successors[world].filter((y) => this.semantics.forces(y, body));
    return this.because(this.path(world, world, seen), claims([seen], body));
  }

  private againstDiamond(world: number, { body }: Modal): Reason {
    const seen = this.semantics.successors[world];
    const sees = `${this.name(world)} sees`;
    if (seen.length === 0) return { words: `${sees} no world`, grounds: [] };
    if (seen.length === 1) return this.because(`${sees} only ${this.names(seen)}`, claims(seen, body));
    return { words: `${sees} only ${this.names(seen)}, and none forces ${written(body)}`, grounds: claims(seen, body) };
  }

  private forSequent(world: number, { left, right, blocks }: Sequent): Reason {
    const grounds: Claim[] = [...left, ...right].map((subject) => ({ world, subject }));
    const facts = grounds.slice(0, MOST_LISTED).map((claim) => this.state(claim));
    for (const inner of blocks.slice(0, MOST_LISTED)) {
      const refuting = this.semantics.worldsRefuting(inner);
      const reach = inner.kind === "imp" ? this.above(world) : this.semantics.successors[world];
      const [witness] = reach.filter((x) => refuting[x]);
      const claim = { world: witness, subject: inner };
      facts.push(`${this.name(world)} ${inner.kind === "imp" ? "≤" : "R"} ${this.state(claim)}`);
      grounds.push(claim);
    }
    const more = left.length + right.length + blocks.length > facts.length ? ["so on for the rest"] : [];
    return { words: [...facts, ...more].join("; ") || "no world forces the empty sequent", grounds };
  }

  private because(start: string, grounds: readonly Claim[]): Reason {
    const facts = listed(grounds.map((claim) => this.state(claim)));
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

/** Takes the claims nearest to the first, and tells them so that each comes soon after the line that used it. */
function explain(model: Model, first: Claim): string[] {
  const reasons = new Reasons(new Semantics(model));
  const chosen = [first];
  const told = new Map<Claim, { line: string; next: Claim[] }>();
  const isNew = ({ world, subject }: Claim): boolean =>
    ("blocks" in subject || subject.size > 1) &&
    !chosen.some((other) => other.world === world && other.subject === subject);
  let complete = true;
  for (const claim of chosen) {
    const { words, grounds } = reasons.for(claim);
    const next: Claim[] = [];
    for (const ground of grounds) {
      if (!isNew(ground)) continue;
      complete &&= chosen.length < MOST_LINES;
      if (!complete) break;
      chosen.push(ground);
      next.push(ground);
    }
    told.set(claim, { line: `${reasons.state(claim)}, because ${words}.`, next });
  }
  const tell = (claim: Claim): string[] => {
    const { line = "", next = [] } = told.get(claim) ?? {};
    return [line, ...next.flatMap(tell)];
  };
  return [...tell(first), ...(complete ? [] : ["The smaller parts follow in the same way."])];
}

/** Why the world forces the formula, or why it does not. */
export function explainForcing(model: Model, world: number, formula: Formula): string[] {
  return explain(model, { world, subject: formula });
}

export function explainCountermodel({ model, root, goal }: CheckedCountermodel): string[] {
  return explain(model, { world: root, subject: plainGoal(goal) });
}
