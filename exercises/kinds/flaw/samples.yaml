- fields: { formula: "[](p | q) -> <>p | []q", logic: LIK, against: IK }
  wrong: none
  unreadable: "99"
  reveals: { text: "[](p | q) -> <>p | []q" }
- fields: { formula: "[]p -> [][]p", logic: S4, against: KT, compare: "KT, S4" }
  wrong: none
  unreadable: "99"
  reveals: { text: "[]p -> [][]p" }
