;; `exp`, `log`, `log10` and `pow`. A table takes each argument to within 2^-8 of a point where the answer is known, and a
;; Taylor series does the rest. Values are carried as sums of two doubles, so that only the last addition rounds much: the
;; error is under 0.52 of a unit in the last place. src/build/math-tables.ts makes the tables and the constants.

(@all pure rare)

;; e^(high + low), as the bits of a scale and a small growth: the answer is scale * (1 + growth). $sum is high + low.
;; Adding 1.5 * 2^52 rounds to an integer, and leaves that in the low bits.
(func $exp_parts (@is part) (param $sum f64) (param $high f64) (param $low f64) (result i64 f64)
  (local $steps f64) (local $bits i64) (local $entry i32) (local $r f64) (local $r2 f64)
  (local.set $steps (f64.add (f64.mul (local.get $sum) (f64.const {Math.EXP_STEPS})) (f64.const 0x1.8p52)))
  (local.set $bits (i64.reinterpret_f64 (local.get $steps)))
  (local.set $steps (f64.sub (local.get $steps) (f64.const 0x1.8p52)))
  (local.set $entry (i32.shl (i32.and (i32.wrap_i64 (local.get $bits)) (i32.const 255)) (i32.const 4)))
  (local.set $r
    (f64.add
      (f64.sub (local.get $high) (f64.mul (local.get $steps) (f64.const {Math.EXP_STEP_HIGH})))
      (f64.sub (local.get $low) (f64.mul (local.get $steps) (f64.const {Math.EXP_STEP_LOW})))))
  (local.set $r2 (call $square (local.get $r)))
  (i64.add
    (i64.load offset={MathTable.POWERS} (local.get $entry))
    (i64.shl (i64.shr_u (local.get $bits) (i64.const 8)) (i64.const 52)))
  (f64.add
    (call $poly3 (local.get $r2)
      (local.get $r)
      (call $poly2 (local.get $r) (f64.const 0.5) (f64.const 0.16666666666666666))
      (call $poly2 (local.get $r) (f64.const 0.041666666666666664) (f64.const 0.008333333333333333)))
    (f64.load offset={MathTable.POWER_ERRORS} (local.get $entry))))

(func $grown (@is part) (param $scale i64) (param $growth f64) (result f64)
  (call $poly2 (local.get $growth) (f64.reinterpret_i64 (local.get $scale)) (f64.reinterpret_i64 (local.get $scale))))

(func $exp_of_sum (@is part) (param $sum f64) (param $high f64) (param $low f64) (result f64)
  (if (result f64) (f64.lt (f64.abs (local.get $sum)) (f64.const 700))
    (then (call $grown (call $exp_parts (local.get $sum) (local.get $high) (local.get $low))))
    (else (call $core_exp_extreme (local.get $sum) (local.get $high) (local.get $low)))))

;; Here the scale itself may not be a normal number, so it is moved towards 1 first.
(func $core_exp_extreme (@is called) (param $sum f64) (param $high f64) (param $low f64) (result f64)
  (local $bits i64) (local $growth f64) (local $scale f64) (local $result f64) (local $raised f64)
  (if (f64.lt (local.get $sum) (f64.const -746)) (then (return (f64.const 0))))
  (if (i32.eqz (f64.lt (local.get $sum) (f64.const 710))) (then (return (f64.mul (local.get $sum) (f64.const inf)))))
  (call $exp_parts (local.get $sum) (local.get $high) (local.get $low))
  (local.set $growth)
  (local.set $bits)
  (if (f64.gt (local.get $sum) (f64.const 0))
    (then
      (return
        (f64.mul (call $grown (i64.sub (local.get $bits) (i64.const 0x1000000000000000)) (local.get $growth)) (f64.const 0x1p256)))))
  (local.set $scale (f64.reinterpret_i64 (i64.add (local.get $bits) (i64.const 0x3fe0000000000000))))
  (local.set $growth (f64.mul (local.get $scale) (local.get $growth)))
  (local.set $result (f64.add (local.get $scale) (local.get $growth)))
  ;; A subnormal answer must be rounded only once. Between 1 and 2, doubles are as far apart as it will need.
  (if (f64.lt (local.get $result) (f64.const 1))
    (then
      (local.set $raised (f64.add (f64.const 1) (local.get $scale)))
      (local.set $growth
        (f64.add (local.get $growth) (call $lost (local.get $raised) (f64.const 1) (local.get $scale))))
      (local.set $result (f64.sub (f64.add (local.get $raised) (local.get $growth)) (f64.const 1)))))
  (f64.mul (local.get $result) (f64.const 0x1p-1022)))

