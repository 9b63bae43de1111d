;; The functions that HotSpot's `Math` takes from `StrictMath`, whose bits are specified as those of the fdlibm library.
;; So each has that library's ranges, coefficients and order of operations, and no step may be rearranged.

(@all pure rare)

(func $upper_word (@is part) (param $x f64) (result i32)
  (i32.wrap_i64 (i64.shr_u (i64.reinterpret_f64 (local.get $x)) (i64.const 32))))
(func $without_lower_word (@is part) (param $x f64) (result f64)
  (f64.reinterpret_i64 (i64.and (i64.reinterpret_f64 (local.get $x)) (i64.const -0x100000000))))
(func $twice (@is part) (param $x f64) (result f64) (f64.add (local.get $x) (local.get $x)))
(func $half (@is part) (param $x f64) (result f64) (f64.mul (local.get $x) (f64.const 0.5)))

;; x * 2^k, where both it and x are normal.
(func $scaled (@is part) (param $x f64) (param $k i32) (result f64)
  (f64.reinterpret_i64 (i64.add (i64.reinterpret_f64 (local.get $x)) (i64.shl (i64.extend_i32_s (local.get $k)) (i64.const 52)))))

;; Inverse trigonometry.

(func $datan (param $x f64) (result f64) (f64.copysign (call $core_atan (f64.abs (local.get $x))) (local.get $x)))

;; Takes the angle whose tangent is 0, 1/2, 1, 3/2 or infinite, and adds what is left, whose tangent is t.
(func $core_atan (@is called) (param $x f64) (result f64) (local $t f64) (local $high f64) (local $low f64) (local $t4 f64)
  (block $reduced
    (if (f64.lt (local.get $x) (f64.const 0.4375)) (then (local.set $t (local.get $x)) (br $reduced)))
    (if (f64.lt (local.get $x) (f64.const 0.6875))
      (then
        (local.set $t (f64.div (f64.sub (call $twice (local.get $x)) (f64.const 1)) (f64.add (f64.const 2) (local.get $x))))
        (local.set $high (f64.const 0x1.dac670561bb4fp-2)) (local.set $low (f64.const 0x1.a2b7f222f65e2p-56))
        (br $reduced)))
    (if (f64.lt (local.get $x) (f64.const 1.1875))
      (then
        (local.set $t (f64.div (f64.sub (local.get $x) (f64.const 1)) (f64.add (local.get $x) (f64.const 1))))
        (local.set $high (f64.const 0x1.921fb54442d18p-1)) (local.set $low (f64.const 0x1.1a62633145c07p-55))
        (br $reduced)))
    (if (f64.lt (local.get $x) (f64.const 2.4375))
      (then
        (local.set $t (f64.div (f64.sub (local.get $x) (f64.const 1.5)) (call $poly2 (local.get $x) (f64.const 1) (f64.const 1.5))))
        (local.set $high (f64.const 0x1.f730bd281f69bp-1)) (local.set $low (f64.const 0x1.007887af0cbbdp-56))
        (br $reduced)))
    (local.set $t (f64.div (f64.const -1) (local.get $x)))
    (local.set $high (f64.const {Math.RIGHT_ANGLE})) (local.set $low (f64.const {Math.RIGHT_ANGLE_LOW})))
  (local.set $t4 (call $square (call $square (local.get $t))))
  (f64.sub (local.get $high)
    (f64.add
      (f64.mul (call $square (local.get $t))
        (call $poly4 (local.get $t4) (f64.const 0x1.555555555550dp-2) (f64.const 0x1.24924920083ffp-3) (f64.const 0x1.745cdc54c206ep-4)
          (call $poly3 (local.get $t4) (f64.const 0x1.10d66a0d03d51p-4) (f64.const 0x1.97b4b24760debp-5) (f64.const 0x1.0ad3ae322da11p-6))))
      (f64.mul (local.get $t4)
        (call $poly3 (local.get $t4) (f64.const -0x1.999999998ebc4p-3) (f64.const -0x1.c71c6fe231671p-4)
          (call $poly3 (local.get $t4) (f64.const -0x1.3b0f2af749a6dp-4) (f64.const -0x1.dde2d52defd9ap-5) (f64.const -0x1.2b4442c6a6c2fp-5)))))
    (f64.mul (local.get $t))
    (f64.sub (local.get $low))
    (f64.sub (local.get $t))))

