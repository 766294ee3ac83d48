/** Trusted: each logic, as the conditions on its frames. */
import { deeplyFrozen } from "../base/frozen.js";
import { memoised } from "../base/memo.js";
import { type Condition, isBasic, isCondition } from "./conditions.js";
import { entails } from "./entailment.js";

export { CONDITIONS, type Condition } from "./conditions.js";

/** The three cubes, each by the conditions of its weakest corner. */
export const FAMILIES = { K: ["discrete"], IK: ["FC", "BC"], LIK: ["FC", "DC"] } as const;
export type Family = keyof typeof FAMILIES;

/** The axioms that make a cube's corners, in the order in which names have them. */
export const CUBE_AXIOMS: readonly (readonly [letter: string, condition: Condition])[] = [
  ["D", "serial"],
  ["T", "reflexive"],
  ["B", "symmetric"],
  ["4", "transitive"],
  ["5", "euclidean"],
];

export interface Definition {
  readonly frame: readonly Condition[];
  /** The cube of which it is a corner. A defined logic is in none. */
  readonly family?: Family;
  /** Its models may have fallible worlds. */
  readonly fallible?: boolean;
  /** It has no □ and no ◇. */
  readonly propositional?: boolean;
}

function corner(family: Family, axioms: string): Definition {
  const added = CUBE_AXIOMS.flatMap(([letter, condition]) => (axioms.includes(letter) ? [condition] : []));
  return { family, frame: [...FAMILIES[family], ...added] };
}

const TABLE = {
  IPL: { frame: [], propositional: true },
  CPL: { frame: ["discrete"], propositional: true },
  CK: { frame: [], fallible: true },
  CS4: { frame: ["BC", "reflexive", "transitive"], fallible: true },
  WK: { frame: [] },
  FIK: { frame: ["FC"] },
  IK: corner("IK", ""),
  IK4: corner("IK", "4"),
  IK5: corner("IK", "5"),
  IKD: corner("IK", "D"),
  IKB: corner("IK", "B"),
  IK45: corner("IK", "45"),
  IKT: corner("IK", "T"),
  IKDB: corner("IK", "DB"),
  IKD4: corner("IK", "D4"),
  IKD5: corner("IK", "D5"),
  IKB4: corner("IK", "B4"),
  IKTB: corner("IK", "TB"),
  IS4: corner("IK", "T4"),
  IKD45: corner("IK", "D45"),
  IS5: corner("IK", "T5"),
  LIK: corner("LIK", ""),
  LIK4: corner("LIK", "4"),
  LIK5: corner("LIK", "5"),
  LIKD: corner("LIK", "D"),
  LIKB: corner("LIK", "B"),
  LIK45: corner("LIK", "45"),
  LIKT: corner("LIK", "T"),
  LIKDB: corner("LIK", "DB"),
  LIKD4: corner("LIK", "D4"),
  LIKD5: corner("LIK", "D5"),
  LIKB4: corner("LIK", "B4"),
  LIKTB: corner("LIK", "TB"),
  LIKT4: corner("LIK", "T4"),
  LIKD45: corner("LIK", "D45"),
  LIKT5: corner("LIK", "T5"),
  K: corner("K", ""),
  K4: corner("K", "4"),
  K5: corner("K", "5"),
  KD: corner("K", "D"),
  KB: corner("K", "B"),
  K45: corner("K", "45"),
  KT: corner("K", "T"),
  KDB: corner("K", "DB"),
  KD4: corner("K", "D4"),
  KD5: corner("K", "D5"),
  KB4: corner("K", "B4"),
  KTB: corner("K", "TB"),
  S4: corner("K", "T4"),
  KD45: corner("K", "D45"),
  S5: corner("K", "T5"),
} as const satisfies Record<string, Definition>;

/** The defined logics that the literature has a name for. */
const WELL_KNOWN = {
  "S4.2": "S4+convergent",
  "S4.3": "S4+connected",
  KC: "IPL+directed",
  LC: "IPL+linear",
} as const;

export type ListedLogic = keyof typeof TABLE;

/**
 * One of the 51 listed logics, or a defined one. The name of a defined logic is its definition: a listed logic and
 * further conditions, as in "LIK+BC" and "K+(x R y => y R y)". So it can be stored, or sent to a worker, as it is.
 */
export type Logic = ListedLogic | keyof typeof WELL_KNOWN | `${string}+${string}`;

export const ALL_LOGICS: readonly Logic[] = deeplyFrozen(Object.keys(TABLE) as Logic[]);
export const WELL_KNOWN_LOGICS: readonly Logic[] = deeplyFrozen(Object.keys(WELL_KNOWN) as Logic[]);

/** The logics of the paper and their nearest relatives: those that are compared when no others are named. */
export const LOGICS = deeplyFrozen(["LIK", "LIKD", "LIKT", "FIK", "IK", "LIK4", "LIKD4", "LIKT4", "K"] as const);

/** How many conditions a definition may add to its base. */
export const MOST_ADDED = 6;

export function isListed(name: string): name is ListedLogic {
  return Object.hasOwn(TABLE, name);
}