(func $dexp (param $x f64) (result f64) (call $core_exp (local.get $x)))
(func $core_exp (@is called) (param $x f64) (result f64) (call $exp_of_sum (local.get $x) (local.get $x) (f64.const 0)))

;; Writes x as 2^k * c * (1 + r), and gives high, low and r: high + low is k log 2 + log c + r. The reciprocal of c has
;; only ten bits, so a multiplication of integers gives r exactly.
(func $log_parts (@is part) (param $bits i64) (result f64 f64 f64)
  (local $index i32) (local $k f64) (local $r f64) (local $known f64) (local $high f64)
  (local.set $index
    (i32.shr_u
      (i32.add (i32.and (i32.wrap_i64 (i64.shr_u (local.get $bits) (i64.const 43))) (i32.const 511)) (i32.const 1))
      (i32.const 1)))
  (local.set $k (f64.convert_i32_s (i32.sub (i32.wrap_i64 (i64.shr_s (local.get $bits) (i64.const 52))) (i32.const 1023))))
  (local.set $r
    (f64.mul
      (f64.convert_i64_s
        (i64.sub
          (i64.mul
            (call $significand (local.get $bits))
            (i64.load16_u offset={MathTable.RECIPROCALS} (i32.shl (local.get $index) (i32.const 1))))
          (i64.const 0x2000000000000000)))
      (f64.const 0x1p-61)))
  (local.set $index (i32.shl (local.get $index) (i32.const 4)))
  (local.set $known
    (call $poly2 (local.get $k) (f64.load offset={MathTable.LOGARITHMS} (local.get $index)) (f64.const {Math.LOG_2_HIGH})))
  (local.tee $high (f64.add (local.get $known) (local.get $r)))
  (f64.add
    (call $lost_from_smaller (local.get $high) (local.get $known) (local.get $r))
    (call $poly2 (local.get $k) (f64.load offset={MathTable.LOGARITHM_RESTS} (local.get $index)) (f64.const {Math.LOG_2_LOW})))
  (local.get $r))

;; The logarithm, as the sum of two doubles, to about 60 bits.
(func $log_sum (@is part) (param $x f64) (result f64 f64) (local $r f64) (local $r2 f64)
  (call $log_parts (call $normalised (local.get $x)))
  (local.set $r2 (call $square (local.tee $r)))
  (f64.add
    (f64.mul (local.get $r2)
      (call $poly3 (local.get $r2)
        (call $poly2 (local.get $r) (f64.const -0.5) (f64.const 0.3333333333333333))
        (call $poly2 (local.get $r) (f64.const -0.25) (f64.const 0.2))
        (call $poly2 (local.get $r) (f64.const -0.16666666666666666) (f64.const 0.14285714285714285))))))

(func $has_finite_log (@is part) (param $x f64) (result i32)
  (i64.lt_u (i64.sub (i64.reinterpret_f64 (local.get $x)) (i64.const 1)) (i64.const 0x7fefffffffffffff)))

;; For zero, infinity, NaN and negative numbers.
(func $log_of_special (@is part) (param $x f64) (result f64)
  (select
    (f64.const -inf)
    (select (local.get $x) (f64.const nan) (f64.gt (local.get $x) (f64.const 0)))
    (f64.eq (local.get $x) (f64.const 0))))