(func $datan2 (param $y f64) (param $x f64) (result f64)
  (f64.copysign (call $core_atan2 (f64.abs (local.get $y)) (local.get $x)) (local.get $y)))

(func $core_atan2 (@is called) (param $y f64) (param $x f64) (result f64) (local $slope f64) (local $angle f64)
  (local.set $slope (f64.div (local.get $y) (f64.abs (local.get $x))))
  (if (i32.eqz (f64.lt (local.get $slope) (f64.const inf)))
    (then
      ;; Two zeros count as flat, and two infinities as a diagonal.
      (if (f64.eq (local.get $y) (f64.abs (local.get $x)))
        (then (local.set $slope (f64.min (local.get $y) (f64.const 1))))
        (else
          (if (i32.or (f64.eq (local.get $x) (f64.const 0)) (f64.eq (local.get $y) (f64.const inf)))
            (then (return (f64.min (local.get $slope) (f64.const {Math.RIGHT_ANGLE})))))))))
  (local.set $angle (call $core_atan (local.get $slope)))
  (select
    (local.get $angle)
    (f64.sub (call $twice (f64.const {Math.RIGHT_ANGLE})) (f64.sub (local.get $angle) (call $twice (f64.const {Math.RIGHT_ANGLE_LOW}))))
    (i64.ge_s (i64.reinterpret_f64 (local.get $x)) (i64.const 0))))

;; (asin s - s) / s, where $z is s^2 and at most 1/4.
(func $arcsine_excess (@is part) (param $z f64) (result f64)
  (f64.div
    (f64.mul (local.get $z)
      (call $poly4 (local.get $z) (f64.const 0x1.5555555555555p-3) (f64.const -0x1.4d61203eb6f7dp-2) (f64.const 0x1.9c1550e884455p-3)
        (call $poly3 (local.get $z) (f64.const -0x1.48228b5688f3bp-5) (f64.const 0x1.9efe07501b288p-11) (f64.const 0x1.23de10dfdf709p-15))))
    (call $poly2 (local.get $z) (f64.const 1)
      (call $poly4 (local.get $z)
        (f64.const -0x1.33a271c8a2d4bp1) (f64.const 0x1.02ae59c598ac8p1) (f64.const -0x1.6066c1b8d0159p-1) (f64.const 0x1.3b8c5b12e9282p-4)))))

;; What the square root of $z has beyond $head, its upper word.
(func $root_rest (@is part) (param $z f64) (param $root f64) (param $head f64) (result f64)
  (f64.div (f64.sub (local.get $z) (call $square (local.get $head))) (f64.add (local.get $root) (local.get $head))))

;; From 1/2 on, both go by way of the half angle: acos x = 2 asin sqrt ((1 - x) / 2).
(func $dasin (param $x f64) (result f64) (f64.copysign (call $core_asin (f64.abs (local.get $x))) (local.get $x)))
(func $core_asin (@is called) (param $x f64) (result f64) (local $z f64) (local $root f64) (local $excess f64) (local $head f64)
  (if (f64.lt (local.get $x) (f64.const 0.5))
    (then (return (call $poly2 (local.get $x) (local.get $x) (call $arcsine_excess (call $square (local.get $x)))))))
  (local.set $root (f64.sqrt (local.tee $z (call $half (f64.sub (f64.const 1) (local.get $x))))))
  (local.set $excess (f64.mul (local.get $root) (call $arcsine_excess (local.get $z))))
  (if (f64.ge (local.get $x) (f64.const 0x1.f3333p-1))
    (then
      (return
        (f64.sub (f64.const {Math.RIGHT_ANGLE})
          (f64.sub (call $twice (f64.add (local.get $root) (local.get $excess))) (f64.const {Math.RIGHT_ANGLE_LOW}))))))
  (local.set $head (call $without_lower_word (local.get $root)))
  (f64.sub (call $half (f64.const {Math.RIGHT_ANGLE}))
    (f64.sub
      (f64.sub (call $twice (local.get $excess))
        (f64.sub (f64.const {Math.RIGHT_ANGLE_LOW}) (call $twice (call $root_rest (local.get $z) (local.get $root) (local.get $head)))))
      (f64.sub (call $half (f64.const {Math.RIGHT_ANGLE})) (call $twice (local.get $head))))))

