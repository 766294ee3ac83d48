/** Which logics are decided by a search that always ends. docs/logics.md gives the reason for each row. */
import { memoised } from "./base/memo.js";
import { type Condition, definitionOf, guarantees, type Logic } from "./logics/logics.js";

/** What the search by regions works on at a time: a tree of ⟨⟩, a tree of [ ], or one world and its witnesses. */
export type Regions = "sheets" | "layers" | "worlds";

interface Row {
  readonly regions: Regions;
  /** The frames have all of these, and no other conditions than those that they `may` have. */
  readonly have: readonly Condition[];
  readonly may?: readonly Condition[];
  readonly fallible?: boolean;
  /** Its regions can grow for ever, but if they stop they stand for a model. */
  readonly endless?: boolean;
}

const CUBE: readonly Condition[] = ["serial", "reflexive", "symmetric", "transitive", "euclidean"];

const ROWS: readonly Row[] = [
  { regions: "sheets", have: ["discrete"], may: ["serial", "reflexive", "transitive"] },
  { regions: "layers", have: ["discrete"], may: CUBE },
  { regions: "sheets", have: ["FC", "DC"], may: ["serial", "reflexive"] },
  { regions: "sheets", have: ["FC", "DC"], may: ["serial", "reflexive", "transitive"], endless: true },
  { regions: "layers", have: ["FC"] },
  { regions: "layers", have: ["FC", "BC"], may: ["serial", "reflexive", "symmetric"] },
  { regions: "layers", have: ["FC", "BC", "euclidean"], may: CUBE },
  { regions: "worlds", have: [] },
  { regions: "worlds", have: [], fallible: true },
  { regions: "worlds", have: ["BC", "reflexive", "transitive"], fallible: true },
];

const rowOf = memoised((logic: Logic): Row | undefined => {
  const { frame, fallible } = definitionOf(logic);
  const fits = ({ have, may = [], ...row }: Row): boolean =>
    row.fallible === fallible &&
    frame.every((condition) => have.includes(condition) || may.includes(condition)) &&
    have.every((condition) => guarantees(logic, condition));
  return ROWS.find(fits);
});

/** Whether the regions know all of the logic's conditions: they find each theorem, and open ones stand for a model. */
export function regionsSuffice(logic: Logic): boolean {
  return rowOf(logic) !== undefined;
}

/**
 * Whether "unknown" can only mean that time or memory ran out. In any other logic every theorem is found in the end,
 * but a formula that has no small countermodel may stay unknown.
 */
export function searchEnds(logic: Logic): boolean {
  return regionsSuffice(logic) && !rowOf(logic)?.endless;
}

export function regionsOf(logic: Logic): Regions {
  const { regions } = rowOf(logic) ?? {};
  if (regions) return regions;
  if (!guarantees(logic, "FC") || definitionOf(logic).fallible) return "worlds";
  return guarantees(logic, "DC") ? "sheets" : "layers";
}
