/** Tries each meaning of a justification on a line, in the system at hand. */
import type { Step } from "../check/hilbert/proof.js";
import { box, type Formula } from "../syntax/formula.js";
import { isInstance } from "./axioms.js";
import type { NamedSchema } from "./calculus.js";
import { firstOf, type StepFinder } from "./finder.js";
import type { Ground, Meaning } from "./names.js";
import { byReplacement } from "./replacement.js";
import { bySimilarity } from "./similarly.js";
import { ruleName, type StandardRule } from "./system.js";

export interface Found {
  readonly step: Step;
  /** As the system has it: "MP", "K□", "K, MP". */
  readonly name: string;
  /** The lines to cite, where they are not those that the step uses. */
  readonly cites?: readonly Step[];
}

export const GROUND_OF: Readonly<Record<StandardRule, Ground>> = {
  PL: "propositional",
  TAUT: "tautology",
  MP: "MP",
  NEC: "NEC",
  RK: "monotony",
  RM: "monotony",
  RE: "replacement",
  SUB: "substitution",
};

export class Grounds {
  constructor(
    private readonly finder: StepFinder,
    private readonly formula: Formula,
  ) {}

  /** The line, justified as the meaning says from the cited lines. */
  as(meaning: Meaning, cited: readonly Step[]): Found | undefined {
    if (typeof meaning === "string") return this.asGround(meaning, cited);
    if (!("own" in meaning)) return isInstance(this.formula, meaning) ? this.asGround("axiom", []) : undefined;
    return (
      this.bySchemas(
        this.finder.calculus.schemas.filter(({ name }) => name === meaning.own),
        cited,
      ) ?? firstOf(this.groundsCalled(meaning.own), (ground) => this.asGround(ground, cited))
    );
  }

  /** The standard rules and the definitions that the system calls by this name. */
  groundsCalled(own: string): Ground[] {
    const { rules, definitions } = this.finder.calculus.system;
    return [
      ...rules.flatMap((rule) => (rule.name === own && "is" in rule ? [GROUND_OF[rule.is]] : [])),
      ...(definitions.some(({ name }) => name === own) ? (["definition"] as const) : []),
    ];
  }

  /** The axioms, lemmas and rules spelt out that the system has for this meaning. */
  schemasMeant(meaning: Meaning): NamedSchema[] {
    const { finder } = this;
    if (typeof meaning === "string") return meaning === "axiom" || meaning === "lemma" ? finder.schemas(meaning) : [];
    if ("own" in meaning) return finder.schemas("axiom", "lemma", "rule").filter(({ name }) => name === meaning.own);
    return finder.schemas("axiom").filter(({ conclusion }) => isInstance(conclusion, meaning));
  }

  hasNumberedAxioms(): boolean {
    return this.finder.schemas("axiom").some(({ name }) => name === "1");
  }

  isInSystem(meaning: Meaning): boolean {
    return (typeof meaning !== "string" && "own" in meaning) || this.schemasMeant(meaning).length > 0;
  }

  /** Whether the meaning is of something with no premises. */
  isAxiom(meaning: Meaning): boolean {
    if (typeof meaning !== "string" && !("own" in meaning)) return true;
    return meaning === "axiom" || this.schemasMeant(meaning).some(({ premises }) => premises.length === 0);
  }

  /** As "K, MP 2" or "T, PL 1": an axiom's instance is used on the line that names it. */
  throughAxiom(meaning: Meaning, cited: readonly Step[]): Found | undefined {
    return firstOf(this.schemasMeant(meaning), (schema) => {
      const step = schema.premises.length === 0 ? this.finder.throughAxiom(this.formula, schema, cited) : undefined;
      return step && { step, name: `${schema.name.replace(/^\d+$/, "Ax $&")}, ${this.nameOf(step)}` };
    });
  }

  /** Any one step. A propositional step from lines is found only if they are `cited`. */
  inferred(cited: readonly Step[] = []): Found | undefined {
    const { finder, formula } = this;
    const withoutLines = cited.length === 0;
    const axioms = finder.schemas("axiom", "lemma").filter(({ premises }) => premises.length === 0);
    const rules = finder.schemas("NEC", "RM", "rule", "lemma").filter(({ premises }) => premises.length > 0);
    return (
      (withoutLines ? this.bySchemas(axioms, []) : undefined) ??
      this.asGround("MP", cited) ??
      this.bySchemas(rules, cited) ??
      this.named(
        finder.propositional(formula, cited) ??
          (withoutLines ? finder.step(formula, { by: "hypothesis" }) : undefined) ??
          firstOf(["definition", "RK", "SUB"] as const, (rule) => finder.fromOneLine(formula, rule, cited)) ??
          byReplacement(finder, formula, cited, !withoutLines),
      )
    );
  }

