- fields: { formula: "[](p & q) -> []p", logic: LIK }
  wrong: "->R"
  unreadable: "&L"
  reveals: { text: "[](p & q) -> []p" }
- fields: { formula: "[]p -> <>p", logic: KT, compare: "K, KT" }
  wrong: "->R"
  unreadable: "&L"
  reveals: { text: "[]p -> <>p" }
