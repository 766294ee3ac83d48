/** The statements of a model that say where atoms hold, and where they do not. */

import type { Cursor } from "./cursor.js";
import type { Name } from "./name.js";

/** The letters that books use for a valuation. */
const VALUATION = /^(?:[VvLlIhπνθϑρσλ]|[vV]al|label)(?:'+|_?M)?$/;
/** `V_w(p)`. */
const AT_A_WORLD = /^[VvIπν]_(.+)$/;
const TRUE = /^(?:1|t|tt|true|yes|⊤)$/i;
const FALSE = /^(?:0|f|ff|false|no|⊥)$/i;

/** 0 and 1 may be both worlds and values, but a world called t is no value. */
function isValue(at: Cursor, ahead: number): boolean {
  const { kind, text } = at.peek(ahead);
  return kind === "name" && (TRUE.test(text) || FALSE.test(text)) && (/\d/.test(text) || !at.builder.isWorld(text));
}

/** The left side of an equation: names that are given a set, or with `other`, an atom and a world that get a value. */
interface Side {
  readonly names: readonly Name[];
  readonly other?: readonly Name[];
}

/** `V(p)`, `V(p, w)`, `V(w)(p)`, `V_w(p)`, `p(w)` or `⟦p⟧`. */
function side(at: Cursor): Side {
  if (at.is(0, "extension")) return { names: [at.next()] };
  const head = at.name("a valuation");
  const names = at.names("an atom or a world");
  if (VALUATION.test(head.text))
    return {
      names,
      other: at.pastNames(0) && at.peek().start === at.peek(-1).end ? at.names("an atom or a world") : undefined,
    };
  const world = AT_A_WORLD.exec(head.text)?.[1];
  return world ? { names, other: [{ ...head, text: world }] } : { names: [head], other: names };
}

export const startsSide = (at: Cursor, ahead: number): boolean => at.is(ahead, "extension") || at.isApplied(ahead);

/** `V(p) = V(q) = {a}`, `V(p, a) = V(q, a) = 1`, or a world with its atoms, as in `a(p, q)`, which it returns. */
export function equation(at: Cursor): Name[] | undefined {
  const isFunction = VALUATION.test(at.peek().text) || AT_A_WORLD.test(at.peek().text);
  const sides = [side(at)];
  const [{ names, other }] = sides;
  if (!at.is(0, "is", "verb") && other && !isFunction) {
    at.builder.state({ atoms: names, worlds: other, reversible: true, holds: true });
    return [...names];
  }
  if (!at.take("is", "verb")) throw at.expected("“=”", "Write V(p) = {a, b}.");
  while (at.peek(-1).text === "=" && startsSide(at, 0) && at.peek().text !== "W") {
    sides.push(side(at));
    if (at.peek().text !== "=") throw at.expected("“=”", "Give each its set, as in V(p) = V(q) = {a, b}.");
    at.next();
  }
  const isPair = (each: Side): boolean =>
    each.other !== undefined ||
    (each.names.length === 2 && !each.names.every((name) => at.builder.looksLikeAtom(name)));
  const isValueLike = at.is(0, "name");
  const needsValue = (each: Side): boolean =>
    each.other !== undefined ||
    (isValueLike &&
      each.names.some(({ text }) => at.builder.isWorld(text)) &&
      each.names.some((name) => at.builder.looksLikeAtom(name)));
  if (sides.some(needsValue) || (sides.every(isPair) && isValue(at, 0))) {
    if (!isValue(at, 0) || !sides.every(isPair)) throw at.expected("true or false", "For a set, write V(p) = {a, b}.");
    const holds = TRUE.test(at.next().text);
    for (const each of sides) {
      const [atoms, worlds] = each.other ? [each.names, each.other] : [[each.names[0]], [each.names[1]]];
      at.builder.state({ atoms, worlds, reversible: true, holds });
    }
    if (!holds) at.take("elsewhere");
  } else {
    members(
      at,
      sides.map((each) => each.names),
    );
  }
  return undefined;
}

/** `p: a, b`, `p = q = {a}` or `a: p, ~q`, from the colon on. */
export function assignment(at: Cursor, names: readonly Name[]): void {
  const heads = [names];
  while (at.next().text === "=" && at.is(0, "name") && at.peek(1).text === "=" && !at.keywordAt(0)) {
    heads.push([at.name("a name")]);
  }
  members(at, heads);
}

/** `a ⊩ p, ~q` or `a ⊮ p, q`, from the turnstile on. */
export function forcing(at: Cursor, worlds: readonly Name[]): void {
  const holds = at.next().kind !== "denies";
  const { yes, no } = literals(at, holds);
  if (!holds && no.length > 0) throw at.source.error(no[0], "Say where this atom holds instead, as in p: a, b.");
  at.builder.state({ atoms: yes, worlds, reversible: false, holds });
  at.builder.state({ atoms: no, worlds, reversible: false, holds: false, above: true });
}

/** `p is true at a, b`, `p fails at a`, `a ∈ V(p)` or `a ∉ V(p)`, from the verb on. */
export function location(at: Cursor, names: readonly Name[]): void {
  const holds = at.is(0, "at", "in");
  if (at.next().kind.toLowerCase().endsWith("in") && startsSide(at, 0)) {
    const { names: inner, other } = side(at);
    if (other) throw at.source.error(other[0], "Expected a set of worlds, as in a ∈ V(p). Give V one atom.");
    at.builder.state({ atoms: inner, worlds: names, reversible: true, holds });
    return;
  }
  if (!holds && at.take("elsewhere")) return;
  if (!at.is(0, "name", "open", "nothing") || at.startsStatement(0)) throw at.expected("a world");
  at.builder.state({ atoms: names, worlds: at.list(), reversible: false, holds });
  // As in `p is true at a and false at b`.
  if (at.is(0, "comma") && at.is(1, "at", "notAt") && !at.is(3, "is")) {
    at.next();
    location(at, names);
  }
}

/** `(p, a)` or `(p, {a, b})`, under a heading such as `V =`. */
export function entry(at: Cursor): void {
  const opener = at.next();
  const head = at.name("an atom or a world");
  at.next();
  members(at, [[head]]);
  if (!at.take("close")) throw at.expected(`a bracket to close “${opener.text}”`, "Write (p, {a, b}).");
}

/** The right side, for each of the left sides. */
function members(at: Cursor, heads: readonly (readonly Name[])[]): void {
  const { yes, no } = literals(at, true);
  for (const atoms of heads) {
    if (yes.length > 0 || no.length === 0) at.builder.state({ atoms, worlds: yes, reversible: true, holds: true });
    if (no.length > 0) at.builder.state({ atoms, worlds: no, reversible: true, holds: false });
  }
  if (yes.length === 0) at.take("elsewhere");
}

/** A list whose names may be denied, as `~p`, `p = 0` or `p: false`. */
function literals(at: Cursor, takesAnd: boolean): { yes: Name[]; no: Name[] } {
  const found = { yes: [] as Name[], no: [] as Name[] };
  const opener = at.is(0, "open") ? at.peek() : undefined;
  const takesColon =
    opener !== undefined || (at.is(0, "name") && at.builder.isWorld(at.peek(-2).text) && at.is(-1, "is"));
  const isValued = (ahead: number): boolean =>
    at.runs(ahead, "name", "is") &&
    isValue(at, ahead + 2) &&
    (at.peek(ahead + 1).text === "=" ||
      (takesColon && (opener !== undefined || !at.builder.isWorld(at.peek(ahead).text))));
  const isDenied = (ahead: number): boolean =>
    at.is(ahead + 1, "name") &&
    (at.is(ahead, "not") || (at.peek(ahead).text === "-" && at.peek(ahead).end === at.peek(ahead + 1).start));
  const isItem = (ahead: number): boolean => {
    const [first] = [...found.yes, ...found.no];
    if (isDenied(ahead) || isValued(ahead)) return true;
    return (
      at.is(ahead, "name") && (opener !== undefined || !(first ? at.endsList(ahead, first) : at.startsStatement(ahead)))
    );
  };
  // Values follow one another, whatever parts them. Only the first shows that `q = 1` is not q at the world 1.
  const start = opener || at.is(0, "newline") ? 1 : 0;
  let valued = isValued(start) && (opener !== undefined || !at.peek(-1).text.endsWith("="));
  let plain = start;
  while (at.is(plain, "name", "comma") && !isValued(plain) && (opener || !at.startsStatement(plain))) plain++;
  valued ||= isValued(plain) && opener !== undefined;
  if (!valued && !isDenied(plain) && takesAnd) return { yes: at.list(), no: [] };
  if (!isItem(start)) throw at.expected("an atom");
  at.next(start);
  for (;;) {
    const denied = isDenied(0) && at.next();
    const hasValue = isValued(0);
    const name = at.name("an atom");
    const holds = hasValue ? TRUE.test(at.peek(1).text) !== Boolean(denied) : !denied;
    if (hasValue) at.next(2);
    found[holds ? "yes" : "no"].push(name);
    if (!takesAnd && /^[&∧]$/.test(at.peek().text)) throw at.expected("a comma", "Say of each atom whether it holds.");
    let gap = 0;
    while (at.is(gap, "comma") || (at.is(gap, "stop", "newline") && (opener || (valued && isValued(gap + 1))))) gap++;
    if (!isItem(gap) || (isValued(gap) && !valued)) break;
    at.next(gap);
  }
  while (opener && at.is(0, "comma", "newline")) at.next();
  if (opener && !at.take("close")) throw at.expected(`an atom or a bracket to close “${opener.text}”`);
  return found;
}
