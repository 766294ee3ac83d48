- fields: { formula: "[]p -> p", logic: LIK }
  wrong: "a R a; p: a"
  unreadable: "a R"
  reveals: { text: "[]q -> q" }
- fields: { formula: "<>p, <>q |= <>(p & q)", logic: S5, compare: "K, S5" }
  right: "W = {a, b}; p: a; q: b"
  wrong: "a R b; p: a; q: b"
  unreadable: "a <= b; p: a; q: b"
  reveals: { text: "<>p & <>q -> <>(p & q)" }
