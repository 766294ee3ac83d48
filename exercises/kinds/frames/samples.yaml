- fields: { model: "a <= b; a R c; b R c; p: c", formula: "[]p -> p" }
  wrong: all
  unreadable: z
  reveals: { text: "p", model: "x <= y; x R z; y R z" }
- fields: { question: repair, model: "a <= b; c <= d; b R d" }
  wrong: d R a
  unreadable: b R d
  reveals: { text: "", model: "a <= b; c <= d; b R d; a R c" }
- fields: { model: "a R b; b R c; p: b", formula: "<>p | []~p & p", compare: "K, KT" }
  wrong: all
  unreadable: z
  reveals: { text: "<>q", model: "a R b; b R c" }
- fields: { question: conditions, model: "a R b; b R b; p: b", formula: "[]p -> p", compare: "K, KT, S4, S5" }
  wrong: all
  unreadable: z
  reveals: { text: "[]p -> p" }
- fields: { question: repair, logic: KT, model: "a R b; b R b; p: b", formula: "[]p -> p", compare: "K, KT" }
  wrong: b R a
  unreadable: z
  reveals: { text: "", model: "a R b; b R b" }
- fields: { question: validity, logic: K, model: "a R b; b R c", formula: "[]p -> [][]p", compare: "K, KT" }
  right: "Not valid: V(p) = {a, b}"
  wrong: valid
  unreadable: "a R c; p: b"
  reveals: { text: "[]p -> [][]p", model: "x R y; y R z" }
- fields: { question: valid, logic: IPL, model: "a <= b; b <= c", formula: "(p -> q) | (q -> p)", compare: IPL }
  right: "Yes, it is valid on this frame."
  wrong: "p: b, c; q: c"
  unreadable: invalid
  reveals: { text: "", model: "a <= b; b <= c" }
- fields: { question: conditions, model: "a R a; a R b; a R c; b R b; c R c", compare: "S4, S4.2, S4.3" }
  right: "reflexive, transitive"
  wrong: all
  unreadable: z
  reveals: { text: "", model: "a R a; a R b; a R c; b R b; c R c" }
