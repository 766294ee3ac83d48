/** A block is a world: where the blocks of a sequent lie, and which worlds the rules that copy blocks call for. */
import { call, type Deep, run } from "../base/deep.js";
import { guarantees } from "../logics/logics.js";
import type { Application } from "../syntax/derivation.js";
import { type Claim, forced, type Link, link, refuted } from "../syntax/labelled.js";
import { type Block, embeds, type Path, type Sequent } from "../syntax/sequent.js";
import type { Writer } from "./writer.js";

/** The world of a sequent, and those of its blocks in the same order. */
export interface Place {
  readonly world: number;
  readonly blocks: readonly Place[];
}

export interface Placed {
  readonly sequent: Sequent;
  readonly place: Place;
}

export const placeOf = (world: number, ...blocks: Place[]): Place => ({ world, blocks });

const inner = ({ sequent, place }: Placed, index: number): Placed => ({
  sequent: sequent.blocks[index],
  place: place.blocks[index],
});

/** The sequent, and each block on the way down a path. */
export function along(whole: Placed, path: Path): Placed[] {
  const parts = [whole];
  for (const index of path) parts.push(inner(parts[parts.length - 1], index));
  return parts;
}

/** The sequent and all its blocks, in the order of `nestedIn`. */
export function partsIn(whole: Placed): Placed[] {
  const parts = [whole];
  for (const part of parts) for (const index of part.sequent.blocks.keys()) parts.push(inner(part, index));
  return parts;
}

/** The worlds as `refutationOf` numbers them. */
export function numbered(sequent: Sequent): Placed {
  const parts = [{ sequent, place: { world: 0, blocks: [] as Place[] } }];
  for (const part of parts) {
    for (const block of part.sequent.blocks) {
      const place = { world: parts.length, blocks: [] };
      parts.push({ sequent: block, place });
      part.place.blocks.push(place);
    }
  }
  return parts[0];
}

export function withBlock(whole: Placed, path: Path, block: Place): Place {
  const places = along(whole, path).map(({ place }) => place);
  const { world, blocks } = places[path.length];
  return path.reduceRight(
    (below, index, depth) => ({ world: places[depth].world, blocks: places[depth].blocks.with(index, below) }),
    { world, blocks: [...blocks, block] } as Place,
  );
}

/** Where a theorem lies in a sequent that it gives. */
export function embedded(theorem: Sequent, whole: Placed): Placed {
  const host = (
    embeds(theorem, whole.sequent) ? whole : partsIn(whole).find((part) => embeds(theorem, part.sequent))
  ) as Placed;
  const parts = [{ sequent: theorem, host, place: { world: host.place.world, blocks: [] as Place[] } }];
  for (const part of parts) {
    for (const block of part.sequent.blocks) {
      const index = part.host.sequent.blocks.findIndex((other) => other.kind === block.kind && embeds(block, other));
      const host = inner(part.host, index);
      const place = { world: host.place.world, blocks: [] };
      parts.push({ sequent: block, host, place });
      part.place.blocks.push(place);
    }
  }
  return parts[0];
}

/** The pairs of R that join two places of one tree of [ ] blocks to its top. */
export function linksTo(whole: Placed, ...paths: Path[]): Link[] {
  return paths.flatMap((path) => {
    const parts = along(whole, path);
    const top = Math.max(
      0,
      parts.findLastIndex(({ sequent }, depth) => depth > 0 && (sequent as Block).kind === "imp"),
    );
    return parts.slice(top + 1).map(({ place }, depth) => link(parts[top + depth].place.world, "R", place.world));
  });
}

/** How to copy a tree of one kind of block. */
interface Copying {
  readonly kind: Block["kind"];
  /** The copy of the child of x, given the copy of x. */
  next(x: number, copy: number, child: number): number;
  /** Gives the copy of a part its formulas. */
  fill(part: Placed, copy: number): void;
}

/** A path whose worlds have their copies already, and the block that the copy of its last world is. */
interface Spine {
  readonly path: Path;
  readonly copies: readonly number[];
  readonly merged: Place;
}

function* copyOf(part: Placed, world: number, how: Copying, spine?: Spine, depth = 0): Deep<Place> {
  how.fill(part, world);
  const blocks: Place[] = [];
  for (const [index, { kind }] of part.sequent.blocks.entries()) {
    if (kind !== how.kind) continue;
    const child = inner(part, index);
    const onward = spine?.path[depth] === index ? spine : undefined;
    const copy = onward ? onward.copies[depth + 1] : how.next(part.place.world, world, child.place.world);
    blocks.push(yield* call(copyOf(child, copy, how, onward, depth + 1)));
  }
  return { world, blocks: spine?.path.length === depth + 1 ? [...blocks, ...spine.merged.blocks] : blocks };
}

/** The new block of (inter→), (inter↓), (inter←), (conf) or (lift), applied to `here`. */
export function copiedBlock(writer: Writer, here: Placed, { rule, from = [], into = 0 }: Application): Place {
  const parts = along(here, from);
  const worlds = parts.map(({ place }) => place.world);
  const [x, y, z] = worlds;
  const last = parts[from.length];
  const upwards: Copying = {
    kind: "modal",
    next: (world, copy, child) => writer.demand("FC", world, copy, child),
    fill({ sequent, place }, copy) {
      for (const formula of sequent.left) writer.inherit(forced(place.world, formula), copy);
    },
  };
  const downwards: Copying = {
    kind: "modal",
    next: (world, copy, child) => writer.demand("DC", copy, world, child),
    fill({ sequent, place }, copy) {
      for (const formula of sequent.right) writer.inherit(refuted(place.world, formula), copy);
    },
  };
  const onwards: Copying = {
    kind: "imp",
    next: (world, copy, child) => writer.demand("FC", world, child, copy),
    fill({ sequent, place: { world } }, copy) {
      const claims: Claim[] = [
        ...sequent.left.flatMap((formula) => (formula.kind === "box" ? [forced(world, formula)] : [])),
        ...sequent.right.flatMap((formula) => (formula.kind === "dia" ? [refuted(world, formula)] : [])),
      ];
      for (const claim of claims) writer.reach(claim, [link(world, "R", copy)], copy);
      if (!guarantees(writer.logic, "transitive")) return;
      for (const claim of claims) writer.carry(claim, [link(world, "R", copy)], copy);
    },
  };
  if (rule === "interForward")
    return run(copyOf(last, writer.demand("FC", x, here.place.blocks[into].world, y), upwards));
  if (rule === "interDown") return run(copyOf(last, writer.demand("DC", x, y, z), downwards));
  if (rule === "interBack") return placeOf(writer.demand("BC", x, y, z), last.place);
  const copies = [last.place.world];
  for (let depth = from.length - 2; depth >= 0; depth--) {
    copies.unshift(writer.demand(rule === "conf" ? "DC" : "BC", worlds[depth], worlds[depth + 1], copies[0]));
  }
  return run(copyOf(here, copies[0], rule === "conf" ? onwards : upwards, { path: from, copies, merged: last.place }));
}
