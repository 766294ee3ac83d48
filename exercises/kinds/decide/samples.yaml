- fields: { formula: "p -> []<>p", logic: S5, compare: "K, S5" }
  right: "It is valid."
  wrong: "W = {a, b}; p: a"
  unreadable: invalid
  reveals: { text: "q -> []<>q" }
- fields: { formula: "[](p | q) |= <>p | []q", logic: IK }
  wrong: valid
  unreadable: "a R"
  reveals: { text: "[](p | q) -> <>p | []q" }
- fields: { formula: "[]p -> [](q -> p)", logic: K, compare: "K, S5", proof: derive }
  wrong: "->R"
  unreadable: valid
  reveals: { text: "[]p -> [](q -> p)" }
- fields: { formula: "[]p -> [](q -> p)", logic: K, compare: "K, S5", proof: hilbert }
  wrong: "1. []p -> [](q -> p) [PL]"
  unreadable: valid
  reveals: { text: "[]p -> [](q -> p)" }
- fields: { formula: "<>p -> []p", logic: K, compare: "K, S5", proof: any }
  wrong: "->R"
  unreadable: valid
  reveals: { text: "<>p -> []p" }
- fields: { formula: "[]p -> [](q -> p)", logic: K, compare: "K, S5", proof: tableau }
  right: "F w: []p -> [](q -> p); T w: []p; F w: [](q -> p); w R v; F v: q -> p; T v: q; F v: p; T v: p; x"
  wrong: "F w: []p -> [](q -> p); T w: []p; F w: [](q -> p)"
  unreadable: valid
  reveals: { text: "[]p -> [](q -> p)" }
- fields: { logic: S4.2, compare: "S4, S4.2", formula: "[]([]p -> q) | []([]q -> p)" }
  wrong: valid
  unreadable: "valid?"
  reveals: { text: "[]([]a -> b) | []([]b -> a)" }
