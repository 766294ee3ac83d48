/** The failure of a frame condition in words, worked out from its pairs. */
import { type FrameCondition, type Pair, variablesOf } from "./conditions.js";

/** Such as "w0 R w1 ≤ w2, and no world above w0 sees w2", given the names of the worlds that have the given pairs. */
export function describeFailure(condition: FrameCondition, names: readonly string[]): string {
  const { every, some } = variablesOf(condition);
  const name = (variable: string): string => names[every.indexOf(variable)] ?? variable;
  const lack = lackOf(condition.needed, some, name);
  return condition.given.length === 0 ? lack : `${chained(condition.given, name)}, and ${lack}`;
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

function lackOf(needed: readonly Pair[], some: readonly string[], name: (variable: string) => string): string {
  const [from, relation, to] = needed.find((pair) => pair[1] === "R") ?? needed[0];
  if (some.length === 0 && needed.length === 1) {
    if (relation === "=") return "they are different worlds";
    return `${name(from)} ${relation === "R" ? "does not see" : "is not below"} ${from === to ? "itself" : name(to)}`;
  }
  const [missing] = some;
  const bounds = needed.filter((pair) => pair[1] === "≤" && pair.includes(missing));
  if (some.length === 1 && (from === missing) !== (to === missing) && needed.length === bounds.length + 1) {
    const places = bounds.map(([low, , high]) => (high === missing ? ` above ${name(low)}` : ` below ${name(high)}`));
    const none = `no world${places.join(" and")}`;
    return to === missing ? `${name(from)} sees ${none}` : `${none} sees ${name(to)}`;
  }
  const pairs = chained(needed, name);
  if (some.length === 0) return `it is not so that ${pairs}`;
  return some.length === 1 ? `no world ${missing} has ${pairs}` : `no worlds ${some.join(", ")} have ${pairs}`;
}
