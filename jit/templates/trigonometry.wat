;; `sin`, `cos` and `tan`, by the same means and to the same accuracy as exponentials.wat. An angle is a number of steps,
;; of which a turn has 256, and a rest of at most half a step, which is the sum of two doubles.

(@all pure rare)

;; Subtracts the steps in three pieces, of which the first two are exact. That leaves too few bits if the angle is large,
;; or very near a step.
(func $angle_parts (@is part) (param $x f64) (result i32 f64 f64)
  (local $steps f64) (local $step i32) (local $high f64) (local $low f64)
  (local.set $steps (f64.add (f64.mul (local.get $x) (f64.const {Math.ANGLE_STEPS})) (f64.const 0x1.8p52)))
  (local.set $step (i32.wrap_i64 (i64.reinterpret_f64 (local.get $steps))))
  (local.set $steps (f64.sub (f64.const 0x1.8p52) (local.get $steps)))
  (local.set $high
    (call $poly2 (local.get $steps)
      (call $poly2 (local.get $steps) (local.get $x) (f64.const {Math.ANGLE_STEP_HIGH}))
      (f64.const {Math.ANGLE_STEP_MIDDLE})))
  (local.set $low (f64.mul (local.get $steps) (f64.const {Math.ANGLE_STEP_LOW})))
  (if
    (i32.eqz
      (i32.and
        (f64.lt (f64.abs (local.get $x)) (f64.const 0x1p20))
        (f64.ge (f64.abs (local.get $high)) (f64.mul (f64.abs (local.get $x)) (f64.const 0x1p-42)))))
    (then (call $core_angle_parts (local.get $x)) (local.set $low) (local.set $high) (local.set $step)))
  (local.get $step) (local.get $high) (local.get $low))

;; The upper half of the product of a number of 53 bits and one of 64.
(func $upper_product (@is part) (param $a i64) (param $b i64) (result i64) (local $middle i64)
  (local.set $middle
    (i64.add
      (i64.mul (i64.and (local.get $a) (i64.const 0xffffffff)) (i64.shr_u (local.get $b) (i64.const 32)))
      (i64.shr_u
        (i64.mul (i64.and (local.get $a) (i64.const 0xffffffff)) (i64.and (local.get $b) (i64.const 0xffffffff)))
        (i64.const 32))))
  (i64.add
    (i64.add
      (i64.mul (i64.shr_u (local.get $a) (i64.const 32)) (i64.shr_u (local.get $b) (i64.const 32)))
      (i64.shr_u (local.get $middle) (i64.const 32)))
    (i64.shr_u
      (i64.add
        (i64.mul (i64.shr_u (local.get $a) (i64.const 32)) (i64.and (local.get $b) (i64.const 0xffffffff)))
        (i64.and (local.get $middle) (i64.const 0xffffffff)))
      (i64.const 32))))

;; 64 bits of 1 / 2pi, from the one at $position up.
(func $turn_bits (@is part) (param $position i32) (result i64) (local $byte i32) (local $shift i64)
  (local.set $byte (i32.shr_u (local.get $position) (i32.const 3)))
  (local.set $shift (i64.extend_i32_u (i32.and (local.get $position) (i32.const 7))))
  (i64.or
    (i64.shr_u (i64.load offset={MathTable.TURNS} (local.get $byte)) (local.get $shift))
    (i64.shl
      (i64.shl (i64.load8_u offset={MathTable.TURNS} (i32.add (local.get $byte) (i32.const 8))) (i64.const 56))
      (i64.sub (i64.const 8) (local.get $shift)))))

