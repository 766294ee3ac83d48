/**
 * Moves as text, such as `⊃R; ∨R; □R; □L □(p ∨ q) into [1]; goal 2: id`. A move is a rule's name, then as much of its
 * principal formula and its blocks as tells it from the others. Blocks are numbered in the order in which they open.
 */

import { InputError } from "../base/errors.js";
import { classroomRules } from "../check/rules.js";
import { ALL_LOGICS, definitionOf, type Logic } from "../logics/logics.js";
import { respelled } from "../notation/dialect.js";
import { CHAT_LIMITS, parseFormula } from "../notation/parse.js";
import { show } from "../notation/print.js";
import { type Application, RULE_NAMES, type Rule } from "../syntax/derivation.js";
import type { Formula } from "../syntax/formula.js";
import { isSubset, type Path, type Sequent, sequentAt } from "../syntax/sequent.js";
import { AXIOMS, applicationsOf, isIdle } from "./applications.js";
import { blockNumber } from "./blocks.js";
import { type Move, PartialDerivation } from "./draft.js";
import { misapplied } from "./misapplied.js";
import { Ambiguous, forEachMove, splitMoves } from "./steps.js";

const ROLES = ["in", "from", "into"] as const;
type Role = (typeof ROLES)[number];

/** The blocks that an application speaks of: where it acts, what it reads and what it adds to. */
function blocksOf({ at, from, into, to }: Application): Record<Role, Path | undefined> {
  return { in: at, from: from && [...at, ...from], into: into === undefined ? to : [...at, into] };
}

/** The blocks that are written: where a rule acts follows from the block that it adds to or, but for (conf), reads. */
function namedRoles(application: Application): Role[] {
  const { rule, at, from, into } = application;
  const placeIsImplied = into !== undefined || (from !== undefined && rule !== "conf");
  const blocks = blocksOf(application);
  return ROLES.filter((role) => (role === "in" ? at.length > 0 && !placeIsImplied : blocks[role]));
}

/** An application in full, such as `□L □(p ∨ q) into [1]`. Past `width` characters its formulas lose their middle. */
export function describe(application: Application, goal: Sequent, width = Number.POSITIVE_INFINITY): string {
  const blocks = blocksOf(application);
  const where = namedRoles(application).map((role) => {
    const path = blocks[role] ?? [];
    const number = blockNumber(goal, path);
    if (number === 0) return `${role} 0`;
    const isModal = sequentAt(goal, path.slice(0, -1))?.blocks[path[path.length - 1]].kind === "modal";
    return `${role} ${isModal ? `[${number}]` : `⟨${number}⟩`}`;
  });
  const name = respelled(RULE_NAMES[application.rule]);
  const isInName = application.rule === "botL" || application.rule === "topR";
  const formulas = isInName ? "" : application.principal.map((formula) => show(formula)).join(", ");
  const room = width - [name, "", ...where].join(" ").length;
  return [name, shortened(formulas, room), ...where].filter(Boolean).join(" ");
}

function shortened(text: string, room: number): string {
  if (text.length <= room) return text;
  const half = Math.floor((room - 1) / 2);
  return `${text.slice(0, half)}…${text.slice(-half)}`.replace(/\p{Surrogate}/gu, "");
}

/** The whole draft as text that `readMoves` reads back. */
export function showMoves(draft: PartialDerivation): string {
  return draft.moves
    .map(({ goal, application, conclusion }) => {
      const [only, another] = applicationsOf(application.rule, conclusion, draft.logic);
      const full = describe(application, conclusion);
      const nameIsEnough = only && !another && describe(only, conclusion) === full;
      return `${goal > 0 ? `goal ${goal + 1}: ` : ""}${nameIsEnough ? RULE_NAMES[application.rule] : full}`;
    })
    .join("; ");
}

