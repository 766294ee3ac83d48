/** The `model` of the command line's JSON, alone or in its whole line. */
import { z } from "zod";
import { InputError } from "../../errors.js";
import { clip } from "../print.js";
import type { Source } from "../source.js";
import type { Draft, Name } from "./draft.js";
import { NAME } from "./words.js";

const world = z
  .union([z.string(), z.int().nonnegative().transform(String)], "expected the name of a world")
  .pipe(z.string().regex(new RegExp(`^${NAME.source}$`, "u"), "a world's name is letters and digits"));
const pairs = z.array(z.tuple([world, world])).default([]);
const MODEL = z.strictObject({
  worlds: z.array(world),
  root: world.optional(),
  leq: pairs,
  r: pairs,
  valuation: z.record(z.string(), z.array(world)).default({}),
});

const EXAMPLE = '{"worlds": ["a", "b"], "leq": [["a", "b"]], "r": [], "valuation": {"p": ["b"]}}';

export function readJson(source: Source, draft: Draft): void {
  const value = parseJson(source);
  const parsed = MODEL.safeParse(typeof value === "object" && value && "model" in value ? value.model : value, {
    error: (issue) => (issue.code === "invalid_type" ? `expected a JSON ${issue.expected}` : undefined),
  });
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    const fault = clip(path.length > 0 ? `${path.join(".")}: ${message}` : message, 200).replace(/\p{C}/gu, "");
    throw new InputError(`That JSON is not a model (${fault}). Write it like ${EXAMPLE}`);
  }
  const named = (text: string): Name => {
    const start = Math.max(0, source.text.lastIndexOf(`"${text}"`));
    return { text, start, end: start + 1 };
  };
  const { worlds, root, valuation } = parsed.data;
  draft.declare(worlds.map(named));
  if (root !== undefined) draft.setRoot(named(root));
  for (const relation of ["leq", "r"] as const) {
    for (const [from, to] of parsed.data[relation]) draft.relate(relation, named(from), named(to));
  }
  for (const [atom, holders] of Object.entries(valuation)) {
    draft.hold({ atoms: [named(atom)], worlds: holders.map(named), reversible: false });
  }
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
