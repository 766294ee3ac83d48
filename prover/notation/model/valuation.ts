/** Which names in a statement about truth are the atoms and which the worlds, where the text does not say. */
import { isAtomName } from "../atoms.js";
import type { Source } from "../source.js";
import type { Name } from "./name.js";

/** Each of `atoms` holds, or does not, at each of `worlds`. If `reversible`, the sides may be the other way round. */
export interface Truth {
  readonly atoms: readonly Name[];
  readonly worlds: readonly Name[];
  readonly reversible: boolean;
  readonly holds: boolean;
  /** It is also said of every greater world, as by `a ⊩ ¬p`. */
  readonly above?: boolean;
}

export const USUAL_ATOM = /^(?:[p-s]|[φψχ])(?:_?\d+)?$/i;
export const CONSTANT = /^(?:true|false|[⊤⊥])$/i;
/** The weight of knowing what a name is, where the look of it weighs 1. */
const SURE = 3;

interface Known {
  isWorld(name: string): boolean;
  isFormulaAtom(name: string): boolean;
}

/** `a: p, q` lists a world's atoms, where `p: a, b` lists an atom's worlds. */
export function oriented(truths: readonly Truth[], known: Known, source: Source): Truth[] {
  const likeness = ({ text }: Name): number => {
    const isAtom = known.isFormulaAtom(text);
    if (CONSTANT.test(text)) return -1;
    if (!isAtomName(text)) return SURE;
    if (known.isWorld(text)) return isAtom ? 0 : SURE;
    if (isAtom) return -SURE;
    if (USUAL_ATOM.test(text)) return -1;
    return /^[wW]_?\d*'*$/.test(text) ? 1 : 0;
  };
  /** Positive if the names seem to be worlds, and negative if they seem to be atoms. */
  const mean = (names: readonly Name[]): number =>
    names.length === 0 ? 0 : names.reduce((sum, name) => sum + likeness(name), 0) / names.length;
  const listsAtoms = ({ atoms, worlds, reversible }: Truth): boolean =>
    reversible && worlds.length > 0 && mean(atoms) > mean(worlds);
  const byWorld = truths.some(listsAtoms);
  const isBareWorld = ({ atoms, worlds, reversible }: Truth): boolean =>
    reversible &&
    worlds.length === 0 &&
    (mean(atoms) === SURE || (mean(atoms) >= 0 && (byWorld || /^w_?\d/.test(atoms[0]?.text))));

  return truths.map((truth) => {
    const { atoms, worlds } = truth;
    if (!listsAtoms(truth) && !isBareWorld(truth)) return truth;
    if (mean(atoms) < SURE && worlds.length > 0) {
      const [world, atom] = [atoms[0].text, worlds[0].text].map((name) => name.slice(0, 24));
      source.note(`${world} was read as a world, at which the atom ${atom} ${truth.holds ? "holds" : "fails"}.`);
    }
    return { ...truth, atoms: worlds, worlds: atoms };
  });
}