(func $dacos (param $x f64) (result f64) (call $core_acos (local.get $x)))
(func $core_acos (@is called) (param $x f64) (result f64) (local $z f64) (local $root f64) (local $excess f64) (local $head f64)
  (if (f64.lt (f64.abs (local.get $x)) (f64.const 0.5))
    (then
      (local.set $excess (f64.mul (local.get $x) (call $arcsine_excess (call $square (local.get $x)))))
      (return
        (f64.sub (f64.const {Math.RIGHT_ANGLE})
          (f64.sub (local.get $x) (f64.sub (f64.const {Math.RIGHT_ANGLE_LOW}) (local.get $excess)))))))
  (if (f64.eq (local.get $x) (f64.const 1)) (then (return (f64.const 0))))
  (local.set $root (f64.sqrt (local.tee $z (call $half (f64.sub (f64.const 1) (f64.abs (local.get $x)))))))
  (local.set $excess (f64.mul (local.get $root) (call $arcsine_excess (local.get $z))))
  (local.set $head (call $without_lower_word (local.get $root)))
  (call $twice
    (if (result f64) (f64.lt (local.get $x) (f64.const 0))
      (then
        (f64.sub (f64.const {Math.RIGHT_ANGLE})
          (f64.add (local.get $root) (f64.sub (local.get $excess) (f64.const {Math.RIGHT_ANGLE_LOW})))))
      (else
        (f64.add (local.get $head)
          (f64.add (local.get $excess) (call $root_rest (local.get $z) (local.get $root) (local.get $head))))))))

;; Exponentials. Each writes x as k log 2 + r, with log 2 in two parts.

(func $log2_high (@is part) (param $k i32) (result f64) (f64.mul (f64.convert_i32_s (local.get $k)) (f64.const 0x1.62e42feep-1)))
(func $log2_low (@is part) (param $k i32) (result f64) (f64.mul (f64.convert_i32_s (local.get $k)) (f64.const 0x1.a39ef35793c76p-33)))
(func $doublings (@is part) (param $x f64) (result i32)
  (i32.trunc_sat_f64_s
    (call $poly2 (local.get $x) (f64.copysign (f64.const 0.5) (local.get $x)) (f64.const 0x1.71547652b82fep0))))

(func $dexpm1 (param $x f64) (result f64) (call $core_expm1 (local.get $x)))
(func $core_expm1 (@is called) (param $x f64) (result f64)
  (local $k i32) (local $r f64) (local $lost f64) (local $term f64) (local $series f64) (local $t f64) (local $error f64)
  (if (f64.lt (f64.abs (local.get $x)) (f64.const 0x1p-54)) (then (return (local.get $x))))
  (if (f64.le (local.get $x) (f64.const -0x1.3687ap5)) (then (return (f64.const -1))))
  (if (i32.eqz (f64.le (local.get $x) (f64.const 0x1.62e42fefa39efp9))) (then (return (f64.mul (local.get $x) (f64.const inf)))))
  (if (f64.ge (f64.abs (local.get $x)) (f64.const 0x1.62e43p-2)) (then (local.set $k (call $doublings (local.get $x)))))
  (local.set $t (f64.sub (local.get $x) (call $log2_high (local.get $k))))
  (local.set $r (f64.sub (local.get $t) (call $log2_low (local.get $k))))
  (local.set $lost (f64.sub (f64.sub (local.get $t) (local.get $r)) (call $log2_low (local.get $k))))
  (local.set $term (f64.mul (local.get $r) (call $half (local.get $r))))
  (local.set $series
    (call $poly4 (local.get $term) (f64.const 1) (f64.const -0x1.11111111110f4p-5) (f64.const 0x1.a01a019fe5585p-10)
      (call $poly3 (local.get $term) (f64.const -0x1.4ce199eaadbb7p-14) (f64.const 0x1.0cfca86e65239p-18) (f64.const -0x1.afdb76e09c32dp-23))))
  (local.set $t (f64.sub (f64.const 3) (f64.mul (local.get $series) (call $half (local.get $r)))))
  (local.set $error
    (f64.mul (local.get $term)
      (f64.div (f64.sub (local.get $series) (local.get $t)) (f64.sub (f64.const 6) (f64.mul (local.get $r) (local.get $t))))))
  ;; From here on, e^r - 1 is r - error. What is left is to scale e^r, and to take 1 away where it loses least.
  (local.set $error
    (f64.sub
      (f64.sub (f64.mul (local.get $r) (f64.sub (local.get $error) (local.get $lost))) (local.get $lost))
      (local.get $term)))
  (local.set $t (f64.sub (local.get $r) (local.get $error)))
  (if (i32.eqz (local.get $k)) (then (return (local.get $t))))
  (if (i32.eq (local.get $k) (i32.const -1)) (then (return (f64.sub (call $half (local.get $t)) (f64.const 0.5)))))
  (if (i32.and (i32.eq (local.get $k) (i32.const 1)) (f64.lt (local.get $r) (f64.const -0.25)))
    (then (return (call $twice (f64.sub (f64.add (local.get $r) (f64.const 0.5)) (local.get $error))))))
  (if (i32.gt_u (local.get $k) (i32.const 56))
    (then (return (f64.sub (call $scaled (f64.add (f64.const 1) (local.get $t)) (local.get $k)) (f64.const 1)))))
  (local.set $term (call $scaled (f64.const 1) (i32.sub (i32.const 0) (local.get $k))))
  (call $scaled
    (select
      (f64.add (f64.sub (f64.const 1) (local.get $term)) (local.get $t))
      (f64.add (f64.sub (local.get $r) (f64.add (local.get $error) (local.get $term))) (f64.const 1))
      (i32.lt_u (local.get $k) (i32.const 20)))
    (local.get $k)))