;; Payne and Hanek's method. Of x / 2pi only the fraction matters, and just 192 bits of 1 / 2pi go into its first 128. No
;; double is nearer than 2^-64 of a turn to a right angle, so at least half of those are significant.
(func $core_angle_parts (@is called) (param $x f64) (result i32 f64 f64)
  (local $position i32) (local $digits i64) (local $middle i64) (local $upper i64) (local $lower i64) (local $step i64)
  (local $whole f64) (local $fraction f64) (local $sum f64) (local $head f64) (local $sign f64)
  (local.set $digits (i64.reinterpret_f64 (f64.abs (local.get $x))))
  (local.set $position (i32.sub (i32.const 2046) (i32.wrap_i64 (i64.shr_u (local.get $digits) (i64.const 52)))))
  (if (i32.lt_s (local.get $position) (i32.const 0)) (then (return (i32.const 0) (f64.const nan) (f64.const nan))))
  (local.set $digits (call $significand (local.get $digits)))
  (local.set $middle (call $turn_bits (i32.add (local.get $position) (i32.const 64))))
  (local.set $lower
    (i64.add
      (i64.mul (local.get $digits) (local.get $middle))
      (call $upper_product (local.get $digits) (call $turn_bits (local.get $position)))))
  (local.set $upper
    (i64.add
      (i64.add
        (i64.mul (local.get $digits) (call $turn_bits (i32.add (local.get $position) (i32.const 128))))
        (call $upper_product (local.get $digits) (local.get $middle)))
      (i64.extend_i32_u (i64.lt_u (local.get $lower) (i64.mul (local.get $digits) (local.get $middle))))))
  (local.set $step (i64.shr_u (i64.add (local.get $upper) (i64.const 0x0080000000000000)) (i64.const 56)))
  (local.set $upper (i64.sub (local.get $upper) (i64.shl (local.get $step) (i64.const 56))))
  ;; The rest, in units of 2^-64 of a turn, is taken in three pieces that doubles hold exactly.
  (local.set $whole (f64.convert_i64_s (i64.and (local.get $upper) (i64.const -8))))
  (local.set $fraction
    (f64.mul
      (f64.convert_i64_s
        (i64.or (i64.shl (i64.and (local.get $upper) (i64.const 7)) (i64.const 50)) (i64.shr_u (local.get $lower) (i64.const 14))))
      (f64.const 0x1p-50)))
  (local.set $head (call $head (local.tee $sum (f64.add (local.get $whole) (local.get $fraction)))))
  (local.set $fraction
    (f64.add
      (f64.sub (local.get $sum) (local.get $head))
      (call $poly2 (f64.const 0x1p-64)
        (call $lost_from_smaller (local.get $sum) (local.get $whole) (local.get $fraction))
        (f64.convert_i64_s (i64.and (local.get $lower) (i64.const 0x3fff))))))
  (local.set $sign (f64.copysign (f64.const 0x1p-64) (local.get $x)))
  (i32.wrap_i64 (select (local.get $step) (i64.sub (i64.const 0) (local.get $step)) (f64.gt (local.get $x) (f64.const 0))))
  (f64.mul (local.get $sign) (f64.mul (local.get $head) (f64.const {Math.TURN_HIGH})))
  (f64.mul (local.get $sign)
    (f64.add (f64.mul (local.get $head) (f64.const {Math.TURN_LOW})) (f64.mul (local.get $fraction) (f64.const {Math.TURN})))))

(func $sine_entry (@is part) (param $step i32) (result i32)
  (i32.shl (i32.and (local.get $step) (i32.const 255)) (i32.const 4)))