(func $dlog (param $x f64) (result f64) (call $core_log (local.get $x)))
(func $core_log (@is called) (param $x f64) (result f64)
  (if (i32.eqz (call $has_finite_log (local.get $x))) (then (return (call $log_of_special (local.get $x)))))
  (f64.add (call $log_sum (local.get $x))))

(func $dlog10 (param $x f64) (result f64) (call $core_log10 (local.get $x)))
(func $core_log10 (@is called) (param $x f64) (result f64) (local $high f64) (local $low f64) (local $head f64)
  (if (i32.eqz (call $has_finite_log (local.get $x))) (then (return (call $log_of_special (local.get $x)))))
  (call $log_sum (local.get $x))
  (local.set $low)
  (local.set $head (call $head (local.tee $high)))
  (f64.add
    (f64.mul (local.get $head) (f64.const {Math.LOG10_E_HIGH}))
    (f64.add
      (f64.mul (local.get $head) (f64.const {Math.LOG10_E_LOW}))
      (f64.mul (f64.add (f64.sub (local.get $high) (local.get $head)) (local.get $low)) (f64.const {Math.LOG10_E})))))

;; The commonest exponent is tested in the caller, where it is often a constant.
(func $dpow (param $x f64) (param $y f64) (result f64)
  (if (result f64) (f64.eq (local.get $y) (f64.const 2))
    (then (call $square (local.get $x)))
    (else (call $core_pow (local.get $x) (local.get $y)))))

(func $core_pow (@is called) (param $x f64) (param $y f64) (result f64)
  (local $left i32) (local $odd i64) (local $digits f64) (local $power f64)
  (if
    (i32.eqz
      (i32.and (call $is_normal (i64.reinterpret_f64 (local.get $x))) (f64.lt (f64.abs (local.get $y)) (f64.const 0x1p900))))
    (then (return_call $core_pow_special (local.get $x) (local.get $y))))
  (if (f64.eq (local.get $y) (f64.const 0.5)) (then (return (f64.sqrt (local.get $x)))))
  ;; A small power of a short number, such as 10^23, may lie exactly between two doubles. If all but the last product are
  ;; exact, that one rounds as it should. $odd is x without its factors of two.
  (block $inexact
    (br_if $inexact (i32.wrap_i64 (i64.reinterpret_f64 (local.get $x))))
    (br_if $inexact (f64.ne (f64.convert_i32_s (local.tee $left (i32.trunc_sat_f64_s (local.get $y)))) (local.get $y)))
    (br_if $inexact (i32.gt_u (i32.sub (local.get $left) (i32.const 3)) (i32.const 31)))
    (br_if $inexact (i32.or (f64.lt (local.get $x) (f64.const 0x1p-28)) (f64.gt (local.get $x) (f64.const 0x1p28))))
    (local.set $odd (call $significand (i64.reinterpret_f64 (local.get $x))))
    (br_if $inexact (i64.eq (local.tee $odd (i64.shr_u (local.get $odd) (i64.ctz (local.get $odd)))) (i64.const 1)))
    (local.set $power (local.get $x))
    (local.set $digits (f64.const 1))
    (loop $each
      (local.set $digits (f64.mul (local.get $digits) (f64.convert_i64_s (local.get $odd))))
      (br_if $inexact (f64.ge (local.get $digits) (f64.const 0x1p53)))
      (local.set $power (f64.mul (local.get $power) (local.get $x)))
      (br_if $each (i32.gt_u (local.tee $left (i32.sub (local.get $left) (i32.const 1))) (i32.const 1))))
    (return (local.get $power)))
  (call $positive_power (i64.reinterpret_f64 (local.get $x)) (local.get $y)))