;; e^x, from half of log 2 up to where it overflows.
(func $core_strict_exp (@is called) (param $x f64) (result f64) (local $k i32) (local $high f64) (local $r f64) (local $c f64)
  (local.set $high (f64.sub (local.get $x) (call $log2_high (local.tee $k (call $doublings (local.get $x))))))
  (local.set $c (call $square (local.tee $r (f64.sub (local.get $high) (call $log2_low (local.get $k))))))
  (local.set $c
    (f64.sub (local.get $r)
      (f64.mul (local.get $c)
        (call $poly3 (local.get $c) (f64.const 0x1.555555555553ep-3) (f64.const -0x1.6c16c16bebd93p-9)
          (call $poly3 (local.get $c) (f64.const 0x1.1566aaf25de2cp-14) (f64.const -0x1.bbd41c5d26bf1p-20) (f64.const 0x1.6376972bea4d0p-25))))))
  (call $scaled
    (f64.sub (f64.const 1)
      (f64.sub
        (f64.sub (call $log2_low (local.get $k)) (f64.div (f64.mul (local.get $r) (local.get $c)) (f64.sub (f64.const 2) (local.get $c))))
        (local.get $high)))
    (local.get $k)))

;; From 22 on, this is both `sinh` and `cosh`. It overflows a little later than e^x does.
(func $half_exp (@is part) (param $x f64) (result f64) (local $root f64)
  (if (result f64) (f64.lt (local.get $x) (f64.const 0x1.62e42p9))
    (then (call $half (call $core_strict_exp (local.get $x))))
    (else
      (local.set $root (f64.mul (local.get $x) (f64.const inf)))
      (if (f64.le (local.get $x) (f64.const 0x1.633ce8fb9f87dp9))
        (then (local.set $root (call $core_strict_exp (call $half (local.get $x))))))
      (f64.mul (call $half (local.get $root)) (local.get $root)))))

(func $dsinh (param $x f64) (result f64) (f64.copysign (call $core_sinh (f64.abs (local.get $x))) (local.get $x)))
(func $core_sinh (@is called) (param $x f64) (result f64) (local $t f64)
  (if (f64.lt (local.get $x) (f64.const 0x1p-28)) (then (return (local.get $x))))
  (if (i32.eqz (f64.lt (local.get $x) (f64.const 22))) (then (return (call $half_exp (local.get $x)))))
  (local.set $t (call $core_expm1 (local.get $x)))
  (call $half
    (if (result f64) (f64.lt (local.get $x) (f64.const 1))
      (then (f64.sub (call $twice (local.get $t)) (f64.div (call $square (local.get $t)) (f64.add (local.get $t) (f64.const 1)))))
      (else (f64.add (local.get $t) (f64.div (local.get $t) (f64.add (local.get $t) (f64.const 1))))))))

