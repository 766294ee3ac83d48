/** The pictures of /course stats. There is none while nobody has answered. */
import type { Group, Results, Tally } from "../../../../exercises/course/statistics.js";
import type { Bar } from "../../../../render/figures/bars.js";
import type { Picture } from "../../../../render/picture.js";
import type { Context } from "../../../core/command.js";
import { counted } from "../../../core/text.js";

export interface Rate extends Tally {
  readonly label: string;
}

/** @param sections Each list of rates, under its heading. */
export async function ratesChart({ work }: Context, sections: Record<string, readonly Rate[]>): Promise<Picture[]> {
  if (
    !Object.values(sections)
      .flat()
      .some(({ answered }) => answered > 0)
  )
    return [];
  const bar = ({ label, percent, answered, waiting }: Rate): Bar => ({
    label,
    share: percent / 100,
    figure: answered > 0 ? `${percent}% (${answered})` : waiting > 0 ? `${waiting} waiting` : "no answers",
  });
  const groups = Object.entries(sections).map(([heading, rates]) => ({ heading, bars: rates.map(bar) }));
  const notes = ["The share of full points earned by those who answered. In brackets, how many did."];
  return [await work("drawStatistics", { title: "Success rates", groups, notes })];
}

export async function mistakesChart(
  { work }: Context,
  title: string,
  { answered, solved }: Results,
  mistakes: readonly Group[],
): Promise<Picture[]> {
  if (answered === 0) return [];
  const bar = (label: string, students: number, tone: Bar["tone"]): Bar => ({
    label,
    share: students / answered,
    figure: `${students}`,
    tone,
  });
  const groups = [
    { bars: [bar("got it right", solved, "good")] },
    { heading: "Kinds of mistake", bars: mistakes.map(({ label, students }) => bar(label, students, "bad")) },
  ];
  const notes = mistakes.length > 0 ? ["A student with several attempts may be in several bars."] : [];
  return [await work("drawStatistics", { title, aside: counted(answered, "student"), groups, notes })];
}

/** How many of the marked answers got each line of the rubric. */
export async function rubricChart(
  { work }: Context,
  title: string,
  marked: number,
  lines: readonly { label: string; uses: number; points: number }[],
): Promise<Picture[]> {
  if (marked === 0 || lines.length === 0) return [];
  const bars = lines.map(
    ({ label, uses, points }): Bar => ({
      label,
      share: uses / marked,
      figure: `${uses}`,
      tone: points > 0 ? "good" : "bad",
    }),
  );
  const chart = {
    title,
    aside: counted(marked, "mark"),
    groups: [{ heading: "Lines of the rubric", bars }],
    notes: [],
  };
  return [await work("drawStatistics", chart)];
}
