/** Time zones, as people type them. */
import { FixedOffsetZone, IANAZone } from "luxon";
import { InputError } from "../../../../prover/base/errors.js";
import { nearest } from "../../../../prover/notation/nearest.js";
import { listed, quoted } from "../../../core/text.js";
import { readTime, tidy, timeIn } from "./times.js";

const REGIONS = ["Europe", "America", "Asia", "Africa", "Australia", "Pacific", "Atlantic", "Indian"];

/** Whoever writes EST means the clocks of New York, summer time included. Some short names mean several zones. */
const SHORT_NAMES: readonly (readonly [RegExp, ...string[]])[] = [
  [/^(utc|gmt|z)$/, "UTC"],
  [/^(e[sd]?t|eastern)$/, "America/New_York"],
  [/^(cd?t|central)$/, "America/Chicago"],
  [/^(m[sd]?t|mountain)$/, "America/Denver"],
  [/^(p[sd]?t|pacific)$/, "America/Los_Angeles"],
  [/^(ces?t|mes?z|central european)$/, "Europe/Paris"],
  [/^(ees?t|eastern european)$/, "Europe/Athens"],
  [/^(bst|uk|british)$/, "Europe/London"],
  [/^(beijing|china)$/, "Asia/Shanghai"],
  [/^(india|(new )?delhi)$/, "Asia/Kolkata"],
  [/^(aoe|anywhere on earth)$/, "UTC-12"],
  [/^jst$/, "Asia/Tokyo"],
  [/^cst$/, "America/Chicago", "Asia/Shanghai"],
  [/^ist$/, "Asia/Kolkata", "Europe/Dublin", "Asia/Jerusalem"],
  [/^ae[sd]?t$/, "Australia/Sydney", "Australia/Brisbane"],
];

/** A zone's name, a city, a common abbreviation, or an offset such as UTC+2. */
export function readZone(text: string): string {
  const zone = zoneIn(text);
  if (zone) return zone;
  const name = plainName(text);
  const zones = Intl.supportedValuesOf("timeZone");
  const guess = nearest(cityOf(name.replaceAll(" ", "_")), zones.map(cityOf));
  const hint = guess ? ` Did you mean ${zones.find((known) => cityOf(known) === guess)}?` : "";
  throw new InputError(
    `There is no time zone ${quoted(text)}.${hint} Name a large city with your clocks, such as Europe/Paris or New York.`,
  );
}

function plainName(text: string): string {
  return tidy(text)
    .normalize("NFD")
    .replace(/\p{M}|^\(|^in |( standard| daylight| summer)? time\)?$|\)$/gu, "");
}

/** Throws where the text names several. */
export function zoneIn(text: string): string | undefined {
  const name = plainName(text);
  const [, ...meant] = SHORT_NAMES.find(([pattern]) => pattern.test(name)) ?? [];
  if (meant.length > 1) throw new InputError(`${quoted(text)} names several time zones. Write ${listed(meant, "or")}.`);
  return meant[0] ?? offsetIn(name) ?? placeIn(name);
}

/** Takes apart `9 am New York` or `Paris 09:00`. Text with no time in it is a zone, unless it starts with a digit. */
export function splitTimeAndZone(text: string): { time: string | undefined; timezone: string | undefined } {
  const words = tidy(text).split(/,? /);
  for (let length = Math.min(words.length, 3); length > 0; length--) {
    for (const start of [0, words.length - length]) {
      const time = words.slice(start, start + length).join(" ");
      const timezone = words
        .toSpliced(start, length)
        .join(" ")
        .replace(/^(in |(tz|zone)[:=])/, "");
      if (timeIn(time)) return { time: readTime(time), timezone: timezone || undefined };
    }
  }
  return /^\d/.test(words[0]) ? { time: text, timezone: undefined } : { time: undefined, timezone: text };
}

function cityOf(zone: string): string {
  return zone.slice(zone.lastIndexOf("/") + 1);
}

function offsetIn(name: string): string | undefined {
  const [, sign, hours, minutes = "0"] = /^(?:utc|gmt)? ?([+-]) ?(\d\d?)(?::?([0-5]\d))?$/.exec(name) ?? [];
  if (!(Number(hours) <= 14)) return undefined;
  return FixedOffsetZone.instance(Number(`${sign}1`) * (60 * Number(hours) + Number(minutes))).name;
}

function placeIn(name: string): string | undefined {
  const path = name.replace(/ ?[/\\] ?/g, "/").replaceAll(" ", "_");
  const listedZone = Intl.supportedValuesOf("timeZone").find((zone) =>
    [zone, cityOf(zone)].some((spelling) => spelling.toLowerCase() === path),
  );
  // The list has one spelling of each zone: Calcutta, say, but not Kolkata.
  const capitalized = path.replace(/(?<![a-z])[a-z]/g, (letter) => letter.toUpperCase());
  const others = [...REGIONS.map((region) => `${region}/${capitalized}`), ...(path.length > 3 ? [capitalized] : [])];
  return listedZone ?? others.find((zone) => IANAZone.isValidZone(zone));
}