/** Ways of typing the symbols in a rule's name, longer ones first. */
const SPELLINGS: readonly [RegExp, string][] = [
  [/^inter-*(?:[-=]+>|forward|right|⊃)$/, "inter→"],
  [/^inter-*(?:<[-=]+|back(?:ward)?|left)$/, "inter←"],
  [/^inter-*(?:down(?:ward)?|v)$/, "inter↓"],
  [/^(?:top|true)/, "⊤"],
  [/^(?:[-=]+>|[→⇒]|implies|imp|supset|to|not|neg|[~¬!])/, "⊃"],
  [/^(?:&+|\/\\|\^|and|wedge)/, "∧"],
  [/^(?:bot|false|\|(?=l$)\b\B)/, "⊥"],
  [/^(?:\|+|\\\/|or|vee|v)/, "∨"],
  [/\[\]|box|square|◻/, "□"],
  [/<>|diamond|dia|[◊♢]/, "◇"],
  [/^four/, "4"],
  [/^five/, "5"],
  [/^ax(?:iom)?$/, "id"],
  [/(?:['’]|known)1?$/, "′"],
  [/left$/, "l"],
  [/right$/, "r"],
];

function ruleNamed(word: string, rules: readonly Rule[]): Rule | undefined {
  const plain = word
    .toLowerCase()
    .replace("_|_", "⊥")
    .replace(/[()_{}$]|\\(?=[a-z])/g, "");
  const spelled = SPELLINGS.reduce((name, [typed, symbol]) => name.replace(typed, symbol), plain);
  return rules.find((rule) => rule.toLowerCase() === plain || RULE_NAMES[rule].toLowerCase() === spelled);
}

const ALL_RULES = [...new Set(ALL_LOGICS.flatMap(classroomRules))];

/** A move's first word and the rest. The name of a rule may also be two words, as in `box R` or `implies left`. */
function splitName(move: string): [name: string, rest: string] {
  const [first, second = ""] = move.split(" ", 2);
  if (/^(?:l|r|left|right)$/i.test(second) && ruleNamed(first + second, ALL_RULES)) {
    return [first + second, move.slice(first.length + 1 + second.length)];
  }
  return [first, move.slice(first.length)];
}

/** What follows the rule's name in the first move. Undefined if the text starts with no rule of any logic. */
export function afterRule(text: string): string | undefined {
  const [name, rest] = splitName(splitMoves(text)[0] ?? "");
  return ruleNamed(name, ALL_RULES) && rest;
}

interface Wanted {
  readonly rule: Rule;
  readonly formulas: readonly Formula[];
  readonly blocks: Partial<Record<Role, number>>;
}

const BLOCK_CLAUSE = /\s(in|from|into|to)\s+(?:block\s+)?[[<⟨〈]?(\d+)[\]>⟩〉]?$/i;

function readWanted(text: string, logic: Logic): Wanted {
  const [word, details] = splitName(text);
  const rule = ruleNamed(word, classroomRules(logic));
  if (!rule) {
    const foreign = ruleNamed(word, ALL_RULES);
    const fault = foreign
      ? `(${respelled(RULE_NAMES[foreign])}) is not a rule of ${logic}`
      : "A step starts with a rule's name";
    const names = classroomRules(logic).map((known) => RULE_NAMES[known]);
    const typed = definitionOf(logic).propositional ? "->R, &L, |R" : "->R, []L, <>R";
    throw new InputError(
      `${fault}. Use one of ${respelled(names.join(" "))}, which you can type as ${typed} and so on.`,
    );
  }
  let rest = details;
  const blocks: Wanted["blocks"] = {};
  for (let clause = BLOCK_CLAUSE.exec(rest); clause; clause = BLOCK_CLAUSE.exec(rest)) {
    const role = ROLES.find((known) => known === clause[1].toLowerCase()) ?? "into";
    blocks[role] = Number(clause[2]);
    rest = rest.slice(0, clause.index);
  }
  const formulas = rest.trim() ? rest.split(",").map((part) => parseFormula(part, CHAT_LIMITS)) : [];
  return { rule, formulas: [...new Set(formulas)], blocks };
}

function chooseApplication({ rule, formulas, blocks }: Wanted, goal: Sequent, logic: Logic): Application {
  const all = applicationsOf(rule, goal, logic);
  const matching = all
    .filter((application) => {
      const paths = blocksOf(application);
      const agrees = (role: Role): boolean =>
        blocks[role] === undefined || (paths[role] !== undefined && blockNumber(goal, paths[role]) === blocks[role]);
      const pool = rule === "trans" ? sequentAt(goal, application.at)?.left : application.principal;
      return ROLES.every(agrees) && isSubset(formulas, pool ?? []);
    })
    .map((application) =>
      rule === "trans" && formulas.length > 0 ? { ...application, principal: formulas } : application,
    );
  const writtenInFull = matching.filter(
    (application) =>
      new Set(application.principal).size === formulas.length &&
      formulas.every((formula, index) => application.principal[index] === formula) &&
      namedRoles(application).every((role) => blocks[role] !== undefined),
  );
  const useful = matching.filter((application) => !isIdle(application, goal, logic));
  // Two axioms on one goal close it alike.
  const closing = AXIOMS.includes(rule) ? matching.slice(0, 1) : [];
  const chosen = [matching, writtenInFull, useful, closing].find((some) => some.length === 1);
  if (chosen) return chosen[0];
  const name = respelled(`(${RULE_NAMES[rule]})`);
  if (all.length === 0) throw misapplied(rule, goal, logic);
  const options = (matching.length > 0 ? matching : all).slice(0, 5).map((option) => `“${describe(option, goal)}”`);
  const advice = `Write ${options.join(" or ")}.`;
  if (matching.length === 0) throw new InputError(`${name} does not apply in that way. ${advice}`);
  throw new Ambiguous(respelled(RULE_NAMES[rule]), `${name} applies in more than one way. ${advice}`);
}

/** One move as text, made on the goal that it names or else on `current`. */
export function readMove(draft: PartialDerivation, text: string, current = 0): Move {
  const named = /^goal ?(\d+) ?[:,]? ?/i.exec(text);
  const goal = named ? Number(named[1]) - 1 : current;
  const { conclusion } = draft.goalAt(goal);
  const wanted = readWanted(text.slice(named?.[0].length), draft.logic);
  return { goal, application: chooseApplication(wanted, conclusion, draft.logic) };
}

/** The draft that these moves build. Each acts on the leftmost open goal unless it names another. */
export function readMoves(goal: Formula | Sequent, logic: Logic, text: string): PartialDerivation {
  const draft = new PartialDerivation(goal, logic);
  forEachMove(text, (piece) => draft.play(readMove(draft, piece)));
  return draft;
}
