import { handInAtDeadlines as dutyFor } from "../tutor/deadline.js";
import { deriveTutor } from "./tutor.js";

export const handInAtDeadlines = dutyFor(deriveTutor);
