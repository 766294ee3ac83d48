/** The plans in `exercises/plans/`. Lecturers' files name their exercises by number, so a released order is kept. */
export const SHIPPED = {
  syllabus: { length: 75, about: "15 weeks, from intuitionistic logic to what separates FIK, IK and LIK" },
  classical: { length: 35, about: "7 weeks of classical modal logic, from K to S5, with tableaux" },
  constructive: {
    length: 35,
    about: "7 weeks, with the constructive CK, WK and CS4 beside FIK, IK and IS4, and then LIK+BC",
  },
} as const;

export type Shipped = keyof typeof SHIPPED;
export const SHIPPED_NAMES = Object.keys(SHIPPED) as Shipped[];
