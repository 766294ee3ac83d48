- fields: { logic: S4, compare: "K, S4", holds: ["<>p"], fails: ["[]<>p"], everywhere: ["p -> <>p"], worlds: 3 }
  right: "a R a; a R b; b R b; p: a"
  wrong: "a R a; p: a"
  unreadable: "W = {a, b, c, d}"
  reveals: { text: "<>p -> []<>p" }
- fields: { logic: LIK, holds: ["~~p"], fails: [p], everywhere: ["<>true"] }
  wrong: "a <= b; p: b"
  unreadable: "a <="
  reveals: { text: "~~p -> p" }
- fields: { logic: K, compare: "K, S4", valid: ["[][]p -> []p"], invalid: ["[]p -> p"], meets: [serial], worlds: 3 }
  right: "a R b; b R b"
  wrong: "a R b; b R a"
  unreadable: "W = {a, b, c, d}"
  reveals: { text: "[]q -> q", model: "a R b; b R b" }
- fields: { logic: K, compare: K, meets: "symmetric, transitive", breaks: reflexive }
  right: "W = {a, b}; a R a"
  wrong: "a R a"
  unreadable: "a R"
- fields: { logic: IPL, compare: "IPL, CPL", valid: ["~p | ~~p"], invalid: ["(p -> q) | (q -> p)"] }
  right: "a <= b; a <= c; b <= d; c <= d"
  wrong: "a <= b; a <= c"
  unreadable: "a <="
  reveals: { text: "~q | ~~q" }
