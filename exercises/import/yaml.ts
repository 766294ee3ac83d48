/** Exercises from YAML: a list of them, alone or under `exercises`, in one document or several. */
import {
  type Document,
  isMap,
  isScalar,
  isSeq,
  LineCounter,
  type ParsedNode,
  parseAllDocuments,
  visit,
  type YAMLError,
  type YAMLMap,
} from "yaml";
import { InputError } from "../../prover/base/errors.js";
import { clip } from "../../prover/notation/print.js";
import { type Field, fieldText, squeezed } from "../core/fields.js";
import { FIELDS } from "../kinds/catalog.js";
import {
  type Entry,
  FIELD_NAMES,
  type Findings,
  fieldNamed,
  type Listing,
  type Remark,
  reportUnknown,
} from "./entries.js";
import { hasBareBackslash, type Keys, keepsShape, quoteValues, takesList } from "./quote.js";

/** The YAML library recurses, and nothing here needs more. */
const DEEPEST = 40;
/** Its work grows with the brackets and commas, of which the most exercises allowed have far fewer. */
const MOST_SEPARATORS = 40_000;

const PARTS_ELSEWHERE =
  "Only an exercise in a plan can have parts, and a part cannot have its own. /plan export gives a plan.";

export type Pair = YAMLMap.Parsed["items"][number];

/** What a list of exercises and a plan have in common. */
export class YamlReader implements Findings {
  readonly faults: Remark[] = [];
  readonly notes: Remark[] = [];
  private readonly lineCounter = new LineCounter();

  constructor(
    private readonly source: string,
    private readonly keys?: Keys,
  ) {}

  lineOf(node: ParsedNode): number {
    return this.lineCounter.linePos(node.range[0]).line;
  }

  fault(node: ParsedNode, message: string): void {
    this.faults.push({ line: this.lineOf(node), message });
  }

