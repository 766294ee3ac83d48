/** From a plan's file to entries: values are read, and the author's exercises are proved. */
import { isDeepStrictEqual } from "node:util";
import type { Limits } from "../../prover/base/budget.js";
import { InputError } from "../../prover/base/errors.js";
import { systemKey } from "../../prover/hilbert/shipped.js";
import type { Logic } from "../../prover/logics/logics.js";
import type { Notation } from "../../prover/notation/dialect.js";
import { counted } from "../../render/text/words.js";
import type { Exercise, Fields } from "../core/exercise.js";
import { FieldReader, mainLogic } from "../core/fields.js";
import { orRefusal } from "../core/refusals.js";
import { isFar } from "../course/calendar.js";
import type { Remark, Entry as Written } from "../import/entries.js";
import { IMPORT_LIMITS, orFault, proved } from "../import/import.js";
import {
  type Declaration,
  type Key,
  logicsIn,
  type Said,
  type WrittenEntry,
  type WrittenItem,
  type WrittenPart,
  type WrittenPlan,
} from "../import/plan-yaml.js";
import { kindOf } from "../kinds/catalog.js";
import { fieldsOf } from "../make/make.js";
import { type Declared, MOST_SYSTEMS, readSystem, SystemError } from "../systems/declared.js";
import type { HilbertSystem } from "../systems/stored.js";
import { type Definitions, definitionsIn, expanded, withDefinitions } from "./definitions.js";
import { ownItem, tidyFields } from "./edit.js";
import {
  byExercise,
  type Entry,
  type Item,
  PLAN_LIMITS,
  type Plan,
  type PlanVersion,
  type Provisions,
  type Situation,
} from "./plan.js";
import {
  type Clock,
  graceIn,
  labelled,
  latePolicyIn,
  oneOf,
  shippedItems,
  titleIn,
  wholeNumber,
  wishesIn,
} from "./values.js";

/** Posted and waiting together. */
const MOST_LISTED = 3000;

/** An item that may still be a wish for an exercise. */
export type Wanted = (Item | Omit<Item & { source: "generate" }, "exercise">) & { readonly line: number };

export interface WantedEntry extends Omit<Entry, "items"> {
  readonly line: number;
  readonly items: readonly Wanted[];
}

export interface WantedPlan extends Pick<Plan, "defaults" | "afterwards" | "definitions"> {
  readonly settings: Required<Omit<PlanVersion, "plan">>;
  readonly entries: readonly WantedEntry[];
}

/** Adds its faults and notes to the draft's. */
export function wantedPlan(draft: WrittenPlan, situation: Situation, clock: Clock, limits: Limits): WantedPlan {
  return new Interpreter(draft, situation, clock, limits).plan();
}

class Interpreter {
  private readonly logics: readonly Logic[];
  private readonly systems: HilbertSystem[];
  private readonly notation: Notation;
  private readonly definitions: Definitions | undefined;
  /** The plan's own exercises by their wording. They are not proved again, so an untouched one cannot change. */
  private readonly known = new Map<string, Exercise>();
  /** The dates that the plan has already. */
  private readonly dates: readonly string[];
  /** The systems that have a fault. It is reported once, and not again for each exercise in them. */
  private readonly refused = new Set<string>();
  private proofs = 0;
  private size = 0;

  constructor(
    private readonly draft: WrittenPlan,
    { plan, logics, notation = "paper", systems = [] }: Situation,
    private readonly clock: Clock,
    private readonly limits: Limits,
  ) {
    this.definitions = draft.definitions ? definitionsIn(draft.definitions, draft) : plan.definitions;
    this.logics = this.value(draft.said, "logics", (text) => logicsIn(expanded(text, this.definitions))) ?? logics;
    this.dates = [...plan.posted, ...plan.waiting].flatMap(({ date }) => date ?? []);
    this.notation = this.value(draft.said, "notation", (text) => oneOf(text, ["paper", "textbook"])) ?? notation;
    this.systems = draft.systems ? this.systemsIn(draft.systems) : systems;
    const kept = isDeepStrictEqual([this.logics, this.systems], [logics, systems]) ? plan.waiting : [];
    for (const parts of [...plan.posted, ...kept].flatMap(({ items }) => byExercise(items))) {
      const own = parts.filter((item) => item.source === "own");
      for (const [place, { whole, fields, exercise }] of own.entries()) {
        const earlier = own.slice(0, place).map((item) => item.exercise);
        const written = withDefinitions(inherited(whole?.fields, fields ?? fieldsOf(exercise)), plan.definitions);
        this.known.set(wording(written, earlier), exercise);
      }
    }
  }

