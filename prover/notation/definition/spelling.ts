/** The one spelling of a frame condition, whatever its variables were called and in whatever order its pairs came. */
import { InputError } from "../../base/errors.js";
import { memoised } from "../../base/memo.js";
import {
  type Condition,
  conditionOf,
  isTrivial,
  MOST_CASES,
  MOST_PAIRS,
  NAMED_CONDITIONS,
  type Pair,
  VARIABLES,
  variablesOf,
} from "../../logics/conditions.js";
import { type Clause, variablesIn } from "./clauses.js";

/** The condition's name if it has one. Undefined if it plainly holds on every frame. */
export function spelt(clause: Clause): Condition | undefined {
  const written = writtenOut(clause);
  return NAMED_CONDITIONS.find((name) => spellingOf(name) === written) ?? written;
}

/** Any condition written out, as in "(x R y => y R x)" for symmetry. */
export const spellingOf = memoised((name: Condition): Condition => {
  const condition = conditionOf(name);
  return writtenOut({ ...condition, some: variablesOf(condition).some }) ?? name;
});

const replaced = (pairs: readonly Pair[], old: string, by: string): Pair[] =>
  pairs.map(([from, relation, to]) => [from === old ? by : from, relation, to === old ? by : to]);

/** Without given equations, equations that say which world must exist, and pairs that hold anyway. */
function simplified({ given, cases, some }: Clause): Clause {
  const equation = given.find((pair) => pair[1] === "=" && !isTrivial(pair));
  if (equation) {
    const [kept, , gone] = equation;
    return simplified({
      given: replaced(given, gone, kept),
      cases: cases.map((pairs) => replaced(pairs, gone, kept)),
      some,
    });
  }
  const distinct = (pairs: readonly Pair[], known: readonly Pair[]): Pair[] => {
    const seen = new Set(known.map(String));
    return pairs.filter((pair) => !isTrivial(pair) && !seen.has(`${pair}`) && seen.add(`${pair}`));
  };
  const solved = (pairs: readonly Pair[]): readonly Pair[] => {
    const found = pairs.find((pair) => pair[1] === "=" && !isTrivial(pair) && some.some((name) => pair.includes(name)));
    if (!found) return pairs;
    const [from, , to] = found;
    return solved(some.includes(from) ? replaced(pairs, from, to) : replaced(pairs, to, from));
  };
  return { given: distinct(given, []), cases: cases.map((pairs) => distinct(solved(pairs), given)), some };
}

function orders(names: readonly string[]): string[][] {
  if (names.length === 0) return [[]];
  return names.flatMap((first) => orders(names.filter((name) => name !== first)).map((rest) => [first, ...rest]));
}

const SIGNS = ["<=", "R", "="];

/** Each pair as three digits: the places of its two variables in `order`, and its relation. */
function codesOf(pairs: readonly Pair[], order: readonly string[]): string {
  const codes = pairs.map(([from, relation, to]) => {
    const ends = [order.indexOf(from), order.indexOf(to)];
    return `${(relation === "=" ? ends.sort() : ends).join("")}${"≤R=".indexOf(relation)}`;
  });
  return [...new Set(codes)].sort().join(" ");
}

function textOf(codes: string): string {
  const pair = ([from, to, sign]: string): string => `${VARIABLES[+from]} ${SIGNS[+sign]} ${VARIABLES[+to]}`;
  return codes.split(" ").filter(Boolean).map(pair).join(", ");
}

function need(count: number, most: number, what: string): void {
  if (count > most)
    throw new InputError(`A condition may have ${most} ${what}, and this one has ${count}. Write a simpler one.`);
}

/** Of all ways to name the variables, this takes the one whose pairs come first in the alphabet. */
function writtenOut(clause: Clause): Condition | undefined {
  const { given, cases, some } = simplified(clause);
  if (cases.some((pairs) => pairs.length === 0)) return undefined;
  const inPairs = variablesIn(given);
  const others = variablesIn(cases.flat()).filter((name) => !some.includes(name) && !inPairs.includes(name));
  const apart = inPairs.length + others.length > 0 ? others : ["#"];
  const witnesses = cases.map((pairs) => variablesIn(pairs).filter((name) => some.includes(name)));
  const count = inPairs.length + apart.length + Math.max(0, ...witnesses.map(({ length }) => length));
  need(count, VARIABLES.length, "variables");
  need(
    Math.max(given.length + apart.length, ...cases.map(({ length }) => length)),
    MOST_PAIRS,
    "pairs on a side of the arrow or in a case",
  );
  need(cases.length, MOST_CASES, "cases");

  const candidates = orders(inPairs).map((order) => ({ order, codes: codesOf(given, order) }));
  const [first] = candidates.map(({ codes }) => codes).sort();
  const ends = candidates
    .filter(({ codes }) => codes === first)
    .flatMap(({ order }) => orders(apart).map((rest) => [...order, ...rest]))
    .map((order) => {
      const least = cases.map(
        (pairs, index) =>
          orders(witnesses[index])
            .map((rest) => codesOf(pairs, [...order, ...rest]))
            .sort()[0],
      );
      return [...new Set(least)].sort().join("|");
    });
  const [last] = ends.sort();
  const needed = last ? last.split("|").map(textOf).join(" or ") : "false";
  // A variable for any world must be among the given pairs, so one that is in none is said to equal itself.
  const isPlain = given.length === 0 && apart.length === 1 && needed.startsWith("x");
  const declared = isPlain ? [] : apart.map((_, index) => `${inPairs.length + index}`.repeat(2).concat("2"));
  return `(${`${textOf([first, ...declared].join(" "))} => ${needed}`.trim()})`;
}
