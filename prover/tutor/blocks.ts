/** Blocks are numbered from 1 in the order in which their brackets open. The sequent itself is number 0. */
import { type Path, placesIn, type Sequent } from "../syntax/sequent.js";

function comparePaths(a: Path, b: Path): number {
  const fork = a.findIndex((index, depth) => index !== b[depth]);
  return fork < 0 || fork >= b.length ? a.length - b.length : a[fork] - b[fork];
}

/** The sequent and those nested in it, each at the index that is its number. */
export function numberedPlaces(root: Sequent): { path: Path; sequent: Sequent }[] {
  return placesIn(root).sort((a, b) => comparePaths(a.path, b.path));
}

export function blockNumber(root: Sequent, path: Path): number {
  return placesIn(root).filter((place) => comparePaths(place.path, path) < 0).length;
}
