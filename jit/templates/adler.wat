;; The natives of `Adler32` on arrays. The library has checked the ranges.

(@all rare)

(func $adler_pair (@is part) (param $low i32) (param $high i32) (result i32)
  (i32.or (i32.rem_u (local.get $low) (i32.const 65521)) (i32.shl (i32.rem_u (local.get $high) (i32.const 65521)) (i32.const 16))))

(func $adler_byte (@is pure) (param $sum i32) (param $byte i32) (result i32) (local $low i32)
  (local.set $low (i32.add (i32.and (local.get $sum) (i32.const 0xffff)) (i32.and (local.get $byte) (i32.const 255))))
  (call $adler_pair (local.get $low) (i32.add (i32.shr_u (local.get $sum) (i32.const 16)) (local.get $low))))

(func $sum_of_lanes (@is part) (param $lanes v128) (result i32)
  (i32.add
    (i32.add (i32x4.extract_lane 0 (local.get $lanes)) (i32x4.extract_lane 1 (local.get $lanes)))
    (i32.add (i32x4.extract_lane 2 (local.get $lanes)) (i32x4.extract_lane 3 (local.get $lanes)))))

;; A byte goes into the high sum once for itself and once for each byte after it: by its weight for those in its vector,
;; and 16 times for each later vector. The sums of a run of 4,096 bytes fit in 32 bits.
(func $core_adler (@is called compilers) (param $sum i32) (param $start i32) (param $count i32) (result i32)
  (local $low i32) (local $high i32) (local $at i32) (local $end i32) (local $stop i32)
  (local $bytes v128) (local $plain v128) (local $earlier v128) (local $weighted v128)
  (local.set $low (i32.and (local.get $sum) (i32.const 0xffff)))
  (local.set $high (i32.shr_u (local.get $sum) (i32.const 16)))
  (local.set $end (i32.add (local.tee $at (local.get $start)) (local.get $count)))
  (loop $runs
    (local.set $stop (call $imin (i32.and (i32.sub (local.get $end) (local.get $at)) (i32.const -16)) (i32.const 4096)))
    (if (local.get $stop)
      (then
        (local.set $high (i32.add (local.get $high) (i32.mul (local.get $low) (local.get $stop))))
        (local.set $stop (i32.add (local.get $at) (local.get $stop)))
        (local.set $plain (local.tee $earlier (local.tee $weighted (v128.const i32x4 0 0 0 0))))
        (loop $vectors
          (local.set $bytes (v128.load (local.get $at)))
          (local.set $earlier (i32x4.add (local.get $earlier) (local.get $plain)))
          (local.set $plain
            (i32x4.add (local.get $plain) (i32x4.extadd_pairwise_i16x8_s (i16x8.extadd_pairwise_i8x16_u (local.get $bytes)))))
          (local.set $weighted
            (i32x4.add (local.get $weighted)
              (i32x4.add
                (i32x4.dot_i16x8_s (i16x8.extend_low_i8x16_u (local.get $bytes)) (v128.const i16x8 16 15 14 13 12 11 10 9))
                (i32x4.dot_i16x8_s (i16x8.extend_high_i8x16_u (local.get $bytes)) (v128.const i16x8 8 7 6 5 4 3 2 1)))))
          (br_if $vectors (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $stop))))
        (local.set $low (i32.rem_u (i32.add (local.get $low) (call $sum_of_lanes (local.get $plain))) (i32.const 65521)))
        (local.set $high
          (i32.rem_u
            (i32.add (local.get $high)
              (call $sum_of_lanes (i32x4.add (local.get $weighted) (i32x4.shl (local.get $earlier) (i32.const 4)))))
            (i32.const 65521)))
        (br $runs))))
  (loop $rest
    (if (i32.lt_u (local.get $at) (local.get $end))
      (then
        (local.set $high (i32.add (local.get $high) (local.tee $low (i32.add (local.get $low) (i32.load8_u (local.get $at))))))
        (local.set $at (i32.add (local.get $at) (i32.const 1)))
        (br $rest))))
  (call $adler_pair (local.get $low) (local.get $high)))

(func $adler_bytes (@is reads) (param $sum i32) (param $array i32) (param $from i32) (param $count i32) (result i32)
  (call $core_adler (local.get $sum) (call $elements (local.get $array) (local.get $from) (i32.const 0)) (local.get $count)))
