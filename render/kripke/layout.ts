/** Places worlds and routes links. */
import { type Point, type Size, sum } from "../draw/box.js";
import { type Graph, loadGraphviz } from "../graphviz.js";
import { centredOn, crosses, distance, exitFrom, type Frame, hits, straightBetween, towards } from "./geometry.js";
import type { Link } from "./graph.js";
import { levelChoices } from "./levels.js";

export interface Route {
  readonly link: Link;
  /** Two points, or a start and then three points for each cubic piece. */
  readonly points: readonly Point[];
}

export interface Layout extends Size {
  readonly frames: readonly Frame[];
  readonly routes: readonly Route[];
  /** Each link from a world to itself, and the angle at which it has the most room. */
  readonly loops: readonly { readonly link: Link; readonly angle: number }[];
}

const RANK_GAP = 58;
/** Between the worlds of one level: the usual gap, and that of a crowded picture. */
const WORLD_GAPS = [74, 48];
const PARALLEL_GAP = 17;
const LOOP_ROOM = { width: 28, height: 24 };
/** Clockwise from the right, as y grows downward. The first with enough room is taken. */
const LOOP_ANGLES = [-40, -140, 40, 140, 0, 180, -90, 90].map((degrees) => (degrees * Math.PI) / 180);

function graphOf(sizes: readonly Size[], links: readonly Link[], levels: readonly number[], gap: number): Graph {
  const ranks = [...new Set(levels)].map(
    (level) => `{rank=same ${[...levels.keys()].filter((x) => levels[x] === level).join(" ")}}`,
  );
  const edges = links.map(({ from, to, kind }) => {
    const rise = levels[to] - levels[from];
    const attributes = `minlen=${Math.abs(rise)} weight=${kind === "leq" ? 8 : 1}`;
    return rise < 0 ? { from: to, to: from, attributes } : { from, to, attributes };
  });
  const roomy = sizes.map(({ width, height }) => ({ width: width + 6, height: height + 6 }));
  return { sizes: roomy, edges, direction: "BT", gaps: [gap, RANK_GAP], extra: ranks };
}

/** A straight line wherever no world is in the way, and Graphviz's curve elsewhere. */
function routeOf(link: Link, links: readonly Link[], worlds: readonly Frame[], curve: Point[] | undefined): Route {
  const { from, to } = link;
  const parallel = links.filter((o) => (o.from === from && o.to === to) || (o.from === to && o.to === from));
  const aside = (parallel.indexOf(link) - (parallel.length - 1) / 2) * Math.min(PARALLEL_GAP, 36 / parallel.length);
  const straight = straightBetween(worlds[from], worlds[to], from < to ? aside : -aside);
  if (!curve || !worlds.some((world, x) => x !== from && x !== to && hits(straight, world)))
    return { link, points: straight };
  const backwards = distance(curve[0], worlds[from].centre) > distance(curve[0], worlds[to].centre);
  return { link, points: backwards ? curve.toReversed() : curve };
}

function loopAngle({ from: world }: Link, worlds: readonly Frame[], routes: readonly Route[]): number {
  const [x, y] = worlds[world].centre;
  const ends = routes.flatMap(({ link, points }) =>
    link.from === world ? points.slice(0, 1) : link.to === world ? points.slice(-1) : [],
  );
  const room = (angle: number): number =>
    Math.min(1.2, ...ends.map(([u, v]) => Math.acos(Math.cos(Math.atan2(v - y, u - x) - angle))));
  return LOOP_ANGLES.reduce((best, angle) => (room(angle) > room(best) + 0.15 ? angle : best));
}

/** Moves everything so that the top left corner of the drawing is the origin. */
function framedLayout(worlds: readonly Frame[], routes: readonly Route[], selfLinks: readonly Link[]): Layout {
  const loops = selfLinks.map((link) => ({ link, angle: loopAngle(link, worlds, routes) }));
  // A loop takes room on both sides of its world, so that a column of worlds stays in the middle of the picture.
  const loopRooms = loops.flatMap(({ link, angle }) =>
    [angle, Math.PI - angle].map((side) => centredOn(towards(exitFrom(worlds[link.from], side), side, 15), LOOP_ROOM)),
  );
  const corners = [...worlds, ...loopRooms].flatMap(({ centre: [x, y], width, height }) =>
    [-1, 1].map((side): Point => [x + side * (width / 2 + 2), y + side * (height / 2 + 2)]),
  );
  const points = [...corners, ...routes.flatMap((route) => route.points)];
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const moved = ([x, y]: Point): Point => [x - left, y - top];
  return {
    width: Math.max(...xs) - left,
    height: Math.max(...ys) - top,
    frames: worlds.map((world) => centredOn(moved(world.centre), world)),
    routes: routes.map(({ link, points: path }) => ({ link, points: path.map(moved) })),
    loops,
  };
}

/** How hard a layout is to read. */
function cost({ width, height, routes }: Layout, widest: number): number {
  const crossings = routes.flatMap((a, index) => routes.slice(index + 1).filter((b) => crosses(a.points, b.points)));
  const awkwardness = routes.map(({ link, points }) => {
    if (points.length > 2) return 2.5;
    const [[x, y], [u, v]] = points;
    return (link.kind === "leq" ? Math.abs(u - x) : 0.8 * Math.abs(v - y)) / distance(points[0], points[1]);
  });
  return 1.5 * crossings.length + sum(awkwardness) + Math.max(0, width - widest) / 12 + height / 250;
}

/** The most readable of a few layouts, which is within `widest` if any of them comes near to that. */
export async function layOut(sizes: readonly Size[], all: readonly Link[], widest: number): Promise<Layout> {
  const place = await loadGraphviz();
  const links = all.filter(({ from, to }) => from !== to);
  const loops = all.filter(({ from, to }) => from === to);
  const attempt = (levels: readonly number[], gap: number): Layout => {
    const { centres, curves } = place(graphOf(sizes, links, levels, gap));
    const worlds = sizes.map((size, world) => centredOn(centres[world], size));
    const routes = links.map((link, index) => routeOf(link, links, worlds, curves[index]));
    return framedLayout(worlds, routes, loops);
  };
  const layouts = levelChoices(sizes.length, links).map((levels) => {
    const roomy = attempt(levels, WORLD_GAPS[0]);
    return roomy.width <= widest ? roomy : attempt(levels, WORLD_GAPS[1]);
  });
  return layouts.reduce((best, layout) => (cost(layout, widest) < cost(best, widest) ? layout : best));
}
