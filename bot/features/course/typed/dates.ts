/** The readers of whatever is on a calendar. Each throws an `InputError`, and asks where a text has two readings. */
export { readDate } from "./days.js";
export { readMoment } from "./moments.js";
export { readDateRanges } from "./ranges.js";
export { readWeekdays } from "./weekdays.js";