(func $dcosh (param $x f64) (result f64) (call $core_cosh (f64.abs (local.get $x))))
(func $core_cosh (@is called) (param $x f64) (result f64) (local $t f64)
  (if (i32.eqz (f64.lt (local.get $x) (f64.const 22))) (then (return (call $half_exp (local.get $x)))))
  (if (result f64) (f64.lt (local.get $x) (f64.const 0x1.62e43p-2))
    (then
      (local.set $t (call $core_expm1 (local.get $x)))
      (f64.add (f64.const 1) (f64.div (call $square (local.get $t)) (call $twice (f64.add (f64.const 1) (local.get $t))))))
    (else
      (local.set $t (call $core_strict_exp (local.get $x)))
      (f64.add (call $half (local.get $t)) (f64.div (f64.const 0.5) (local.get $t))))))

(func $dtanh (param $x f64) (result f64) (f64.copysign (call $core_tanh (f64.abs (local.get $x))) (local.get $x)))
(func $core_tanh (@is called) (param $x f64) (result f64) (local $t f64)
  (if (f64.ge (local.get $x) (f64.const 22)) (then (return (f64.const 1))))
  (if (result f64) (f64.lt (local.get $x) (f64.const 1))
    (then
      (local.set $t (call $core_expm1 (f64.mul (local.get $x) (f64.const -2))))
      (f64.div (f64.neg (local.get $t)) (f64.add (local.get $t) (f64.const 2))))
    (else
      (f64.sub (f64.const 1) (f64.div (f64.const 2) (f64.add (call $core_expm1 (call $twice (local.get $x))) (f64.const 2)))))))

;; Logarithms. Each writes its number as 2^k (1 + f), with 1 + f within a factor of sqrt 2 of 1.

;; Gives k and f. $limit is the upper word's fraction from which the next power of two is the nearer.
(func $binade (@is part) (param $bits i64) (param $limit i64) (result i32 f64) (local $k i64)
  (local.set $k
    (i64.shr_s
      (i64.sub (local.get $bits) (i64.shl (i64.add (local.get $limit) (i64.const 0x3fe00000)) (i64.const 32)))
      (i64.const 52)))
  (i32.wrap_i64 (local.get $k))
  (f64.sub (f64.reinterpret_i64 (i64.sub (local.get $bits) (i64.shl (local.get $k) (i64.const 52)))) (f64.const 1)))

;; k log 2 + f - shortfall, where $shortfall includes the low part of k log 2.
(func $strict_log_sum (@is part) (param $k i32) (param $f f64) (param $shortfall f64) (result f64)
  (f64.sub (call $log2_high (local.get $k)) (f64.sub (local.get $shortfall) (local.get $f))))

;; The shortfall, from s = f / (2 + f) and a series in s^2.
(func $log_shortfall (@is part) (param $f f64) (param $s f64) (param $series f64) (param $low f64) (result f64) (local $term f64)
  (local.set $term (f64.mul (call $half (local.get $f)) (local.get $f)))
  (f64.sub (local.get $term) (call $poly2 (local.get $s) (local.get $low) (f64.add (local.get $term) (local.get $series)))))

