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
  reveals: { text: "", model: "a R b; b R c" }
- fields: { question: conditions, model: "a R b; b R b; p: b", formula: "[]p -> p", compare: "K, KT, S4, S5" }
  wrong: all
  unreadable: z
  reveals: { text: "[]p -> p" }
- fields: { question: repair, logic: KT, model: "a R b; b R b; p: b", formula: "[]p -> p", compare: "K, KT" }
  wrong: b R a
  unreadable: z
  reveals: { text: "", model: "a R b; b R b" }
