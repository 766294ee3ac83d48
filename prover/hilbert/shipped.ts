/** The systems that come with binest, and how a name finds one of them or one of a course's. */
import { InputError } from "../base/errors.js";
import { definitionOf, type Logic, logicNamed } from "../logics/logics.js";
import { defaultLogic } from "../notation/dialect.js";
import { readLogic } from "../notation/logic.js";
import { nearest } from "../notation/nearest.js";
import { ascii, clip } from "../notation/print.js";
import {
  type Axiom,
  addedIn,
  axiomsOf,
  baseOf,
  CLASSICAL_BASE,
  CLASSICAL_CUBE,
  HILBERT_LOGICS,
  INTUITIONISTIC_CUBE,
  schemasOf,
} from "./axioms.js";
import type { HilbertSystem, StandardRule, SystemRule } from "./system.js";

type Axioms = HilbertSystem["axioms"];

const written = (axioms: Readonly<Record<string, string>>): Axioms =>
  Object.entries(axioms).map(([name, schema]) => ({ name, schema }));
const inEveryForm = (axioms: readonly Axiom[]): Axioms =>
  axioms.flatMap((axiom) => schemasOf(axiom).map((schema) => ({ name: axiom.name, schema: ascii(schema) })));
const inFirstForm = (axioms: readonly Axiom[]): Axioms =>
  axioms.map(({ name, schema }) => ({ name, schema: ascii(schema) }));
const standard = (...rules: StandardRule[]): SystemRule[] => rules.map((rule) => ({ name: rule, is: rule }));

/** A logic as someone spelt it. KTB4 and KT5 are both S5, but their `letters` name different axioms. */
interface Spelling {
  readonly logic: Logic;
  readonly name: string;
  readonly letters?: string;
}

function spellingOf(typed: string): Spelling {
  const logic = readLogic(typed);
  const [, family, named] = /^(LI|I|)K([DTB45]+)$/.exec(typed.trim().toUpperCase()) ?? [];
  const letters = named && [..."DTB45"].filter((letter) => named.includes(letter)).join("");
  return letters ? { logic, name: `${family}K${letters}`, letters } : { logic, name: logic };
}

/** The system of a logic that is named alone, as in "LIK" or "KTB4". */
export function usualSystem(typed: string): HilbertSystem {
  const { logic, name, letters } = spellingOf(typed);
  if (!HILBERT_LOGICS.includes(logic)) {
    throw new InputError(
      `No axiomatisation of ${logic} is known here, so it has no Hilbert proofs unless a course's plan declares a system. /prove decides its formulas by its frames.`,
    );
  }
  const axioms = inEveryForm(axiomsOf(logic, letters));
  const isUsual = JSON.stringify(axioms) === JSON.stringify(inEveryForm(axiomsOf(logic)));
  const rules: SystemRule[] = [{ name: baseOf(logic), is: "PL" }, ...standard("MP")];
  if (!definitionOf(logic).propositional) rules.push(...standard("NEC"));
  if (isClassicalModal(logic)) rules.push(...standard("RK", "RM", "RE", "SUB"));
  return { name: isUsual ? logic : name, logic, axioms, definitions: [], rules };
}

function isClassicalModal(logic: Logic): boolean {
  return definitionOf(logic).family === "K";
}

interface Shipped {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly about: string;
  /** The logic that it has when none is named, and the course's will not do. */
  readonly logic: Logic;
  /** The logics that it serves, in words. */
  readonly serves: string;
  fits(logic: Logic): boolean;
  contents(spelling: Spelling): Pick<HilbertSystem, "axioms" | "rules">;
}

const CLASSICAL_MODAL = { fits: isClassicalModal, serves: "K and its extensions by D, T, B, 4 and 5" };