(func $dlog1p (param $x f64) (result f64) (call $core_log1p (local.get $x)))
(func $core_log1p (@is called) (param $x f64) (result f64)
  (local $k i32) (local $f f64) (local $sum f64) (local $low f64) (local $s f64) (local $z f64)
  (local.set $sum (f64.add (f64.const 1) (local.get $x)))
  (if (i32.eqz (call $has_finite_log (local.get $sum))) (then (return (call $log_of_special (local.get $sum)))))
  (if (f64.lt (f64.abs (local.get $x)) (f64.const 0x1p-29))
    (then (return (f64.sub (local.get $x) (call $half (call $square (local.get $x)))))))
  (local.set $f (local.get $x))
  (if (i32.or (f64.le (local.get $x) (f64.const -0x1.2bec4p-2)) (f64.ge (local.get $x) (f64.const 0x1.a827ap-2)))
    (then
      ;; What the sum lost, as its share of the logarithm.
      (if (f64.lt (local.get $x) (f64.const 0x1p53))
        (then
          (local.set $low
            (f64.div
              (select
                (call $lost_from_smaller (local.get $sum) (local.get $x) (f64.const 1))
                (call $lost_from_smaller (local.get $sum) (f64.const 1) (local.get $x))
                (f64.ge (local.get $sum) (f64.const 2)))
              (local.get $sum))))
        (else (local.set $sum (local.get $x))))
      (call $binade (i64.reinterpret_f64 (local.get $sum)) (i64.const 0x6a09e))
      (local.set $f)
      (local.set $k)
      (local.set $low (select (f64.add (call $log2_low (local.get $k)) (local.get $low)) (f64.const 0) (local.get $k)))
      (if (i32.and (f64.ge (local.get $f) (f64.const -0x3p-21)) (f64.lt (local.get $f) (f64.const 0x1p-20)))
        (then
          (local.set $z
            (f64.mul
              (f64.mul (call $half (local.get $f)) (local.get $f))
              (call $poly2 (local.get $f) (f64.const 1) (f64.const -0.6666666666666666))))
          (return (call $strict_log_sum (local.get $k) (local.get $f) (f64.sub (local.get $z) (local.get $low))))))))
  (local.set $z (call $square (local.tee $s (f64.div (local.get $f) (f64.add (f64.const 2) (local.get $f))))))
  (call $strict_log_sum (local.get $k) (local.get $f)
    (call $log_shortfall (local.get $f) (local.get $s)
      (f64.mul (local.get $z)
        (call $poly4 (local.get $z) (f64.const 0x1.5555555555593p-1) (f64.const 0x1.999999997fa04p-2) (f64.const 0x1.2492494229359p-2)
          (call $poly4 (local.get $z)
            (f64.const 0x1.c71c51d8e78afp-3) (f64.const 0x1.7466496cb03dep-3) (f64.const 0x1.39a09d078c69fp-3) (f64.const 0x1.2f112df3e5244p-3))))
      (local.get $low))))

;; `StrictMath.log`, on which `Random.nextGaussian` rests.
(func $strict_log (param $x f64) (result f64) (call $core_strict_log (local.get $x)))
(func $core_strict_log (@is called) (param $x f64) (result f64)
  (local $k i32) (local $f f64) (local $s f64) (local $s4 f64) (local $series f64)
  (if (i32.eqz (call $has_finite_log (local.get $x))) (then (return (call $log_of_special (local.get $x)))))
  (call $binade (call $normalised (local.get $x)) (i64.const 0x6a09c))
  (local.set $f)
  (local.set $k)
  (local.set $s4 (call $square (call $square (local.tee $s (f64.div (local.get $f) (f64.add (f64.const 2) (local.get $f)))))))
  (local.set $series
    (f64.add
      (f64.mul (call $square (local.get $s))
        (call $poly4 (local.get $s4)
          (f64.const 0x1.5555555555593p-1) (f64.const 0x1.2492494229359p-2) (f64.const 0x1.7466496cb03dep-3) (f64.const 0x1.2f112df3e5244p-3)))
      (f64.mul (local.get $s4)
        (call $poly3 (local.get $s4) (f64.const 0x1.999999997fa04p-2) (f64.const 0x1.c71c51d8e78afp-3) (f64.const 0x1.39a09d078c69fp-3)))))
  (call $strict_log_sum (local.get $k) (local.get $f)
    (if (result f64) (i32.or (f64.ge (local.get $f) (f64.const 0x0.6147ap0)) (f64.lt (local.get $f) (f64.const -0x0.4a3d7p0)))
      (then (call $log_shortfall (local.get $f) (local.get $s) (local.get $series) (call $log2_low (local.get $k))))
      (else
        (select
          (f64.mul (call $square (local.get $f)) (call $poly2 (local.get $f) (f64.const 0.5) (f64.const -0.3333333333333333)))
          (f64.mul (local.get $s) (f64.sub (local.get $f) (local.get $series)))
          (i32.and (f64.ge (local.get $f) (f64.const -0x1p-20)) (f64.lt (local.get $f) (f64.const 0x1p-20))))
        (f64.sub (call $log2_low (local.get $k)))))))

