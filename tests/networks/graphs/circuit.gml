graph [
  directed 1
  node [
    id 0
    label "a"
    community "visual"
    size NAN
  ]
  node [
    id 1
    label "b"
    community "motor &#38; more"
    size NAN
  ]
  node [
    id 2
    label "c"
    community "visual"
    size NAN
  ]
  node [
    id 3
    label "d"
    community "h&#246;her"
    size NAN
  ]
  edge [
    source 0
    target 1
    weight 2.5
  ]
  edge [
    source 1
    target 2
    weight 1
  ]
  edge [
    source 3
    target 2
    weight 4
  ]
]
