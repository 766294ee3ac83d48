- fields: { logic: LIK, against: IK, part: "~[]p", answer: "~[]p -> <>true" }
  wrong: "~[]p -> p"
  unreadable: "p -> q"
  reveals: { text: "~[]a -> <>a" }
- fields: { logic: S4, against: KT, compare: "KT, S4", answer: "[]p -> []<>[]p" }
  wrong: "p -> []p"
  unreadable: "[]p -> [][]p"
  reveals: { text: "[]p -> []<>[]p" }