;; sin (a + r) = sin a + r cos a + (cos r - 1) sin a + (sin r - r) cos a, as the sum of two doubles. The table has each
;; sine as a head of 26 bits and a rest, so the largest part of the second term is exact.
(func $sine_sum (@is part) (param $step i32) (param $high f64) (param $low f64) (result f64 f64)
  (local $entry i32) (local $sine f64) (local $sine_rest f64) (local $cosine f64) (local $cosine_rest f64)
  (local $r f64) (local $r2 f64) (local $head f64) (local $term f64) (local $sum f64)
  (local.set $sine (f64.load offset={MathTable.SINES} (local.tee $entry (call $sine_entry (local.get $step)))))
  (local.set $sine_rest (f64.load offset={MathTable.SINE_RESTS} (local.get $entry)))
  (local.set $entry (call $sine_entry (i32.add (local.get $step) (i32.const 64))))
  (local.set $cosine (f64.load offset={MathTable.SINES} (local.get $entry)))
  (local.set $cosine_rest (f64.load offset={MathTable.SINE_RESTS} (local.get $entry)))
  (local.set $r2 (call $square (local.tee $r (f64.add (local.get $high) (local.get $low)))))
  (local.set $head (call $head (local.get $high)))
  (local.set $term (f64.mul (local.get $cosine) (local.get $head)))
  (local.tee $sum (f64.add (local.get $sine) (local.get $term)))
  (f64.add
    (f64.add
      (call $lost_from_smaller (local.get $sum) (local.get $sine) (local.get $term))
      (f64.add
        (call $poly2 (local.get $r) (local.get $sine_rest) (local.get $cosine_rest))
        (f64.mul (local.get $cosine) (f64.add (f64.sub (local.get $high) (local.get $head)) (local.get $low)))))
    (f64.mul (local.get $r2)
      (f64.add
        (f64.mul
          (f64.add (local.get $sine) (local.get $sine_rest))
          (call $poly3 (local.get $r2) (f64.const -0.5) (f64.const 0.041666666666666664) (f64.const -0.001388888888888889)))
        (f64.mul
          (f64.mul (f64.add (local.get $cosine) (local.get $cosine_rest)) (local.get $r))
          (call $poly3 (local.get $r2)
            (f64.const -0.16666666666666666) (f64.const 0.008333333333333333) (f64.const -0.0001984126984126984)))))))

(func $cosine_sum (@is part) (param $step i32) (param $high f64) (param $low f64) (result f64 f64)
  (call $sine_sum (i32.add (local.get $step) (i32.const 64)) (local.get $high) (local.get $low)))

;; Such an angle is its own sine and tangent, to the last bit.
(func $is_tiny_angle (@is part) (param $x f64) (result i32) (f64.lt (f64.abs (local.get $x)) (f64.const 0x1p-27)))

(func $dsin (param $x f64) (result f64) (call $core_sin (local.get $x)))
(func $core_sin (@is called) (param $x f64) (result f64)
  (if (call $is_tiny_angle (local.get $x)) (then (return (local.get $x))))
  (f64.add (call $sine_sum (call $angle_parts (local.get $x)))))

(func $dcos (param $x f64) (result f64) (call $core_cos (local.get $x)))
(func $core_cos (@is called) (param $x f64) (result f64)
  (f64.add (call $cosine_sum (call $angle_parts (local.get $x)))))

;; A quotient of 26 bits, corrected by what it leaves of the sine.
(func $dtan (param $x f64) (result f64) (call $core_tan (local.get $x)))
(func $core_tan (@is called) (param $x f64) (result f64)
  (local $step i32) (local $high f64) (local $low f64) (local $inverse f64) (local $quotient f64) (local $head f64)
  (local $sine f64) (local $sine_rest f64) (local $cosine f64) (local $cosine_rest f64)
  (if (call $is_tiny_angle (local.get $x)) (then (return (local.get $x))))
  (call $angle_parts (local.get $x))
  (local.set $low) (local.set $high) (local.set $step)
  (call $sine_sum (local.get $step) (local.get $high) (local.get $low))
  (local.set $sine_rest) (local.set $sine)
  (call $cosine_sum (local.get $step) (local.get $high) (local.get $low))
  (local.set $cosine_rest) (local.set $cosine)
  (local.set $inverse (f64.div (f64.const 1) (f64.add (local.get $cosine) (local.get $cosine_rest))))
  (local.set $quotient (call $head (f64.mul (f64.add (local.get $sine) (local.get $sine_rest)) (local.get $inverse))))
  (local.set $head (call $head (f64.add (local.get $cosine) (local.get $cosine_rest))))
  (call $poly2 (local.get $inverse)
    (local.get $quotient)
    (f64.sub
      (f64.add (f64.sub (local.get $sine) (f64.mul (local.get $quotient) (local.get $head))) (local.get $sine_rest))
      (f64.mul (local.get $quotient) (f64.add (f64.sub (local.get $cosine) (local.get $head)) (local.get $cosine_rest))))))
