/** Has Graphviz place boxes and route edges. It is given numbers and measured sizes only, never a user's text. */
import { Graphviz } from "@hpcc-js/wasm/graphviz";
import type { Point, Size } from "./canvas.js";

export interface Graph {
  readonly sizes: readonly Size[];
  readonly edges: readonly { readonly from: number; readonly to: number; readonly attributes?: string }[];
  readonly direction: "TB" | "BT";
  /** Between the boxes of one rank, and between ranks. */
  readonly gaps: Point;
  /** Further statements of DOT. */
  readonly extra?: readonly string[];
}

/** With y growing downward. A curve has a start, and then three points for each cubic piece. */
export interface Placement {
  readonly centres: readonly Point[];
  readonly curves: readonly Point[][];
}

const INCH = 72;

export async function loadGraphviz(): Promise<(graph: Graph) => Placement> {
  const graphviz = await Graphviz.load();
  return (graph) => readPlain(graphviz.layout(dotSource(graph), "plain", "dot"));
}

function dotSource({ sizes, edges, direction, gaps, extra = [] }: Graph): string {
  const settings = `rankdir=${direction} nodesep=${gaps[0] / INCH} ranksep=${gaps[1] / INCH} node [shape=box fixedsize=true label=""] edge [dir=none]`;
  const boxes = sizes.map(({ width, height }, index) => `${index} [width=${width / INCH} height=${height / INCH}]`);
  // The plain format gives an edge no name, but it does repeat the colour.
  const lines = edges.map(
    ({ from, to, attributes = "" }, index) =>
      `${from} -> ${to} [${attributes} color="#${String(index).padStart(6, "0")}"]`,
  );
  return `digraph { ${[settings, ...boxes, ...extra, ...lines].join("\n")} }`;
}

function readPlain(plain: string): Placement {
  const centres: Point[] = [];
  const curves: Point[][] = [];
  for (const line of plain.replaceAll("\\\n", "").split("\n")) {
    const [kind, ...fields] = line.split(" ");
    const pointAt = (index: number): Point => [Number(fields[index]) * INCH, -Number(fields[index + 1]) * INCH];
    if (kind === "node") centres[Number(fields[0])] = pointAt(1);
    if (kind !== "edge") continue;
    const index = Number(fields.at(-1)?.replace(/\D/g, ""));
    curves[index] = Array.from({ length: Number(fields[2]) }, (_, point) => pointAt(3 + 2 * point));
  }
  return { centres, curves };
}
