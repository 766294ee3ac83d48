- fields: { formula: "[](p & q) -> []p", logic: LIK }
  wrong: "1. [](p & q) -> []p [IPL]"
  unreadable: "1. p & q -> "
  reveals: { text: "1. [](r & s) -> []r; 2. p -> p" }
- fields: { formula: "[]p, [](p -> q) |= []q", system: Logic2, logic: K, compare: "K, S5" }
  wrong: "1. []p Hyp; 2. []q CPL 1"
  unreadable: "1. []p Hyp"
  reveals: { text: "[]p, [](p -> q) |= []q" }