;; e^(y log x). The product may be as large as 2^10, so the logarithm needs about 70 bits, and its r^2 term must be exact.
(func $positive_power (@is part) (param $bits i64) (param $y f64) (result f64)
  (local $high f64) (local $low f64) (local $r f64) (local $r2 f64) (local $head f64) (local $term f64) (local $sum f64)
  (call $log_parts (local.get $bits))
  (local.set $r2 (call $square (local.tee $r)))
  (local.set $low)
  (local.set $high)
  (local.set $head (call $head (local.get $r)))
  (local.set $term (f64.mul (call $square (local.get $head)) (f64.const -0.5)))
  (local.set $sum (f64.add (local.get $high) (local.get $term)))
  (local.set $low
    (f64.add
      (f64.add (local.get $low) (call $lost_from_smaller (local.get $sum) (local.get $high) (local.get $term)))
      (f64.add
        (f64.mul (f64.mul (f64.sub (local.get $head) (local.get $r)) (f64.const 0.5)) (f64.add (local.get $head) (local.get $r)))
        (f64.mul (f64.mul (local.get $r2) (local.get $r))
          (call $poly3 (local.get $r2)
            (call $poly2 (local.get $r) (f64.const 0.3333333333333333) (f64.const -0.25))
            (call $poly2 (local.get $r) (f64.const 0.2) (f64.const -0.16666666666666666))
            (call $poly2 (local.get $r) (f64.const 0.14285714285714285) (f64.const -0.125)))))))
  (local.set $high (call $head (f64.add (local.get $sum) (local.get $low))))
  (local.set $low (f64.add (f64.sub (local.get $sum) (local.get $high)) (local.get $low)))
  (local.set $head (call $head (local.get $y)))
  (local.set $low
    (f64.add (f64.mul (f64.sub (local.get $y) (local.get $head)) (local.get $high)) (f64.mul (local.get $y) (local.get $low))))
  (local.set $high (f64.mul (local.get $head) (local.get $high)))
  (call $exp_of_sum (f64.add (local.get $high) (local.get $low)) (local.get $high) (local.get $low)))

(func $is_integer (@is part) (param $x f64) (result i32) (f64.eq (f64.nearest (local.get $x)) (local.get $x)))

;; The cases that the specification of `Math.pow` lists, and bases that are negative or subnormal.
(func $core_pow_special (@is called) (param $x f64) (param $y f64) (result f64) (local $size f64)
  (local.set $size (f64.abs (local.get $x)))
  (if (f64.eq (local.get $y) (f64.const 0)) (then (return (f64.const 1))))
  (if (i32.or (f64.ne (local.get $x) (local.get $x)) (f64.ne (local.get $y) (local.get $y))) (then (return (f64.const nan))))
  (if (i32.and (f64.eq (local.get $size) (f64.const 1)) (f64.ge (f64.abs (local.get $y)) (f64.const 0x1p900)))
    (then (return (select (f64.const nan) (f64.const 1) (f64.eq (f64.abs (local.get $y)) (f64.const inf))))))
  (if (i32.and (call $has_finite_log (local.get $size)) (f64.lt (f64.abs (local.get $y)) (f64.const 0x1p900)))
    (then
      (if (i32.and (f64.lt (local.get $x) (f64.const 0)) (i32.eqz (call $is_integer (local.get $y))))
        (then (return (f64.const nan))))
      (local.set $size
        (if (result f64) (f64.lt (local.get $size) (f64.const 0x1p-1022))
          (then (call $positive_power (call $normalised (local.get $size)) (local.get $y)))
          (else (call $core_pow (local.get $size) (local.get $y))))))
    (else
      (local.set $size
        (select (f64.const inf) (f64.const 0)
          (i32.eq (f64.gt (local.get $size) (f64.const 1)) (f64.gt (local.get $y) (f64.const 0)))))))
  (select (f64.copysign (local.get $size) (local.get $x)) (local.get $size)
    (i32.and (call $is_integer (local.get $y)) (i32.eqz (call $is_integer (f64.mul (local.get $y) (f64.const 0.5)))))))
