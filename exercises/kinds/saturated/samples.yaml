- fields: { formula: "~<>p -> []~p", logic: FIK }
  wrong: "W = {w0, w1, w2, w3}"
  unreadable: "W = {x}"
  reveals: { text: "~<>p -> []~p" }
- fields: { formula: "[]p -> [][]p", logic: K, compare: "K, S4" }
  wrong: "W = {w0, w1, w2}"
  unreadable: "W = {x}"
  reveals: { text: "[]p -> [][]p" }
