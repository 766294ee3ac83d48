/** One student's answers to one exercise, listed for the staff. */
import type { Answer, Effort } from "../../../../exercises/course/class.js";
import type { Course } from "../../../../exercises/course/course.js";
import type { Line } from "../../../core/reply.js";
import { counted } from "../../../core/text.js";
import { showMoment } from "../words.js";
import { quotedLines } from "../written.js";
import { excerpt } from "./change.js";

export function answerLines({ settings }: Course, { answers, late }: Effort, inFull = false): Line[] {
  const source = (answer: Answer): string => {
    const when = showMoment(answer.at, settings);
    if (answer.late)
      return `Late answer ${answer.attempt}, of ${when}, ${late.includes(answer) ? "not counted" : "accepted"}, `;
    if (answer.latePercent > 0) return `Late, on ${when}, which costs ${answer.latePercent}%, `;
    return answer.attempt === 0 ? "Unfinished at the deadline, " : "";
  };
  const lines = [...answers, ...late].flatMap((answer): Line[] => {
    const { waiting, points, text, mistake } = answer;
    const opening = `${source(answer)}${waiting ? "waiting" : counted(points, "point")}`;
    if (inFull) return [`${opening}${mistake ? ` (${mistake})` : ""}`, ...(text ? quotedLines(text) : [])];
    return [text ? [`${opening}: `, excerpt(text)] : `${opening}${mistake ? `: ${mistake}` : ""}`];
  });
  return lines.length > 0 ? lines : ["No answer."];
}
