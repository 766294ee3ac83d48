/** The failure of a frame condition in words, worked out from its pairs. */
import { type FrameCondition, isTrivial, type Pair, variablesOf } from "./conditions.js";

/** Such as "w0 R w1 ≤ w2, and no world above w0 sees w2", given the names of the worlds that have the given pairs. */
export function describeFailure(condition: FrameCondition, names: readonly string[]): string {
  const { every, some } = variablesOf(condition);
  const name = (variable: string): string => names[every.indexOf(variable)] ?? variable;
  const given = condition.given.filter((pair) => !isTrivial(pair));
  const lacks = condition.cases.map((pairs) => {
    const missing = some.filter((variable) => pairs.some((pair) => pair.includes(variable)));
    return lackOf(pairs, missing, name, every.length === 2 && condition.cases.length === 1);
  });
  const facts = given.length > 0 ? [chained(given, name)] : [];
  if (lacks.length === 0) return facts[0] ?? `${names[0]} is a world`;
  return [...facts, ...new Set(lacks)].join(", and ");
}

/** A pair that two variables make twice of the same worlds is said once. */
function chained(all: readonly Pair[], name: (variable: string) => string): string {
  const texts = all.map(([from, relation, to]) => `${name(from)} ${relation} ${name(to)}`);
  const pairs = all.filter((_, index) => texts.indexOf(texts[index]) === index);
  const links = pairs.map(([from, relation, to], index) => {
    const start = pairs[index - 1]?.[2] === from ? "" : `${index > 0 ? " and " : ""}${name(from)}`;
    return `${start} ${relation} ${name(to)}`;
  });
  return links.join("");
}

/** @param ofBoth Whether an equation can only be about the two worlds that were just named. */
function lackOf(
  needed: readonly Pair[],
  some: readonly string[],
  name: (variable: string) => string,
  ofBoth: boolean,
): string {
  const [from, relation, to] = needed.find((pair) => pair[1] === "R") ?? needed[0];
  if (some.length === 0 && needed.length === 1) {
    if (relation === "=") return `${ofBoth ? "they" : `${name(from)} and ${name(to)}`} are different worlds`;
    return `${name(from)} ${relation === "R" ? "does not see" : "is not below"} ${from === to ? "itself" : name(to)}`;
  }
  const [missing] = some;
  const bounds = needed.filter((pair) => pair[1] === "≤" && pair.includes(missing));
  if (
    relation === "R" &&
    some.length === 1 &&
    (from === missing) !== (to === missing) &&
    needed.length === bounds.length + 1
  ) {
    const places = bounds.map(([low, , high]) => (high === missing ? ` above ${name(low)}` : ` below ${name(high)}`));
    const none = `no world${places.join(" and")}`;
    return to === missing ? `${name(from)} sees ${none}` : `${none} sees ${name(to)}`;
  }
  const pairs = chained(needed, name);
  if (some.length === 0) return `it is not so that ${pairs}`;
  return some.length === 1 ? `no world ${missing} has ${pairs}` : `no worlds ${some.join(", ")} have ${pairs}`;
}