  private systemsIn(declarations: readonly Declaration[]): HilbertSystem[] {
    const systems: HilbertSystem[] = [];
    for (const [index, { name, declared, lineAt }] of declarations.entries()) {
      const fault = (message: string, path: SystemError["path"] = [], excerpt?: string): void =>
        void this.draft.faults.push({ line: lineAt(path), message, excerpt });
      if (index === MOST_SYSTEMS)
        fault(`A plan declares at most ${MOST_SYSTEMS} systems. Remove this one and those below.`);
      if (index >= MOST_SYSTEMS) break;
      const system = orRefusal(() => readSystem(name, this.withLogic(declared), mainLogic(this.logics), this.limits));
      if (system instanceof InputError) {
        fault(system.message, system instanceof SystemError ? system.path : [], system.excerpt);
        this.refused.add(systemKey(name));
      } else if (systems.some((other) => systemKey(other.name) === systemKey(name)))
        fault("Another system has this name. Rename one.");
      else systems.push(system);
    }
    return systems;
  }

  private withLogic(system: Declared): Declared {
    const logic = system instanceof Map && system.get("logic");
    return system instanceof Map && typeof logic === "string"
      ? new Map(system).set("logic", expanded(logic, this.definitions))
      : system;
  }

  plan(): WantedPlan {
    const { said, entries } = this.draft;
    const afterwards = this.value(said, "afterwards", (text) => oneOf(text, ["generate", "stop"])) ?? "stop";
    const dates = this.datesOf(entries);
    return {
      settings: { logics: this.logics, notation: this.notation, systems: this.systems },
      afterwards,
      definitions: this.definitions,
      defaults: this.provisions(said),
      entries: entries.map((each, index) => this.entry(each, dates[index])),
    };
  }

  /**
   * A file that says "8 Sep" means the same day when it is imported again in November. Such a day is taken as past if
   * the plan has it already, or if only then it comes before the next date in the file.
   */
  private datesOf(entries: readonly WrittenEntry[]): (string | undefined)[] {
    const dates: (string | undefined)[] = [];
    let next: string | undefined;
    for (const { said } of entries.toReversed()) {
      const fitsTerm = (day: string): boolean =>
        this.dates.includes(day) || (next !== undefined && day <= next && !isFar(day, next));
      const date = this.value(said, "date", (text) => this.clock.date(text, fitsTerm));
      if (
        date &&
        said.date &&
        date > this.clock.today &&
        isFar(date, this.clock.today) &&
        !/\d{4}/.test(said.date.text)
      )
        this.draft.notes.push({
          line: said.date.line,
          message: `This date was read as ${date}. If that is wrong, add the year.`,
        });
      next = date ?? next;
      dates.push(date);
    }
    return dates.reverse();
  }

  private entry({ line, said, items }: WrittenEntry, date: string | undefined): WantedEntry {
    const title = this.value(said, "title", titleIn);
    const wanted = items.flatMap((item, place) => this.items(item, place));
    this.draft.notes.push(...wanted.flatMap(unevenPoints));
    this.size += wanted.length;
    if (this.size > MOST_LISTED)
      throw new InputError(`Nothing was imported: a plan may list ${counted(MOST_LISTED, "exercise")}. Shorten it.`);
    if (byExercise(wanted).length > PLAN_LIMITS.sheet) {
      this.draft.faults.push({
        line,
        message: `An entry holds at most ${PLAN_LIMITS.sheet} exercises. Split it in two.`,
      });
    }
    // A deadline is not read against a date that is at fault.
    const provisions = this.provisions(said.date && !date ? { ...said, deadline: undefined } : said, date);
    return { line, date, title, ...provisions, items: wanted };
  }

  private items(item: WrittenItem, place: number): Wanted[] {
    if ("own" in item && item.parts) return this.parts(item, item.parts, place);
    const common = { line: item.line, ...this.provisions(item.said) };
    if ("syllabus" in item) {
      const named = orFault(item, this.draft, () => shippedItems(item.syllabus)) ?? [];
      return named.map((each) => ({ ...common, ...each }));
    }
    if ("generate" in item) {
      const wishes = orFault(item.generate, this.draft, () =>
        wishesIn(withDefinitions(item.generate.fields, this.definitions), this.logics),
      );
      return wishes ? [{ ...common, source: "generate", wishes }] : [];
    }
    const exercise = this.exercise(item.own);
    return exercise ? [{ ...common, ...ownItem(exercise, item.own.fields) }] : [];
  }

