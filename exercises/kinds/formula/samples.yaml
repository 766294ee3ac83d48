- fields:
    logic: K
    compare: K, S5
    prompt: "With $p$ for it rains: it might rain, but need not."
    equivalent: "<>p & ~[]p"
  right: "<>~p & <>p"
  wrong: "<>p"
  unreadable: "<>z"
  reveals: { text: "<>p & <>~p <-> <>p & ~[]p" }
- fields: { logic: K, compare: "K, S5", equivalent: "<>(p & q)", without: "<>, &" }
  right: "~[](p -> ~q)"
  wrong: "~[]~p"
  unreadable: "<>(q & p)"
  reveals: { text: "<>(a & b) <-> ~[](a -> ~b)" }
- fields: { logic: K, compare: "K, S5", model: "a R b; b R c; p: c", true_at: [a] }
  right: "<><>p"
  wrong: "~p"
  unreadable: "q"
  reveals: { text: "<><>p", model: "a R b; b R c; p: c" }
- fields: { logic: LIK, model: "a <= b; b R b; a R a; p: b", true_at: [b], size: 3 }
  wrong: "~~p"
  unreadable: "p & p & p"
  reveals: { text: "p", model: "a <= b; b R b; a R a; p: b" }
