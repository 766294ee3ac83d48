/** A plan's YAML as it is written: every value is still text, with its line. */
import { isCollection, isMap, isNode, isSeq, type ParsedNode, type YAMLMap } from "yaml";
import { InputError } from "../../prover/base/errors.js";
import type { Logic } from "../../prover/logics/logics.js";
import { readLogic } from "../../prover/notation/logic.js";
import { clip } from "../../prover/notation/print.js";
import { MOST_COMPARED } from "../core/exercise.js";
import { squeezed } from "../core/fields.js";
import { MOST_PARTS } from "../course/numbers.js";
import type { Declared } from "../systems/declared.js";
import { type Entry, type Findings, fieldNamed, reportUnknown } from "./entries.js";
import { type Pair, textOf, YamlReader } from "./yaml.js";

/** Each key, with the other names that people give it. */
const KEYS = {
  logics: [],
  notation: [],
  systems: [],
  define: ["defines", "definedlogics"],
  afterwards: ["then"],
  plan: ["entries"],
  date: ["day"],
  title: ["name"],
  deadline: ["due"],
  grace: ["graceperiod"],
  late: ["latepolicy", "lateness"],
  days: ["upto"],
  per_day: ["penalty", "penaltyperday"],
  exercises: ["exercise"],
  parts: [],
  points: ["marks"],
  attempts: ["tries"],
  hint_cost: ["hintcosts", "hintpenalty"],
  syllabus: [],
  generate: ["generated"],
} as const satisfies Record<string, readonly string[]>;

export type Key = keyof typeof KEYS;

const STAKES = ["points", "attempts", "hint_cost"] as const;
const TIMING = ["deadline", "grace", "late"] as const;
const OF_PLAN = ["logics", "notation", "afterwards", ...TIMING, ...STAKES] as const;
const OF_ENTRY = ["date", "title", ...TIMING, ...STAKES] as const;
const TABLES = ["systems", "define"] as const;

export type Said = Partial<Record<Key, { readonly text: string; readonly line: number }>>;

export interface WrittenPart {
  readonly line: number;
  readonly said: Said;
  readonly own: Entry;
}

/** What a plan declares under a name of its own, such as a Hilbert system. */
export interface Declaration {
  readonly name: string;
  readonly declared: Declared;
  /** The line of what these keys and places lead to, or of the last of them that exists. */
  lineAt(path: readonly (string | number)[]): number;
}

export type WrittenItem = { readonly line: number; readonly said: Said } & (
  | { readonly own: Entry; readonly parts?: readonly WrittenPart[] }
  | { readonly generate: Entry }
  | { readonly syllabus: string }
);

export interface WrittenEntry {
  readonly line: number;
  readonly said: Said;
  readonly items: readonly WrittenItem[];
}

export interface WrittenPlan extends Findings {
  readonly said: Said;
  readonly entries: readonly WrittenEntry[];
  readonly systems?: readonly Declaration[];
  readonly definitions?: readonly Declaration[];
}

