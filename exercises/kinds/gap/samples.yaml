- fields: { formula: "[](p | q) & ? -> <>p", logic: LIK, against: IK }
  wrong: "q"
  unreadable: "z"
  reveals: { text: "[](p | q) & ~[]q -> <>p" }
- fields: { formula: "[]p -> []<>?", logic: S4, against: KT, compare: "KT, S4" }
  wrong: "~p"
  unreadable: "p &"
  reveals: { text: "[]p -> []<>[]p" }
