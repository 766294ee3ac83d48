/** A Hilbert system as a plan declares it: read, proved sound in its logic, and written back. */
import type { Limits } from "../../prover/base/budget.js";
import { InputError } from "../../prover/base/errors.js";
import { readProof } from "../../prover/hilbert/read.js";
import { systemKey, systemNamed } from "../../prover/hilbert/shipped.js";
import { requireAxiom, requireDefinition, requireNoCircle, requireRule } from "../../prover/hilbert/soundness.js";
import { type HilbertSystem, STANDARD_RULES, type StandardRule, type SystemRule } from "../../prover/hilbert/system.js";
import { definitionOf, type Logic, logicNamed } from "../../prover/logics/logics.js";
import { nearest } from "../../prover/notation/nearest.js";
import { parseFormula } from "../../prover/notation/parse.js";
import { ascii, clip } from "../../prover/notation/print.js";
import { Source } from "../../prover/notation/source.js";
import type { Formula } from "../../prover/syntax/formula.js";
import { listed } from "../../render/text/words.js";
import { asLogic, readShortFormula, squeezed } from "../core/fields.js";
import { orRefusal, unlessRefused } from "../core/refusals.js";

/** What YAML holds, with every scalar as text. A Map keeps the order of keys such as 4 and 5. */
export type Declared = string | readonly Declared[] | ReadonlyMap<string, Declared>;

type Path = readonly (string | number)[];

export const MOST_SYSTEMS = 10;
const MOST = { axioms: 40, definitions: 6, rules: 20 } as const;
const MOST_PREMISES = 3;
const LONGEST_NAME = 24;

/** `path` leads from the system's declaration to the part that is wrong. */
export class SystemError extends InputError {
  constructor(
    readonly path: Path,
    message: string,
    excerpt?: string,
  ) {
    super(message, excerpt);
  }
}

const KEYS: Readonly<Record<string, readonly string[]>> = {
  logic: [],
  extends: ["base", "from"],
  axioms: ["axiom", "schemas", "schemata"],
  definitions: ["definition", "defs"],
  rules: ["rule"],
};

const RULE_NAMES: Readonly<Record<StandardRule, readonly string[]>> = {
  PL: ["cpl", "ipl", "pc", "rpl"],
  TAUT: ["tautology", "tautologies"],
  MP: ["modusponens"],
  NEC: ["rn", "n", "necessitation", "gen"],
  RK: [],
  RM: [],
  RE: ["replacement", "rep"],
  SUB: ["us", "subst", "substitution", "uniformsubstitution"],
};

/** Throws a `SystemError`. A system that names no logic, and extends no other, has `mainLogic`. */
export function readSystem(name: string, declared: Declared, mainLogic: Logic, limits: Limits): HilbertSystem {
  const reader = new SystemReader(name.trim(), limits);
  return reader.read(typeof declared === "string" && declared ? new Map([["extends", declared]]) : declared, mainLogic);
}

/** What `readSystem` reads as this system. */
export function declarationOf({ logic, axioms, definitions, rules }: HilbertSystem): Declared {
  const byName = (entries: readonly (readonly [string, string])[]): Declared => {
    const forms = (name: string): string[] => entries.flatMap(([other, text]) => (other === name ? [text] : []));
    return new Map(entries.map(([name, text]) => [name, forms(name).length > 1 ? forms(name) : text]));
  };
  const ruleText = (rule: SystemRule): string =>
    "is" in rule ? rule.is : `${rule.premises.join(", ")} / ${rule.conclusion}`;
  const declared = new Map<string, Declared>([["logic", logic]]);
  if (axioms.length > 0) declared.set("axioms", byName(axioms.map(({ name, schema }) => [name, schema])));
  if (definitions.length > 0) {
    declared.set("definitions", byName(definitions.map((each) => [each.name, `${each.defined} := ${each.meaning}`])));
  }
  const isPlain = rules.every((rule) => "is" in rule && standardRule(rule.name) === rule.is);
  const named = byName(rules.map((rule) => [rule.name, ruleText(rule)]));
  return declared.set("rules", isPlain ? rules.map(({ name }) => name) : named);
}

