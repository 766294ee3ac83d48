- fields:
    compare: K, S5
    prompt: Which are valid in K?
    options: ["$[](q & r) -> []q$", "$[]q -> p$", neither]
    answer: [1]
  wrong: neither
  unreadable: "4"
  reveals: { text: "[](a & b) -> []a" }
- fields:
    prompt: Which properties does this relation have?
    model: "a R b; b R a"
    options: [reflexive, symmetric, serial]
    answer: [2, 3]
    part_marks: yes
  right: symmetric and serial
  wrong: "2"
  unreadable: transitive
  reveals: { text: "", model: "a R b; b R a" }
