/** Cuts a tableau into parts that each fit a page, for pictures and for LaTeX alike. */
import { type Line, linesOf, type Segment } from "../../prover/tableau/tableau.js";

/** A run of lines in one part. */
export interface Piece {
  readonly lines: readonly Line[];
  /** The segment whose last lines these are, if it ends here. */
  readonly ends?: Segment;
  branches: Piece[];
  /** The number of the part in which it goes on. */
  continued?: number;
}

export interface Part {
  /** From 0, for the part with the assumptions. */
  readonly number: number;
  /** Its pieces by their depth in it, each rank from left to right. The first rank has one piece. */
  readonly ranks: readonly (readonly Piece[])[];
}

/** In lines: of one piece, and of the tallest pieces of a part's ranks together. */
const LONGEST = { piece: 32, part: 36 } as const;

function pieceOf(segment: Segment, from = 0): Piece {
  const lines = segment.lines.slice(from, from + LONGEST.piece);
  if (from + LONGEST.piece < segment.lines.length) return { lines, branches: [pieceOf(segment, from + LONGEST.piece)] };
  return { lines, ends: segment, branches: segment.branches.map((branch) => pieceOf(branch)) };
}

const heightOf = (rank: readonly Piece[]): number => 1 + Math.max(...rank.map(({ lines }) => lines.length));

/** @param fits Whether these pieces have room side by side. */
export function partsOf(root: Segment, fits: (rank: readonly Piece[]) => boolean): Part[] {
  const starts = [pieceOf(root)];
  const parts: Part[] = [];
  const sizeOf = ({ ends }: Piece): number =>
    ends ? linesOf(ends).length - ends.lines.length : Number.POSITIVE_INFINITY;
  for (const [number, start] of starts.entries()) {
    const ranks = [[start]];
    let height = heightOf([start]);
    for (let rank = ranks[0]; rank.length > 0; ) {
      // The small subtrees stay in place, and the large ones give way.
      const staying = new Set<Piece>();
      const below = (): Piece[] => rank.flatMap((piece) => (staying.has(piece) ? piece.branches : []));
      for (const piece of rank
        .filter(({ branches }) => branches.length > 0)
        .sort((a, b) => sizeOf(a) - sizeOf(b) || 0)) {
        staying.add(piece);
        const isFirst = piece.lines.length === 0;
        if (!isFirst && !(fits(below()) && height + heightOf(below()) <= LONGEST.part)) staying.delete(piece);
      }
      for (const piece of rank) {
        if (staying.has(piece) || piece.branches.length === 0) continue;
        const { branches } = piece;
        piece.continued = starts.push(branches.length === 1 ? branches[0] : { lines: [], branches }) - 1;
        piece.branches = [];
      }
      rank = below();
      if (rank.length === 0) break;
      ranks.push(rank);
      height += heightOf(rank);
    }
    parts.push({ number, ranks });
  }
  return parts;
}

/** A, B, … Z, A2, B2, … for the parts after the first. */
export function partName(number: number): string {
  return String.fromCharCode(65 + ((number - 1) % 26)) + (number > 26 ? Math.ceil(number / 26) : "");
}
