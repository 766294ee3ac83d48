/** Frame conditions and defined logics as people type them. */
import { InputError } from "../../base/errors.js";
import { memoised } from "../../base/memo.js";
import { type Condition, conditionOf, NAMED_CONDITIONS, speaksOf } from "../../logics/conditions.js";
import { CUBE_AXIOMS, definitionOf, type Logic, logicNamed, MOST_ADDED } from "../../logics/logics.js";
import { isClassicalCourse } from "../dialect.js";
import { nearest } from "../nearest.js";
import { clip } from "../print.js";
import { clausesOf } from "./clauses.js";
import { CONDITION_EXAMPLE, readStatement } from "./first-order.js";
import { recognised } from "./recognition.js";
import { spelt } from "./spelling.js";

export const LONGEST_DEFINITION = 600;
/** A logic's name stands in replies, pictures and buttons. */
export const LONGEST_NAME = 200;

const keyOf = (name: string): string => name.toLowerCase().replace(/^the | condition$|[\s_–-]/g, "");

const NAMES: ReadonlyMap<string, Condition> = new Map(
  [
    ...NAMED_CONDITIONS.flatMap((name) => {
      const { noun, adjective, fullName = noun } = conditionOf(name);
      return [name, noun, adjective, fullName].map((word) => [word, name] as const);
    }),
    ...Object.entries({
      euclideanness: "euclidean",
      euclidian: "euclidean",
      symmetrical: "symmetric",
      "Church-Rosser": "convergent",
      "weakly connected": "connected",
      "weakly dense": "dense",
      "partially functional": "functional",
      "partial function": "functional",
      deterministic: "functional",
      "shift-reflexive": "(x R y => y R y)",
      irreflexive: "(x R x => false)",
    } as const),
  ].map(([word, name]) => [keyOf(word), name]),
);

/** After a +, an axiom stands for its condition. */
const AXIOMS: ReadonlyMap<string, Condition> = new Map([...CUBE_AXIOMS, [".2", "convergent"], [".3", "connected"]]);

/** Why no definition gives a logic or an axiom of this name, if it is one of those. */
export function whyUndefinable(name: string): string | undefined {
  const key = keyOf(name.trim());
  const because = "No first-order condition says that, and so no definition here does.";
  if (/^(i?gl|k4?w|k4?l|k4?gl|g(ö|oe?)dell(ö|oe?)b|l(ö|oe?)b|(converse(ly)?)?wellfounded|noetherian)$/.test(key)) {
    return `The frames of GL are the transitive ones with no endless chain x R y R z …. ${because} Try K4, whose theorems all hold in GL.`;
  }
  if (/^(s4|k4?)?\.?grz(egorczyk)?$/.test(key)) {
    return `The frames of Grz are those of S4 with no endless chain x R y R z … in which each step changes the world. ${because} Try S4, whose theorems all hold in Grz.`;
  }
  return undefined;
}

/** The parts of a text between the separators that stand outside all brackets. */
export function splitOutsideBrackets(text: string, isSeparator: (character: string) => boolean): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    depth = Math.max(0, depth + Number("([{".includes(character)) - Number(")]}".includes(character)));
    if (depth === 0 && isSeparator(character)) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim());
}

function refuseLong(text: string): void {
  if (text.length <= LONGEST_DEFINITION) return;
  throw new InputError(
    `A definition may have ${LONGEST_DEFINITION} characters, and this has ${text.length}. Write a shorter one.`,
  );
}

/**
 * The conditions that a text puts on frames, each in its one spelling. It may name them, or write them out, with + or
 * semicolons between. None means that it holds on every frame. Throws an `InputError`.
 */
export function readConditions(text: string): Condition[] {
  refuseLong(text);
  const parts = splitOutsideBrackets(text, (character) => "+;\n".includes(character)).filter(Boolean);
  if (parts.length === 0) throw new InputError(`A frame condition is missing. Write one like ${CONDITION_EXAMPLE}.`);
  const conditions = [...new Set(parts.flatMap(conditionsIn))];
  if (conditions.length <= MOST_ADDED) return conditions;
  throw new InputError(
    `A definition may add ${MOST_ADDED} conditions, and this has ${conditions.length}. Leave some out.`,
  );
}

function conditionsIn(text: string): Condition[] {
  const bare = text
    .replace(/^\((.*)\)$/s, "$1")
    .replace(/^\s*R is |\.$/g, "")
    .trim();
  const words = bare.split(/\s*(?:,? and |,|&)\s*/);
  const named = words.flatMap((word) => NAMES.get(keyOf(word)) ?? []);
  if (named.length === words.length) return named;
  const undefinable = whyUndefinable(bare);
  if (undefinable) throw new InputError(undefinable);
  if (
    !/^[\p{L}\d\s.-]+$/u.test(bare) ||
    /R[a-z]{2}\b|[a-z]\d? ?R ?[a-z]|\b[a-z] (r|sees) [a-z]\b|^(true|false)$/.test(bare)
  ) {
    return clausesOf(readStatement(text)).flatMap((clause) => spelt(clause) ?? []);
  }
  const offered = NAMED_CONDITIONS.filter((name) => !isClassicalCourse() || !speaksOf(name, "≤"));
  const guess = NAMES.get(nearest(keyOf(bare), bare.length > 3 ? [...NAMES.keys()] : []) ?? "");
  const hint =
    logicNamed(bare) && bare.length > 1
      ? " It is a logic: add its conditions instead, as in K+dense."
      : guess
        ? ` Did you mean ${guess}?`
        : "";
  throw new InputError(
    `There is no frame condition “${clip(bare, 40)}”.${hint} Name one of ${offered.join(", ")}, or write one like ${CONDITION_EXAMPLE}.`,
  );
}

/** The logic whose frames are those of `start` that meet the conditions, under its one name. Throws an `InputError`. */
export function definedLogic(start: Logic, conditions: readonly Condition[]): Logic {
  requireSpeakable(start, conditions);
  const { base, added } = recognised(start, conditions);
  const name = [base, ...added].join("+") as Logic;
  if (added.length <= MOST_ADDED && name.length <= LONGEST_NAME) return name;
  throw new InputError(
    `A logic may add ${MOST_ADDED} conditions to its base, in ${LONGEST_NAME} characters. Write a simpler one.`,
  );
}

/** Throws an `InputError` if the conditions speak of R, and the logic has none. */
export function requireSpeakable(logic: Logic, conditions: readonly Condition[]): void {
  if (definitionOf(logic).propositional && conditions.some((name) => speaksOf(name, "R"))) {
    throw new InputError(
      `${logic} is propositional, so its frames have no R. Write the condition with <=, or start from a modal logic such as K or IK.`,
    );
  }
}

/** Reads all that follows the first + of a definition. */
export function withConditions(start: Logic, text: string): Logic {
  refuseLong(text);
  return definitions(`${start}\n${text}`);
}

const definitions = memoised((key: string): Logic => {
  const [start, ...lines] = key.split("\n");
  const parts = splitOutsideBrackets(lines.join(" "), (character) => character === "+");
  const spelled = parts.map((part) => AXIOMS.get(part.toUpperCase()) ?? part);
  if (parts.includes("")) throw new InputError(`A condition must follow each +, as in LIK+BC or K+(x R y => y R y).`);
  return definedLogic(start as Logic, readConditions(spelled.join("+")));
});
