/** A model for TikZ, laid out as in the pictures. Worlds are named nodes, so moving one by hand takes its arrows along. */
import { Semantics } from "../../prover/check/semantics.js";
import { showModel } from "../../prover/notation/model.js";
import { clip, show } from "../../prover/notation/print.js";
import type { Model } from "../../prover/syntax/model.js";
import type { Point } from "../draw/box.js";
import { graphOf } from "../kripke/diagram.js";
import type { Link } from "../kripke/graph.js";
import type { Layout, Route } from "../kripke/layout.js";
import { type DrawnWorld, worldsOf } from "../kripke/worlds.js";
import type { ProofInWords } from "../proof/words.js";
import { sketchWorlds } from "../proof/worlds.js";
import { latexName, latexText } from "./escape.js";

/** Points to a picture's pixel. */
const SCALE = 0.65;
/** In pixels. A taller graph would run off the page. */
const TALLEST = 950;
const MOST_ATOMS = 30;
/** A few pages. */
const LONGEST_TEXT = 20_000;

const small = (text: string): string => `{\\small ${latexText(text)}\\par}`;
const at = ([x, y]: Point): string => `(${Math.round(SCALE * x)},${Math.round(-SCALE * y)})`;

function node({ name, atoms }: DrawnWorld, number: number, centre: Point, width: number, refuting: boolean): string {
  const title = latexName(name.replace(/^(\p{L})(\d+)$/u, "$1_$2"));
  const held = [...atoms.slice(0, MOST_ATOMS).map(latexName), ...(atoms.length > MOST_ATOMS ? ["\\dots"] : [])].join(
    ", ",
  );
  const isLong = atoms.join(", ").length > 12;
  const below = isLong ? `\\\\ \\lines{${Math.round(SCALE * width)}pt}{${held}}` : held && `\\\\ $${held}$`;
  return `\\node[world${refuting ? ", refuting" : ""}] (n${number}) at ${at(centre)} {\\textcolor{black!65}{$${title}$}${below}};`;
}

function arrow({ kind, mutual, from, to }: Link, way: string): string {
  return `\\draw[${kind === "leq" ? "leq" : "sees"}${mutual ? ", <->" : ""}] (n${from}) ${way} (n${to});`;
}

function wayOf({ link, points }: Route, routes: readonly Route[]): string {
  if (points.length > 2) {
    const inner = points.slice(1, -1).map((point, index) => `${[".. controls", "and", ".."][index % 3]} ${at(point)}`);
    return `${inner.join(" ")} ..`;
  }
  const ends = ({ from, to }: Link): string => `${Math.min(from, to)} ${Math.max(from, to)}`;
  const parallel = routes.map((route) => route.link).filter((other) => ends(other) === ends(link));
  const bend = 36 * (parallel.indexOf(link) - (parallel.length - 1) / 2);
  return bend === 0 ? "--" : `to[bend left=${link.from < link.to ? bend : -bend}]`;
}

/** The start of a legend, which names only the arrows that are drawn. */
function arrowsIn(layouts: readonly Layout[]): string {
  const kinds = layouts.flatMap(({ routes, loops }) => [...routes, ...loops].map(({ link }) => link.kind));
  const order = kinds.includes("leq") ? "Solid arrows are ≤, which is reflexive and transitive. " : "";
  return `${order}${kinds.includes("r") ? "Dashed arrows are R. " : ""}`;
}

export async function modelLatex(model: Model, root?: number): Promise<string> {
  const worlds = worldsOf(model);
  const graph = await graphOf(new Semantics(model), worlds);
  if (!graph || graph.height > TALLEST)
    return `The model is too large to draw. It is ${latexText(clip(showModel(model, root), LONGEST_TEXT))}.`;
  const legend = `${arrowsIn([graph])}Each world lists its true atoms.${model.fallible?.length ? " A world with ⊥ is fallible, and forces every formula." : ""}${root === undefined ? "" : " The refuting world has a double frame."}`;
  const nodes = graph.frames.map(({ centre, width }, x) => node(worlds[x], x, centre, width, x === root));
  return `${pictureLatex(graph, nodes)}\n${small(legend)}`;
}

/** The worlds that a proof in words speaks of, or nothing if they are too few or too many to draw. */
export async function proofWorldsLatex(words: ProofInWords): Promise<string> {
  const sketch = await sketchWorlds(words);
  if (!sketch || sketch.islands.some(({ layout }) => layout.height > TALLEST)) return "";
  const pictures = sketch.islands.map(({ worlds, layout }) => {
    const nodes = worlds.map(({ name, forces, sign, supplied }, x) => {
      const label = [name, ...forces.map((formula) => `${sign} ${show(formula)}`)].map(latexText).join("\\\\ ");
      return `\\node[world${supplied ? ", fill=yellow!35" : ""}] (n${x}) at ${at(layout.frames[x].centre)} {${label}};`;
    });
    return pictureLatex(layout, nodes);
  });
  return [...pictures, small(arrowsIn(sketch.islands.map(({ layout }) => layout)) + sketch.supplies.join(" "))].join(
    "\n",
  );
}

function pictureLatex({ routes, loops }: Layout, nodes: readonly string[]): string {
  return [
    "\\begin{fitted}",
    "\\begin{tikzpicture}[kripke]",
    ...nodes,
    ...routes.map((route) => arrow(route.link, wayOf(route, routes))),
    ...loops.map(({ link, angle }) => {
      const degrees = Math.round((-angle * 180) / Math.PI);
      return arrow(link, `to[out=${degrees + 20}, in=${degrees - 20}, min distance=26pt]`);
    }),
    "\\end{tikzpicture}",
    "\\end{fitted}",
  ].join("\n");
}
