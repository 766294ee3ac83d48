/** From a first-order statement to conditions of the form "if these pairs, then some worlds with those, or those". */
import { InputError } from "../../base/errors.js";
import { MOST_CASES, type Pair, type Pattern } from "../../logics/conditions.js";
import { MOST_ADDED } from "../../logics/logics.js";
import { mentionedIn, relationsInWords, type Statement } from "./first-order.js";

/** A condition in which any variable may stand for any world, whether or not it is in a given pair. */
export interface Clause extends Pattern {
  /** The variables that stand for worlds which must exist. */
  readonly some: readonly string[];
}

/** The conditions that together say what the statement says. Throws an `InputError` if none of this form do. */
export function clausesOf(statement: Statement): Clause[] {
  const some: string[] = [];
  let count = 0;
  let visits = 0;

  /** `scope` gives each bound variable a name that nothing else has. */
  function convert(part: Statement, holds: boolean, scope: Readonly<Record<string, string>>): Pattern[] {
    if (++visits > MOST_VISITS) throw tooIntricate();
    switch (part.kind) {
      case "pair": {
        const [from, relation, to] = part.pair;
        const pair: Pair = [scope[from] ?? from, relation, scope[to] ?? to];
        return [holds ? { given: [], cases: [[pair]] } : { given: [pair], cases: [] }];
      }
      case "not":
        return convert(part.body, !holds, scope);
      case "if":
        return convert({ kind: "or", parts: [{ kind: "not", body: part.given }, part.needed] }, holds, scope);
      case "and":
      case "or": {
        const parts = part.parts.map((each) => convert(each, holds, scope));
        return (part.kind === "and") === holds
          ? parts.reduce(both, [])
          : parts.reduce(either, [{ given: [], cases: [] }]);
      }
      default: {
        const name = `${part.variable}#${count}`;
        const first = count++;
        const inner = convert(part.body, holds, { ...scope, [part.variable]: name });
        if ((part.kind === "all") === holds) return inner;
        const isBoundWithin = (variable: string): boolean => Number(variable.split("#")[1]) > first;
        const asksOfAll = ({ given, cases }: Pattern): boolean =>
          given.length > 0 || variablesIn(cases.flat()).some((each) => isBoundWithin(each) && !some.includes(each));
        if (inner.some(asksOfAll)) throw notOfTheForm(part.variable);
        some.push(name);
        return inner;
      }
    }
  }

  return convert(withImpliedQuantifiers(statement), true, {}).map((pattern) => ({ ...pattern, some }));
}

const MOST_VISITS = 2000;

export function variablesIn(pairs: readonly Pair[]): string[] {
  return [...new Set(pairs.flatMap(([from, , to]) => [from, to]))];
}

/** Two demands without given pairs become one, since they may speak of the same world that must exist. */
function both(first: Pattern[], second: Pattern[]): Pattern[] {
  const all = [...first, ...second];
  const [plain, other] = all.filter(({ given }) => given.length === 0);
  if (!other) return bounded(all);
  const cases = plain.cases.flatMap((one) => other.cases.map((two) => [...one, ...two]));
  return bounded([{ given: [], cases }, ...all.filter((each) => each !== plain && each !== other)]);
}

function either(first: Pattern[], second: Pattern[]): Pattern[] {
  return bounded(
    first.flatMap((a) => second.map((b) => ({ given: [...a.given, ...b.given], cases: [...a.cases, ...b.cases] }))),
  );
}

function bounded(patterns: Pattern[]): Pattern[] {
  if (patterns.length > 4 * MOST_ADDED || patterns.some(({ cases }) => cases.length > 4 * MOST_CASES))
    throw tooIntricate();
  return patterns;
}

function tooIntricate(): InputError {
  return new InputError(
    `A definition may add ${MOST_ADDED} conditions with ${MOST_CASES} cases each, and this comes to more. Write a simpler one.`,
  );
}

function notOfTheForm(variable: string): InputError {
  return new InputError(
    `Of a world that must exist, such as ${variable} here, a condition can ask only pairs with ${relationsInWords()}, joined by “and” and “or”. Write it without “not”, “if” and “for all” after “there is”, if that can be done.`,
  );
}

function partsIn(statement: Statement): Statement[] {
  const all = [statement];
  for (const part of all) {
    const inner =
      "parts" in part ? part.parts : "body" in part ? [part.body] : "given" in part ? [part.given, part.needed] : [];
    for (const each of inner) if (!all.includes(each)) all.push(each);
  }
  return all;
}

/**
 * Without any quantifier, a variable that occurs only after the arrow is a world that must exist, except that the first
 * variable is always any world. Otherwise a free variable stands for any world, as in books.
 */
function withImpliedQuantifiers(statement: Statement): Statement {
  const parts = partsIn(statement);
  if (parts.length > MOST_VISITS / 8 || parts.filter(({ kind }) => kind === "if").length > 12) throw tooIntricate();
  if (parts.some((part) => "variable" in part)) return statement;
  const close = (part: Statement, known: readonly string[], afterArrow: boolean): Statement => {
    if (part.kind === "if") {
      return { ...part, needed: close(part.needed, [...known, ...mentionedIn(part.given)], true) };
    }
    if (!afterArrow) {
      return part.kind === "and" ? { ...part, parts: part.parts.map((each) => close(each, known, false)) } : part;
    }
    const fresh = [...new Set(mentionedIn(part))]
      .filter((name) => !known.includes(name))
      .slice(known.length > 0 ? 0 : 1);
    return fresh.reduceRight((body, variable): Statement => ({ kind: "some", variable, body }), part);
  };
  return close(statement, [], false);
}