  /** Whatever a justification might mean, if it is one step of the system. */
  inAnyWay(cited: readonly Step[]): Found | undefined {
    const { finder, formula } = this;
    return (
      this.inferred() ??
      (cited.length > 0 ? this.inferred(cited) : undefined) ??
      this.named(finder.fromEarlierLines(formula) ?? byReplacement(finder, formula, cited, true))
    );
  }

  private asGround(ground: Ground, cited: readonly Step[]): Found | undefined {
    const { finder, formula } = this;
    const withoutLines = cited.length === 0;
    switch (ground) {
      case "axiom":
        return this.bySchemas(finder.schemas("axiom"), []) ?? this.named(finder.propositional(formula));
      case "lemma":
        return this.bySchemas(finder.schemas("lemma"), cited);
      case "tautology":
      case "propositional": {
        const axioms = finder.schemas("axiom").filter(({ conclusion }) => conclusion.modalDepth === 0);
        const isOpen = withoutLines && ground === "propositional" && finder.lines.length > 0;
        return (
          this.named(finder.propositional(formula, cited)) ??
          (withoutLines ? this.bySchemas(axioms, []) : this.asGround("MP", cited)) ??
          this.named(isOpen ? finder.fromEarlierLines(formula) : undefined)
        );
      }
      case "MP":
        return this.named(finder.modusPonens(formula, cited));
      case "NEC": {
        const premises = (withoutLines ? finder.lines : cited).filter((line) => box(line.formula) === formula);
        return (
          this.bySchemas(finder.schemas("NEC"), cited) ??
          this.named(firstOf(premises, (premise) => finder.step(formula, { by: "RK" }, [premise])))
        );
      }
      case "monotony": {
        const schemas = finder.schemas("RM", "NEC", "rule").filter(({ local }) => !local);
        return this.named(finder.fromOneLine(formula, "RK", cited)) ?? this.bySchemas(schemas, cited);
      }
      case "replacement":
        return this.named(byReplacement(finder, formula, cited, true));
      case "substitution":
        return (
          this.named(finder.fromOneLine(formula, "SUB", cited)) ??
          (withoutLines ? this.bySchemas(finder.schemas("axiom", "lemma"), []) : undefined)
        );
      case "definition":
        return this.byDefinition(cited);
      case "similarly": {
        const similar = bySimilarity(finder, formula, cited);
        return similar && { step: { ...similar.step }, name: "similarly to", cites: [similar.like] };
      }
      case "hypothesis":
        return this.named(finder.step(formula, { by: "hypothesis" }));
      case "discharge":
        return undefined;
    }
  }

  /** An earlier line in other words, or a line that states a definition. With Dual as an axiom, it is a replacement. */
  private byDefinition(cited: readonly Step[]): Found | undefined {
    const { finder, formula } = this;
    const reworded = finder.fromOneLine(formula, "definition", cited) ?? finder.fromOneLine(formula, "definition", []);
    if (reworded) return this.named(reworded);
    const half = formula.kind === "and" ? formula.left : formula;
    const states =
      half.kind === "imp" && half.left !== half.right && finder.plain(half.left) === finder.plain(half.right);
    const step = states ? finder.propositional(formula) : undefined;
    if (step) return { step, name: finder.calculus.system.definitions[0].name };
    return this.bySchemas(finder.schemas("axiom"), []) ?? this.named(byReplacement(finder, formula, cited, true));
  }

  private bySchemas(schemas: readonly NamedSchema[], cited: readonly Step[]): Found | undefined {
    return firstOf(schemas, (schema) => {
      const step = this.finder.bySchema(this.formula, schema, cited);
      return step && { step, name: schema.name };
    });
  }

  private named(step: Step | undefined): Found | undefined {
    return step && { step, name: this.nameOf(step) };
  }

  private nameOf(step: Step): string {
    const { system, schemas } = this.finder.calculus;
    if (step.by === "schema") return schemas.find((schema) => schema === step.schema)?.name ?? "";
    if (step.by === "hypothesis") return "Hyp";
    if (step.by === "definition") return system.definitions[0].name;
    const tautology = step.by === "PL" && step.from.length === 0 ? ruleName(system, "TAUT") : undefined;
    return tautology ?? ruleName(system, step.by === "congruence" ? "RE" : step.by) ?? "";
  }
}