;; A third of the upper word is a guess of 5 bits. A rational function takes that to 23, and a step of Newton's to 53.
(func $dcbrt (param $x f64) (result f64) (f64.copysign (call $core_cbrt (f64.abs (local.get $x))) (local.get $x)))
(func $core_cbrt (@is called) (param $x f64) (result f64) (local $t f64) (local $r f64) (local $bits i64) (local $bias i32)
  (if (i32.eqz (call $has_finite_log (local.get $x))) (then (return (local.get $x))))
  (local.set $t (local.get $x))
  (local.set $bias (i32.const 715094163))
  (if (f64.lt (local.get $x) (f64.const 0x1p-1022))
    (then
      (local.set $t (f64.mul (local.get $x) (f64.const 0x1p54)))
      (local.set $bits (i64.and (i64.reinterpret_f64 (local.get $t)) (i64.const 0xffffffff)))
      (local.set $bias (i32.const 696219795))))
  (local.set $t
    (f64.reinterpret_i64
      (i64.or (local.get $bits)
        (i64.shl
          (i64.extend_i32_u (i32.add (i32.div_u (call $upper_word (local.get $t)) (i32.const 3)) (local.get $bias)))
          (i64.const 32)))))
  (local.set $r (call $poly2 (local.get $t) (f64.const 0x1.15f15f15f15f1p-1) (f64.div (call $square (local.get $t)) (local.get $x))))
  (local.set $t
    (f64.mul (local.get $t)
      (f64.add (f64.const 0x1.6db6db6db6db7p-2)
        (f64.div (f64.const 0x1.9b6db6db6db6ep0)
          (f64.add (f64.add (local.get $r) (f64.const 0x1.6a0ea0ea0ea0fp0)) (f64.div (f64.const -0x1.691de2532c834p-1) (local.get $r)))))))
  ;; Rounded up to its upper word, so that its square is exact.
  (local.set $t (f64.reinterpret_i64 (i64.add (i64.or (i64.reinterpret_f64 (local.get $t)) (i64.const 0xffffffff)) (i64.const 1))))
  (local.set $r (f64.div (local.get $x) (call $square (local.get $t))))
  (call $poly2 (local.get $t) (local.get $t)
    (f64.div (f64.sub (local.get $r) (local.get $t)) (f64.add (call $twice (local.get $t)) (local.get $r)))))

;; The squares are split, so that their largest parts are exact. Sides that are very long or very short are scaled first.
(func $dhypot (param $x f64) (param $y f64) (result f64) (call $core_hypot (f64.abs (local.get $x)) (f64.abs (local.get $y))))
(func $core_hypot (@is called) (param $x f64) (param $y f64) (result f64)
  (local $long f64) (local $short f64) (local $scale f64) (local $gap f64) (local $head f64) (local $short_head f64)
  (local.set $long (local.get $x))
  (local.set $short (local.get $y))
  (if (f64.lt (local.get $x) (local.get $y)) (then (local.set $long (local.get $y)) (local.set $short (local.get $x))))
  (local.set $scale (f64.const 1))
  (if (i32.eqz (i32.and (f64.lt (local.get $long) (f64.const 0x1p500)) (f64.gt (local.get $short) (f64.const 0x1p-500))))
    (then
      (if (i32.or (f64.eq (local.get $x) (f64.const inf)) (f64.eq (local.get $y) (f64.const inf))) (then (return (f64.const inf))))
      (if (i32.eqz (f64.gt (local.get $short) (f64.mul (local.get $long) (f64.const 0x1p-60))))
        (then (return (f64.add (local.get $x) (local.get $y)))))
      (local.set $scale (select (f64.const 0x1p600) (f64.const 0x1p-600) (f64.gt (local.get $long) (f64.const 1))))
      (local.set $long (f64.div (local.get $long) (local.get $scale)))
      (local.set $short (f64.div (local.get $short) (local.get $scale)))))
  (local.set $head (call $without_lower_word (local.get $long)))
  (f64.mul (local.get $scale)
    (f64.sqrt
      (if (result f64) (f64.gt (local.tee $gap (f64.sub (local.get $long) (local.get $short))) (local.get $short))
        (then
          (f64.add (call $square (local.get $head))
            (call $poly2 (f64.sub (local.get $long) (local.get $head))
              (call $square (local.get $short))
              (f64.add (local.get $long) (local.get $head)))))
        (else
          (local.set $short_head (call $without_lower_word (local.get $short)))
          (f64.add (f64.mul (call $twice (local.get $head)) (local.get $short_head))
            (f64.add (call $square (local.get $gap))
              (call $twice
                (f64.add
                  (f64.mul (local.get $head) (f64.sub (local.get $short) (local.get $short_head)))
                  (f64.mul (f64.sub (local.get $long) (local.get $head)) (local.get $short)))))))))))
