/** The statements of a model that give pairs of ≤ and of R. */

import type { Relation } from "./builder.js";
import type { Cursor } from "./cursor.js";
import type { Name } from "./name.js";

const LIST_PAIRS = "List every pair, as in R: (a, a), (a, b).";
const ATOM_R = "For an atom that is called R, write V(R) = {a}.";
const IDENTITY = /^(?:id(?:_?W)?|identity|equality|discrete|trivial|Δ(?:_?W)?|=)$/i;

/** Whether a relation's own name stands here: R, ≤, or the arrow of `→ = {…}`. */
export function namesRelation(at: Cursor, ahead: number): boolean {
  return at.is(ahead, "leq", "r") || at.runs(ahead, "arrow", "is");
}

function relationNamed(at: Cursor): Relation {
  if (at.next().kind === "leq") return "leq";
  at.builder.namesR = true;
  return "r";
}

/** `R = …`, `≤ = R = …`, `R(a, b)` or `R(a) = R(b) = {c}`. The pairs after a heading are statements of their own. */
export function definition(at: Cursor): void {
  if (at.runs(1, "open", "name", "close", "is")) {
    images(at);
    return;
  }
  const relations = [relationNamed(at)];
  if (!at.is(0, "is", "verb", "open")) {
    throw at.expected("a colon or pairs", at.peek(-1).text === "R" ? `${LIST_PAIRS} ${ATOM_R}` : LIST_PAIRS);
  }
  while (at.peek().text === "=" && namesRelation(at, 1) && at.is(2, "is")) {
    at.next();
    relations.push(relationNamed(at));
  }
  at.heading = relations;
  if (at.is(0, "verb") && !at.is(1, "nothing", "open", "closure") && !IDENTITY.test(at.peek(1).text) && !isAll(at, 1)) {
    throw at.expected("a colon or pairs", LIST_PAIRS);
  }
  const joint = at.take("is", "verb");
  if (at.is(0, "closure") && relations.includes("r"))
    throw at.expected("pairs", `R is not closed for you. ${LIST_PAIRS}`);
  at.take("closure");
  if (joint?.text === "=" && namesRelation(at, 0)) throw at.expected("pairs", LIST_PAIRS);
  term(at, relations);
}

const isAll = (at: Cursor, ahead: number): boolean => /^(?:universal|W2)$/.test(at.peek(ahead).text);

/** What follows a heading or a ∪: nothing, the identity, a product, or else pairs, which it leaves. */
export function term(at: Cursor, relations: readonly Relation[]): void {
  if (at.take("nothing")) return;
  if (IDENTITY.test(at.peek().text) && !at.startsStatement(0)) {
    at.next();
    if (relations.includes("r")) at.builder.loopEverywhere();
    return;
  }
  if (isAll(at, 0)) {
    const all = [{ ...at.next(), text: "W" }];
    for (const relation of relations) at.builder.relateProduct(relation, all, all);
    return;
  }
  const end = at.pastNames(0) ?? 1;
  if (at.is(end, "times") || (at.peek().text === "W" && at.peek(1).text === "x")) {
    const from = at.names("a world");
    at.next();
    const to = at.is(0, "open") ? at.names("a world") : [at.name("a set")];
    for (const relation of relations) at.builder.relateProduct(relation, from, to);
    return;
  }
  const first = at.is(0, "open") && !at.isPair(0) ? 1 : 0;
  if (at.is(first, "name") && !at.startsStatement(first)) {
    at.next(first);
    throw at.expected("a pair", `Write (a, b) or a R b. ${ATOM_R}`);
  }
}

/** `R(a) = R(b) = {c, d}`. */
function images(at: Cursor): void {
  const sources: [Relation, Name[]][] = [];
  do {
    sources.push([relationNamed(at), at.names("a world")]);
    at.next();
  } while (at.peek(-1).text === "=" && namesRelation(at, 0) && at.runs(1, "open", "name", "close", "is"));
  const to = at.list();
  for (const [, from] of sources) at.builder.place(from[0]);
  for (const [relation, from] of sources) {
    if (to.length === 1 && to[0].text === "W") at.builder.relateProduct(relation, from, to);
    else relateAll(at, [relation], from, to);
  }
}

/** `(a, b), (b, c)`, under a heading or followed by `∈ R` or `∉ R`. */
export function pairs(at: Cursor): void {
  const first = at.peek();
  const found: [Name, Name][] = [];
  while (at.isPair(0)) {
    found.push([at.peek(1), at.peek(3)]);
    at.next(5);
    at.take("comma");
  }
  const membership = at.take("in", "notIn");
  if (membership && !at.is(0, "leq", "r")) throw at.expected("R or ≤");
  const relations = membership ? [relationNamed(at)] : (at.heading ?? at.builder.onlyRelation);
  if (typeof relations !== "object") {
    throw at.source.error(first, "This pair could be in ≤ or in R. Say which first, as in R: (a, b) or <=: (a, b).");
  }
  for (const [from, to] of found) {
    if (membership?.kind === "notIn") at.builder.exclude(relations[0], from, to);
    else relateAll(at, relations, [from], [to]);
  }
}

/**
 * `a <= b R c`, where each link may be several worlds, as in `a R b, c`. `label` reads the `(p, q)` after a world. It
 * gives the worlds at the end.
 */
export function chain(at: Cursor, start: Name[], label: (world: Name) => void): Name[] {
  let from = start;
  while (at.links(0)) {
    const { kind, text } = at.next();
    const to = targets(at, from, label);
    const heading = typeof at.heading === "object" ? at.heading : undefined;
    if (kind === "arrow" || kind === "arrows") {
      if (!heading) at.builder.takeForR(`An arrow ${text === "⊃" ? "→" : text}`);
      relateAll(at, heading ?? ["r"], from, to);
      if (kind === "arrows") relateAll(at, heading ?? ["r"], to, from);
    } else {
      const relation = kind === "r" || kind === "seenBy" ? "r" : "leq";
      if (!heading?.includes(relation)) at.heading = undefined;
      if (kind === "geq" || kind === "seenBy") relateAll(at, [relation], to, from);
      else relateAll(at, [relation], from, to);
    }
    from = to;
  }
  return from;
}

function targets(at: Cursor, from: readonly Name[], label: (world: Name) => void): Name[] {
  if (at.is(0, "open", "nothing") && at.peek().text !== "-") {
    for (const world of from) at.builder.place(world);
    return at.take("nothing") ? [] : at.names("a world");
  }
  const isLabelled = at.isApplied(0) && !at.is(at.pastNames(1) ?? 0, "is") && at.builder.looksLikeAtom(at.peek(2));
  const first = at.name("a world");
  if (isLabelled) {
    for (const world of from) at.builder.mention(world);
    label(first);
  }
  const named = at.continued([first], false);
  return named.map((world) => (world.text === "itself" && from.length === 1 ? from[0] : world));
}

export function relateAll(
  at: Cursor,
  relations: readonly Relation[],
  from: readonly Name[],
  to: readonly Name[],
): void {
  for (const relation of relations) {
    for (const lower of from) for (const upper of to) at.builder.relate(relation, lower, upper);
  }
}
