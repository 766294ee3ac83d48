# A first sheet on LIK, IK and FIK. Send it with /plan import, as it is or once you have made it your own.
logics: [FIK, IK, LIK]
deadline: 6 days at 23:59
late: { days: 2, per_day: 25% }

plan:
  - title: Sheet 1
    exercises:
      - title: Where the three logics part
        prompt: In which of the three logics is this valid?
        kind: classify
        points: 5
        parts:
          - formula: "<>(p | q) -> <>p | <>q"
          - formula: "[](p | q) -> <>p | []q"
          - formula: "(<>p -> []q) -> [](p -> q)"

      - title: The modalities are not dual
        prompt: Classically, $<>p$ and $~[]~p$ say the same. Decide each direction in LIK.
        kind: decide
        logic: LIK
        points: 5
        parts:
          - formula: "<>p -> ~[]~p"
          - formula: "~[]~p -> <>p"

      - prompt: Build a model of IK with a world that forces $~~[]p$ but not $[]p$.
        kind: model
        logic: IK
        holds: ["~~[]p"]
        fails: ["[]p"]

      - title: Persistence
        parts:
          - kind: derive
            logic: LIK
            formula: "[](p -> q) -> <>p -> <>q"
          - kind: written
            prompt: |
              In LIK, $w \Vdash \Box A$ just if every successor of $w$ forces $A$.

              Show by induction on $A$ that if $w \le v$ and $w \Vdash A$, then $v \Vdash A$.
              Say where each frame condition is used.
            rubric:
              - { points: 2, for: Atoms and the propositional connectives }
              - { points: 4, for: "◇, by forward confluence" }
              - { points: 4, for: "□, by downward confluence" }
            solution: |
              Atoms persist by definition, and $\supset$ because $\le$ is transitive. The induction hypothesis gives $\land$ and $\lor$.

              For $\Diamond A$, let $wRu$ and $u \Vdash A$. Forward confluence gives $u'$ with $vRu'$ and $u \le u'$, so $u' \Vdash A$.

              For $\Box A$, let $vRu'$. Downward confluence gives $u$ with $wRu$ and $u \le u'$. Then $u \Vdash A$, so $u' \Vdash A$.
