/**
 * The grammar of a model. Every word has a role in one of these statements, or is an error. Separators between them are
 * optional, since a chat box may turn line breaks into spaces, and brackets may go around any run of them.
 *
 *     W = {a, b}     root = a     fallible: b     M = ({a, b}, {(a, b)}, V)      here
 *     a ≤ b R c      R = {(a, b)}     R(a) = {b}     (a, b) ∈ R                  relations.ts
 *     p: a, b        V(p) = {a}       V(p, a) = 1    a ⊩ p     p holds at a      truths.ts
 */

import type { Relation } from "./builder.js";
import { type Cursor, type Keyword, SEPARATORS } from "./cursor.js";
import type { Name } from "./name.js";
import { chain, definition, namesRelation, pairs, relateAll, term } from "./relations.js";
import { assignment, entry, equation, forcing, location, startsSide } from "./truths.js";

const DEEPEST = 20;

export function readStatements(at: Cursor): void {
  while (!at.is(0, "end")) if (!at.take(...SEPARATORS)) statement(at, 0);
}

function statement(at: Cursor, depth: number): void {
  const keyword = at.keywordAt(0);
  if (keyword) declaration(at, keyword);
  else if (namesRelation(at, 0)) definition(at);
  else if (at.is(0, "union") && typeof at.heading === "object") {
    at.next();
    term(at, at.heading);
  } else if (at.runs(0, "forces", "is") || (/^[LIπνv]$/.test(at.peek().text) && opensTable(at)))
    declaration(at, "valuation");
  else if (/^[MF]$/.test(at.peek().text) && at.is(1, "is") && opensTuple(at, 2)) declaration(at, "model");
  else if (opensTuple(at, 0)) tuple(at, depth);
  else if (at.is(0, "open")) bracket(at, depth);
  else if (startsSide(at, 0)) {
    at.heading = undefined;
    const labelled = equation(at);
    if (labelled && at.links(0)) chain(at, labelled, labelOf(at));
  } else if (at.runs(0, "at", "name") && at.is(2, "is", "comma")) {
    at.next();
    forcing(at, [at.name("a world")]);
  } else about(at, at.names("a world or an atom"), depth);
}

/** `L = {a ↦ …` and `L = {a: …`, where `L = {a}` would be an atom. */
function opensTable(at: Cursor): boolean {
  return at.runs(1, "is", "open") && (at.is(3, "open") || (at.is(3, "name") && at.is(4, "arrow", "is")));
}

/** `W = {a, b}`, `root: a`, `fallible: b`, or a heading such as `V:` that only introduces statements. */
function declaration(at: Cursor, keyword: Keyword): void {
  at.next();
  at.take("is", "verb");
  at.heading = keyword === "valuation" ? keyword : undefined;
  if (keyword === "root") at.builder.setRoot(at.name("a world"));
  else if (keyword === "worlds") at.builder.declare(at.list());
  else if (keyword === "fallible") at.builder.makeFallible(at.list());
  else at.take("nothing");
}

/** A pair, a set of worlds that starts a statement, or a bracket around statements. */
function bracket(at: Cursor, depth: number): void {
  const end = at.pastNames(0);
  const isEntry = at.peek().text !== "{" && at.runs(1, "name", "comma");
  if (end && (at.links(end) || at.is(end, "forces", "denies"))) about(at, at.names("a world"), depth);
  else if (isEntry && at.heading === "valuation" && !(end && at.is(end, "in", "notIn"))) entry(at);
  else if (at.isPair(0)) pairs(at);
  else if (end) throw at.expected("a pair such as (a, b)", "A pair has two worlds.");
  else group(at, depth);
}

function group(at: Cursor, depth: number): void {
  if (depth === DEEPEST) throw at.expected("a statement", `Brackets may be ${DEEPEST} deep. Use fewer.`);
  const { heading } = at;
  const opener = at.next();
  while (!at.take("close")) {
    if (at.is(0, "end")) throw at.expected(`a bracket to close “${opener.text}”`, "Add it.");
    if (at.take(...SEPARATORS)) continue;
    at.heading ??= heading;
    // Inside R's own brackets, `a: {b, c}` gives a's successors.
    if (typeof heading === "object" && at.runs(0, "name", "is") && !at.keywordAt(0)) {
      const from = at.next(2);
      at.builder.place(from);
      relateAll(at, heading, [from], at.list());
    } else statement(at, depth + 1);
  }
  // What was said of the bracket's contents does not reach an arrow after it.
  if (depth === 0 && !at.is(0, "union") && !at.isPair(at.is(0, "comma") ? 1 : 0) && String(at.heading) !== "r") {
    at.heading = undefined;
  }
}