export const SHIPPED: readonly Shipped[] = [
  {
    name: "OpenLogic",
    aliases: ["OLP", "Open Logic Project", "Boxes and Diamonds"],
    about: "the Open Logic Project's, with RK and replacement",
    logic: "K",
    ...CLASSICAL_MODAL,
    contents({ logic, letters = logic === "S5" ? "TB4" : undefined }) {
      const added = addedIn(logic, CLASSICAL_CUBE, letters);
      const duals = added.flatMap(({ name, variant }) =>
        variant && name !== "D" ? [{ name: `${name}◇`, schema: variant }] : [],
      );
      return {
        axioms: inFirstForm([...CLASSICAL_BASE, ...added, ...duals]),
        rules: standard("PL", "MP", "NEC", "RK", "RE", "SUB"),
      };
    },
  },
  {
    name: "Logic2",
    aliases: ["Schwarz"],
    about: "that of Schwarz's Logic 2, with CPL and Nec alone",
    logic: "S5",
    ...CLASSICAL_MODAL,
    contents: ({ logic, letters = logic === "S5" ? "T45" : undefined }) => ({
      axioms: [
        ...written({ Dual: "~<>A <-> []~A", K: "[](A -> B) -> []A -> []B" }),
        ...inFirstForm(addedIn(logic, CLASSICAL_CUBE, letters)),
      ],
      rules: [
        { name: "CPL", is: "PL" },
        { name: "Nec", is: "NEC" },
      ],
    }),
  },
  {
    name: "Axiomatic",
    aliases: ["Axioms", "IPL axioms"],
    about: "IPL or CPL from axioms and modus ponens alone",
    logic: "IPL",
    serves: "IPL and CPL",
    fits: (logic) => logic === "IPL" || logic === "CPL",
    contents: ({ logic }) => ({
      axioms: written({
        K: "A -> B -> A",
        S: "(A -> B -> C) -> (A -> B) -> A -> C",
        And1: "A & B -> A",
        And2: "A & B -> B",
        And3: "A -> B -> A & B",
        Or1: "A -> A | B",
        Or2: "B -> A | B",
        Or3: "(A -> C) -> (B -> C) -> A | B -> C",
        EFQ: "false -> A",
        Verum: "true",
        ...(logic === "CPL" && { DNE: "~~A -> A" }),
      }),
      rules: standard("MP"),
    }),
  },
  {
    name: "Original",
    about: "classical logic with K◇ as an axiom, and no derived rules",
    logic: "K",
    ...CLASSICAL_MODAL,
    contents: ({ logic, letters }) => ({
      axioms: [
        ...inFirstForm([...axiomsOf("CK"), CLASSICAL_BASE[1]]),
        ...inEveryForm(addedIn(logic, INTUITIONISTIC_CUBE, letters)),
      ],
      rules: [{ name: "CPL", is: "PL" }, ...standard("MP", "NEC")],
    }),
  },
];

/** The system of an exercise that was stored with none. It must never change. */
export function originalSystem(logic: Logic): HilbertSystem {
  return isClassicalModal(logic) ? systemNamed("Original", logic) : usualSystem(logic);
}

/** Names of systems are compared by their letters and digits. */
export function systemKey(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, "");
}

/**
 * One of the `declared` systems, a shipped one, or a logic's usual one. A shipped one takes its logic from its name, as
 * in "OpenLogic KT5", or else from `logic`, or else from `fallback` if it serves that.
 */
export function systemNamed(
  name: string,
  logic?: string,
  declared: readonly HilbertSystem[] = [],
  fallback: string = defaultLogic(),
): HilbertSystem {
  const key = systemKey(name);
  const system =
    declared.find((each) => systemKey(each.name) === key) ??
    shippedNamed(key, logic, fallback) ??
    (logicNamed(name) && usualSystem(name));
  if (!system) {
    const names = [...declared, ...SHIPPED].map((each) => each.name);
    const guess = nearest(name, names);
    throw new InputError(
      `There is no system “${clip(name, 40)}”.${guess ? ` Did you mean ${guess}?` : ""} Choose one of ${names.join(", ")}, or name a logic.`,
    );
  }
  if (logic !== undefined && readLogic(logic) !== system.logic) {
    throw new InputError(
      `${system.name} is a system for ${system.logic}, not ${readLogic(logic)}. Leave the logic out.`,
    );
  }
  return system;
}

function shippedNamed(key: string, logic: string | undefined, fallback: string): HilbertSystem | undefined {
  for (const shipped of SHIPPED) {
    for (const start of [shipped.name, ...(shipped.aliases ?? [])].map(systemKey)) {
      const rest = key.slice(start.length);
      if (!key.startsWith(start) || (rest && !logicNamed(rest))) continue;
      const spelling = spellingOf(rest || (logic ?? (shipped.fits(readLogic(fallback)) ? fallback : shipped.logic)));
      if (!shipped.fits(spelling.logic)) {
        throw new InputError(`${shipped.name} serves ${shipped.serves}, and not ${spelling.logic}. Change the logic.`);
      }
      return {
        name: `${shipped.name} ${spelling.name}`,
        logic: spelling.logic,
        definitions: [],
        ...shipped.contents(spelling),
      };
    }
  }
  return undefined;
}
