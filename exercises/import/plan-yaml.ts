/** A plan's YAML as it is written: every value is still text, with its line. */
import { isMap, isSeq, type ParsedNode, type YAMLMap } from "yaml";
import { InputError } from "../../prover/base/errors.js";
import type { Logic } from "../../prover/logics/logics.js";
import { readLogic } from "../../prover/notation/logic.js";
import { MOST_COMPARED } from "../core/exercise.js";
import { squeezed } from "../core/fields.js";
import { type Entry, type Findings, fieldNamed, reportUnknown } from "./entries.js";
import { type Pair, textOf, YamlReader } from "./yaml.js";

/** Each key, with the other names that people give it. */
const KEYS = {
  logics: [],
  afterwards: ["then"],
  plan: ["entries"],
  date: ["day"],
  title: ["name"],
  deadline: ["due"],
  exercises: ["exercise"],
  points: ["marks"],
  attempts: ["tries"],
  hint_cost: ["hintcosts", "hintpenalty"],
  syllabus: [],
  generate: ["generated"],
} as const satisfies Record<string, readonly string[]>;

export type Key = keyof typeof KEYS;

const STAKES = ["points", "attempts", "hint_cost"] as const;
const OF_PLAN = ["logics", "afterwards", "deadline", ...STAKES] as const;
const OF_ENTRY = ["date", "title", "deadline", ...STAKES] as const;

export type Said = Partial<Record<Key, { readonly text: string; readonly line: number }>>;

export type WrittenItem = { readonly line: number; readonly said: Said } & (
  | { readonly own: Entry }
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
}

/** Whether the text is meant as a plan, and not as a list of exercises that happens to be under the word "plan". */
export function isPlan(text: string): boolean {
  const has = (keys: string, lead = "^|[{,]"): boolean =>
    new RegExp(`(?:${lead})[^\\S\\n]*(?:- *)?["']?(?:${keys})["']?[^\\S\\n]*:`, "im").test(text);
  const opening = /^[^#\s]/m.exec(text.replace(/^(?:---|```).*/gm, ""))?.[0];
  if (opening === "-") return has("exercises", "^") || has("syllabus|generate", "^ *-");
  const isHeaded = has("plan|entries", opening === "{" ? undefined : "^");
  return isHeaded && (has("exercises?|logics|date|syllabus|generate") || !has("kind|type"));
}

export function readPlanDraft(text: string): WrittenPlan {
  // YAML needs a space after a key's colon, and chat commands teach people to leave it out.
  const spaced = text.replace(/^([^\S\n]*(?:- +)?)(\p{L}[\p{L}_ ]{0,20}):[^\S\n]*(?=\S)/gmu, (key, _, name) =>
    keyNamed(name) ? `${key.trimEnd()} ` : key,
  );
  return new PlanReader(spaced).draft();
}

export function logicsIn(text: string): Logic[] {
  const names = text.split(/[\s,;[\]]+/).filter((name) => name && name !== "and");
  const logics = [...new Set(names.map((name) => readLogic(name)))];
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
    this.ignore(besides(pairs, [...OF_PLAN, "plan"]), [...OF_PLAN, "plan"]);
    if (root && !(list && isSeq(list))) {
      this.fault(list ?? root, "Expected “plan:” with a list of entries under it. /plan export gives an example.");
    }
    const entries = list && isSeq(list) ? this.maps(list).map((map) => this.entry(map)) : [];
    return { said: this.said(pairs, OF_PLAN), entries, faults: this.faults, notes: this.notes };
  }

  private entry(map: YAMLMap.Parsed): WrittenEntry {
    const [line, pairs] = [this.lineOf(map), map.items];
    const isBare = pairs.some((pair) => isSource(pair)) && !pairs.some((pair) => keyOf(pair) === "exercises");
    if (isBare) {
      // One exercise may stand for its entry, and then an own exercise keeps its title.
      const isOwn = pairs.some((pair) => isSource(pair) && !keyOf(pair));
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
      if (["date", "deadline", "exercises"].includes(keyOf(pair) ?? "")) {
        this.fault(pair.key, "This belongs to an entry, not to one of its exercises. Indent it like “exercises:”.");
      } else if (source && (isSource(pair) || fieldNamed(textOf(pair.key) ?? ""))) {
        this.fault(pair.key, `This does not go beside “${keyOf(source)}”. Start each exercise with “- ”.`);
      } else if (source) this.ignore([pair], STAKES);
    }
    if (!source) return { ...common, own: this.exercise(rest, line, [...STAKES, "syllabus", "generate"]) };
    if (keyOf(source) === "syllabus")
      return { ...common, syllabus: this.said([source], ["syllabus"]).syllabus?.text ?? "" };
    const { key, value } = source;
    if (value && isMap(value)) return { ...common, generate: this.exercise(value.items, line) };
    const kind = textOf(value);
    if (kind === undefined) this.fault(key, "Write it like generate: { kind: refute, logic: LIK }.");
    return { ...common, generate: { line, fields: { kind } } };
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
      const texts = (isSeq(node) && (key === "logics" || key === "syllabus") ? node.items : [node]).map(textOf);
      const text = texts.join(", ").trim();
      if (texts.includes(undefined))
        this.fault(node, `YAML does not read this ${key} as text. Put it in single quotes.`);
      else if (!/^(?:~|null|)$/.test(text) || (key === "title" && text)) said[key] = { text, line: this.lineOf(node) };
    }
    return said;
  }

  private ignore(pairs: readonly Pair[], known: readonly string[]): void {
    for (const { key } of pairs) reportUnknown(textOf(key) ?? "", this.lineOf(key), this, known);
  }
}

function isSource(pair: Pair): boolean {
  const name = keyOf(pair) ?? fieldNamed(textOf(pair.key) ?? "");
  return name === "syllabus" || name === "generate" || name === "kind" || name === "formula";
}
