# Pairs of loops and of recursive procedures that need invariants or summaries.
# Model-labelled. docs/loops.md says how they are proved.
cases:
  - name: affine-term-kept
    left: "i := 0; x := 0; while i < n do (j := 7 * i + c; x := x + j; i := i + 1)"
    right: "i := 0; j := c; x := 0; while i < n do (x := x + j; j := j + 7; i := i + 1)"
    observe: ["x"]
    expect: equivalent
  - name: zero-round-between-powers
    left: "i := 1; x := 1; while i <= n do (x := x * 3; i := i + 1); i := 0; while i <= n do (x := x + i; i := i + 1); i := 1; while i <= n do (x := x * 2; i := i + 1)"
    right: "i := 1; x := 1; while i <= n do (x := x * 3; i := i + 1); i := 1; while i <= n do (x := x + i; i := i + 1); i := 1; while i <= n do (x := x * 2; i := i + 1)"
    observe: ["x"]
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
  - name: same-loop-twice
    left: "r := 0; i := n; while i > 0 do (r := r + n; i := i - 1); r := 0; i := n; while i > 0 do (r := r + n; i := i - 1)"
    right: "r := 0; i := n; while i > 0 do (r := r + n; i := i - 1)"
    observe: ["r"]
    expect: equivalent
  - name: sum-is-never-negative
    left: "begin var a := 0; var ret := 0; proc tr is begin var n := a; var i := 0; var s := 0; while i < n do (s := s + i; i := i + 1); ret := s end; if m > 0 then (a := m - 1; call tr; r := ret + m) else r := 0 end"
    right: "begin var a := 0; var ret := 0; proc tr is begin var n := a; var i := 0; var s := 0; while i < n do (s := s + i; i := i + 1); ret := s end; if m > 0 then (a := m - 1; call tr; r := ret; if r >= 0 then r := r + m) else r := 0 end"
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
  - name: unroll-by-four-with-tail-loop
    left: "i := 0; while i < n do (s := 2 * s + i; i := i + 1)"
    right: "i := 0; while i + 3 < n do (s := 2 * s + i; s := 2 * s + i + 1; s := 2 * s + i + 2; s := 2 * s + i + 3; i := i + 4); while i < n do (s := 2 * s + i; i := i + 1)"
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
  - name: software-pipelining
    left: "i := 0; while i < n do (t := i * i + k; s := s * 2 + t; i := i + 1)"
    right: "if n > 0 then (t := k; i := 1; while i < n do (s := s * 2 + t; t := i * i + k; i := i + 1); s := s * 2 + t)"
    observe: ["s"]
    expect: equivalent
  - name: fusion-of-recurrences
    left: "i := 0; while i < n do (a := 2 * a + i; i := i + 1); i := 0; while i < n do (b := 3 * b - i; i := i + 1)"
    right: "i := 0; while i < n do (a := 2 * a + i; b := 3 * b - i; i := i + 1)"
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
  - name: nested-hoisting
    left: "i := 0; while i < n do (j := 0; while j < m do (s := s + i * k + j; j := j + 1); i := i + 1)"
    right: "i := 0; t := 0; while i < n do (j := 0; while j < m do (s := s + t + j; j := j + 1); t := t + k; i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: squares-summed
    left: "s := 0; i := 0; while i < n do (i := i + 1; s := s + i * i)"
    right: "s := n * (n + 1) * (2 * n + 1) / 6"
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
  - name: remainder-by-subtraction
    left: "while a >= b do a := a - b"
    right: "a := a % b"
    assume: "a >= 0 and b > 0"
    expect: equivalent
  - name: geometric-series
    left: "s := 0; p := 1; i := 0; while i < n do (s := s + p; p := p * z; i := i + 1)"
    right: "s := 0; i := 0; while i < n do (s := s * z + 1; i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: evens-summed
    left: "s := 0; i := 0; while i < n do (if i % 2 = 0 then s := s + i; i := i + 1)"
    right: "s := 0; i := 0; while i < n do (s := s + i; i := i + 2)"
    observe: ["s"]
    expect: equivalent
  - name: toggle
    left: "f := 0; while n > 0 do (f := 1 - f; n := n - 1)"
    right: "f := n % 2"
    observe: ["f"]
    assume: "n >= 0"
    expect: equivalent
  - name: wrapping-counter-any-modulus
    left: "i := 0; while i < n do (s := 2 * s + i % m; i := i + 1)"
    right: "i := 0; j := 0; while i < n do (s := 2 * s + j; j := j + 1; if j = m then j := 0; i := i + 1)"
    observe: ["s"]
    assume: "m > 0"
    expect: equivalent
  - name: index-set-splitting
    left: "i := 0; while i < n do (if i < m then s := 2 * s else s := s + i; i := i + 1)"
    right: "i := 0; while i < n and i < m do (s := 2 * s; i := i + 1); while i < n do (s := s + i; i := i + 1)"
    observe: ["s"]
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
  - name: ackermann-cases-reordered
    left: "begin var a := m; var b := n; var ret := 0; proc f is begin var m := a; var n := b; var r := 0; var x := 0; if m = 0 then r := n + 1 else if m > 0 && n = 0 then (a := m - 1; b := 1; call f; r := ret) else (a := m; b := n - 1; call f; x := ret; a := m - 1; b := x; call f; r := ret); ret := r end; call f; r := ret end"
    right: "begin var a := m; var b := n; var ret := 0; proc f is begin var m := a; var n := b; var r := 0; var x := 0; if m > 0 && n = 0 then (a := m - 1; b := 1; call f; r := ret) else if m = 0 then r := n + 1 else (a := m; b := n - 1; call f; x := ret; a := m - 1; b := x; call f; r := ret); ret := r end; call f; r := ret end"
    observe: ["r"]
    expect: equivalent
  - name: extra-base-case
    left: "begin var a := i; var b := j; var ret := 0; proc f is begin var i := a; var j := b; var r := 0; if i = 0 then r := j else (a := i - 1; b := j + 1; call f; r := ret); ret := r end; call f; r := ret end"
    right: "begin var a := i; var b := j; var ret := 0; proc f is begin var i := a; var j := b; var r := 0; if i = 0 then r := j else if i = 1 then r := j + 1 else (a := i - 1; b := j + 1; call f; r := ret); ret := r end; call f; r := ret end"
    observe: ["r"]
    expect: equivalent
  - name: two-levels-at-once
    left: "begin proc f is (if x > 0 then (x := x - 1; call f; x := x + 1); if x < 0 then x := 0); call f end"
    right: "begin proc f is (if x > 1 then (x := x - 2; call f; x := x + 2); if x < 0 then x := 0); call f end"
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
  - name: ninety-one-closed
    left: "begin proc f is if x > 100 then x := x - 10 else (x := x + 11; call f; call f); call f end"
    right: "if x > 100 then x := x - 10 else x := 91"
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
  - name: factorial-against-counting-up
    left: "begin proc f is if x <= 1 then y := 1 else begin var k := x; x := x - 1; call f; y := y * k end; call f end"
    right: "y := 1; i := 1; while i <= x do (y := y * i; i := i + 1)"
    observe: ["y"]
    expect: equivalent
  - name: fibonacci-against-a-loop
    left: "begin proc f is if n <= 0 then r := 0 else if n = 1 then r := 1 else begin var k := n; var t := 0; n := k - 1; call f; t := r; n := k - 2; call f; r := r + t end; call f end"
    right: "r := 0; b := 1; i := 0; while i < n do (t := r + b; r := b; b := t; i := i + 1)"
    observe: ["r"]
    expect: equivalent
  - name: hanoi-one-call
    left: "begin proc h is if n > 0 then (n := n - 1; call h; c := c + 1; call h; n := n + 1); c := 0; call h end"
    right: "begin proc h is if n > 0 then (n := n - 1; call h; c := 2 * c + 1) else c := 0; call h end"
    observe: ["c"]
    expect: equivalent
  - name: recursion-hangs-like-the-loop
    left: "begin proc f is if n = 0 then r := 0 else begin var k := n; n := n - 1; call f; r := r + k end; call f end"
    right: "r := 0; while n != 0 do (r := r + n; n := n - 1)"
    observe: ["r"]
    relation: weak-div
    expect: equivalent
  - name: identity-in-context
    left: "begin proc id is if n <= 1 then r := 1 else (n := n - 1; call id; r := r + 1); if n > 0 then call id else r := 0 end"
    right: "begin proc id is if n <= 0 then r := 0 else (n := n - 1; call id; r := r + 1); if n > 0 then call id else r := 0 end"
    observe: ["r"]
    expect: equivalent
  - name: collatz-length-by-recursion
    left: "begin proc f is if n <= 1 then c := 0 else (if n % 2 = 0 then n := n / 2 else n := 3 * n + 1; call f; c := c + 1); call f end"
    right: "c := 0; while n > 1 do (c := c + 1; if n % 2 = 0 then n := n / 2 else n := 3 * n + 1)"
    observe: ["c"]
    expect: equivalent
  - name: loop-in-a-recursion
    left: "begin proc f is if n <= 0 then r := 0 else begin var k := n; var i := 0; n := n - 1; call f; while i < k do (r := r + 2; i := i + 1) end; call f end"
    right: "begin proc f is if n <= 0 then r := 0 else begin var k := n; n := n - 1; call f; r := r + 2 * k end; call f end"
    observe: ["r"]
    expect: equivalent
  - name: loop-as-unit-procedure
    left: "begin var i := 0; var j := 0; var x := 0; var u := 0; proc w is if i < n then (j := 5 * i + c; x := x + j; i := i + 1; call w; u := 0) else u := 0; call w; r := x + u end"
    right: "begin var i := 0; var j := c; var x := 0; var u := 0; proc w is if i < n then (x := x + j; j := j + 5; i := i + 1; call w; u := 0) else u := 0; call w; r := x + u end"
    observe: ["r"]
    expect: equivalent
  - name: return-by-flag-in-recursion
    left: "begin var a := n; var ret := 0; proc f is begin var n := a; var out := 0; if n <= 0 then (ret := 0; out := 1); if out = 0 then (if n = 1 then (ret := 1; out := 1)); if out = 0 then (a := n - 1; call f; ret := n * ret; out := 1) end; call f; r := ret end"
    right: "begin var a := n; var ret := 0; proc f is begin var n := a; var out := 0; if n > 0 then begin var acc := 1; var x := 1; while out = 0 && x < n + 1 do (acc := acc * x; x := x + 1); if out = 0 then (ret := acc; out := 1) end; if out = 0 then (ret := 0; out := 1) end; call f; r := ret end"
    observe: ["r"]
    expect: equivalent
  - name: late-start-anywhere
    left: "i := 0; while i < n do (if i >= m then s := 2 * s + i; i := i + 1)"
    right: "i := m; while i < n do (s := 2 * s + i; i := i + 1)"
    observe: ["s"]
    assume: "m >= 0"
    expect: equivalent
  - name: recursion-with-division
    left: "begin proc f is if n <= 0 then r := 0 else begin var k := n; n := n - 1; call f; r := r + 100 / k end; call f end"
    right: "r := 0; i := 1; while i <= n do (r := r + 100 / i; i := i + 1)"
    observe: ["r"]
    relation: total
    expect: equivalent
  - name: choice-after-strength-reduction
    left: "i := 0; while i < n do ((s := s + k * i or s := s - 1); i := i + 1)"
    right: "i := 0; t := 0; while i < n do ((s := s - 1 or s := s + t); t := t + k; i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: uneven-steps-stay-bounded
    left: "x := 0; y := 0; while n > 0 do (if (n / 3) % 2 = 0 then (x := x + 3; y := y + 7) else (x := x + 5; y := y + 2); n := n - 1); if 2 * x <= 5 * y then r := 1 else r := 0"
    right: "r := 1"
    observe: ["r"]
    expect: equivalent
  - name: off-by-one-round
    left: "i := 0; j := 0; while i < n + n do (j := j + 1; i := i + 1)"
    right: "i := n + 1; j := 0; while i > 0 do (j := j + 2; i := i - 1)"
    observe: ["j"]
    expect: different
  - name: reset-in-a-late-round
    left: "i := 0; x := 0; while i < n do (x := x + 7 * i + c; i := i + 1)"
    right: "i := 0; j := c; x := 0; while i < n do (x := x + j; j := j + 7; if i = 4321 then j := 10; i := i + 1)"
    observe: ["x"]
    expect: different
  - name: guard-moved-inside-hangs
    left: "x := 0; if 0 < t then while 0 < c do (x := x + 1; c := c - 1)"
    right: "x := 0; while 0 < c do if 0 < t then (x := x + 1; c := c - 1)"
    observe: ["x"]
    expect: different
  - name: recursion-wrong-at-one-depth
    left: "begin proc f is if n <= 1 then r := n else begin var k := n; n := n - 1; call f; r := k + r end; call f end"
    right: "begin proc f is if n <= 1 then r := n else begin var k := n; n := n - 1; call f; r := k + r; if k = 777 then r := 0 end; call f end"
    observe: ["r"]
    expect: different
  - name: choice-made-too-early
    left: "while n > 0 do ((s := 2 * s or s := 2 * s + 1); n := n - 1)"
    right: "(while n > 0 do (s := 2 * s; n := n - 1)) or (while n > 0 do (s := 2 * s + 1; n := n - 1))"
    observe: ["s"]
    expect: different
