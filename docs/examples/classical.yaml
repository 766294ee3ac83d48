# A first sheet in classical modal logic. Send it with /plan import, as it is or once you have made it your own.
logics: [K, KT, S4, S5]
notation: textbook
grace: 10 minutes

plan:
  - title: Sheet 1
    exercises:
      - prompt: Which of these laws hold in the basic modal logic?
        kind: decide
        logic: K
        points: 5
        parts:
          - formula: "[](p & q) -> []p"
          - formula: "[](p | q) -> []p | []q"
          - formula: "[]p -> <>p"

      - prompt: With $p$ for "the door is locked", say that the door is locked, but might not have been.
        kind: formula
        logic: KT
        equivalent: "p & <>~p"

      - prompt: Show that $[]p -> p$ is valid on a frame if and only if the frame is reflexive.
        kind: written
        rubric:
          - { points: 4, for: Valid on every reflexive frame }
          - { points: 6, for: A valuation that refutes it on any other frame }
        solution: |
          If $wRw$ and $[]p$ is true at $w$, then $p$ is true at $w$.

          If $w$ does not see itself, make $p$ true everywhere except at $w$.
          Then $[]p$ is true at $w$ and $p$ is false there.

      - prompt: In S4, what is possible need not be necessarily possible. Show this with at most two worlds.
        kind: model
        logic: S4
        holds: ["<>p"]
        fails: ["[]<>p"]
        worlds: 2

      - prompt: Which of these hold at every world of every reflexive model?
        kind: choice
        options: ["$[]p -> p$", "$p -> []p$", "$p -> <>p$", "$[]p -> [][]p$"]
        answer: [1, 3]