  /** The contents of the documents that are sound. */
  documents(): ParsedNode[] {
    const { lineCounter, faults } = this;
    const text = quoteValues(this.source, this.keys);
    if (text.split(/[,[{]/, MOST_SEPARATORS + 1).length > MOST_SEPARATORS) {
      throw new InputError(
        "The file has too many brackets and commas to be a set of exercises. Split it, or check that it is the right file.",
      );
    }
    const tooDeep = text.split("\n").findIndex((line) => /^(?:\s*[-?:] ){40}|^ {200,}\S/.test(line));
    if (tooDeep >= 0 || flowDepth(text) > DEEPEST) {
      faults.push({
        line: tooDeep + 1 || 1,
        message: "The file is nested too deeply. Write a plain list of exercises.",
      });
      return [];
    }
    const options = { schema: "failsafe", uniqueKeys: false, prettyErrors: false, lineCounter };
    return parseAllDocuments(text, options).flatMap((document) => {
      const [error] = keepBackslashes(document, text);
      if (!error) return document.contents ?? [];
      faults.push({
        line: lineCounter.linePos(error.pos[0]).line,
        message: `This is not valid YAML (${clip(error.message, 100)}). Check the indentation, and put the value in single quotes.`,
      });
      return [];
    });
  }

  /** `others` are the names beside the fields that a slip may have been meant for. */
  exercise(pairs: readonly Pair[], first: number, others: readonly string[] = []): Entry {
    const fields: Partial<Record<Field, string>> = {};
    const lines: Partial<Record<Field, number>> = {};
    for (const { key, value } of pairs.filter((pair) => !this.isCutOff(pair))) {
      const name = textOf(key) ?? "";
      const field = fieldNamed(name);
      const line = key ? this.lineOf(key) : first;
      if (name === "<<") this.fault(key, "Merged fields are not read. Write each field out.");
      else if (squeezed(name) === "parts") this.fault(key, PARTS_ELSEWHERE);
      else if (!field) reportUnknown(name, line, this, [...FIELD_NAMES, ...others]);
      else if (field in lines) this.fault(key, `The ${field} is given twice. Start each exercise with “- ”.`);
      else {
        lines[field] = line;
        fields[field] = value ? this.fieldText(field, value) : undefined;
      }
    }
    return { line: first, fields, lines };
  }

  private fieldText(field: Field, node: ParsedNode): string {
    const isList = isSeq(node) && takesList(field);
    if ((isList || isMap(node)) && keepsShape(field)) return fieldText(this.plain(node, field));
    const texts = (isList ? node.items : [node]).map((item) => this.text(item, field));
    // A sample answer is a list of names or else of steps.
    const isNames = field === "answer" ? !texts.some((text) => /\s/.test(text)) : !FIELDS[field].list;
    return texts.join(isNames ? ", " : "\n");
  }

  /** Inside braces, YAML ends a bare value at a comma, and takes the words after it for a key. That is a fault. */
  isCutOff({ key, value }: Pair): boolean {
    if (value !== null || !key) return false;
    this.fault(key, `A comma ends the value before “${clip(textOf(key) ?? "", 30)}”. Put the whole value in quotes.`);
    return true;
  }

  private plain(node: ParsedNode | null, name: string): unknown {
    if (isSeq(node)) return node.items.map((item) => this.plain(item, name));
    if (!isMap(node)) return this.text(node, name);
    const pairs = node.items.filter((pair) => !this.isCutOff(pair));
    return Object.fromEntries(pairs.map(({ key, value }) => [this.text(key, name), this.plain(value, name)]));
  }

  /** `name` is what to call the value if it is no text. */
  text(node: ParsedNode | null, name: string): string {
    const text = textOf(node);
    if (node && text === undefined)
      this.fault(node, `YAML does not read this ${name} as text. Put it in single quotes.`);
    return text ?? "";
  }
}

/** In double quotes, YAML takes the \t of "p \to q" for a tab, and refuses \Box. Such backslashes are meant as they stand. */
function keepBackslashes(document: Document.Parsed, text: string): YAMLError[] {
  visit(document, {
    Scalar(_, node) {
      const written =
        node.type === "QUOTE_DOUBLE" && node.range ? text.slice(node.range[0] + 1, node.range[1] - 1) : "";
      if (!hasBareBackslash(written)) return;
      node.value = written
        .replaceAll('\\"', '"')
        .replace(/ *\n\s*/g, (gap) => "\n".repeat(gap.split("\n").length - 2) || " ");
    },
  });
  return document.errors.filter(({ code }) => code !== "BAD_DQ_ESCAPE");
}

export function readYaml(source: string): Listing {
  const reader = new YamlReader(source);
  const entries: Entry[] = [];
  const readEntry = (map: YAMLMap.Parsed): void => void entries.push(reader.exercise(map.items, reader.lineOf(map)));

  function readList(node: ParsedNode): void {
    if (textOf(node) === "") return;
    if (isSeq(node)) {
      for (const item of node.items) {
        if (isMap(item)) readEntry(item);
        else if (textOf(item) !== "")
          reader.fault(item, "Expected an exercise. Give it fields, starting with “- kind: classify”.");
      }
    } else if (!isMap(node)) {
      reader.fault(
        node,
        "Expected a list of exercises, or a table with a header. Start with “- kind: classify”, or with the row “kind,formula”.",
      );
    } else if (node.items.some(({ key }) => fieldNamed(textOf(key) ?? "") === "kind")) {
      readEntry(node);
    } else {
      for (const { key, value } of node.items) {
        if (value && (isMap(value) || (isSeq(value) && value.items.some(isMap)))) readList(value);
        else
          reader.notes.push({
            line: reader.lineOf(key ?? node),
            message: "This is part of no exercise, and was ignored.",
          });
      }
    }
  }

  reader.documents().forEach(readList);
  return { entries, faults: reader.faults, notes: reader.notes };
}

/** Undefined for what YAML takes for more than text: a collection, an alias, or a value that starts with ! or &. */
export function textOf(node: ParsedNode | null): string | undefined {
  if (!node) return "";
  return isScalar(node) && !node.tag && !node.anchor ? String(node.value ?? "") : undefined;
}

/** An upper bound: brackets inside quotes count too. */
function flowDepth(text: string): number {
  let [depth, deepest] = [0, 0];
  for (const [bracket] of text.matchAll(/[[\]{}]/g)) {
    depth = Math.max(0, depth + ("[{".includes(bracket) ? 1 : -1));
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}
