/** The `model` of the command line's JSON, alone or in its whole line. */
import { InputError } from "../../base/errors.js";
import { clip } from "../print.js";
import type { Source } from "../source.js";
import type { ModelBuilder } from "./builder.js";
import type { Name } from "./name.js";
import { NAME } from "./words.js";

const KEYS = ["worlds", "root", "leq", "r", "valuation", "fallible"];
const WHOLE_NAME = new RegExp(`^${NAME.source}$`, "u");
const EXAMPLE = '{"worlds": ["a", "b"], "leq": [["a", "b"]], "r": [], "valuation": {"p": ["b"]}}';

/** With a textbook's letters for keys, JSON is one more way to write the statements. */
export function isJson({ text }: Source): boolean {
  return /^[\s`']*\{\s*"/.test(text) && (/"(?:model|leq|valuation)"/.test(text) || !/"[WRV]"\s*:/.test(text));
}

export function readJson(source: Source, builder: ModelBuilder): void {
  const line = objectAt("the text", parseJson(source));
  const model = "model" in line ? objectAt("model", line.model) : line;
  const stray = Object.keys(model).find((key) => !KEYS.includes(key));
  if (stray !== undefined) throw notAModel(`it has no key "${stray}"`);
  const named = (text: string): Name => {
    const start = Math.max(0, source.text.lastIndexOf(`"${text}"`));
    return { text, start, end: start + 1 };
  };
  const worldsAt = (path: string, value: unknown): Name[] =>
    arrayAt(path, value).map((world) => {
      if (typeof world !== "string" && typeof world !== "number")
        throw notAModel(`${path}: expected the name of a world`);
      if (!WHOLE_NAME.test(String(world))) throw notAModel(`${path}: a world's name is letters and digits`);
      return named(String(world));
    });
  builder.declare(worldsAt("worlds", model.worlds));
  if (model.root !== undefined) builder.setRoot(worldsAt("root", [model.root])[0]);
  builder.makeFallible(worldsAt("fallible", model.fallible ?? []));
  for (const relation of ["leq", "r"] as const) {
    for (const pair of arrayAt(relation, model[relation] ?? [])) {
      const ends = worldsAt(relation, pair);
      if (ends.length !== 2) throw notAModel(`${relation}: a pair has two worlds`);
      builder.relate(relation, ends[0], ends[1]);
    }
  }
  for (const [atom, holders] of Object.entries(objectAt("valuation", model.valuation ?? {}))) {
    builder.state({
      atoms: [named(atom)],
      worlds: worldsAt(`valuation.${atom}`, holders),
      reversible: false,
      holds: true,
    });
  }
}

function arrayAt(path: string, value: unknown): unknown[] {
  if (!Array.isArray(value)) throw notAModel(`${path}: expected a JSON array`);
  return value;
}

function objectAt(path: string, value: unknown): Record<string, unknown> {
  if (typeof value !== "object" || !value || Array.isArray(value)) throw notAModel(`${path}: expected a JSON object`);
  return value as Record<string, unknown>;
}

function notAModel(fault: string): InputError {
  return new InputError(
    `That JSON is not a model (${clip(fault, 200).replace(/\p{C}/gu, "")}). Write it like ${EXAMPLE}`,
  );
}

function parseJson(source: Source): unknown {
  const first = source.text.indexOf("{");
  const json = source.text.slice(first).replace(/(?<=\})[\s`'.]+$/, "");
  try {
    return JSON.parse(json);
  } catch (error) {
    const start = first + Number(/position (\d+)/.exec(String(error))?.[1] ?? json.length);
    throw source.error({ start, end: start }, `Expected well-formed JSON. Check its brackets and commas: ${EXAMPLE}`);
  }
}
