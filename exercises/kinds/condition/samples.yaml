- fields: { logic: K, compare: "K, S5", formula: "[][]p -> []p", answer: "x R y => x R z, z R y" }
  right: "∀x∀y(xRy → ∃z(xRz ∧ zRy))"
  wrong: "reflexive"
  unreadable: "x R y =>"
  reveals: { text: "[][]q -> []q" }
- fields: { logic: IPL, compare: "IPL, CPL", formula: "(p -> q) | (q -> p)", answer: linear }
  right: "x <= y, x <= z => z <= y or y <= z"
  wrong: "directed"
  unreadable: "x R y => y R x"
  reveals: { text: "(a -> b) | (b -> a)" }