/** Whether the text is meant as a plan, and not as a list of exercises that happens to be under the word "plan". */
export function isPlan(text: string): boolean {
  const has = (keys: string, lead = "^|[{,]"): boolean =>
    new RegExp(`(?:${lead})[^\\S\\n]*(?:- *)?["']?(?:${keys})["']?[^\\S\\n]*:`, "im").test(text);
  const opening = /^[^#\s]/m.exec(text.replace(/^(?:---|```).*/gm, ""))?.[0];
  if (opening === "-") return has("exercises|parts", "^") || has("syllabus|generate", "^ *-");
  const isHeaded = has("plan|entries", opening === "{" ? undefined : "^");
  return (
    isHeaded &&
    (has("exercises?|logics|notation|systems|define|grace|late|date|parts|syllabus|generate") || !has("kind|type"))
  );
}

export function readPlanDraft(text: string): WrittenPlan {
  return new PlanReader(text, (name) => {
    const key = keyNamed(name);
    return TABLES.some((table) => table === key) ? "table" : key && "value";
  }).draft();
}

export function logicsIn(text: string): Logic[] {
  const names = [""];
  let depth = 0;
  // The conditions of a defined logic may hold commas and spaces.
  for (const letter of text.replace(/ *\+ */g, "+")) {
    depth += Number(letter === "(") - Number(letter === ")");
    if (depth <= 0 && /[\s,;[\]]/.test(letter)) names.push("");
    else names[names.length - 1] += letter;
  }
  const logics = [...new Set(names.flatMap((name) => (name && name !== "and" ? readLogic(name) : [])))];
  if (logics.length > 0 && logics.length <= MOST_COMPARED) return logics;
  throw new InputError(`Name 1 to ${MOST_COMPARED} logics, such as [FIK, IK, LIK].`);
}

function keyOf({ key }: Pair): Key | undefined {
  return keyNamed(textOf(key) ?? "");
}

function keyNamed(written: string): Key | undefined {
  const wanted = squeezed(written);
  return (Object.keys(KEYS) as Key[]).find((name) => [squeezed(name), ...KEYS[name]].includes(wanted));
}

/** The pairs that have none of these keys. */
function besides(pairs: readonly Pair[], keys: readonly Key[]): Pair[] {
  return pairs.filter((pair) => !keys.some((key) => key === keyOf(pair)));
}

class PlanReader extends YamlReader {
  draft(): WrittenPlan {
    const [root, another] = this.documents().filter((node) => textOf(node) !== "");
    if (another) this.fault(another, "A second document starts here. A plan is one: remove the “---” above.");
    const pairs = isMap(root) ? root.items : [];
    const list = isSeq(root) ? root : this.only(pairs, "plan");
    this.ignore(besides(pairs, [...OF_PLAN, ...TABLES, "plan"]), [...OF_PLAN, ...TABLES, "plan"]);
    if (root && !(list && isSeq(list))) {
      this.fault(list ?? root, "Expected “plan:” with a list of entries under it. /plan export gives an example.");
    }
    const entries = list && isSeq(list) ? this.maps(list).map((map) => this.entry(map)) : [];
    const systems = this.declarations(pairs, "systems", "Book: { logic: K, axioms: …, rules: [PL, MP, NEC] }");
    const definitions = this.declarations(pairs, "define", "SIK: LIK+BC");
    return { said: this.said(pairs, OF_PLAN), entries, systems, definitions, faults: this.faults, notes: this.notes };
  }

  private declarations(pairs: readonly Pair[], key: Key, example: string): Declaration[] | undefined {
    const table = this.only(pairs, key);
    if (!table) return undefined;
    if (!isMap(table)) {
      if (!/^(?:none|)$/i.test(textOf(table) ?? "?"))
        this.fault(table, `Give each a name under “${key}:”, like ${example}.`);
      return [];
    }
    return table.items.map((pair) => ({
      name: this.text(pair.key, "name"),
      declared: this.declared(pair.value),
      lineAt: (path) => {
        const nodes = path.map(
          (_, index) => isCollection(pair.value) && pair.value.getIn(path.slice(0, index + 1), true),
        );
        return this.lineOf((nodes.findLast(isNode) as ParsedNode | undefined) ?? pair.key);
      },
    }));
  }

  private declared(node: ParsedNode | null): Declared {
    if (isSeq(node)) return node.items.map((item) => this.declared(item));
    if (!isMap(node)) return this.text(node, "value");
    const map = new Map<string, Declared>();
    for (const { key, value } of node.items) {
      const name = this.text(key, "name");
      if (map.has(name))
        this.fault(key, `“${clip(name, 30)}” is given twice. Keep one, or give the other another name.`);
      map.set(name, this.declared(value));
    }
    return map;
  }

  private entry(map: YAMLMap.Parsed): WrittenEntry {
    const [line, pairs] = [this.lineOf(map), map.items];
    const isBare = pairs.some((pair) => isSource(pair)) && !pairs.some((pair) => keyOf(pair) === "exercises");
    if (isBare) {
      // One exercise may stand for its entry, and then an own exercise keeps its title.
      const isOwn = pairs.some((pair) => isSource(pair) && (keyOf(pair) ?? "parts") === "parts");
      const keys = OF_ENTRY.filter((key) => !(isOwn && key === "title"));
      return { line, said: this.said(pairs, keys), items: [this.item(besides(pairs, keys), line)] };
    }
    const list = this.only(pairs, "exercises");
    const maps = list ? this.maps(list) : [];
    for (const pair of besides(pairs, [...OF_ENTRY, "exercises"])) {
      if (!isSource(pair)) this.ignore([pair], [...OF_ENTRY, "exercises"]);
      else this.fault(pair.key, "This belongs to an exercise. Put it under “exercises:”, after a “- ”.");
    }
    if (!list || (isSeq(list) ? list.items.length === 0 : textOf(list) === "")) {
      this.fault(map, "This entry has no exercises. List them under “exercises:”.");
    }
    return {
      line,
      said: this.said(pairs, OF_ENTRY),
      items: maps.map((each) => this.item(each.items, this.lineOf(each))),
    };
  }

  private item(pairs: readonly Pair[], line: number): WrittenItem {
    const common = { line, said: this.said(pairs, STAKES) };
    const rest = besides(pairs, STAKES);
    const source = rest.find((pair) => keyOf(pair) === "syllabus" || keyOf(pair) === "generate");
    for (const pair of rest.filter((each) => each !== source)) {
      if (isOfEntry(pair)) {
        this.fault(pair.key, "This belongs to an entry, not to one of its exercises. Indent it like “exercises:”.");
      } else if (source && (isSource(pair) || fieldNamed(textOf(pair.key) ?? ""))) {
        this.fault(pair.key, `This does not go beside “${keyOf(source)}”. Start each exercise with “- ”.`);
      } else if (source) this.ignore([pair], STAKES);
    }
    if (!source) {
      const fields = besides(rest, ["parts"]).filter((pair) => !isOfEntry(pair));
      const own = this.exercise(fields, line, [...STAKES, "syllabus", "generate", "parts"]);
      return { ...common, own, parts: this.parts(rest) };
    }
    if (keyOf(source) === "syllabus")
      return { ...common, syllabus: this.said([source], ["syllabus"]).syllabus?.text ?? "" };
    const { key, value } = source;
    if (value && isMap(value)) return { ...common, generate: this.exercise(value.items, line) };
    const kind = textOf(value);
    if (kind === undefined) this.fault(key, "Write it like generate: { kind: refute, logic: LIK }.");
    return { ...common, generate: { line, fields: { kind } } };
  }

  private parts(pairs: readonly Pair[]): WrittenPart[] | undefined {
    const list = this.only(pairs, "parts");
    if (!list) return undefined;
    if (!isSeq(list) || list.items.length === 0 || !list.items.every(isMap)) {
      this.fault(
        list,
        "List the parts under “parts:”, each like “- formula: p -> []<>p”. The bot gives them their letters.",
      );
      return [];
    }
    if (list.items.length > MOST_PARTS)
      this.fault(list, `An exercise has at most ${MOST_PARTS} parts. Split it in two.`);
    return list.items.slice(0, MOST_PARTS).flatMap((map) => {
      const part = isMap(map) && this.item(map.items, this.lineOf(map));
      if (part && "own" in part && !part.parts) return part;
      this.fault(map, "A part is an exercise of your own, with no parts. Make this one an exercise by itself.");
      return [];
    });
  }

  /** As one text, whether it is written so or as a map. */
  private latePolicy({ items }: YAMLMap.Parsed): string {
    for (const { key } of besides(items, ["days", "per_day"]))
      this.fault(key, "late takes days and per_day. Write it like late: { days: 3, per_day: 20% }.");
    const { days, per_day } = this.said(items, ["days", "per_day"]);
    return `${days?.text.replace(/ ?days?$/i, "") ?? "?"} days, ${per_day?.text ?? "0%"} per day`;
  }

  /** The items of a list, or a lone one whose dash was left out. */
  private maps(list: ParsedNode): YAMLMap.Parsed[] {
    return (isSeq(list) ? list.items : [list]).flatMap((node) => {
      if (isMap(node)) return [node];
      if (textOf(node) !== "") this.fault(node, "Expected keys here, such as “- kind: classify” or “- syllabus: 12”.");
      return [];
    });
  }

  private only(pairs: readonly Pair[], wanted: Key): ParsedNode | undefined {
    const [first, second] = pairs.filter((pair) => keyOf(pair) === wanted);
    if (second) this.fault(second.key, `“${wanted}” is given twice. Start each entry and each exercise with “- ”.`);
    return first?.value ?? undefined;
  }

  private said(pairs: readonly Pair[], keys: readonly Key[]): Said {
    const said: Said = {};
    for (const key of keys) {
      const node = this.only(pairs, key);
      if (!node) continue;
      const items = isSeq(node) && (key === "logics" || key === "syllabus") ? node.items : [node];
      const texts = key === "late" && isMap(node) ? [this.latePolicy(node)] : items.map((item) => this.text(item, key));
      const text = texts.filter(Boolean).join(", ").trim();
      if (!/^(?:~|null|)$/.test(text) || (key === "title" && text)) said[key] = { text, line: this.lineOf(node) };
    }
    return said;
  }

  private ignore(pairs: readonly Pair[], known: readonly string[]): void {
    for (const pair of pairs) {
      const [name, line] = [textOf(pair.key) ?? "", this.lineOf(pair.key)];
      if (this.isCutOff(pair)) continue;
      if (!keyOf(pair) && !fieldNamed(name)) reportUnknown(name, line, this, known);
      else if (known.some((key) => key === `${name}s`)) this.fault(pair.key, `Write “${name}s” here.`);
      else this.notes.push({ line, message: `“${name}” has no meaning at this level, and was ignored.` });
    }
  }
}

function isSource(pair: Pair): boolean {
  const name = keyOf(pair) ?? fieldNamed(textOf(pair.key) ?? "");
  return name === "syllabus" || name === "generate" || name === "kind" || name === "formula" || name === "parts";
}

function isOfEntry(pair: Pair): boolean {
  return ["date", ...TIMING, "exercises"].includes(keyOf(pair) ?? "");
}
