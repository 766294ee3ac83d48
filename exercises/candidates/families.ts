/** The sorts of formula that the generator looks for, worked out from a course's logics. */
import { HILBERT_LOGICS } from "../../prover/hilbert/axioms.js";
import {
  ALL_LOGICS,
  CUBE_AXIOMS,
  definitionOf,
  includedIn,
  type Logic,
  logicNamed,
  requires,
} from "../../prover/logics/logics.js";
import { mainLogic } from "../core/fields.js";
import { haveOneLanguage, type Pair, strongest, weakest } from "../core/prove.js";
import { fits, isMinimal, type Profile, TRIVIAL } from "./minimality.js";
import { CHAINED, GROUPS, PROPOSITIONAL } from "./outlines.js";
import { polishOf } from "./prefix-notation.js";
import { seemsValid } from "./sample-models.js";

/**
 * Where a family's formulas are valid: in some of the course's logics and not in others (`separating`), in all of them,
 * in none, or only with one more axiom. With no modality, they are intuitionistic theorems or merely classical tautologies.
 */
export type Sort = "separating" | "everywhere" | "nowhere" | "extension" | "theorem" | "tautology";

export function isModal({ sort }: { readonly sort: Sort }): boolean {
  return sort !== "theorem" && sort !== "tautology";
}

export class Family implements Profile {
  readonly name: string;
  readonly validIn: Profile["validIn"];
  readonly invalidIn: Profile["invalidIn"];
  /** No condition ties a world to one at another distance along R. */
  readonly layered: boolean;
  private known?: readonly string[];

  constructor({ validIn, invalidIn }: Profile) {
    [this.validIn, this.invalidIn] = [validIn, invalidIn];
    this.name = `${validIn} ${invalidIn}`;
    this.layered = validIn.every((logic) => logic !== TRIVIAL && includedIn(logic, "KD"));
  }

  get outlines(): readonly string[] {
    const isPropositional = this.validIn.some((logic) => logic !== TRIVIAL && definitionOf(logic).propositional);
    this.known ??= isPropositional
      ? PROPOSITIONAL
      : [
          ...GROUPS.flatMap(({ principle, outlines }) => (fits(polishOf(principle), this, seemsValid) ? outlines : [])),
          ...CHAINED.filter(
            (outline) =>
              !/^(.*) ⊃ \1$/.test(outline) && isMinimal(polishOf(outline).replaceAll("x", "p"), this, seemsValid),
          ),
        ];
    return this.known;
  }
}

/** A family, with the logics that a task on one of its formulas may name. */
export interface Source {
  readonly sort: Sort;
  readonly topic: string;
  readonly family: Family;
  readonly proving: readonly Logic[];
  readonly refuting: readonly Logic[];
  readonly pairs: readonly Pair[];
}

export function sourcesOf(logics: readonly Logic[]): Source[] {
  const modal = logics.filter((logic) => !definitionOf(logic).propositional);
  return [
    ...separating(modal),
    ...everywhere(modal),
    ...nowhere(modal),
    ...extensions(logics),
    ...propositional(logics),
  ];
}

function between(validIn: Logic, invalidIn: Logic): Family {
  return new Family({ validIn: [validIn], invalidIn: [invalidIn] });
}

function separating(logics: readonly Logic[]): Source[] {
  return logics.flatMap((validIn) =>
    strongest(logics.filter((other) => !includedIn(validIn, other))).map((invalidIn) => ({
      sort: "separating",
      topic: validIn,
      family: between(validIn, invalidIn),
      proving: [validIn],
      refuting: [invalidIn],
      pairs: [{ validIn, invalidIn }],
    })),
  );
}

function everywhere(logics: readonly Logic[]): Source[] {
  return weakest(logics).map((least) => ({
    sort: "everywhere",
    topic: "modal basics",
    family: new Family({ validIn: [least], invalidIn: [] }),
    proving: logics.filter((logic) => includedIn(least, logic)),
    refuting: [],
    pairs: [],
  }));
}

/** Classical theorems; or, if a logic of the course is classical already, fallacies. */
function nowhere(logics: readonly Logic[]): Source[] {
  if (logics.length === 0) return [];
  const invalidIn = strongest(logics);
  const [ceiling] = logics.some(isClassical)
    ? []
    : weakest(ALL_LOGICS.filter((logic) => isClassical(logic) && invalidIn.every((each) => includedIn(each, logic))));
  const family = new Family({ validIn: [ceiling ?? TRIVIAL], invalidIn });
  return [{ sort: "nowhere", topic: "modal basics", family, proving: [], refuting: logics, pairs: [] }];
}

/** The main logic with one more axiom: to be proved there, or refuted in another such logic. */
function extensions(logics: readonly Logic[]): Source[] {
  const base = mainLogic(logics);
  const named = CUBE_AXIOMS.flatMap(([letter]) => logicNamed(`${base}${letter}`) ?? []);
  const extended = named.filter((logic) => HILBERT_LOGICS.includes(logic) && !logics.includes(logic));
  return extended.flatMap((validIn) =>
    [base, ...extended.filter((other) => !includedIn(validIn, other))].map((invalidIn) => ({
      sort: "extension",
      topic: "extensions",
      family: between(validIn, invalidIn),
      proving: invalidIn === base ? [validIn] : [],
      refuting: invalidIn === base ? [] : [invalidIn],
      pairs: invalidIn === base ? [{ validIn, invalidIn }] : [],
    })),
  );
}

function propositional(logics: readonly Logic[]): Source[] {
  const classical = logics.filter(isClassical);
  const others = logics.filter((logic) => !isClassical(logic));
  if (others.length === 0) {
    const family = new Family({ validIn: ["CPL"], invalidIn: [] });
    return [{ sort: "theorem", topic: "classical", family, proving: classical, refuting: [], pairs: [] }];
  }
  const pairs = classical.flatMap((validIn) =>
    others.flatMap((invalidIn) => (haveOneLanguage(validIn, invalidIn) ? [{ validIn, invalidIn }] : [])),
  );
  const [topic, theorems] = ["intuitionistic", new Family({ validIn: ["IPL"], invalidIn: [] })] as const;
  return [
    { sort: "theorem", topic, family: theorems, proving: others, refuting: [], pairs: [] },
    { sort: "tautology", topic, family: between("CPL", "IPL"), proving: classical, refuting: others, pairs },
  ];
}

function isClassical(logic: Logic): boolean {
  return requires(logic, "discrete");
}

/** The logic among its nearest neighbours, those of its own cube first, for a task that has to compare it with others. */
export function neighbourhoodOf(logic: Logic): Logic[] {
  const others = ALL_LOGICS.filter(
    (other) =>
      other !== logic &&
      haveOneLanguage(logic, other) &&
      (definitionOf(logic).propositional || isClassical(other) === isClassical(logic)),
  );
  const isKin = (other: Logic): boolean => definitionOf(other).family === definitionOf(logic).family;
  const nearest = (some: Logic[], most: number): Logic[] =>
    (some.some(isKin) ? some.filter(isKin) : some).slice(0, most);
  const below = strongest(others.filter((other) => includedIn(other, logic)));
  const above = weakest(others.filter((other) => includedIn(logic, other)));
  return [...nearest(below, 2), logic, ...nearest(above, below.length > 0 ? 1 : 2)];
}
