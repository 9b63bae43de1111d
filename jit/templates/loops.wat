;; What the optimiser puts in front of a counted loop. The extra is 1 if the counter stops short of $limit.

(@all compilers)

;; These stand for `check_range_up` and `check_range_down` where the step is 1 or -1, and take far fewer instructions.
;; Whether the loop makes any trip is asked last, since it matters only if the range is bad.
(func $check_run_up (@is reads guard=range) (param $array i32) (param $first i32) (param $limit i32) (param $offset i32)
  (call $fail_if
    (if (result i32)
      (i32.or
        (i64.ge_u
          (i64.add
            (i64.extend_i32_u (i32.add (local.get $first) (local.get $offset)))
            (i64.extend_i32_u (i32.sub (i32.sub (local.get $limit) (global.get $extra)) (local.get $first))))
          (i64.load32_u offset={ArrayLayout.LENGTH} (local.get $array)))
        (i32.and (i32.eqz (global.get $extra)) (i32.eq (local.get $limit) (i32.const 0x7fffffff))))
      (then (call $part_makes_trip (local.get $first) (local.get $limit)))
      (else (i32.const 0)))))

(func $check_run_down (@is reads guard=range) (param $array i32) (param $first i32) (param $limit i32) (param $offset i32)
  (local $start i32)
  (local.set $start (i32.add (local.get $first) (local.get $offset)))
  (call $fail_if
    (if (result i32)
      (i32.or
        (i32.or
          (i32.ge_u (local.get $start) (i32.load offset={ArrayLayout.LENGTH} (local.get $array)))
          (i32.gt_u (i32.sub (i32.sub (local.get $first) (global.get $extra)) (local.get $limit)) (local.get $start)))
        (i32.and (i32.eqz (global.get $extra)) (i32.eq (local.get $limit) (i32.const 0x80000000))))
      (then (call $part_makes_trip (local.get $limit) (local.get $first)))
      (else (i32.const 0)))))

(func $part_makes_trip (@is part) (param $low i32) (param $high i32) (result i32)
  (i64.le_s (i64.add (call $i2l (local.get $low)) (call $i2l (global.get $extra))) (call $i2l (local.get $high))))

;; For unrolling: while the counter is short of this bound, the loop has as many more trips as the operand says, after
;; the next one. With a step that leads away from the limit, it never is.
(func $unrolled_bound_up (@is pure) (param $limit i32) (param $step i32) (result i32) (local $bound i64)
  (local.set $bound
    (i64.sub
      (i64.add (call $i2l (local.get $limit)) (call $i2l (i32.eqz (global.get $extra))))
      (i64.mul (call $i2l (local.get $step)) (call $i2l (global.get $operand)))))
  (select
    (i32.wrap_i64 (local.get $bound))
    (i32.const 0x80000000)
    (i32.and (i32.gt_s (local.get $step) (i32.const 0)) (i64.gt_s (local.get $bound) (i64.const -0x80000000)))))

(func $unrolled_bound_down (@is pure) (param $limit i32) (param $step i32) (result i32) (local $bound i64)
  (local.set $bound
    (i64.sub
      (i64.sub (call $i2l (local.get $limit)) (call $i2l (i32.eqz (global.get $extra))))
      (i64.mul (call $i2l (local.get $step)) (call $i2l (global.get $operand)))))
  (select
    (i32.wrap_i64 (local.get $bound))
    (i32.const 0x7fffffff)
    (i32.and (i32.lt_s (local.get $step) (i32.const 0)) (i64.lt_s (local.get $bound) (i64.const 0x7fffffff)))))
