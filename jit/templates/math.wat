;; What the functions of `Math` share, and the two that are exact: `fma` and the remainder. The others are in
;; exponentials.wat, trigonometry.wat and strict-math.wat. Each is `called`, and so exists once. The engine compiles it at
;; its first use. Wasm's arithmetic is the same everywhere, so the results are too.

(@all pure rare)

;; Polynomials in $z, by Horner's rule. The constant term comes first.
(func $poly2 (@is part) (param $z f64) (param $a f64) (param $b f64) (result f64)
  (f64.add (local.get $a) (f64.mul (local.get $z) (local.get $b))))
(func $poly3 (@is part) (param $z f64) (param $a f64) (param $b f64) (param $c f64) (result f64)
  (call $poly2 (local.get $z) (local.get $a) (call $poly2 (local.get $z) (local.get $b) (local.get $c))))
(func $poly4 (@is part) (param $z f64) (param $a f64) (param $b f64) (param $c f64) (param $d f64) (result f64)
  (call $poly2 (local.get $z) (local.get $a) (call $poly3 (local.get $z) (local.get $b) (local.get $c) (local.get $d))))

(func $square (@is part) (param $x f64) (result f64) (f64.mul (local.get $x) (local.get $x)))

;; The leading 26 bits of $x. The product of two such numbers is exact.
(func $head (@is part) (param $x f64) (result f64)
  (f64.reinterpret_i64 (i64.and (i64.reinterpret_f64 (local.get $x)) (i64.const -0x8000000))))

;; What rounding took from $sum, which is $a + $b. The first needs $a to be the larger in size, or zero.
(func $lost_from_smaller (@is part) (param $sum f64) (param $a f64) (param $b f64) (result f64)
  (f64.add (f64.sub (local.get $a) (local.get $sum)) (local.get $b)))
(func $lost (@is part) (param $sum f64) (param $a f64) (param $b f64) (result f64) (local $taken f64)
  (local.set $taken (f64.sub (local.get $sum) (local.get $a)))
  (f64.add
    (f64.sub (local.get $a) (f64.sub (local.get $sum) (local.get $taken)))
    (f64.sub (local.get $b) (local.get $taken))))

;; Whether these are the bits of a positive number that is neither subnormal nor infinite.
(func $is_normal (@is part) (param $bits i64) (result i32)
  (i64.lt_u (i64.sub (local.get $bits) (i64.const 0x0010000000000000)) (i64.const 0x7fe0000000000000)))

;; The bits of a positive number, with the leading one of a subnormal in its usual place and the exponent to match.
(func $normalised (@is part) (param $x f64) (result i64)
  (if (result i64) (f64.lt (local.get $x) (f64.const 0x1p-1022))
    (then (i64.sub (i64.reinterpret_f64 (f64.mul (local.get $x) (f64.const 0x1p52))) (i64.const 0x0340000000000000)))
    (else (i64.reinterpret_f64 (local.get $x)))))

;; The 53 bits of a normal number, as an integer.
(func $significand (@is part) (param $bits i64) (result i64)
  (i64.or (i64.and (local.get $bits) (i64.const 0x000fffffffffffff)) (i64.const 0x0010000000000000)))

;; A sum that is rounded towards zero, with its last bit set if it is inexact. To round that again to fewer bits is the
;; same as to round the exact sum.
(func $sum_to_odd (@is part) (param $a f64) (param $b f64) (result f64) (local $sum f64) (local $lost f64) (local $bits i64)
  (local.set $sum (f64.add (local.get $a) (local.get $b)))
  (local.set $lost (call $lost (local.get $sum) (local.get $a) (local.get $b)))
  (local.set $bits (i64.reinterpret_f64 (local.get $sum)))
  (f64.reinterpret_i64
    (select
      (i64.or
        (i64.sub (local.get $bits)
          (i64.shr_u (i64.xor (local.get $bits) (i64.reinterpret_f64 (local.get $lost))) (i64.const 63)))
        (i64.const 1))
      (local.get $bits)
      (f64.gt (f64.abs (local.get $lost)) (f64.const 0)))))