function split(name: string): string[] {
  return (Object.hasOwn(WELL_KNOWN, name) ? WELL_KNOWN[name as keyof typeof WELL_KNOWN] : name).split("+");
}

/** Whether this is a logic's name, spelt exactly. `readLogic` reads what people type. */
export function isLogic(name: unknown): name is Logic {
  if (typeof name !== "string") return false;
  if (isListed(name)) return true;
  const [base, ...added] = split(name);
  return isListed(base) && added.length <= MOST_ADDED && added.every(isCondition);
}

/** The listed logic that a definition starts from, and the conditions that it adds. A listed logic adds none. */
export function extensionOf(logic: Logic): { base: ListedLogic; added: Condition[] } {
  if (!isLogic(logic)) throw new RangeError("there is no such logic");
  const [base, ...added] = split(logic);
  return { base: base as ListedLogic, added: added as Condition[] };
}

/** Throws a RangeError if there is no such logic. */
export const definitionOf = memoised((logic: Logic): Definition => {
  const { base, added } = extensionOf(logic);
  const listed: Definition = TABLE[base];
  const frame = [...new Set([...listed.frame, ...added])];
  return deeplyFrozen(added.length === 0 ? listed : { ...listed, family: undefined, frame });
});

/** The conditions that define the logic's frames. */
export function conditionsOf(logic: Logic): readonly Condition[] {
  return definitionOf(logic).frame;
}

/** Whether the condition is part of the logic's definition. */
export function requires(logic: Logic, condition: Condition): boolean {
  return conditionsOf(logic).includes(condition);
}

const consequencesOf = memoised((logic: Logic) =>
  memoised((condition: Condition) => {
    const frame = conditionsOf(logic);
    return frame.includes(condition) || entails(isBasic(condition) ? frame.filter(isBasic) : frame, condition);
  }, 64),
);

/**
 * Whether every frame of the logic is known to meet the condition, by definition or as a consequence. Rules rest on the
 * basic conditions, so for those it looks only at other basic ones: a proof can then spell the reason out without cases.
 */
export function guarantees(logic: Logic, condition: Condition): boolean {
  return consequencesOf(logic)(condition);
}

/** Whether every theorem of `weaker` is known to be a theorem of `stronger`, because of their frames. */
export function includedIn(weaker: Logic, stronger: Logic): boolean {
  const [weak, strong] = [definitionOf(weaker), definitionOf(stronger)];
  if (strong.propositional && !weak.propositional) return false;
  // Dropping the fallible worlds of a model leaves one of IPL, but it may break a condition such as directedness.
  if (strong.fallible && !weak.fallible) return weak.propositional === true && weak.frame.length === 0;
  const follows = (condition: Condition): boolean =>
    guarantees(stronger, condition) || (!strong.frame.every(isBasic) && entails(strong.frame, condition));
  return weak.frame.every(follows);
}

/** Included, and not known to be the same. Two definitions may have the same frames under different names. */
export function isWeaker(weaker: Logic, stronger: Logic): boolean {
  return includedIn(weaker, stronger) && !includedIn(stronger, weaker);
}

/**
 * The strongest listed logics whose conditions are all among those that define this one, as IK and LIK are for LIK+BC.
 * Their rules are sound in it.
 */
export const listedWithin = memoised((logic: Logic): readonly Logic[] => {
  const { frame, fallible, propositional } = definitionOf(logic);
  const within = ALL_LOGICS.filter((listed) => {
    const other = definitionOf(listed);
    const speaksAlike = other.propositional === propositional && (other.fallible || !fallible);
    return speaksAlike && other.frame.every((condition) => frame.includes(condition));
  });
  return deeplyFrozen(within.filter((weak) => !within.some((strong) => isWeaker(weak, strong))));
});

const OTHER_NAMES: ReadonlyMap<string, Logic> = new Map([
  ["CCDL", "WK"],
  ["IPC", "IPL"],
  ["CPC", "CPL"],
  ["CKT4", "CS4"],
  ...WELL_KNOWN_LOGICS.map((logic) => [logic, logic] as const),
]);

/** What may follow a family's letters in place of K and the axioms, as in IS4 and IT. */
const SYSTEMS: Readonly<Record<string, string>> = { D: "D", T: "T", B: "TB", S4: "T4", S5: "T5" };

/** The logic with this name or another usual one, such as D45 for KD45, in any letter case and order. */
export function logicNamed(name: string): Logic | undefined {
  const wanted = name.trim().toUpperCase();
  if (isListed(wanted)) return wanted;
  const parts = /^(LI|I|)(?:(D|T|B|S4|S5)|(?:K|(?=[DTB]))([DTB45]{1,5}))$/.exec(wanted);
  if (!parts) return OTHER_NAMES.get(wanted);
  const { family, frame } = corner(`${parts[1]}K` as Family, parts[3] ?? SYSTEMS[parts[2]]);
  return ALL_LOGICS.find(
    (logic) =>
      definitionOf(logic).family === family &&
      frame.every((condition) => guarantees(logic, condition)) &&
      conditionsOf(logic).every((condition) => frame.includes(condition) || entails(frame, condition)),
  );
}
