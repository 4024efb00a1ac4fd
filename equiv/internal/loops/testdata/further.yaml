# More pairs of the kinds in suites/loops.yaml: slower ones, and some that are out of reach.
# Model-labelled. The campaign mutates them, and docs/loops.md counts how many are proved.
cases:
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
  - name: bound-restated
    left: "x := z; while x <= 19 and x > 0 do (y := x + 3; x := 2 * y); r := 2 * x"
    right: "x := z; while x < 20 and 0 < x do (y := 3 + x; x := y + y); r := x * 2"
    observe: ["r"]
    expect: equivalent
  - name: count-up-or-down
    left: "i := 0; j := 0; while i <= n do (i := i + 1; j := j + 1)"
    right: "i := n; j := 0; while i >= 0 do (i := i - 1; j := j + 1)"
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
  - name: helper-that-hangs
    left: "begin var a := 0; var ret := 0; proc tr is begin var n := a; var i := 0; var s := 0; while i < n do s := s + i; ret := s end; if m > 0 then (a := m - 1; call tr; r := ret + m) else r := 0 end"
    right: "begin var a := 0; var ret := 0; proc tr is begin var n := a; var i := 0; var s := 0; while i < n do s := s + i; ret := s end; if m > 0 then (a := m - 1; call tr; r := ret; if r >= 0 then r := r + m) else r := 0 end"
    observe: ["r"]
    expect: equivalent
  - name: library-swaps-factors
    left: "begin var p := 0; var q := 0; var ret := 0; proc mul is begin var c := 0; var i := 1; while i <= q do (c := c + p; i := i + 1); ret := c end; r := 0; if x >= 18 and x < 22 then (p := x; q := 20; call mul; r := ret) end"
    right: "begin var p := 0; var q := 0; var ret := 0; proc mul is begin var c := 0; var i := 1; while i <= p do (c := c + q; i := i + 1); ret := c end; r := 0; if x >= 18 and x < 22 then (p := x; q := 20; call mul; r := ret) end"
    observe: ["r"]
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
  - name: search-goes-on
    left: "i := 0; r := 0; while i < n do (if (i * k) % 7 = 3 then r := 1; i := i + 1)"
    right: "i := 0; r := 0; while i < n do (if (i * k) % 7 = 3 then (r := 1; break); i := i + 1)"
    observe: ["r"]
    expect: equivalent
  - name: unroll-nonlinear
    left: "i := 0; while i < n do (s := s * k + i; i := i + 1)"
    right: "i := 0; while i + 1 < n do (s := (s * k + i) * k + i + 1; i := i + 2); if i < n then (s := s * k + i; i := i + 1)"
    expect: equivalent
  - name: unroll-with-head
    left: "i := 0; while i < n do (s := 3 * s + i; i := i + 1)"
    right: "i := 0; if n > 0 and n % 2 = 1 then (s := 3 * s; i := 1); while i < n do (s := 9 * s + 4 * i + 1; i := i + 2)"
    expect: equivalent
  - name: first-round-peeled-nonlinear
    left: "i := 0; while i < n do (s := s * k + i; i := i + 1)"
    right: "i := 0; if n > 0 then (s := s * k; i := 1); while i < n do (s := s * k + i; i := i + 1)"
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
  - name: interchange
    left: "s := 0; i := 0; while i < n do (j := 0; while j < m do (s := s + i * j; j := j + 1); i := i + 1)"
    right: "s := 0; j := 0; while j < m do (i := 0; while i < n do (s := s + i * j; i := i + 1); j := j + 1)"
    observe: ["s"]
    expect: equivalent
  - name: interchange-count
    left: "i := 0; while i < n do (j := 0; while j < m do (s := s + 1; j := j + 1); i := i + 1)"
    right: "j := 0; while j < m do (i := 0; while i < n do (s := s + 1; i := i + 1); j := j + 1)"
    observe: ["s"]
    expect: equivalent
  - name: tiling
    left: "i := 0; while i < n do (s := 2 * s + i; i := i + 1)"
    right: "t := 0; while t < n do (i := t; while i < t + 4 and i < n do (s := 2 * s + i; i := i + 1); t := t + 4)"
    observe: ["s"]
    expect: equivalent
  - name: flattening
    left: "i := 0; while i < n do (j := 0; while j < m do (s := 2 * s + i * m + j; j := j + 1); i := i + 1)"
    right: "k := 0; while k < n * m do (s := 2 * s + k; k := k + 1)"
    observe: ["s"]
    assume: "m > 0"
    expect: equivalent
  - name: three-nested-loops
    left: "c := 0; i := 0; while i < n do (j := 0; while j < n do (k := 0; while k < n do (c := c + 1; k := k + 1); j := j + 1); i := i + 1)"
    right: "c := n * n * n"
    observe: ["c"]
    assume: "n >= 0"
    expect: equivalent
  - name: nested-product-any-sign
    left: "c := 0; i := 0; while i < n do (j := 0; while j < m do (c := c + 1; j := j + 1); i := i + 1)"
    right: "if n > 0 and m > 0 then c := n * m else c := 0"
    observe: ["c"]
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
  - name: fifth-powers
    left: "s := 0; i := 0; while i < n do (i := i + 1; s := s + i * i * i * i * i)"
    right: "s := n * n * (n + 1) * (n + 1) * (2 * n * n + 2 * n - 1) / 12"
    observe: ["s"]
    assume: "n >= 0"
    expect: equivalent
  - name: peasant-against-repeated-addition
    left: "z := 0; while b > 0 do (if b % 2 = 1 then z := z + a; a := 2 * a; b := b / 2)"
    right: "z := 0; while b > 0 do (z := z + a; b := b - 1)"
    observe: ["z"]
    expect: equivalent
  - name: division-by-counting
    left: "q := 0; r := 0; t := a; while t != 0 do (if r + 1 = b then (q := q + 1; r := 0) else r := r + 1; t := t - 1)"
    right: "q := a / b; r := a % b"
    observe: ["q", "r"]
    assume: "a >= 0 and b > 0"
    expect: equivalent
  - name: division-by-doubling
    left: "q := 0; r := a; while r >= b do (c := 1; d := b; while r >= 2 * d do (c := 2 * c; d := 2 * d); r := r - d; q := q + c)"
    right: "q := a / b; r := a % b"
    observe: ["q", "r"]
    assume: "a >= 0 and b > 0"
    expect: equivalent
  - name: halving-by-subtraction
    left: "q := 0; while n >= 2 do (n := n - 2; q := q + 1)"
    right: "q := n / 2"
    observe: ["q"]
    assume: "n >= 0"
    expect: equivalent
  - name: powers-of-two-summed
    left: "s := 0; p := 1; i := 0; while i < n do (s := s + p; p := 2 * p; i := i + 1)"
    right: "p := 1; i := 0; while i < n do (p := p + p; i := i + 1); s := p - 1"
    observe: ["s"]
    expect: equivalent
  - name: fast-power
    left: "r := 1; while n > 0 do (r := r * b; n := n - 1)"
    right: "r := 1; while n > 0 do (if n % 2 = 1 then r := r * b; b := b * b; n := n / 2)"
    observe: ["r"]
    expect: equivalent
  - name: factorial-up-and-down
    left: "y := 1; while x != 1 do (y := y * x; x := x - 1)"
    right: "y := 1; i := 1; while i < x do (i := i + 1; y := y * i)"
    observe: ["y"]
    assume: "x >= 1"
    expect: equivalent
  - name: evens-counted
    left: "c := 0; i := 0; while i < n do (if i % 2 = 0 then c := c + 1; i := i + 1)"
    right: "c := (n + 1) / 2"
    observe: ["c"]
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
  - name: two-phases
    left: "x := 0; y := 0; while x < n + m do (if x < n then y := y + 1 else y := y + 2; x := x + 1)"
    right: "y := n + 2 * m"
    observe: ["y"]
    assume: "n >= 0 and m >= 0"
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
  - name: gcd-inner-loops
    left: "while a != b do if a > b then a := a - b else b := b - a"
    right: "while a != b do (while a > b do a := a - b; while b > a do b := b - a)"
    observe: ["a"]
    assume: "a > 0 and b > 0"
    expect: equivalent
  - name: gcd-remainder-by-subtraction
    left: "while b != 0 do (t := a % b; a := b; b := t)"
    right: "while b != 0 do (while a >= b do a := a - b; t := a; a := b; b := t)"
    observe: ["a"]
    assume: "a >= 0 and b >= 0"
    expect: equivalent
  - name: gcd-two-ways
    left: "while b != 0 do (t := a % b; a := b; b := t)"
    right: "while a != b do if a > b then a := a - b else b := b - a"
    observe: ["a"]
    assume: "a > 0 and b > 0"
    expect: equivalent
  - name: collatz-shortcut
    left: "while n > 1 do (if n % 2 = 0 then n := n / 2 else n := 3 * n + 1; c := c + 1)"
    right: "while n > 1 do if n % 2 = 0 then (n := n / 2; c := c + 1) else (n := (3 * n + 1) / 2; c := c + 2)"
    observe: ["c"]
    expect: equivalent
  - name: digit-sum-by-subtraction
    left: "s := 0; while n > 0 do (s := s + n % 10; n := n / 10)"
    right: "s := 0; while n > 0 do (q := n / 10; s := s + n - 10 * q; n := q)"
    observe: ["s"]
    expect: equivalent
  - name: logarithm-two-ways
    left: "c := 0; while n > 1 do (n := n / 2; c := c + 1)"
    right: "c := 0; p := 2; while p <= n do (p := 2 * p; c := c + 1)"
    observe: ["c"]
    assume: "n >= 1"
    expect: equivalent
  - name: effect-in-the-test
    left: "i := 0; while (do i := i + 1 result i) <= n do s := 2 * s + i"
    right: "i := 1; while i <= n do (s := s + s + i; i := i + 1)"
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
  - name: ackermann-with-a-loop
    left: "begin proc f is if m = 0 then n := n + 1 else if n = 0 then (m := m - 1; n := 1; call f) else begin var k := m; n := n - 1; call f; m := k - 1; call f end; call f end"
    right: "begin proc f is (while m != 0 do (if n = 0 then n := 1 else begin var k := m; n := n - 1; call f; m := k end; m := m - 1); n := n + 1); call f end"
    observe: ["n"]
    assume: "m >= 0 and n >= 0"
    expect: equivalent
  - name: extra-base-case-tail
    left: "begin proc f is if i != 0 then (i := i - 1; j := j + 1; call f); call f end"
    right: "begin proc f is if i = 0 then skip else if i = 1 then j := j + 1 else (i := i - 1; j := j + 1; call f); call f end"
    observe: ["j"]
    expect: equivalent
  - name: sum-two-at-once
    left: "begin proc f is if n <= 1 then r := n else begin var k := n; n := n - 1; call f; r := k + r end; call f end"
    right: "begin proc f is if n <= 1 then r := n else begin var k := n; n := n - 2; call f; r := k + (k - 1) + r end; call f end"
    observe: ["r"]
    expect: equivalent
  - name: ninety-one-reordered
    left: "begin proc f is if x > 100 then x := x - 10 else (x := x + 11; call f; call f); call f end"
    right: "begin proc f is if x < 101 then (x := 11 + x; call f; call f) else x := x - 10; call f end"
    expect: equivalent
  - name: ninety-one-by-counting-up
    left: "begin proc f is if x > 100 then x := x - 10 else (x := x + 11; call f; call f); call f end"
    right: "begin proc g is if x > 100 then x := x - 10 else (x := x + 1; call g); call g end"
    expect: equivalent
  - name: ninety-one-with-a-counter
    left: "begin proc f is if x > 100 then x := x - 10 else (x := x + 11; call f; call f); call f end"
    right: "c := 1; while c > 0 do if x > 100 then (x := x - 10; c := c - 1) else (x := x + 11; c := c + 1)"
    observe: ["x"]
    expect: equivalent
  - name: factorial-against-countdown
    left: "begin proc f is if x <= 1 then y := 1 else begin var k := x; x := x - 1; call f; y := y * k end; call f end"
    right: "y := 1; while x > 1 do (y := y * x; x := x - 1)"
    expect: equivalent
  - name: factorial-behind-a-client
    left: "begin var a := 0; var ret := 0; proc lib is begin var n := a; if n <= 0 then ret := 0 else if n = 1 then ret := 1 else (a := n - 1; call lib; ret := n * ret) end; if x < 5 then (a := x; call lib; r := ret) else r := 0 end"
    right: "begin var a := 0; var ret := 0; proc lib is begin var n := a; if n > 0 then begin var acc := 1; var x := 1; while x < n + 1 do (acc := acc * x; x := x + 1); ret := acc end else ret := 0 end; if x < 5 then (a := x; call lib; r := ret) else r := 0 end"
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
  - name: power-against-a-loop
    left: "begin proc p is if n <= 0 then r := 1 else (n := n - 1; call p; r := r * b); call p end"
    right: "r := 1; while n > 0 do (r := r * b; n := n - 1)"
    observe: ["r"]
    expect: equivalent
  - name: power-by-squaring
    left: "begin proc p is if n <= 0 then r := 1 else (n := n - 1; call p; r := r * b); call p end"
    right: "begin proc p is if n <= 0 then r := 1 else begin var k := n; n := n / 2; call p; r := r * r; if k % 2 = 1 then r := r * b end; call p end"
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
  - name: mutual-against-direct
    left: "begin proc a is if n <= 0 then r := 0 else (n := n - 1; call b; r := 2 * r + 1); proc b is if n <= 0 then r := 0 else (n := n - 1; call a; r := 2 * r + 1); call a end"
    right: "begin proc a is if n <= 0 then r := 0 else (n := n - 1; call a; r := r + r + 1); call a end"
    observe: ["r"]
    expect: equivalent
  - name: takeuchi
    left: "begin proc t is if x <= y then r := y else begin var a := x; var b := y; var c := z; var p := 0; var q := 0; x := a - 1; call t; p := r; x := b - 1; y := c; z := a; call t; q := r; x := c - 1; y := a; z := b; call t; x := p; y := q; z := r; call t end; call t end"
    right: "if x <= y then r := y else if y <= z then r := z else r := x"
    observe: ["r"]
    relation: partial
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
  - name: unit-procedure-half-rate
    left: "begin var i := 0; var j := 0; var u := 0; proc w is if i < n + n then (j := j + 1; i := i + 1; call w; u := 0) else u := 0; call w; r := j end"
    right: "begin var i := n; var j := 0; var u := 0; proc w is if i > 0 then (j := j + 2; i := i - 1; call w; u := 0) else u := 0; call w; r := j end"
    observe: ["r"]
    expect: equivalent
  - name: nested-unit-procedures
    left: "begin var a := x; var b := g; var i := 0; var u := 0; proc w is if i < a then (i := i + 1; b := b - 2; b := b + 1; begin proc v is if a < i then (a := a + 2; a := a - 1; b := b + 1; call v; u := 0) else u := 0; call v end; call w; u := 0) else u := 0; call w; r := b end"
    right: "begin var a := x; var b := g; var i := 0; var u := 0; proc w is if i < a then (i := i + 1; b := b - 1; begin proc v is if a < i then (a := a + 1; b := b + 1; call v; u := 0) else u := 0; call v end; call w; u := 0) else u := 0; call w; r := b end"
    observe: ["r"]
    expect: equivalent
  - name: globals-as-registers
    left: "begin proc f is begin var n := a; var r := 0; if n <= 1 then r := n else begin var nx := n - 1; var rx := 0; if nx <= 1 then rx := nx else (a := nx - 1; call f; rx := ret; rx := nx + rx); r := rx; r := n + r end; ret := r end; call f end"
    right: "begin proc f is begin var n := a; var r := 0; if n <= 1 then r := n else (a := n - 2; call f; r := ret; r := n + (n - 1) + r); ret := r end; call f end"
    observe: ["ret"]
    expect: equivalent
  - name: clamp-reads-the-argument
    left: "begin proc f is begin var x := a; var r := x; if x > 0 then (a := x - 1; call f; r := ret; r := r + 1); if x < 0 then r := 0; ret := r end; call f end"
    right: "begin proc f is begin var x := a; var r := x; if x > 1 then (a := x - 2; call f; r := ret; r := r + 2); if x < 0 then r := 0; ret := r end; call f end"
    observe: ["ret"]
    expect: equivalent
  - name: ninety-one-by-iteration
    left: "begin var a := n; var ret := 0; proc m is begin var n := a; if n > 100 then ret := n - 10 else (a := n + 11; call m; a := ret; call m) end; call m; r := ret end"
    right: "begin var x := 0; var y := 0; var ret := 0; proc f is ret := y - 10; proc times is begin var p := x; var q := y; if p = 0 then ret := q else (x := p - 1; y := q; call times; y := ret; call f) end; if n > 100 then r := n - 10 else (x := 91; y := n + 901; call times; r := ret; if r < 91 then r := 91) end"
    observe: ["r"]
    expect: equivalent
  - name: signed-product-with-accumulator
    left: "begin var a := 0; var b := 0; var c := 0; var ret := 0; proc f is begin var x := a; var y := b; var acc := c; if y = 0 then ret := acc else (a := x; b := y - 1; c := acc + x; call f) end; if x < 0 && y < 0 then (a := -x; b := -y; c := 0; call f) else if y < 0 then (a := y; b := x; c := 0; call f) else (a := x; b := y; c := 0; call f); r := ret end"
    right: "r := x * y"
    observe: ["r"]
    expect: equivalent
  - name: fibonacci-agrees-only-when-small
    left: "begin var a := 0; var ret := 0; proc lib is begin var n := a; var t := 0; if n = 1 then ret := 1 else if n < 1 then ret := 0 else (a := n - 1; call lib; t := ret; a := n - 2; call lib; ret := t + ret) end; if x < 3 then (a := x; call lib; r := ret) else r := 0 end"
    right: "begin var a := 0; var b := 1; var i := 0; if x < 3 then (while i < x do (i := i + 1; a := b; b := a + b - i); r := a) else r := 0 end"
    observe: ["r"]
    expect: equivalent
  - name: unreachable-library-loop
    left: "begin var a := 0; var b := 0; var ret := 0; proc foo is begin var c := 0; var i := 1; if a < 0 then while i <= b do (c := c + a; i := i + 1); ret := c end; r := 0; if x >= 9 and x < 12 then (a := x; b := 10; call foo; r := ret) end"
    right: "begin var a := 0; var b := 0; var ret := 0; proc foo is begin var c := 0; var i := 1; if a < 0 then while i <= a do (c := c + b; i := i + 1); ret := c end; r := 0; if x >= 9 and x < 12 then (a := x; b := 10; call foo; r := ret) end"
    observe: ["r"]
    expect: equivalent
  - name: library-called-twice
    left: "begin var a := 0; var ret := 0; proc sq is begin var i := 0; ret := 0; while i < a do (ret := ret + 2 * i + 1; i := i + 1) end; a := x; call sq; r := ret; a := y; call sq; r := r + ret end"
    right: "begin var a := 0; var ret := 0; proc sq is if a > 0 then ret := a * a else ret := 0; a := y; call sq; r := ret; a := x; call sq; r := r + ret end"
    observe: ["r"]
    expect: equivalent
  - name: library-in-a-loop
    left: "begin var a := 0; var b := 0; var ret := 0; proc mul is begin var i := 0; ret := 0; while i < b do (ret := ret + a; i := i + 1) end; r := 1; while n > 0 do (a := r; b := n; call mul; r := ret; n := n - 1) end"
    right: "r := 1; while n > 0 do (r := r * n; n := n - 1)"
    observe: ["r"]
    expect: equivalent
  - name: many-loops-in-a-row
    left: "i := 0; while i < n do (a := a * 2 + i; i := i + 1); i := 0; while i < m do (b := b + a * i; i := i + 1); i := 0; while i < n do (c := c * 3 + b; i := i + 1); i := 0; while i < k do (d := d + c * 4 + i; i := i + 1); i := 0; while i < m do (a := a - d; i := i + 1)"
    right: "i := 1; while i <= n do (a := a + a + i - 1; i := i + 1); t := 0; i := m; while i > 0 do (b := b + t; t := t + a; i := i - 1); i := n; while i > 0 do (c := c * 3 + b; i := i - 1); t := 4 * c; i := 0; while i < k do (d := d + t + i; i := i + 1); if m > 0 then a := a - m * d"
    observe: ["a", "b", "c", "d"]
    expect: equivalent
  - name: many-variables
    left: "i := 0; while i < n do (a := a + b * c; d := d - e; e := e + f; g := (g + h) % 7; if a > d then h := h + 1 else (p := p + q; q := q * 2); i := i + 1)"
    right: "t := 0; i := 0; begin var u := b * c; while i < n do (i := i + 1; d := d - e; a := u + a; e := f + e; g := (h + g) % 7; if a <= d then (p := p + q; q := q + q) else h := h + 1) end; t := 0"
    observe: ["a", "d", "e", "g", "h", "p", "q", "i"]
    expect: equivalent
  - name: many-variables-observed
    left: "i := 0; while i < n do (a := a + b * i; d := d - e; e := e + f; g := (g + h) % 7; if a > d then h := h + 1 else (p := p + q; q := q * 2); i := i + 1)"
    right: "u := 0; while n > 0 do (n := n - 1; d := d - e; a := u + a; u := u + b; e := f + e; g := (h + g) % 7; if a <= d then (p := p + q; q := q + q) else h := h + 1)"
    observe: ["a", "d", "g", "p"]
    expect: equivalent
  - name: break-against-test
    left: "i := 0; while i <= 10 do (if x = i then break; i := i + 1)"
    right: "i := 0; while i <= 10 and x != i do i := i + 1"
    observe: ["i"]
    expect: equivalent
  - name: break-on-remaining
    left: "i := 0; while i <= n do (if x = i then break; i := i + 1)"
    right: "i := n; while i >= 0 do (if x = n - i then break; i := i - 1); i := n - i"
    observe: ["i"]
    expect: equivalent
  - name: count-from-minus-one
    left: "m := 0; while n > 0 do (m := m + 1; n := n - 1); if m >= 0 then m := m + 1"
    right: "m := 1; while n > 0 do (m := m + 1; n := n - 1)"
    observe: ["m"]
    expect: equivalent
  - name: primality-to-the-root
    left: "r := 1; i := 2; while i < n do (if n % i = 0 then r := 0; i := i + 1)"
    right: "r := 1; i := 2; while i < n and r = 1 do (if n % i = 0 then r := 0; i := i + 1)"
    observe: ["r"]
    assume: "n >= 2"
    expect: equivalent
  - name: reverse-digits
    left: "r := 0; while n > 0 do (r := r * 10 + n % 10; n := n / 10)"
    right: "r := 0; while n >= 10 do (r := r * 100 + n % 10 * 10 + n / 10 % 10; n := n / 100); if n > 0 then r := r * 10 + n"
    observe: ["r"]
    expect: equivalent
  - name: bit-count
    left: "c := 0; while n > 0 do (if n % 2 = 1 then c := c + 1; n := n / 2)"
    right: "c := 0; while n > 0 do (c := c + n % 2; n := (n - n % 2) / 2)"
    observe: ["c"]
    expect: equivalent
  - name: extended-gcd
    left: "a := x; b := y; p := 1; q := 0; u := 0; s := 1; while a != b do if a > b then (a := a - b; p := p - q; u := u - s) else (b := b - a; q := q - p; s := s - u); r := p * x + u * y"
    right: "while x != y do if x > y then x := x - y else y := y - x; r := x"
    observe: ["r"]
    assume: "x > 0 and y > 0"
    expect: equivalent
  - name: least-common-multiple
    left: "x := a; y := b; u := b; v := a; while x != y do if x > y then (x := x - y; v := v + u) else (y := y - x; u := u + v); r := x * (u + v)"
    right: "r := 2 * a * b"
    observe: ["r"]
    assume: "a > 0 and b > 0"
    expect: equivalent
  - name: root-by-bisection
    left: "lo := 0; hi := n + 1; while lo + 1 < hi do (m := (lo + hi) / 2; if m * m <= n then lo := m else hi := m); r := lo"
    right: "r := 0; while (r + 1) * (r + 1) <= n do r := r + 1"
    observe: ["r"]
    assume: "n >= 0"
    expect: equivalent
  - name: bisection-midpoint
    left: "while lo + 1 < hi do (m := (lo + hi) / 2; if m * m <= n then lo := m else hi := m)"
    right: "while hi - lo > 1 do (m := lo + (hi - lo) / 2; if m * m > n then hi := m else lo := m)"
    observe: ["lo"]
    assume: "lo >= 0"
    expect: equivalent
  - name: geometric-closed
    left: "x := 1; y := z; c := 1; while c < k do (c := c + 1; x := x * z + 1; y := y * z); r := x * (z - 1)"
    right: "y := z; c := 1; while c < k do (c := c + 1; y := y * z); r := y - 1"
    observe: ["r"]
    expect: equivalent
  - name: modular-power
    left: "r := 1; while n > 0 do (r := r * b % m; n := n - 1)"
    right: "r := 1; while n > 0 do (r := r * b; n := n - 1); r := r % m"
    observe: ["r"]
    assume: "m > 1 and b >= 0"
    expect: equivalent
  - name: sum-modulo
    left: "s := 0; while n > 0 do (s := (s + n) % 5; n := n - 1)"
    right: "s := 0; while n > 0 do (s := s + n; n := n - 1); s := s % 5"
    observe: ["s"]
    expect: equivalent
  - name: sum-of-a-range
    left: "s := 0; i := a; while i <= b do (s := s + i; i := i + 1)"
    right: "if a <= b then s := (a + b) * (b - a + 1) / 2 else s := 0"
    observe: ["s"]
    expect: equivalent
  - name: sum-from-both-ends
    left: "s := 0; i := 1; while i <= n do (s := s + i; i := i + 1)"
    right: "s := 0; i := 1; j := n; while i < j do (s := s + i + j; i := i + 1; j := j - 1); if i = j then s := s + i"
    observe: ["s"]
    expect: equivalent
  - name: squares-reversed
    left: "s := 0; i := 1; while i <= n do (s := s + i * i; i := i + 1)"
    right: "s := 0; while n > 0 do (s := s + n * n; n := n - 1)"
    observe: ["s"]
    expect: equivalent
  - name: outer-round-peeled
    left: "i := 0; while i < n do (j := 0; while j < m do (s := 2 * s + i + j; j := j + 1); i := i + 1)"
    right: "if n > 0 then (j := 0; while j < m do (s := 2 * s + j; j := j + 1); i := 1; while i < n do (j := 0; while j < m do (s := 2 * s + i + j; j := j + 1); i := i + 1))"
    observe: ["s"]
    expect: equivalent
  - name: outer-zero-round
    left: "i := 0; while i < n do (j := 0; while j < i do (s := 2 * s + j; j := j + 1); i := i + 1)"
    right: "i := 1; while i < n do (j := 0; while j < i do (s := 2 * s + j; j := j + 1); i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: nested-unswitching
    left: "i := 0; while i < n do (j := 0; while j < m do (if f > 0 then s := 2 * s + j else s := s - i; j := j + 1); i := i + 1)"
    right: "i := 0; while i < n do (j := 0; if f > 0 then while j < m do (s := 2 * s + j; j := j + 1) else while j < m do (s := s - i; j := j + 1); i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: triangle-turned
    left: "c := 0; i := 0; while i < n do (j := 0; while j <= i do (c := c + 1; j := j + 1); i := i + 1)"
    right: "c := 0; i := 0; while i < n do (j := i; while j < n do (c := c + 1; j := j + 1); i := i + 1)"
    observe: ["c"]
    expect: equivalent
  - name: unroll-by-six
    left: "i := 0; while i < 6 * n do (s := 2 * s + 1; i := i + 1)"
    right: "i := 0; while i < n do (s := 64 * s + 63; i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: unroll-by-ten
    left: "i := 0; while i < n do (s := s * k; i := i + 1)"
    right: "i := 0; while i + 10 <= n do (s := s * k * k * k * k * k * k * k * k * k * k; i := i + 10); while i < n do (s := s * k; i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: late-start
    left: "i := 0; while i < n do (if i >= 25 then s := 2 * s + i; i := i + 1)"
    right: "i := 25; while i < n do (s := 2 * s + i; i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: phase-at-fifty
    left: "x := 0; y := 50; while x < n do (x := x + 1; if x > 50 then y := y + 1)"
    right: "if n > 50 then y := n else y := 50"
    observe: ["y"]
    expect: equivalent
  - name: saturating-counter
    left: "c := 0; i := 0; while i < n do (if c < 1000 then c := c + 1; i := i + 1)"
    right: "if n > 1000 then c := 1000 else if n > 0 then c := n else c := 0"
    observe: ["c"]
    expect: equivalent
  - name: large-constant-bound
    left: "s := 0; i := 0; while i < 1000000 do (s := s + x + i; i := i + 1)"
    right: "s := 1000000 * x + 499999500000"
    observe: ["s"]
    expect: equivalent
  - name: large-threshold
    left: "s := 0; i := 0; while i < n do (s := s + i; i := i + 1)"
    right: "s := n * (n - 1) / 2"
    observe: ["s"]
    assume: "n > 100000"
    expect: equivalent
  - name: swap-in-a-loop
    left: "while n > 0 do (t := a; a := b; b := t; n := n - 1)"
    right: "if n % 2 = 1 then (t := a; a := b; b := t)"
    assume: "n >= 0"
    observe: ["a", "b"]
    expect: equivalent
  - name: three-way-rotation
    left: "a := 0; b := 1; c := 2; i := 0; while i < n do (s := s + a; t := a; a := b; b := c; c := t; i := i + 1)"
    right: "i := 0; while i < n do (s := s + i % 3; i := i + 1)"
    observe: ["s"]
    expect: equivalent
  - name: add-by-signs
    left: "while y > 0 do (x := x + 1; y := y - 1); while y < 0 do (x := x - 1; y := y + 1)"
    right: "x := x + y; y := 0"
    expect: equivalent
  - name: signed-product
    left: "p := 0; while a != 0 do if a > 0 then (p := p + b; a := a - 1) else (p := p - b; a := a + 1)"
    right: "p := a * b"
    observe: ["p"]
    expect: equivalent
  - name: signed-division
    left: "q := 0; while a >= b do (a := a - b; q := q + 1); while a <= -b do (a := a + b; q := q - 1)"
    right: "q := a / b"
    observe: ["q"]
    assume: "b > 0"
    expect: equivalent
  - name: power-by-nested-addition
    left: "r := 1; while n > 0 do (t := 0; j := 0; while j < b do (t := t + r; j := j + 1); r := t; n := n - 1)"
    right: "r := 1; while n > 0 do (r := r * b; n := n - 1)"
    observe: ["r"]
    assume: "b >= 0"
    expect: equivalent
  - name: hang-in-the-middle
    left: "i := 0; while i < n do (if i = k then (while true do skip); s := s + 1; i := i + 1)"
    right: "if 0 <= k and k < n then abort else if n > 0 then s := s + n"
    observe: ["s"]
    expect: equivalent
  - name: division-blocks-late
    left: "i := 0; while i < n do (s := s + 0 * (1 / (k - i)); i := i + 1)"
    right: "if 0 <= k and k < n then abort"
    observe: ["s"]
    relation: weak-div
    expect: equivalent
  - name: loop-then-recursion
    left: "begin proc f is if n <= 0 then r := 0 else (n := n - 1; call f; r := r + 2); i := 0; n := 0; while i < m do (n := n + 3; i := i + 1); call f end"
    right: "if m > 0 then r := 6 * m else r := 0"
    observe: ["r"]
    expect: equivalent
  - name: recursion-counting-up
    left: "begin proc f is if i > n then r := 1 else begin var k := i; i := i + 1; call f; r := r * k end; i := 1; call f end"
    right: "r := 1; while n > 0 do (r := r * n; n := n - 1)"
    observe: ["r"]
    expect: equivalent
  - name: tribonacci
    left: "begin proc f is if n <= 0 then r := 0 else if n <= 2 then r := 1 else begin var k := n; var t := 0; n := k - 1; call f; t := r; n := k - 2; call f; t := t + r; n := k - 3; call f; r := r + t end; call f end"
    right: "a := 0; b := 1; c := 1; i := 0; while i < n do (t := a + b + c; a := b; b := c; c := t; i := i + 1); r := a"
    observe: ["r"]
    expect: equivalent
  - name: fibonacci-by-pairs
    left: "begin proc f is if n < 2 then a := n else begin var k := n; var t := 0; n := k - 1; call f; t := a; n := k - 2; call f; a := a + t end; call f end"
    right: "begin proc g is if n = 0 then (a := 0; b := 1) else (n := n - 1; call g; b := a + b; a := b - a); call g end"
    observe: ["a"]
    assume: "n >= 0"
    expect: equivalent
  - name: ackermann-row-two
    left: "begin proc f is if m = 0 then n := n + 1 else if n = 0 then (m := m - 1; n := 1; call f) else begin var k := m; n := n - 1; call f; m := k - 1; call f end; m := 2; call f end"
    right: "n := 2 * n + 3"
    observe: ["n"]
    assume: "n >= 0"
    expect: equivalent
  - name: ackermann-extra-base
    left: "begin proc f is if m <= 0 then n := n + 1 else if n <= 0 then (m := m - 1; n := 1; call f) else begin var k := m; n := n - 1; call f; m := k - 1; call f end; call f end"
    right: "begin proc f is if m <= 0 then n := n + 1 else if m = 1 and n >= 0 then n := n + 2 else if n <= 0 then (m := m - 1; n := 1; call f) else begin var k := m; n := n - 1; call f; m := k - 1; call f end; call f end"
    observe: ["n"]
    expect: equivalent
  - name: hanoi-with-pegs
    left: "begin proc h is if n > 0 then begin var k := n; var a := x; var b := y; var d := z; n := k - 1; y := d; z := b; call h; c := c + 1; n := k - 1; x := d; y := b; z := a; call h end; c := 0; call h end"
    right: "p := 1; while n > 0 do (p := 2 * p; n := n - 1); c := p - 1"
    observe: ["c"]
    expect: equivalent
  - name: choice-in-tail-recursion
    left: "begin proc p is if n > 0 then (n := n - 1; (s := s + 1 or s := s * 2); call p); call p end"
    right: "while n > 0 do ((s := s + s or s := s + 1); n := n - 1)"
    expect: equivalent
  - name: any-number
    left: "x := 0; d := 0; while d = 0 do (x := x + 1 or d := 1)"
    right: "x := 0; while true do (break or x := x + 1)"
    relation: natural
    observe: ["x"]
    expect: equivalent
  - name: two-choices-a-round
    left: "while n > 0 do ((s := s + 1 or s := 2 * s); (s := s - n or skip); n := n - 1)"
    right: "while n > 0 do (n := n - 1; (s := s * 2 or s := s + 1); (skip or s := s - n - 1))"
    observe: ["s"]
    expect: equivalent
  - name: refined-to-a-closed-form
    left: "if n > 0 then s := s + 2 * n"
    right: "while n > 0 do ((s := s + 1 or s := s + 2); n := n - 1)"
    relation: natural
    refines: true
    observe: ["s"]
    expect: equivalent
  - name: three-threads
    left: "(while x > 0 do (x := x - 1; a := a + k)) || (while y > 0 do (y := y - 1; b := 2 * b)) || (while z > 0 do (z := z - 1; c := c + z))"
    right: "while z > 0 do (z := z - 1; c := c + z); while y > 0 do (y := y - 1; b := 2 * b); while x > 0 do (x := x - 1; a := a + k)"
    observe: ["a", "b", "c"]
    expect: equivalent
  - name: ninety-one-counter-partial
    left: "c := 1; while c > 0 do if x > 100 then (x := x - 10; c := c - 1) else (x := x + 11; c := c + 1)"
    right: "if x > 100 then x := x - 10 else x := 91"
    observe: ["x"]
    relation: partial
    expect: equivalent
  - name: check-that-never-fires
    left: "i := 0; j := 1; s := 0; while i < n do (i := i + 2; j := j + i; s := s + 1; if 3 * j < 2 * i + s then abort)"
    right: "s := 0; while n > 0 do (n := n - 2; s := s + 1)"
    observe: ["s"]
    expect: equivalent
  - name: three-phases
    left: "x := 0; y := 0; while x < n do (if x < 100 then y := y + 1 else if x < 200 then y := y - 1 else y := y + 3; x := x + 1)"
    right: "if n <= 0 then y := 0 else if n <= 100 then y := n else if n <= 200 then y := 200 - n else y := 3 * (n - 200)"
    observe: ["y"]
    expect: equivalent
