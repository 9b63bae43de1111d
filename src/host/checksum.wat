;; Each step is a bijection of the state, so a change to any one word always changes the result.
(module
  (memory (export "memory") 1 1)
  ;; The state is the memory's first eight bytes. The words follow it, up to $end.
  (func (export "absorb") (param $end i32)
    (local $at i32)
    (local $state i64)
    (local.set $state (i64.load (i32.const 0)))
    (loop $words
      (local.set $at (i32.add (local.get $at) (i32.const 8)))
      (local.set $state
        (i64.rotl
          (i64.mul (i64.xor (local.get $state) (i64.load (local.get $at))) (i64.const 0x9e3779b97f4a7c15))
          (i64.const 29)))
      (br_if $words (i32.lt_u (i32.add (local.get $at) (i32.const 8)) (local.get $end))))
    (i64.store (i32.const 0) (local.get $state))))
