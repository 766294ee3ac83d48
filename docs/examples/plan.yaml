# Two weekly sheets. Each goes out on the course's next posting day, and is open for a week.
logics: [FIK, IK, LIK]
deadline: 7 days
plan:
  - title: Sheet one
    points: 25
    exercises:
      - kind: classify
        formula: "~<>p -> []~p"
      - syllabus: 12
      - generate: { kind: refute, logic: LIK, topic: negation }

  - title: Sheet two
    attempts: 2
    hint_cost: 1
    exercises:
      - kind: refute
        formula: "[](p | q) -> <>p | []q"
        logic: IK
        hint: Let a successor turn up only at a later world.
      - kind: derive
        formula: "<>(p | q) -> <>p | <>q"
        points: 20
