- fields: { formula: "[](p | q) -> <>p | []q", logic: LIK }
  wrong: "F w: [](p | q) -> <>p | []q; T w: [](p | q)"
  unreadable: "F w: p &"
  reveals: { text: "[](p | q) -> <>p | []q" }
- fields: { formula: "[]p -> <>p", logic: KT, compare: "K, KT" }
  right: "1. ~([]p -> <>p) (w); 2. []p (w); 3. ~<>p (w); 4. wRw; 5. p (w); 6. ~p (w); x"
  wrong: "F w: []p -> <>p; T w: []p; F w: <>p; x"
  unreadable: "F w: q"
  reveals: { text: "[]p -> <>p" }