;; The product of two floats is exact as a double.
(func $ffma (param $a f32) (param $b f32) (param $c f32) (result f32)
  (f32.demote_f64
    (call $sum_to_odd
      (f64.mul (f64.promote_f32 (local.get $a)) (f64.promote_f32 (local.get $b)))
      (f64.promote_f32 (local.get $c)))))

;; $x rounded to 26 bits, which leaves a rest of 26 bits too.
(func $nearest_head (@is part) (param $x f64) (result f64) (local $spread f64)
  (local.set $spread (f64.mul (local.get $x) (f64.const 0x8000001)))
  (f64.sub (local.get $spread) (f64.sub (local.get $spread) (local.get $x))))

;; Wasm has no fused instruction. This is Boldo and Melquiond's method, which holds while nothing overflows or underflows.
(func $dfma (param $a f64) (param $b f64) (param $c f64) (result f64)
  (call $core_fma (local.get $a) (local.get $b) (local.get $c)))
(func $core_fma (@is called) (param $a f64) (param $b f64) (param $c f64) (result f64)
  (local $product f64) (local $sum f64) (local $a_head f64) (local $a_rest f64) (local $b_head f64) (local $b_rest f64)
  (local.set $product (f64.mul (local.get $a) (local.get $b)))
  (local.set $sum (f64.add (local.get $product) (local.get $c)))
  (if
    (i32.eqz
      (i32.and
        (f64.gt (f64.abs (local.get $product)) (f64.const 0x1p-900))
        (f64.lt (f64.add (f64.add (f64.abs (local.get $a)) (f64.abs (local.get $b))) (f64.abs (local.get $c))) (f64.const 0x1p500))))
    (then
      (if (i32.or (f64.eq (local.get $a) (f64.const 0)) (f64.eq (local.get $b) (f64.const 0))) (then (return (local.get $sum))))
      (return (call $host_fma (local.get $a) (local.get $b) (local.get $c)))))
  (local.set $a_rest (f64.sub (local.get $a) (local.tee $a_head (call $nearest_head (local.get $a)))))
  (local.set $b_rest (f64.sub (local.get $b) (local.tee $b_head (call $nearest_head (local.get $b)))))
  (f64.add (local.get $sum)
    (call $sum_to_odd
      (call $lost (local.get $sum) (local.get $product) (local.get $c))
      (f64.sub (f64.mul (local.get $a_head) (local.get $b_head)) (local.get $product))
      (f64.add (f64.mul (local.get $a_head) (local.get $b_rest)))
      (f64.add (f64.mul (local.get $a_rest) (local.get $b_head)))
      (f64.add (f64.mul (local.get $a_rest) (local.get $b_rest))))))

;; With a quotient of up to 26 bits, every step is exact. The division may have rounded up to the next integer.
(func $core_remainder (@is called) (param $a f64) (param $b f64) (result f64)
  (local $unit f64) (local $head f64) (local $times f64) (local $rest f64)
  (local.set $unit (f64.abs (local.get $b)))
  (local.set $times (f64.trunc (f64.div (f64.abs (local.get $a)) (local.get $unit))))
  (if (i32.eqz (i32.and (f64.lt (local.get $times) (f64.const 0x1p26)) (f64.lt (local.get $unit) (f64.const 0x1p900))))
    (then (return (call $host_remainder (local.get $a) (local.get $b) (f64.const 0)))))
  (local.set $head (call $head (local.get $unit)))
  (local.set $rest
    (f64.sub
      (f64.sub (f64.abs (local.get $a)) (f64.mul (local.get $times) (local.get $head)))
      (f64.mul (local.get $times) (f64.sub (local.get $unit) (local.get $head)))))
  (if (f64.lt (local.get $rest) (f64.const 0)) (then (local.set $rest (f64.add (local.get $rest) (local.get $unit)))))
  (f64.copysign (local.get $rest) (local.get $a)))
