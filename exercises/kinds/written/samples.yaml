- fields:
    prompt: Show by induction that if $w \le v$ and $w \Vdash A$, then $v \Vdash A$.
    rubric: [{ points: 4, for: Atoms and implication }, { points: 6, for: The modalities }]
    solution: For the diamond, use forward confluence.
  waiting: By induction.
  unreadable: " "
- fields:
    prompt: Explain why this is no model of LIK.
    model: "a <= b; a R c; p: c"
  waiting: By induction.
  unreadable: " "
