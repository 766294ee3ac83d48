import { fillOrAsk } from "../../../../exercises/lms/fill.js";
import { type BarChart, barChart } from "../../../../render/figures/bars.js";
import type { Picture } from "../../../../render/picture.js";
import { toPicture } from "../../../../render/png.js";
import type { JobTable } from "../../../core/work/jobs.js";

export const marksJobs = {
  fillGradebook: fillOrAsk,
  drawStatistics: (chart: BarChart): Promise<Picture> => toPicture(barChart(chart), "statistics.png"),
} satisfies JobTable;
