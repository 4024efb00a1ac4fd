# Pairs of loops and of recursive procedures that need invariants or summaries.
# Model-labelled. docs/loops.md says how they are proved.
cases:
  - name: affine-term-kept
    left: "i := 0; x := 0; while i < n do (j := 7 * i + c; x := x + j; i := i + 1)"
    right: "i := 0; j := c; x := 0; while i < n do (x := x + j; j := j + 7; i := i + 1)"
    observe: ["x"]
    expect: equivalent
  - name: zero-round-skipped
    left: "i := 0; x := 0; while i <= n do (x := x + i; i := i + 1)"
    right: "j := 1; x := 0; while j <= n do (x := x + j; j := j + 1)"
    observe: ["x"]
    expect: equivalent
  - name: zero-round-after-a-power
    left: "i := 1; x := 1; while i <= n do (x := x * 3; i := i + 1); i := 0; while i <= n do (x := x + i; i := i + 1)"
    right: "i := 1; x := 1; while i <= n do (x := x * 3; i := i + 1); i := 1; while i <= n do (x := x + i; i := i + 1)"
    observe: ["x"]
    expect: equivalent
  - name: zero-round-between-powers
    left: "i := 1; x := 1; while i <= n do (x := x * 3; i := i + 1); i := 0; while i <= n do (x := x + i; i := i + 1); i := 1; while i <= n do (x := x * 2; i := i + 1)"
    right: "i := 1; x := 1; while i <= n do (x := x * 3; i := i + 1); i := 1; while i <= n do (x := x + i; i := i + 1); i := 1; while i <= n do (x := x * 2; i := i + 1)"
    observe: ["x"]
    expect: equivalent
  - name: bound-restated
    left: "x := z; while x <= 19 and x > 0 do (y := x + 3; x := 2 * y); r := 2 * x"
    right: "x := z; while x < 20 and 0 < x do (y := 3 + x; x := y + y); r := x * 2"
    observe: ["r"]
    expect: equivalent
  - name: digits-four-at-once
    left: "r := 1; n := n / 10; while n > 0 do (r := r + 1; n := n / 10)"
    right: "c := 1; b := 1; r := -1; while b != 0 do if n < 10 then (r := c; b := 0) else if n < 100 then (r := c + 1; b := 0) else if n < 1000 then (r := c + 2; b := 0) else if n < 10000 then (r := c + 3; b := 0) else (n := n / 10000; c := c + 4)"
    observe: ["r"]
    expect: equivalent
  - name: digits-unrolled
    left: "r := 1; n := n / 10; while n > 0 do (r := r + 1; n := n / 10; if n > 0 then (r := r + 1; n := n / 10; if n > 0 then (r := r + 1; n := n / 10; if n > 0 then (r := r + 1; n := n / 10))))"
    right: "c := 1; b := 1; r := -1; while not (b = 0) do if n < 10 then (r := c; b := 0) else if n < 100 then (r := c + 1; b := 0) else if n < 1000 then (r := c + 2; b := 0) else if n < 10000 then (r := c + 3; b := 0) else (n := n / 10000; c := c + 4)"
    observe: ["r"]
    expect: equivalent
  - name: count-up-or-down
    left: "i := 0; j := 0; while i <= n do (i := i + 1; j := j + 1)"
    right: "i := n; j := 0; while i >= 0 do (i := i - 1; j := j + 1)"
    observe: ["j"]
    expect: equivalent
  - name: clamped-first-round
    left: "i := 1; j := 0; if n < 1 then n := 1; while i <= n do (j := j + 2; i := i + 1)"
    right: "i := 1; j := 2; if n < 1 then n := 1; while i < n do (j := j + 2; i := i + 1)"
    observe: ["j"]
    expect: equivalent
  - name: twice-the-rounds
    left: "i := 0; j := 0; while i < n + n do (j := j + 1; i := i + 1)"
    right: "i := n; j := 0; while i > 0 do (j := j + 2; i := i - 1)"
    observe: ["j"]
    expect: equivalent
  - name: dead-inner-loop
    left: "i := 0; while i < x do (i := i + 1; g := g - 2; g := g + 1; while x < i do (x := x + 2; x := x - 1; g := g + 1))"
    right: "i := 0; while i < x do (i := i + 1; g := g - 1; while x < i do (x := x + 1; g := g + 1))"
    observe: ["g"]
    expect: equivalent
  - name: constant-bound-shifted
    left: "i := 0; while i <= 1000 do i := i + 1"
    right: "i := 1; while i <= 1000 do i := i + 1"
    expect: equivalent
  - name: guard-moved-inside
    left: "x := 0; if 0 < t then while 0 < c do (x := x + 1; c := c - 1)"
    right: "x := 0; while 0 < c do if 0 < t then (x := x + 1; c := c - 1)"
    observe: ["x"]
    relation: partial
    expect: equivalent
  - name: guard-moved-inside-counting
    left: "x := 0; if 0 < t then while 0 < c do (x := x + 1; c := c - 1)"
    right: "x := 0; while 0 < c do (if 0 < t then x := x + 1; c := c - 1)"
    observe: ["x"]
    expect: equivalent
  - name: same-loop-twice
    left: "r := 0; i := n; while i > 0 do (r := r + n; i := i - 1); r := 0; i := n; while i > 0 do (r := r + n; i := i - 1)"
    right: "r := 0; i := n; while i > 0 do (r := r + n; i := i - 1)"
    observe: ["r"]
    expect: equivalent
  - name: helper-that-hangs
    left: "begin var a := 0; var ret := 0; proc tr is begin var n := a; var i := 0; var s := 0; while i < n do s := s + i; ret := s end; if m > 0 then (a := m - 1; call tr; r := ret + m) else r := 0 end"
    right: "begin var a := 0; var ret := 0; proc tr is begin var n := a; var i := 0; var s := 0; while i < n do s := s + i; ret := s end; if m > 0 then (a := m - 1; call tr; r := ret; if r >= 0 then r := r + m) else r := 0 end"
    observe: ["r"]
    expect: equivalent
  - name: sum-is-never-negative
    left: "begin var a := 0; var ret := 0; proc tr is begin var n := a; var i := 0; var s := 0; while i < n do (s := s + i; i := i + 1); ret := s end; if m > 0 then (a := m - 1; call tr; r := ret + m) else r := 0 end"
    right: "begin var a := 0; var ret := 0; proc tr is begin var n := a; var i := 0; var s := 0; while i < n do (s := s + i; i := i + 1); ret := s end; if m > 0 then (a := m - 1; call tr; r := ret; if r >= 0 then r := r + m) else r := 0 end"
    observe: ["r"]
    expect: equivalent
  - name: library-swaps-factors
    left: "begin var p := 0; var q := 0; var ret := 0; proc mul is begin var c := 0; var i := 1; while i <= q do (c := c + p; i := i + 1); ret := c end; r := 0; if x >= 18 and x < 22 then (p := x; q := 20; call mul; r := ret) end"
    right: "begin var p := 0; var q := 0; var ret := 0; proc mul is begin var c := 0; var i := 1; while i <= p do (c := c + q; i := i + 1); ret := c end; r := 0; if x >= 18 and x < 22 then (p := x; q := 20; call mul; r := ret) end"
    observe: ["r"]
    expect: equivalent
  - name: factors-swapped
    left: "c := 0; i := 1; while i <= b do (c := c + a; i := i + 1)"
    right: "c := 0; i := 1; while i <= a do (c := c + b; i := i + 1)"
    observe: ["c"]
    assume: "a >= 0 and b >= 0"
    expect: equivalent
  - name: only-parity-is-used
    left: "c := 0; while x % 2 = 0 do (x := x / 2; c := c + 1); if c = 0 then r := 1 else r := 0"
    right: "if x % 2 = 0 then r := 0 else r := 1"
    observe: ["r"]
    assume: "x != 0"
    expect: equivalent
  - name: magnitude-by-counting
    left: "begin var a := 0; var ret := 0; proc lib is begin var v := a; var c := 0; while v < 0 do (v := v + 1; c := c + 1); ret := c end; if x > 0 then (a := -x; call lib; r := -ret) else (a := x; call lib; r := ret) end"
    right: "r := -x"
    observe: ["r"]
    expect: equivalent
  - name: early-return-by-flag
    left: "begin var done := 0; var i := 2; r := 1; while done = 0 && i < n do (if n % i = 0 then (r := 0; done := 1); if done = 0 then i := i + 1) end"
    right: "i := 2; r := 1; while i < n do (if n % i = 0 then (r := 0; stop); i := i + 1)"
    observe: ["r"]
    expect: equivalent
  - name: unroll-by-four-with-tail-loop
    left: "i := 0; while i < n do (s := 2 * s + i; i := i + 1)"
    right: "i := 0; while i + 3 < n do (s := 2 * s + i; s := 2 * s + i + 1; s := 2 * s + i + 2; s := 2 * s + i + 3; i := i + 4); while i < n do (s := 2 * s + i; i := i + 1)"
    expect: equivalent
  - name: unroll-nonlinear
    left: "i := 0; while i < n do (s := s * k + i; i := i + 1)"
    right: "i := 0; while i + 1 < n do (s := (s * k + i) * k + i + 1; i := i + 2); if i < n then (s := s * k + i; i := i + 1)"
    expect: equivalent
  - name: unroll-three-against-two
    left: "i := 0; while i < 6 * n do (s := 4 * s + 3; i := i + 2)"
    right: "i := 0; while i < 6 * n do (s := 8 * s + 7; i := i + 3)"
    observe: ["s"]
    expect: equivalent
  - name: last-round-peeled
    left: "i := 0; while i < n do (s := s * s + i; i := i + 1)"
    right: "i := 0; while i < n - 1 do (s := s * s + i; i := i + 1); if i < n then (s := s * s + i; i := i + 1)"
    expect: equivalent
  - name: first-round-peeled-nonlinear
    left: "i := 0; while i < n do (s := s * k + i; i := i + 1)"
    right: "i := 0; if n > 0 then (s := s * k; i := 1); while i < n do (s := s * k + i; i := i + 1)"
    expect: equivalent
  - name: software-pipelining
    left: "i := 0; while i < n do (t := i * i + k; s := s * 2 + t; i := i + 1)"
    right: "if n > 0 then (t := k; i := 1; while i < n do (s := s * 2 + t; t := i * i + k; i := i + 1); s := s * 2 + t)"
    observe: ["s"]
    expect: equivalent
  - name: fusion-of-recurrences
    left: "i := 0; while i < n do (a := 2 * a + i; i := i + 1); i := 0; while i < n do (b := 3 * b - i; i := i + 1)"
    right: "i := 0; while i < n do (a := 2 * a + i; b := 3 * b - i; i := i + 1)"
    expect: equivalent
  - name: fission-in-three
    left: "i := 0; while i < n do (a := a * k; b := 2 * b + 1; c := c * c % 11; i := i + 1)"
    right: "i := 0; while i < n do (a := a * k; i := i + 1); j := 0; while j < n do (b := 2 * b + 1; j := j + 1); i := n; while i > 0 do (c := c * c % 11; i := i - 1)"
    observe: ["a", "b", "c"]
    expect: equivalent
  - name: fusion-of-sums
    left: "s := 0; i := 0; while i < n do (s := s + i; i := i + 1); i := 0; while i < n do (s := s + i * i; i := i + 1)"
    right: "s := 0; i := 0; while i < n do (s := s + i + i * i; i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: independent-loops-swapped
    left: "while x > 0 do (a := 2 * a + x; x := x - 1); while y > 0 do (b := b * y + 1; y := y - 1)"
    right: "while y > 0 do (b := b * y + 1; y := y - 1); while x > 0 do (a := 2 * a + x; x := x - 1)"
    expect: equivalent
  - name: tiling
    left: "i := 0; while i < n do (s := 2 * s + i; i := i + 1)"
    right: "t := 0; while t < n do (i := t; while i < t + 4 and i < n do (s := 2 * s + i; i := i + 1); t := t + 4)"
    observe: ["s"]
    expect: equivalent
  - name: tiling-by-any-width
    left: "i := 0; while i < n do (s := 2 * s + i; i := i + 1)"
    right: "t := 0; while t < n do (i := t; while i < t + w and i < n do (s := 2 * s + i; i := i + 1); t := t + w)"
    observe: ["s"]
    assume: "w > 0"
    expect: equivalent
  - name: flattening-with-counters
    left: "i := 0; while i < n do (j := 0; while j < m do (s := 2 * s + i - j; j := j + 1); i := i + 1)"
    right: "i := 0; j := 0; while i < n do (s := 2 * s + i - j; j := j + 1; if j = m then (j := 0; i := i + 1))"
    observe: ["s"]
    assume: "m > 0"
    expect: equivalent
  - name: skewing
    left: "i := 0; while i < n do (j := 0; while j < m do (s := 2 * s + i * j; j := j + 1); i := i + 1)"
    right: "i := 0; while i < n do (j := i; while j < m + i do (s := 2 * s + i * (j - i); j := j + 1); i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: inner-loop-closed
    left: "i := 0; while i < n do (j := 0; while j < i do (s := s + k; j := j + 1); s := 2 * s; i := i + 1)"
    right: "i := 0; while i < n do (s := 2 * (s + i * k); i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: triangle-count
    left: "c := 0; i := 0; while i < n do (j := i; while j < n do (c := c + 1; j := j + 1); i := i + 1)"
    right: "c := n * (n + 1) / 2"
    observe: ["c"]
    assume: "n >= 0"
    expect: equivalent
  - name: three-nested-loops
    left: "c := 0; i := 0; while i < n do (j := 0; while j < n do (k := 0; while k < n do (c := c + 1; k := k + 1); j := j + 1); i := i + 1)"
    right: "c := n * n * n"
    observe: ["c"]
    assume: "n >= 0"
    expect: equivalent
  - name: nested-hoisting
    left: "i := 0; while i < n do (j := 0; while j < m do (s := s + i * k + j; j := j + 1); i := i + 1)"
    right: "i := 0; t := 0; while i < n do (j := 0; while j < m do (s := s + t + j; j := j + 1); t := t + k; i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: nested-inner-unrolled
    left: "i := 0; while i < n do (j := 0; while j < 2 * m do (s := 2 * s + i; j := j + 1); i := i + 1)"
    right: "i := 0; while i < n do (j := 0; while j < m do (s := 4 * s + 3 * i; j := j + 1); i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: cubes-by-differences
    left: "i := 0; x := 0; y := 1; z := 6; while i < n do (i := i + 1; x := x + y; y := y + z; z := z + 6)"
    right: "x := n * n * n"
    observe: ["x"]
    assume: "n >= 0"
    expect: equivalent
  - name: squares-summed
    left: "s := 0; i := 0; while i < n do (i := i + 1; s := s + i * i)"
    right: "s := n * (n + 1) * (2 * n + 1) / 6"
    observe: ["s"]
    assume: "n >= 0"
    expect: equivalent
  - name: fifth-powers
    left: "s := 0; i := 0; while i < n do (i := i + 1; s := s + i * i * i * i * i)"
    right: "s := n * n * (n + 1) * (n + 1) * (2 * n * n + 2 * n - 1) / 12"
    observe: ["s"]
    assume: "n >= 0"
    expect: equivalent
  - name: integer-root
    left: "a := 0; s := 1; t := 1; while s <= n do (a := a + 1; t := t + 2; s := s + t)"
    right: "a := 0; while (a + 1) * (a + 1) <= n do a := a + 1"
    observe: ["a"]
    expect: equivalent
  - name: peasant-multiplication
    left: "z := 0; while b > 0 do (if b % 2 = 1 then z := z + a; a := 2 * a; b := b / 2)"
    right: "z := a * b"
    observe: ["z"]
    assume: "b >= 0"
    expect: equivalent
  - name: division-by-counting
    left: "q := 0; r := 0; t := a; while t != 0 do (if r + 1 = b then (q := q + 1; r := 0) else r := r + 1; t := t - 1)"
    right: "q := a / b; r := a % b"
    observe: ["q", "r"]
    assume: "a >= 0 and b > 0"
    expect: equivalent
  - name: remainder-by-subtraction
    left: "while a >= b do a := a - b"
    right: "a := a % b"
    assume: "a >= 0 and b > 0"
    expect: equivalent
  - name: halving-by-subtraction
    left: "q := 0; while n >= 2 do (n := n - 2; q := q + 1)"
    right: "q := n / 2"
    observe: ["q"]
    assume: "n >= 0"
    expect: equivalent
  - name: geometric-series
    left: "s := 0; p := 1; i := 0; while i < n do (s := s + p; p := p * z; i := i + 1)"
    right: "s := 0; i := 0; while i < n do (s := s * z + 1; i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: powers-of-two-summed
    left: "s := 0; p := 1; i := 0; while i < n do (s := s + p; p := 2 * p; i := i + 1)"
    right: "p := 1; i := 0; while i < n do (p := p + p; i := i + 1); s := p - 1"
    observe: ["s"]
    expect: equivalent
  - name: factorial-up-and-down
    left: "y := 1; while x != 1 do (y := y * x; x := x - 1)"
    right: "y := 1; i := 1; while i < x do (i := i + 1; y := y * i)"
    observe: ["y"]
    assume: "x >= 1"
    expect: equivalent
  - name: evens-summed
    left: "s := 0; i := 0; while i < n do (if i % 2 = 0 then s := s + i; i := i + 1)"
    right: "s := 0; i := 0; while i < n do (s := s + i; i := i + 2)"
    observe: ["s"]
    expect: equivalent
  - name: evens-counted
    left: "c := 0; i := 0; while i < n do (if i % 2 = 0 then c := c + 1; i := i + 1)"
    right: "c := (n + 1) / 2"
    observe: ["c"]
    assume: "n >= 0"
    expect: equivalent
  - name: toggle
    left: "f := 0; while n > 0 do (f := 1 - f; n := n - 1)"
    right: "f := n % 2"
    observe: ["f"]
    assume: "n >= 0"
    expect: equivalent
  - name: alternating-sum
    left: "s := 0; g := 1; i := 1; while i <= n do (s := s + g * i; g := -g; i := i + 1)"
    right: "if n % 2 = 0 then s := -n / 2 else s := (n + 1) / 2"
    observe: ["s"]
    assume: "n >= 0"
    expect: equivalent
  - name: wrapping-counter
    left: "i := 0; while i < n do (s := 2 * s + i % 3; i := i + 1)"
    right: "i := 0; j := 0; while i < n do (s := 2 * s + j; j := j + 1; if j = 3 then j := 0; i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: wrapping-counter-any-modulus
    left: "i := 0; while i < n do (s := 2 * s + i % m; i := i + 1)"
    right: "i := 0; j := 0; while i < n do (s := 2 * s + j; j := j + 1; if j = m then j := 0; i := i + 1)"
    observe: ["s"]
    assume: "m > 0"
    expect: equivalent
  - name: two-phases
    left: "x := 0; y := 0; while x < n + m do (if x < n then y := y + 1 else y := y + 2; x := x + 1)"
    right: "y := n + 2 * m"
    observe: ["y"]
    assume: "n >= 0 and m >= 0"
    expect: equivalent
  - name: index-set-splitting
    left: "i := 0; while i < n do (if i < m then s := 2 * s else s := s + i; i := i + 1)"
    right: "i := 0; while i < n and i < m do (s := 2 * s; i := i + 1); while i < n do (s := s + i; i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: minimum-by-counting
    left: "c := 0; while x > 0 and y > 0 do (x := x - 1; y := y - 1; c := c + 1)"
    right: "if x < y then c := x else c := y; if c < 0 then c := 0"
    observe: ["c"]
    expect: equivalent
  - name: walk-to-zero
    left: "while x != 0 do if x > 0 then x := x - 1 else x := x + 1"
    right: "x := 0"
    expect: equivalent
  - name: meet-in-the-middle
    left: "while x < y do (x := x + 1; y := y - 1)"
    right: "x := x + (y - x + 1) / 2"
    observe: ["x"]
    assume: "x <= y"
    expect: equivalent
  - name: lexicographic-descent
    left: "while x > 0 do if y > 0 then y := y - 1 else (x := x - 1; y := x * x); r := 1"
    right: "r := 1"
    observe: ["r"]
    expect: equivalent
  - name: gcd-ends
    left: "while a != b do if a > b then a := a - b else b := b - a; r := a - b"
    right: "r := 0"
    observe: ["r"]
    assume: "a > 0 and b > 0"
    expect: equivalent
  - name: gcd-inner-loops
    left: "while a != b do if a > b then a := a - b else b := b - a"
    right: "while a != b do (while a > b do a := a - b; while b > a do b := b - a)"
    observe: ["a"]
    assume: "a > 0 and b > 0"
    expect: equivalent
  - name: digit-sum-by-subtraction
    left: "s := 0; while n > 0 do (s := s + n % 10; n := n / 10)"
    right: "s := 0; while n > 0 do (q := n / 10; s := s + n - 10 * q; n := q)"
    observe: ["s"]
    expect: equivalent
  - name: same-hang
    left: "while x != 0 do x := x - 2"
    right: "if x >= 0 and x % 2 = 0 then x := 0 else while true do skip"
    relation: weak-div
    expect: equivalent
  - name: hang-or-abort
    left: "while x != n do x := x + 1"
    right: "if x <= n then x := n else abort"
    expect: equivalent
  - name: hang-is-not-abort
    left: "while x != n do x := x + 1"
    right: "if x <= n then x := n else abort"
    relation: weak-div
    expect: different
  - name: both-block
    left: "i := n; while i > -3 do (s := s + 100 / i; i := i - 1)"
    right: "i := 0; while i < n + 3 do (s := s + 100 / (n - i); i := i + 1)"
    relation: total
    observe: ["s"]
    expect: equivalent
  - name: effect-in-the-test
    left: "i := 0; while (do i := i + 1 result i) <= n do s := 2 * s + i"
    right: "i := 1; while i <= n do (s := s + s + i; i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: fine-steps
    left: "i := 0; while i < n && s != 7 do (s := s + k * i; i := i + 1)"
    right: "i := 0; t := 0; while i < n and s != 7 do (s := s + t; t := t + k; i := i + 1)"
    observe: ["s"]
    steps: fine
    expect: equivalent
  - name: watched-counter
    left: "i := 0; while i < n do (s := s + i; i := i + 1)"
    right: "i := 1; while i < n do (i := i + 1; s := s + i - 1)"
    watch: ["s"]
    observe: ["s"]
    expect: equivalent
  - name: step-for-step
    left: "i := 0; while i < n do (s := s + i; i := i + 1)"
    right: "i := 1; while i <= n do (i := i + 1; s := s + i - 2)"
    relation: strong
    observe: ["s"]
    expect: equivalent
  - name: amb-in-a-loop
    left: "while n > 0 do (s := 2 * s + (0 amb 1); n := n - 1)"
    right: "while n > 0 do (n := n - 1; s := s + s; (s := s + 1 or skip))"
    relation: branching-div
    expect: equivalent
  - name: choice-refined
    left: "i := 0; while i < n do (s := s + 2; i := i + 1)"
    right: "while n > 0 do ((s := s + 1 or s := s + 2); n := n - 1)"
    relation: natural
    refines: true
    observe: ["s"]
    expect: equivalent
  - name: choices-regrouped
    left: "while n > 0 do (((s := 2 * s or s := s + 1) or s := 0); n := n - 1)"
    right: "while n > 0 do ((s := 0 or (s := s + 1 or s := s + s)); n := n - 1)"
    relation: total
    expect: equivalent
  - name: choice-that-does-not-matter
    left: "while n > 0 do ((t := 1 or t := 2); s := s + t - t + 1; n := n - 1)"
    right: "if n > 0 then s := s + n"
    observe: ["s"]
    expect: equivalent
  - name: failed-choices-dropped
    left: "while n > 0 do ((s := s + n or abort); n := n - 1)"
    right: "while n > 0 do (s := s + n; n := n - 1)"
    relation: natural
    expect: equivalent
  - name: random-walk-home
    left: "while x > 0 do (x := x - 1 or x := x / 2)"
    right: "if x > 0 then x := 0"
    observe: ["x"]
    expect: equivalent
  - name: threads-against-closed-form
    left: "(while x > 0 do (x := x - 1; a := a + 2)) || (while y > 0 do (y := y - 1; b := b + k))"
    right: "if y > 0 then (b := b + k * y; y := 0); if x > 0 then (a := a + 2 * x; x := 0)"
    relation: total
    expect: equivalent
  - name: threads-against-one-loop
    left: "(i := 0; while i < n do (a := 2 * a; i := i + 1)) || (j := 0; while j < n do (b := 3 * b + j; j := j + 1))"
    right: "i := 0; while i < n do (a := 2 * a; b := 3 * b + i; i := i + 1)"
    observe: ["a", "b"]
    expect: equivalent
  - name: maximum-kept
    left: "m := 0; i := 0; while i < n do (if i > m then m := i; i := i + 1)"
    right: "if n > 0 then m := n - 1 else m := 0"
    observe: ["m"]
    expect: equivalent
  - name: store-sunk
    left: "i := 0; while i < n do (t := i * k; s := s + 1; i := i + 1)"
    right: "if n > 0 then (t := (n - 1) * k; s := s + n)"
    observe: ["t", "s"]
    expect: equivalent
  - name: first-round-flag
    left: "f := 1; i := 0; while i < n do (if f = 1 then (s := 0; f := 0) else s := 2 * s + i; i := i + 1)"
    right: "if n > 0 then (s := 0; i := 1; while i < n do (s := 2 * s + i; i := i + 1))"
    observe: ["s"]
    expect: equivalent
  - name: wrap-around-variable
    left: "p := n; i := 0; while i < n do (s := 2 * s + p; p := i; i := i + 1)"
    right: "i := 0; while i < n do (if i = 0 then s := 2 * s + n else s := 2 * s + i - 1; i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: stride-any
    left: "c := 0; i := 0; while i < n do (i := i + k; c := c + 1)"
    right: "c := (n + k - 1) / k"
    observe: ["c"]
    assume: "k > 0 and n >= 0"
    expect: equivalent
  - name: test-replaced
    left: "i := 0; while i < n do (s := 2 * s + 4 * i + b; i := i + 1)"
    right: "p := b; e := b + 4 * n; while p < e do (s := 2 * s + p; p := p + 4)"
    observe: ["s"]
    expect: equivalent
  - name: fibonacci-two-at-once
    left: "a := 0; b := 1; while n > 0 do (t := a + b; a := b; b := t; n := n - 1)"
    right: "a := 0; b := 1; while n > 1 do (a := a + b; b := a + b; n := n - 2); if n = 1 then a := b"
    observe: ["a"]
    expect: equivalent
  - name: state-machine
    left: "i := 0; while i < n do (s := 2 * s; s := s + i; i := i + 1)"
    right: "pc := 0; while pc != 4 do if pc = 0 then (i := 0; pc := 1) else if pc = 1 then (if i < n then pc := 2 else pc := 4) else if pc = 2 then (s := 2 * s; pc := 3) else (s := s + i; i := i + 1; pc := 1)"
    observe: ["s"]
    expect: equivalent
  - name: ackermann-cases-reordered
    left: "begin var a := m; var b := n; var ret := 0; proc f is begin var m := a; var n := b; var r := 0; var x := 0; if m = 0 then r := n + 1 else if m > 0 && n = 0 then (a := m - 1; b := 1; call f; r := ret) else (a := m; b := n - 1; call f; x := ret; a := m - 1; b := x; call f; r := ret); ret := r end; call f; r := ret end"
    right: "begin var a := m; var b := n; var ret := 0; proc f is begin var m := a; var n := b; var r := 0; var x := 0; if m > 0 && n = 0 then (a := m - 1; b := 1; call f; r := ret) else if m = 0 then r := n + 1 else (a := m; b := n - 1; call f; x := ret; a := m - 1; b := x; call f; r := ret); ret := r end; call f; r := ret end"
    observe: ["r"]
    expect: equivalent
  - name: ackermann-with-a-loop
    left: "begin proc f is if m = 0 then n := n + 1 else if n = 0 then (m := m - 1; n := 1; call f) else begin var k := m; n := n - 1; call f; m := k - 1; call f end; call f end"
    right: "begin proc f is (while m != 0 do (if n = 0 then n := 1 else begin var k := m; n := n - 1; call f; m := k end; m := m - 1); n := n + 1); call f end"
    observe: ["n"]
    assume: "m >= 0 and n >= 0"
    expect: equivalent
  - name: extra-base-case
    left: "begin var a := i; var b := j; var ret := 0; proc f is begin var i := a; var j := b; var r := 0; if i = 0 then r := j else (a := i - 1; b := j + 1; call f; r := ret); ret := r end; call f; r := ret end"
    right: "begin var a := i; var b := j; var ret := 0; proc f is begin var i := a; var j := b; var r := 0; if i = 0 then r := j else if i = 1 then r := j + 1 else (a := i - 1; b := j + 1; call f; r := ret); ret := r end; call f; r := ret end"
    observe: ["r"]
    expect: equivalent
  - name: extra-base-case-tail
    left: "begin proc f is if i != 0 then (i := i - 1; j := j + 1; call f); call f end"
    right: "begin proc f is if i = 0 then skip else if i = 1 then j := j + 1 else (i := i - 1; j := j + 1; call f); call f end"
    observe: ["j"]
    expect: equivalent
  - name: two-levels-at-once
    left: "begin proc f is (if x > 0 then (x := x - 1; call f; x := x + 1); if x < 0 then x := 0); call f end"
    right: "begin proc f is (if x > 1 then (x := x - 2; call f; x := x + 2); if x < 0 then x := 0); call f end"
    expect: equivalent
  - name: sum-two-at-once
    left: "begin proc f is if n <= 1 then r := n else begin var k := n; n := n - 1; call f; r := k + r end; call f end"
    right: "begin proc f is if n <= 1 then r := n else begin var k := n; n := n - 2; call f; r := k + (k - 1) + r end; call f end"
    observe: ["r"]
    expect: equivalent
  - name: base-case-shifted
    left: "begin proc f is if n <= 0 then r := n else begin var k := n; n := n - 1; call f; r := k + r end; call f end"
    right: "begin proc f is if n <= 1 then r := n else begin var k := n; n := n - 1; call f; r := k + r end; call f end"
    observe: ["r"]
    expect: equivalent
  - name: needless-test-of-the-result
    left: "begin proc f is if n <= 1 then r := n else begin var k := n; n := n - 1; call f; r := k + r end; call f end"
    right: "begin proc f is if n <= 1 then r := n else begin var k := n; n := n - 1; call f; if r >= 0 then r := k + r end; call f end"
    observe: ["r"]
    expect: equivalent
  - name: ninety-one-reordered
    left: "begin proc f is if x > 100 then x := x - 10 else (x := x + 11; call f; call f); call f end"
    right: "begin proc f is if x < 101 then (x := 11 + x; call f; call f) else x := x - 10; call f end"
    expect: equivalent
  - name: ninety-one-closed
    left: "begin proc f is if x > 100 then x := x - 10 else (x := x + 11; call f; call f); call f end"
    right: "if x > 100 then x := x - 10 else x := 91"
    expect: equivalent
  - name: ninety-one-by-counting-up
    left: "begin proc f is if x > 100 then x := x - 10 else (x := x + 11; call f; call f); call f end"
    right: "begin proc g is if x > 100 then x := x - 10 else (x := x + 1; call g); call g end"
    expect: equivalent
  - name: sum-with-accumulator
    left: "begin var a := n; var ret := 0; proc g is begin var n := a; var r := 0; if n <= 0 then r := 0 else (a := n - 1; call g; r := ret; r := n + r); ret := r end; call g; r := ret end"
    right: "begin var a := n; var b := 0; var ret := 0; proc g is begin var n := a; var s := b; var r := 0; if n <= 0 then r := s else (a := n - 1; b := n + s; call g; r := ret); ret := r end; call g; r := ret end"
    observe: ["r"]
    expect: equivalent
  - name: factorial-with-accumulator
    left: "begin var a := n; var ret := 0; proc g is begin var n := a; if n <= 1 then ret := 1 else (a := n - 1; call g; ret := n * ret) end; call g; r := ret end"
    right: "begin var a := n; var b := 1; var ret := 0; proc g is begin var n := a; var s := b; var r := 0; if n <= 1 then r := s else (a := n - 1; b := n * s; call g; r := ret); ret := r end; call g; r := ret end"
    observe: ["r"]
    expect: equivalent
  - name: factorial-against-countdown
    left: "begin proc f is if x <= 1 then y := 1 else begin var k := x; x := x - 1; call f; y := y * k end; call f end"
    right: "y := 1; while x > 1 do (y := y * x; x := x - 1)"
    expect: equivalent
  - name: factorial-against-counting-up
    left: "begin proc f is if x <= 1 then y := 1 else begin var k := x; x := x - 1; call f; y := y * k end; call f end"
    right: "y := 1; i := 1; while i <= x do (y := y * i; i := i + 1)"
    observe: ["y"]
    expect: equivalent
  - name: factorial-behind-a-client
    left: "begin var a := 0; var ret := 0; proc lib is begin var n := a; if n <= 0 then ret := 0 else if n = 1 then ret := 1 else (a := n - 1; call lib; ret := n * ret) end; if x < 5 then (a := x; call lib; r := ret) else r := 0 end"
    right: "begin var a := 0; var ret := 0; proc lib is begin var n := a; if n > 0 then begin var acc := 1; var x := 1; while x < n + 1 do (acc := acc * x; x := x + 1); ret := acc end else ret := 0 end; if x < 5 then (a := x; call lib; r := ret) else r := 0 end"
    observe: ["r"]
    expect: equivalent
  - name: fibonacci-against-a-loop
    left: "begin proc f is if n <= 0 then r := 0 else if n = 1 then r := 1 else begin var k := n; var t := 0; n := k - 1; call f; t := r; n := k - 2; call f; r := r + t end; call f end"
    right: "r := 0; b := 1; i := 0; while i < n do (t := r + b; r := b; b := t; i := i + 1)"
    observe: ["r"]
    expect: equivalent
  - name: fibonacci-against-a-countdown
    left: "begin proc f is if n < 2 then r := n else begin var k := n; var t := 0; n := k - 1; call f; t := r; n := k - 2; call f; r := r + t end; call f end"
    right: "r := 0; b := 1; while n > 0 do (b := r + b; r := b - r; n := n - 1)"
    observe: ["r"]
    assume: "n >= 0"
    expect: equivalent
  - name: fibonacci-calls-swapped
    left: "begin proc f is if n < 2 then r := n else begin var k := n; var t := 0; n := k - 1; call f; t := r; n := k - 2; call f; r := r + t end; call f end"
    right: "begin proc f is if n < 2 then r := n else if n = 2 then r := 1 else begin var k := n; var t := 0; n := k - 2; call f; t := r; n := k - 3; call f; r := r + 2 * t end; call f end"
    observe: ["r"]
    expect: equivalent
  - name: fibonacci-only-small
    left: "begin proc f is if n < 1 then r := 0 else if n = 1 then r := 1 else begin var k := n; var t := 0; n := k - 1; call f; t := r; n := k - 2; call f; r := r + t end; call f end"
    right: "if n < 1 then r := 0 else r := 1"
    observe: ["r"]
    assume: "n < 3"
    expect: equivalent
  - name: hanoi-one-call
    left: "begin proc h is if n > 0 then (n := n - 1; call h; c := c + 1; call h; n := n + 1); c := 0; call h end"
    right: "begin proc h is if n > 0 then (n := n - 1; call h; c := 2 * c + 1) else c := 0; call h end"
    observe: ["c"]
    expect: equivalent
  - name: hanoi-against-a-loop
    left: "begin proc h is if n > 0 then (n := n - 1; call h; c := c + 1; call h; n := n + 1); c := 0; call h end"
    right: "c := 0; i := 0; while i < n do (c := 2 * c + 1; i := i + 1)"
    observe: ["c"]
    expect: equivalent
  - name: product-by-recursion
    left: "begin proc f is if y < 0 then (y := -y; call f; r := -r) else if y = 0 then r := 0 else (y := y - 1; call f; r := r + x); call f end"
    right: "r := x * y"
    observe: ["r"]
    expect: equivalent
  - name: gauss-by-recursion
    left: "begin proc f is if n = 0 then r := 0 else begin var k := n; n := n - 1; call f; r := r + k end; call f end"
    right: "r := n * (n + 1) / 2"
    observe: ["r"]
    assume: "n >= 0"
    expect: equivalent
  - name: recursion-hangs-like-the-loop
    left: "begin proc f is if n = 0 then r := 0 else begin var k := n; n := n - 1; call f; r := r + k end; call f end"
    right: "r := 0; while n != 0 do (r := r + n; n := n - 1)"
    observe: ["r"]
    relation: weak-div
    expect: equivalent
  - name: power-against-a-loop
    left: "begin proc p is if n <= 0 then r := 1 else (n := n - 1; call p; r := r * b); call p end"
    right: "r := 1; while n > 0 do (r := r * b; n := n - 1)"
    observe: ["r"]
    expect: equivalent
  - name: even-and-odd
    left: "begin proc even is if n = 0 then r := 1 else (n := n - 1; call odd); proc odd is if n = 0 then r := 0 else (n := n - 1; call even); call even end"
    right: "r := 1 - n % 2"
    observe: ["r"]
    assume: "n >= 0"
    expect: equivalent
  - name: parity-by-negation
    left: "begin proc even is if n = 0 then r := 1 else (n := n - 1; call even; r := 1 - r); call even end"
    right: "r := 1 - n % 2"
    observe: ["r"]
    assume: "n >= 0"
    expect: equivalent
  - name: identity-in-context
    left: "begin proc id is if n <= 1 then r := 1 else (n := n - 1; call id; r := r + 1); if n > 0 then call id else r := 0 end"
    right: "begin proc id is if n <= 0 then r := 0 else (n := n - 1; call id; r := r + 1); if n > 0 then call id else r := 0 end"
    observe: ["r"]
    expect: equivalent
  - name: branch-never-taken
    left: "begin proc g is if n < 0 then r := 8 else r := 5; proc f is if n <= 0 then r := 1 else begin var k := n; n := n - 1; call f; if r < 0 then r := 2 else (n := k; call g) end; call f end"
    right: "begin proc g is if n < 0 then r := 8 else r := 5; proc f is if n <= 0 then r := 1 else begin var k := n; n := n - 1; call f; if r < 0 then r := 4 else (n := k; call g) end; call f end"
    observe: ["r"]
    expect: equivalent
  - name: digit-sum-by-recursion
    left: "begin proc d is if n <= 0 then s := 0 else begin var k := n % 10; n := n / 10; call d; s := s + k end; call d end"
    right: "s := 0; while n > 0 do (s := s + n % 10; n := n / 10)"
    observe: ["s"]
    expect: equivalent
  - name: gcd-returned-through-copies
    left: "begin var ret := 0; proc g is begin var x := a; var y := b; var t := 0; if y = 0 then t := x else (a := y; b := x % y; call g; t := ret); ret := t end; call g; r := ret end"
    right: "while b != 0 do (t := a % b; a := b; b := t); r := a"
    observe: ["r"]
    expect: equivalent
  - name: collatz-length-by-recursion
    left: "begin proc f is if n <= 1 then c := 0 else (if n % 2 = 0 then n := n / 2 else n := 3 * n + 1; call f; c := c + 1); call f end"
    right: "c := 0; while n > 1 do (c := c + 1; if n % 2 = 0 then n := n / 2 else n := 3 * n + 1)"
    observe: ["c"]
    expect: equivalent
  - name: binomial-calls-swapped
    left: "begin proc c is if k <= 0 or k >= n then r := 1 else begin var a := n; var b := k; var t := 0; n := a - 1; k := b - 1; call c; t := r; n := a - 1; k := b; call c; r := r + t end; call c end"
    right: "begin proc c is if k > 0 and k < n then begin var a := n; var b := k; var t := 0; n := a - 1; call c; t := r; n := a - 1; k := b - 1; call c; r := t + r end else r := 1; call c end"
    observe: ["r"]
    expect: equivalent
  - name: recursion-in-a-loop
    left: "begin proc f is if x <= 1 then y := 1 else begin var k := x; x := x - 1; call f; y := y * k end; i := 1; while i <= n do (x := i; call f; s := s + y; i := i + 1) end"
    right: "i := 1; y := 1; while i <= n do (y := y * i; s := s + y; i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: loop-in-a-recursion
    left: "begin proc f is if n <= 0 then r := 0 else begin var k := n; var i := 0; n := n - 1; call f; while i < k do (r := r + 2; i := i + 1) end; call f end"
    right: "begin proc f is if n <= 0 then r := 0 else begin var k := n; n := n - 1; call f; r := r + 2 * k end; call f end"
    observe: ["r"]
    expect: equivalent
  - name: mutual-against-direct
    left: "begin proc a is if n <= 0 then r := 0 else (n := n - 1; call b; r := 2 * r + 1); proc b is if n <= 0 then r := 0 else (n := n - 1; call a; r := 2 * r + 1); call a end"
    right: "begin proc a is if n <= 0 then r := 0 else (n := n - 1; call a; r := r + r + 1); call a end"
    observe: ["r"]
    expect: equivalent
  - name: result-by-do
    left: "begin proc f is begin var k := n; if k <= 0 then r := 0 else r := k + (do n := k - 1; call f result r) end; call f end"
    right: "r := 0; i := 0; while i < n do (i := i + 1; r := r + i)"
    observe: ["r"]
    expect: equivalent
  - name: halves-summed
    left: "begin proc f is if n <= 1 then r := 1 else begin var k := n; var t := 0; n := k / 2; call f; t := r; n := k - k / 2; call f; r := r + t end; call f end"
    right: "r := n"
    observe: ["r"]
    assume: "n >= 1"
    expect: equivalent
