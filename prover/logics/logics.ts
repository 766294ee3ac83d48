/** Trusted: each logic, as the conditions on its frames. */
import type { Condition } from "./conditions.js";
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

export type Logic = keyof typeof TABLE;
export const DEFINITIONS: Readonly<Record<Logic, Definition>> = TABLE;
export const ALL_LOGICS = Object.keys(TABLE) as Logic[];

/** The logics of the paper and their nearest relatives: those that are compared when no others are named. */
export const LOGICS = ["LIK", "LIKD", "LIKT", "FIK", "IK", "LIK4", "LIKD4", "LIKT4", "K"] as const;

/** The conditions that define each logic's frames. */
export const FRAMES = Object.fromEntries(ALL_LOGICS.map((logic) => [logic, DEFINITIONS[logic].frame])) as Readonly<
  Record<Logic, readonly Condition[]>
>;

export function requires(logic: Logic, condition: Condition): boolean {
  return FRAMES[logic].includes(condition);
}

const consequences: Partial<Record<Logic, Partial<Record<Condition, boolean>>>> = {};

/** Whether every frame of the logic meets the condition, by definition or as a consequence. */
export function guarantees(logic: Logic, condition: Condition): boolean {
  consequences[logic] ??= {};
  consequences[logic][condition] ??= requires(logic, condition) || entails(FRAMES[logic], condition);
  return consequences[logic][condition];
}

/** Whether every theorem of `weaker` is a theorem of `stronger`, because of their frames. */
export function includedIn(weaker: Logic, stronger: Logic): boolean {
  const [weak, strong] = [DEFINITIONS[weaker], DEFINITIONS[stronger]];
  if (!weak.propositional && (strong.propositional || (strong.fallible && !weak.fallible))) return false;
  return weak.frame.every((condition) => guarantees(stronger, condition));
}

const OTHER_NAMES: ReadonlyMap<string, Logic> = new Map([
  ["CCDL", "WK"],
  ["IPC", "IPL"],
  ["CPC", "CPL"],
  ["CKT4", "CS4"],
]);

/** What may follow a family's letters in place of K and the axioms, as in IS4 and IT. */
const SYSTEMS: Readonly<Record<string, string>> = { D: "D", T: "T", B: "TB", S4: "T4", S5: "T5" };

/** The logic with this name or another usual one, in any letter case and with its axioms in any order. */
export function logicNamed(name: string): Logic | undefined {
  const wanted = name.trim().toUpperCase();
  if (Object.hasOwn(TABLE, wanted)) return wanted as Logic;
  const parts = /^(LI|I|)(?:K([DTB45]{1,5})|(D|T|B|S4|S5))$/.exec(wanted);
  if (!parts) return OTHER_NAMES.get(wanted);
  const { family, frame } = corner(`${parts[1]}K` as Family, parts[2] ?? SYSTEMS[parts[3]]);
  return ALL_LOGICS.find(
    (logic) =>
      DEFINITIONS[logic].family === family &&
      frame.every((condition) => guarantees(logic, condition)) &&
      FRAMES[logic].every((condition) => frame.includes(condition) || entails(frame, condition)),
  );
}
