/** A model for TikZ, laid out as in the pictures. Worlds are named nodes, so moving one by hand takes its arrows along. */
import { Semantics } from "../../prover/check/semantics.js";
import type { Model } from "../../prover/model.js";
import { showModel } from "../../prover/notation/model.js";
import { clip } from "../../prover/notation/print.js";
import type { Point } from "../draw/box.js";
import { graphOf } from "../kripke/diagram.js";
import type { Link } from "../kripke/graph.js";
import type { Route } from "../kripke/layout.js";
import { type World, worldsOf } from "../kripke/worlds.js";
import { latexName, latexText } from "./escape.js";

/** Points to a picture's pixel. */
const SCALE = 0.65;
/** In pixels. A taller graph would run off the page. */
const TALLEST = 950;
const MOST_ATOMS = 30;
/** A few pages. */
const LONGEST_TEXT = 20_000;

const at = ([x, y]: Point): string => `(${Math.round(SCALE * x)},${Math.round(-SCALE * y)})`;

function node({ name, atoms }: World, number: number, centre: Point, width: number, refuting: boolean): string {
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

export async function modelLatex(model: Model, root?: number): Promise<string> {
  const worlds = worldsOf(model);
  const graph = await graphOf(new Semantics(model), worlds);
  if (!graph || graph.height > TALLEST)
    return `The model is too large to draw. It is ${latexText(clip(showModel(model, root), LONGEST_TEXT))}.`;
  const loops = graph.loops.map(({ link, angle }) => {
    const degrees = Math.round((-angle * 180) / Math.PI);
    return arrow(link, `to[out=${degrees + 20}, in=${degrees - 20}, min distance=26pt]`);
  });
  const legend = `Solid arrows are ≤, which is reflexive and transitive; dashed arrows are R. Each world lists its true atoms.${root === undefined ? "" : " The refuting world has a double frame."}`;
  return [
    "\\begin{fitted}",
    "\\begin{tikzpicture}[kripke]",
    ...graph.frames.map(({ centre, width }, x) => node(worlds[x], x, centre, width, x === root)),
    ...graph.routes.map((route) => arrow(route.link, wayOf(route, graph.routes))),
    ...loops,
    "\\end{tikzpicture}",
    "\\end{fitted}",
    `{\\small ${latexText(legend)}\\par}`,
  ].join("\n");
}