function opensTuple(at: Cursor, ahead: number): boolean {
  const end = /^[(⟨]$/.test(at.peek(ahead).text) && at.peek(ahead + 1).text === "{" && at.pastNames(ahead + 1);
  return typeof end === "number" && at.is(end, "comma");
}

/** `({a, b}, {(a, b)}, V)`: the worlds, then R or else ≤ and R, then the valuation. A letter may stand for a part. */
function tuple(at: Cursor, depth: number): void {
  at.next();
  const worlds = at.names("a world");
  at.builder.declare(worlds);
  const starts: number[] = [];
  for (let ahead = 0, inside = 0; inside >= 0 && !at.is(ahead, "end"); ahead++) {
    if (inside === 0 && at.is(ahead, "comma")) starts.push(ahead + 1);
    inside += Number(at.is(ahead, "open")) - Number(at.is(ahead, "close"));
  }
  const isWorld = (ahead: number): boolean => worlds.some(({ text }) => text === at.peek(ahead).text);
  const [, second] = starts;
  const hasBoth =
    starts.length > 2 || (second !== undefined && (at.is(second, "r") || (isWorld(second + 2) && isWorld(second + 4))));
  if (!hasBoth && at.is(starts[0], "open")) at.builder.takeForR("The model's one relation");
  const parts: (readonly Relation[] | "valuation")[] = hasBoth ? [["leq"], ["r"], "valuation"] : [["r"], "valuation"];
  for (const part of parts) {
    if (!at.take("comma")) break;
    at.heading = part;
    if (at.is(0, "open")) group(at, depth + 1);
    else if (!at.take("nothing", "leq", "r", "forces") && !(part === "valuation" && at.take("name"))) {
      throw at.expected("a set in { }");
    }
  }
  at.heading = undefined;
  if (!at.take("close"))
    throw at.expected("a bracket to close the model", "Its parts are W, ≤, R and V, in that order.");
}

function labelOf(at: Cursor): (world: Name) => void {
  return (world) => at.builder.state({ atoms: at.names("an atom"), worlds: [world], reversible: false, holds: true });
}

/** Whatever starts with names: a chain, where atoms hold, or worlds on their own. */
function about(at: Cursor, names: Name[], depth: number): void {
  if (at.is(0, "arrow") && mapsTruth(at, names[0], depth)) assignment(at, names);
  else if (at.links(0)) {
    const last = chain(at, names, labelOf(at));
    if (at.is(0, "forces", "denies") && !at.is(1, "is")) forcing(at, last);
  } else if (depth > 0 && typeof at.heading === "object" && at.is(0, ...SEPARATORS, "close")) {
    throw at.source.error(names[0], "Expected a pair such as (a, b), but this is one world. Give it its partner.");
  } else if (at.runs(0, "is", "open") && at.isPair(2)) {
    throw at.source.error(names[0], "These pairs could be in ≤ or in R. Call the relation R or <=.");
  } else {
    at.heading = undefined;
    if (at.is(0, "is")) assignment(at, names);
    else if (at.is(0, "forces", "denies"))
      forcing(at, names.length === 2 && names[0].text === "M" && !at.builder.isWorld("M") ? [names[1]] : names);
    else if (at.is(0, "at", "in", "notAt", "notIn")) location(at, names);
    else if (at.take("isRoot")) for (const world of names) at.builder.setRoot(world);
    else if (at.take("isFallible")) at.builder.makeFallible(names);
    else if (at.is(0, ...SEPARATORS, "close", "end")) for (const world of names) at.builder.mention(world);
    else throw at.expected(at.builder.classical ? "R or a colon" : "<=, R or a colon");
  }
}

/** Whether the arrow of `p ↦ {a}` or `a → {p}` belongs to the valuation, and not to R. */
function mapsTruth(at: Cursor, first: Name, depth: number): boolean {
  if (typeof at.heading === "object" && depth > 0) return false;
  if (at.heading === "valuation" && (depth > 0 || at.is(1, "nothing"))) return true;
  const toSet = at.is(1, "open", "nothing");
  const mixed = at.builder.looksLikeAtom(first) !== at.builder.looksLikeAtom(at.peek(at.is(1, "open") ? 2 : 1));
  return mixed && (at.heading === "valuation" || (!at.heading && toSet) || at.peek().text === "↦");
}
