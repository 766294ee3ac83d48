/** Exercises from YAML: a list of them, alone or under `exercises`, in one document or several. */
import { isMap, isScalar, isSeq, LineCounter, type ParsedNode, parseAllDocuments, type YAMLMap } from "yaml";
import { InputError } from "../../prover/errors.js";
import { clip } from "../../prover/notation/print.js";
import type { Field } from "../fields.js";
import { fieldNamed, reportUnknown, type Sheet } from "./entries.js";
import { quoteValues } from "./quote.js";

/** The YAML library recurses, and nothing here needs more. */
const DEEPEST = 40;
/** Its work grows with the brackets and commas, of which the most exercises allowed have far fewer. */
const MOST_SEPARATORS = 40_000;
const LISTS: readonly Field[] = ["topics", "without", "answer", "model"];

export function readYaml(source: string): Sheet {
  const sheet: Sheet = { entries: [], faults: [], notes: [] };
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const fault = (node: ParsedNode, message: string): void =>
    void sheet.faults.push({ line: lineAt(node.range[0]), message });

  function readEntry(map: YAMLMap.Parsed): void {
    const fields: Partial<Record<Field, string>> = {};
    const lines: Partial<Record<Field, number>> = {};
    for (const { key, value } of map.items) {
      const name = textOf(key) ?? "";
      const field = fieldNamed(name);
      const line = lineAt((key ?? map).range[0]);
      if (name === "<<") fault(key, "Merged fields are not read. Write each field out.");
      else if (!field) reportUnknown(name, line, sheet);
      else if (field in lines) fault(key, `The ${field} is given twice. Start each exercise with “- ”.`);
      else {
        lines[field] = line;
        fields[field] = value ? fieldText(field, value) : undefined;
      }
    }
    sheet.entries.push({ line: lineAt(map.range[0]), fields, lines });
  }

  function fieldText(field: Field, node: ParsedNode): string | undefined {
    const items = isSeq(node) && LISTS.includes(field) ? node.items : [node];
    const texts = items.map(textOf);
    if (texts.includes(undefined)) fault(node, `YAML does not read this ${field} as text. Put it in single quotes.`);
    // A sample answer is a list of names or else of steps.
    return texts.join(
      field === "model" || texts.some((text) => /\s/.test(text ?? "") && field === "answer") ? "\n" : ", ",
    );
  }

  function readList(node: ParsedNode | null): void {
    if (!node || textOf(node) === "") return;
    if (isSeq(node)) {
      for (const item of node.items) {
        if (isMap(item)) readEntry(item);
        else if (textOf(item) !== "")
          fault(item, "Expected an exercise. Give it fields, starting with “- kind: classify”.");
      }
    } else if (!isMap(node)) {
      fault(
        node,
        "Expected a list of exercises, or a table with a header. Start with “- kind: classify”, or with the row “kind,formula”.",
      );
    } else if (node.items.some(({ key }) => fieldNamed(textOf(key) ?? "") === "kind")) {
      readEntry(node);
    } else {
      for (const { key, value } of node.items) {
        if (isSeq(value) && value.items.some(isMap)) readList(value);
        else if (isMap(value)) readList(value);
        else
          sheet.notes.push({
            line: lineAt((key ?? node).range[0]),
            message: "This is part of no exercise, and was ignored.",
          });
      }
    }
  }

  const text = quoteValues(source);
  if (text.split(/[,[{]/, MOST_SEPARATORS + 1).length > MOST_SEPARATORS) {
    throw new InputError(
      "The file has too many brackets and commas to be a set of exercises. Split it, or check that it is the right file.",
    );
  }
  const tooDeep = text.split("\n").findIndex((line) => /^(?:\s*[-?:] ){40}|^ {200,}\S/.test(line));
  if (tooDeep >= 0 || flowDepth(text) > DEEPEST) {
    return {
      ...sheet,
      faults: [{ line: tooDeep + 1 || 1, message: "The file is nested too deeply. Write a plain list of exercises." }],
    };
  }
  for (const { errors, contents } of parseAllDocuments(text, {
    schema: "failsafe",
    uniqueKeys: false,
    prettyErrors: false,
    lineCounter,
  })) {
    const [error] = errors;
    if (!error) readList(contents);
    else
      sheet.faults.push({
        line: lineAt(error.pos[0]),
        message: `This is not valid YAML (${clip(error.message, 100)}). Check the indentation, and put the value in single quotes.`,
      });
  }
  return sheet;
}

/** Undefined for what YAML takes for more than text: a collection, an alias, or a value that starts with ! or &. */
function textOf(node: ParsedNode | null): string | undefined {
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
