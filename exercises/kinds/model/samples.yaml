- fields: { logic: S4, compare: "K, S4", holds: ["<>p"], fails: ["[]<>p"], everywhere: ["p -> <>p"], worlds: 3 }
  right: "a R a; a R b; b R b; p: a"
  wrong: "a R a; p: a"
  unreadable: "W = {a, b, c, d}"
  reveals: { text: "<>p -> []<>p" }
- fields: { logic: LIK, holds: ["~~p"], fails: [p], everywhere: ["<>true"] }
  wrong: "a <= b; p: b"
  unreadable: "a <="
  reveals: { text: "~~p -> p" }