function standardRule(name: string): StandardRule | undefined {
  return STANDARD_RULES.find((rule) => [squeezed(rule), ...RULE_NAMES[rule]].includes(squeezed(name)));
}

/** One axiom, definition or rule. */
interface Item {
  readonly path: Path;
  readonly name?: string;
  readonly text: string;
}

function itemsIn(declared: Declared, path: Path, name?: string): Item[] {
  if (typeof declared === "string") return declared.trim() || name ? [{ path, name, text: declared.trim() }] : [];
  return [...declared.entries()].flatMap(([key, value]) =>
    itemsIn(value, [...path, key], typeof key === "string" ? key.trim() : name),
  );
}

class SystemReader {
  constructor(
    private readonly name: string,
    private readonly limits: Limits,
  ) {}

  read(declared: Declared, mainLogic: Logic): HilbertSystem {
    const { name } = this;
    const said = this.at([], "", () => {
      if (!systemKey(name) || name.length > LONGEST_NAME || /[^\p{L}\d _.'-]/u.test(name) || logicNamed(name)) {
        throw new InputError(`Name it by up to ${LONGEST_NAME} letters and digits that name no logic, such as Book.`);
      }
      return this.partsOf(declared);
    });
    const [logicItem, baseItem] = [said.logic?.[0], said.extends?.[0]];
    const named = logicItem && this.at(logicItem.path, "logic", () => asLogic(logicItem.text));
    const base =
      baseItem && this.at(baseItem.path, "extends", () => this.baseOf(baseItem.text, logicItem?.text, mainLogic));
    const logic = named ?? base?.logic ?? mainLogic;
    const inherited = (texts: readonly Item[] = []): Item[] =>
      texts.map((each) => ({ ...each, path: baseItem?.path ?? [] }));
    const before = base && this.partsOf(declarationOf(base));
    const all = (key: keyof typeof MOST): Item[] => {
      const items = [...inherited(before?.[key]), ...(said[key] ?? [])];
      if (items.length <= MOST[key]) return items;
      throw new SystemError([key], `System ${name} has too many ${key}: the limit is ${MOST[key]}. Leave some out.`);
    };
    const axioms = all("axioms").map((item, index) => this.axiom(item, index, logic));
    const definitions = all("definitions").map((item) => this.definition(item, logic));
    this.at(["definitions"], "", () => requireNoCircle({ definitions }));
    const rules = all("rules").flatMap((item) => this.rules(item, logic));
    if (rules.length === 0) {
      throw new SystemError([], `System ${name} has no rules. List them, as in rules: [PL, MP, NEC].`);
    }
    // In the order in which they are written back.
    const grouped = <T extends { name: string }>(items: T[]): T[] => {
      const distinct = [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
      const names = distinct.map((item) => item.name);
      return distinct.toSorted((a, b) => names.indexOf(a.name) - names.indexOf(b.name));
    };
    return { name, logic, axioms: grouped(axioms), definitions: grouped(definitions), rules: grouped(rules) };
  }

  /** A shipped system in the declared logic, if it serves that. A logic's own system may be extended to another logic. */
  private baseOf(name: string, logic: string | undefined, mainLogic: Logic): HilbertSystem {
    return unlessRefused(() => systemNamed(name, logic, [], mainLogic)) ?? systemNamed(name, undefined, [], mainLogic);
  }

  private partsOf(declared: Declared): Partial<Record<string, Item[]>> {
    if (!(declared instanceof Map)) {
      throw new InputError("Expected logic, axioms and rules under its name, each with a colon. Add them.");
    }
    const said: Partial<Record<string, Item[]>> = {};
    for (const [written, value] of declared as ReadonlyMap<string, Declared>) {
      const key = Object.keys(KEYS).find((each) => [each, ...KEYS[each]].includes(squeezed(written)));
      if (!key) {
        const guess = nearest(written, Object.keys(KEYS));
        const next = guess ? `Did you mean ${guess}?` : `Write ${listed(Object.keys(KEYS), "or")}.`;
        throw new SystemError([written], `System ${this.name}: “${clip(written, 30)}” is no part of a system. ${next}`);
      }
      said[key] = [...(said[key] ?? []), ...itemsIn(value, [written])];
    }
    return said;
  }

  /** Says where an `InputError` of `read` arose. */
  private at<T>(path: Path, what: string, read: () => T): T {
    const result = orRefusal(read);
    if (!(result instanceof InputError)) return result;
    if (result instanceof SystemError) throw result;
    const where = `System ${clip(this.name, LONGEST_NAME)}${what && `, ${clip(what, 40)}`}`;
    throw new SystemError(path, `${where}: ${result.message}`, result.excerpt);
  }

  private axiom({ path, name: given, text }: Item, index: number, logic: Logic): HilbertSystem["axioms"][number] {
    const name = given ?? `A${index + 1}`;
    return this.at(path, `axiom ${name}`, () => {
      const schema = formulaIn(text);
      requireAxiom(schema, logic, this.limits);
      return { name: citable(name), schema: ascii(schema) };
    });
  }

  private definition({ path, name = "Def", text }: Item, logic: Logic): HilbertSystem["definitions"][number] {
    return this.at(path, `definition ${text}`, () => {
      const sides =
        /^(.+?)(?:::?=|=\s*_?\{?de?f\}?|≝|≔|≜|\\coloneqq?|\\triangleq|(?<![<=|])=(?![=>])|<->|↔|≡)(.+)$/s.exec(text);
      if (!sides) throw new InputError("Write it like <>A := ~[]~A.");
      const [defined, meaning] = [sides[1], sides[2]].map(formulaIn);
      requireDefinition(defined, meaning, logic, this.limits);
      return { name: citable(name), defined: ascii(defined), meaning: ascii(meaning) };
    });
  }

  private rules({ path, name, text }: Item, logic: Logic): SystemRule[] {
    return this.at(path, `rule ${name ?? text}`, () => {
      const [above, below] = text.split(/(?<!\\)\/(?!\\)/);
      if (below !== undefined) return [this.spelledOut(name, above, below, logic)];
      const names = standardRule(text) || !text ? [text || (name ?? "")] : text.split(/\s*[,;]\s*|\s+/);
      return names.map((written) => {
        const is = standardRule(written);
        if (!is) {
          throw new InputError(
            `No such rule is known. Choose from ${listed(STANDARD_RULES)}; give one the book's name, as in R1: MP; or spell it out, as in HS: "A -> B, B -> C / A -> C".`,
          );
        }
        if (definitionOf(logic).propositional && ["NEC", "RK", "RM"].includes(is)) {
          throw new InputError(`${logic} has no □. Leave the rule out, or give the system a modal logic.`);
        }
        return { name: citable(name ?? written), is };
      });
    });
  }

  private spelledOut(name: string | undefined, above: string, below: string, logic: Logic): SystemRule {
    if (!name) throw new InputError('Give it a name, as in HS: "A -> B, B -> C / A -> C".');
    const premises = above.split(/[,;]/).map(formulaIn);
    if (premises.length > MOST_PREMISES)
      throw new InputError(`A rule may have ${MOST_PREMISES} premises. Join some with &.`);
    const conclusion = formulaIn(below);
    const { local } = requireRule(premises, conclusion, logic, this.limits);
    return { name: citable(name), premises: premises.map(ascii), conclusion: ascii(conclusion), local };
  }
}

const formulaIn = (text: string): Formula => readShortFormula(text, []);

/** A name, without the brackets round it, that will be read as one when a student writes it after a formula. */
export function citable(written: string): string {
  const name = new Source(written).text
    .replace(/^\s*\((.*)\)\s*$/, "$1")
    .replace(/[\s$]+/g, " ")
    .trim();
  const lines = unlessRefused(() => readProof(`1. p -> p [${name}]`, [name]).lines) ?? [];
  const isRead =
    lines.length === 1 && lines[0].justification?.understood && lines[0].formula === parseFormula("p -> p");
  if (isRead && name.length <= LONGEST_NAME && !/[^\p{L}\d □◇⊃∧∨¬↔⊥⊤&|~[\]<>_.'*+-]/u.test(name)) return name;
  throw new InputError(
    `That name could not be cited in a proof. Use up to ${LONGEST_NAME} letters and digits, as in K, 5 or A2.`,
  );
}