  private parts({ said, own: shared }: WrittenPart, parts: readonly WrittenPart[], id: number): Wanted[] {
    const words = orFault(shared, this.draft, () => sharedWords(shared.fields));
    const whole = { ...this.provisions(said), id, fields: tidyFields({ ...shared.fields, ...words }) };
    const [wanted, earlier]: [Wanted[], Exercise[]] = [[], []];
    for (const { line, said: stakes, own } of parts) {
      const lines = { ...shared.lines, ...own.lines };
      const notes: Remark[] = [];
      const exercise = this.exercise({ line, lines, fields: inherited(shared.fields, own.fields) }, earlier, notes);
      // What the exercise says need not bear on every part, and nor need each atom of its model.
      const isIdle = ({ message }: Remark): boolean =>
        (!own.fields.model && message.endsWith("the formula does not have it.")) ||
        Object.keys(whole.fields).some((name) => !own.fields[name] && message.startsWith(`${name} was ignored`));
      this.draft.notes.push(...notes.filter((note) => !isIdle(note)));
      if (!exercise) continue;
      earlier.push(exercise);
      wanted.push({ line, ...this.provisions(stakes), ...ownItem(exercise, own.fields), whole });
    }
    return wanted;
  }

  private exercise(
    written: Written,
    earlier: readonly Exercise[] = [],
    notes = this.draft.notes,
  ): Exercise | undefined {
    const fields = withDefinitions(written.fields, this.definitions);
    if (fields.system && this.refused.has(systemKey(fields.system))) return undefined;
    const known = this.known.get(wording(fields, earlier));
    if (known) return known;
    if (++this.proofs > IMPORT_LIMITS.exercises) throw tooManyNew();
    const { draft, limits, logics, systems } = this;
    return proved({ ...written, fields }, { faults: draft.faults, notes }, limits, logics, {
      systems,
      earlier: [...earlier],
    });
  }

  private provisions(said: Said, date?: string): Provisions {
    return {
      deadline: this.value(said, "deadline", (text) => this.clock.deadline(text, date)),
      graceMinutes: this.value(said, "grace", (text) => graceIn(text, this.clock)),
      late: this.value(said, "late", latePolicyIn),
      points: this.value(said, "points", (text) => wholeNumber(text, 1, PLAN_LIMITS.points)),
      attempts: this.value(said, "attempts", (text) => wholeNumber(text, 1, PLAN_LIMITS.attempts)),
      hintCost: this.value(said, "hint_cost", (text) => wholeNumber(text, 0, PLAN_LIMITS.points)),
    };
  }

  private value<T>(said: Said, key: Key, read: (text: string) => T): T | undefined {
    const written = said[key];
    return written && orFault(written, this.draft, () => labelled(key, () => read(written.text)));
  }
}

export function tooManyNew(): InputError {
  const most = counted(IMPORT_LIMITS.exercises, "exercise");
  return new InputError(
    `Nothing was imported: one import can bring at most ${most} that the plan lacks. Add them in stages.`,
  );
}

function unevenPoints(item: Wanted): Remark[] {
  if (item.source !== "own") return [];
  const [points, sum] = [item.points ?? item.whole?.points, kindOf(item.exercise).points?.(item.exercise)];
  if (points === undefined || sum === undefined || points === sum) return [];
  const effect = sum > points ? `no mark goes above ${points}` : "its lines alone cannot give full marks";
  return [{ line: item.line, message: `This is worth ${points}, but its rubric adds up to ${sum}, so ${effect}.` }];
}

/** A part takes what it lacks from its exercise, except the title. */
function inherited(whole: Fields | undefined, own: Fields): Fields {
  return { ...whole, title: undefined, ...Object.fromEntries(Object.entries(own).filter(([, text]) => text?.trim())) };
}

/** The title and prompt of an exercise with parts, within the limits of any other. */
function sharedWords(fields: Fields): Fields {
  const reader = new FieldReader({ title: fields.title, prompt: fields.prompt });
  return { title: reader.prose("title", PLAN_LIMITS.title), prompt: reader.paragraphs("prompt") };
}

/** A part may cite the parts before it, so it is the same only if they are. */
function wording(fields: Fields, earlier: readonly Exercise[]): string {
  return JSON.stringify([Object.entries(tidyFields(fields)).sort(), earlier.map(({ key, formula }) => [key, formula])]);
}
