/** A step that several branches each take can often be taken once, above their split. */
import { type Fact, keyOf, worldsOf } from "../syntax/labelled.js";
import { type Line, numbersOf, type Segment, subtrees } from "./tableau.js";
import type { Sketch } from "./transcribe.js";

/** The lines that one step gives, in each of its cases. */
type Cases = readonly (readonly Line[])[];

const factsOf = (lines: readonly Line[]): Fact[] => lines.map(({ fact }) => fact);
const keysOf = (lines: readonly Line[]): string[] => factsOf(lines).map(keyOf);
const asSketch = ({ lines, branches }: Segment): Sketch => ({
  facts: factsOf(lines),
  branches: branches.map(asSketch),
});
const under = (lines: readonly Line[], rest: Sketch): Sketch => ({
  ...rest,
  facts: [...factsOf(lines), ...rest.facts],
});

/** The tree with one such step moved up, in each way. None has been judged, and each may have lines to spare. */
export function* hoistings(segment: Segment, above: readonly Line[] = []): Generator<Sketch> {
  const known = [...above, ...segment.lines];
  const worlds = new Set(factsOf(known).flatMap(worldsOf));
  const given = new Set(subtrees(segment).flatMap(({ branches }) => branches.flatMap(caseOf)));
  for (const cases of repeatedUnder(segment)) {
    const sources = sourcesOf(cases[0][0], new Set(known));
    const isPlaced = factsOf([...sources, ...cases.flat()]).every((fact) =>
      worldsOf(fact).every((each) => worlds.has(each)),
    );
    if (!isPlaced || sources.some((line) => given.has(line))) continue;
    const branches = cases.map((lines) =>
      under(lines, splitOf(segment, new Set(keysOf([...known, ...sources, ...lines])))),
    );
    yield under([...segment.lines, ...sources], branches.length > 1 ? { facts: [], branches } : branches[0]);
  }
  for (const [index, branch] of segment.branches.entries()) {
    for (const changed of hoistings(branch, known))
      yield { facts: factsOf(segment.lines), branches: segment.branches.map(asSketch).with(index, changed) };
  }
}

/** The lines with which a branch starts, which its case of the split gives. Only a frame condition gives several. */
function caseOf({ lines }: Segment): Line[] {
  const reason = ({ rule, cites }: Line): string => `${rule} ${numbersOf(cites)}`;
  return "sign" in lines[0].fact ? [lines[0]] : lines.filter((line) => reason(line) === reason(lines[0]));
}

/** The steps that more than one of a segment's branches take. Splits come first, as they save most. */
function repeatedUnder({ branches }: Segment): Cases[] {
  const stepsIn = (segment: Segment): Cases[] => [
    ...(segment.branches.length > 0 ? [segment.branches.map(caseOf)] : []),
    ...segment.lines.slice(caseOf(segment).length).map((line) => [[line]]),
  ];
  const takers = new Map<string, Segment>();
  const repeated = new Map<string, Cases>();
  for (const branch of branches) {
    for (const cases of subtrees(branch).flatMap(stepsIn)) {
      const key = JSON.stringify(cases.map(keysOf));
      if ((takers.get(key) ?? branch) !== branch) repeated.set(key, cases);
      takers.set(key, branch);
    }
  }
  return [...repeated.values()].sort((a, b) => b.length - a.length);
}

/** The lines on which this one rests, apart from those that are `known`, in their order. */
function sourcesOf(line: Line, known: ReadonlySet<Line>): Line[] {
  const sources = new Set([line]);
  for (const { cites } of sources) for (const cited of cites) if (!known.has(cited)) sources.add(cited);
  return [...sources].slice(1).sort((a, b) => a.number - b.number);
}

/** What is under a segment, less the facts that are `known`. A split with a case that is known leaves only that branch. */
function splitOf({ branches }: Segment, known: ReadonlySet<string>): Sketch {
  const rest = (branch: Segment): Sketch =>
    under(
      branch.lines.filter(({ fact }) => !known.has(keyOf(fact))),
      splitOf(branch, known),
    );
  const settled = branches.find((branch) => keysOf(caseOf(branch)).every((key) => known.has(key)));
  return settled ? rest(settled) : { facts: [], branches: branches.map(rest) };
}
