;; Loops over the elements of arrays, sixteen bytes a trip: see src/runtime/code/intrinsics.ts. They may read up to
;; fifteen bytes past the end, which the memory leaves room for. Those that are not attempts trust the library's ranges.

(@all rare)

(func $elements (@is part) (param $array i32) (param $index i32) (param $shift i32) (result i32)
  (i32.add (call $element (local.get $array) (local.get $index) (local.get $shift)) (i32.const {ArrayLayout.ELEMENTS})))
(func $length (@is part) (param $array i32) (result i32) (i32.load offset={ArrayLayout.LENGTH} (local.get $array)))

(func $is_outside (@is part) (param $array i32) (param $from i32) (param $count i32) (result i32)
  (i32.or
    (i32.or (i32.eqz (local.get $array)) (i32.lt_s (i32.or (local.get $from) (local.get $count)) (i32.const 0)))
    (i32.gt_u (i32.add (local.get $from) (local.get $count)) (call $length (local.get $array)))))

;; Filling. The pattern is the element's bits, repeated.

(func $core_fill (@is called) (param $array i32) (param $from i32) (param $to i32) (param $pattern i64) (result i32)
  (local $class i32) (local $shift i32) (local $at i32) (local $end i32) (local $vector v128)
  (if (i32.or (i32.lt_s (local.get $to) (i32.const 0))
        (call $is_outside (local.get $array) (local.get $from) (i32.sub (local.get $to) (local.get $from))))
    (then (return (i32.const 0))))
  (local.set $class (call $class_of (local.get $array)))
  (local.set $shift (i32.load offset={ClassLayout.ELEMENT_SHIFT} (local.get $class)))
  (local.set $end (i32.add (local.get $array) (i32.load offset={ClassLayout.SIZE} (local.get $class))))
  (local.set $at (call $element (local.get $end) (local.get $from) (local.get $shift)))
  (local.set $end (call $element (local.get $end) (local.get $to) (local.get $shift)))
  (local.set $vector (i64x2.splat (local.get $pattern)))
  (if (i32.ge_u (i32.sub (local.get $end) (local.get $at)) (i32.const 16))
    (then
      (local.set $end (i32.sub (local.get $end) (i32.const 16)))
      (loop $vectors
        (v128.store (local.get $at) (local.get $vector))
        (br_if $vectors (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
      (v128.store (local.get $end) (local.get $vector))
      (return (i32.const 1))))
  ;; A short run is blended with what follows it.
  (v128.store (local.get $at)
    (v128.bitselect (local.get $vector) (v128.load (local.get $at))
      (i8x16.lt_u
        (v128.const i8x16 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
        (i8x16.splat (i32.sub (local.get $end) (local.get $at))))))
  (i32.const 1))

(func $try_fill_byte_range (@is writes attempt)
  (param $array i32) (param $from i32) (param $to i32) (param $value i32) (result i32)
  (call $core_fill (local.get $array) (local.get $from) (local.get $to)
    (i64.mul (i64.extend_i32_u (i32.and (local.get $value) (i32.const 0xff))) (i64.const 0x0101010101010101))))
(func $try_fill_boolean_range (@is writes attempt)
  (param $array i32) (param $from i32) (param $to i32) (param $value i32) (result i32)
  (call $try_fill_byte_range (local.get $array) (local.get $from) (local.get $to) (call $i2z (local.get $value))))
(func $try_fill_short_range (@is writes attempt)
  (param $array i32) (param $from i32) (param $to i32) (param $value i32) (result i32)
  (call $core_fill (local.get $array) (local.get $from) (local.get $to)
    (i64.mul (i64.extend_i32_u (i32.and (local.get $value) (i32.const 0xffff))) (i64.const 0x0001000100010001))))
(func $try_fill_int_range (@is writes attempt)
  (param $array i32) (param $from i32) (param $to i32) (param $value i32) (result i32)
  (call $core_fill (local.get $array) (local.get $from) (local.get $to)
    (i64.mul (i64.extend_i32_u (local.get $value)) (i64.const 0x0000000100000001))))
(func $try_fill_float_range (@is writes attempt)
  (param $array i32) (param $from i32) (param $to i32) (param $value f32) (result i32)
  (call $try_fill_int_range (local.get $array) (local.get $from) (local.get $to) (i32.reinterpret_f32 (local.get $value))))
(func $try_fill_long_range (@is writes attempt)
  (param $array i32) (param $from i32) (param $to i32) (param $value i64) (result i32)
  (call $core_fill (local.get $array) (local.get $from) (local.get $to) (local.get $value)))
(func $try_fill_double_range (@is writes attempt)
  (param $array i32) (param $from i32) (param $to i32) (param $value f64) (result i32)
  (call $core_fill (local.get $array) (local.get $from) (local.get $to) (i64.reinterpret_f64 (local.get $value))))

(func $try_fill_byte (@is writes attempt) (param $array i32) (param $value i32) (result i32)
  (call $try_fill_byte_range (local.get $array) (i32.const 0) (call $length (local.get $array)) (local.get $value)))
(func $try_fill_boolean (@is writes attempt) (param $array i32) (param $value i32) (result i32)
  (call $try_fill_boolean_range (local.get $array) (i32.const 0) (call $length (local.get $array)) (local.get $value)))
(func $try_fill_short (@is writes attempt) (param $array i32) (param $value i32) (result i32)
  (call $try_fill_short_range (local.get $array) (i32.const 0) (call $length (local.get $array)) (local.get $value)))
(func $try_fill_int (@is writes attempt) (param $array i32) (param $value i32) (result i32)
  (call $try_fill_int_range (local.get $array) (i32.const 0) (call $length (local.get $array)) (local.get $value)))
(func $try_fill_float (@is writes attempt) (param $array i32) (param $value f32) (result i32)
  (call $try_fill_float_range (local.get $array) (i32.const 0) (call $length (local.get $array)) (local.get $value)))
(func $try_fill_long (@is writes attempt) (param $array i32) (param $value i64) (result i32)
  (call $try_fill_long_range (local.get $array) (i32.const 0) (call $length (local.get $array)) (local.get $value)))
(func $try_fill_double (@is writes attempt) (param $array i32) (param $value f64) (result i32)
  (call $try_fill_double_range (local.get $array) (i32.const 0) (call $length (local.get $array)) (local.get $value)))

;; Comparing.

;; The offset of the first byte in which two runs differ, or their size if there is none.
(func $part_mismatch (@is part) (param $a i32) (param $b i32) (param $bytes i32) (result i32)
  (local $at i32) (local $differs i32)
  (local.set $at (i32.const 0))
  (block $found
    (loop $vectors
      (local.set $differs
        (i8x16.bitmask
          (i8x16.ne (v128.load (i32.add (local.get $a) (local.get $at))) (v128.load (i32.add (local.get $b) (local.get $at))))))
      (br_if $found (local.get $differs))
      (br_if $vectors (i32.lt_s (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $bytes)))))
  (call $imin (i32.add (local.get $at) (i32.ctz (local.get $differs))) (local.get $bytes)))

(func $core_mismatch (@is called) (param $a i32) (param $b i32) (param $bytes i32) (result i32)
  (call $part_mismatch (local.get $a) (local.get $b) (local.get $bytes)))

(func $bytes_equal (@is reads) (param $a i32) (param $b i32) (result i32) (local $count i32)
  (local.set $count (call $length (local.get $a)))
  (if (result i32) (i32.eq (local.get $count) (call $length (local.get $b)))
    (then
      (i32.eq (local.get $count)
        (call $core_mismatch
          (i32.add (local.get $a) (i32.const {ArrayLayout.ELEMENTS}))
          (i32.add (local.get $b) (i32.const {ArrayLayout.ELEMENTS}))
          (local.get $count))))
    (else (i32.const 0))))

(func $bytes_compare (@is reads) (param $a i32) (param $b i32) (result i32) (local $count i32) (local $at i32)
  (local.set $count (call $imin (call $length (local.get $a)) (call $length (local.get $b))))
  (local.set $at
    (call $core_mismatch
      (i32.add (local.get $a) (i32.const {ArrayLayout.ELEMENTS}))
      (i32.add (local.get $b) (i32.const {ArrayLayout.ELEMENTS}))
      (local.get $count)))
  (if (result i32) (i32.lt_s (local.get $at) (local.get $count))
    (then
      (i32.sub
        (i32.load8_u offset={ArrayLayout.ELEMENTS} (i32.add (local.get $a) (local.get $at)))
        (i32.load8_u offset={ArrayLayout.ELEMENTS} (i32.add (local.get $b) (local.get $at)))))
    (else (i32.sub (call $length (local.get $a)) (call $length (local.get $b))))))

;; How many of the first $count characters of $b stand in $a from $from on.
(func $chars_shared (@is reads) (param $a i32) (param $from i32) (param $b i32) (param $count i32) (result i32)
  (i32.shr_u
    (call $core_mismatch
      (call $elements (local.get $a) (local.get $from) (i32.const 1))
      (i32.add (local.get $b) (i32.const {ArrayLayout.ELEMENTS}))
      (i32.shl (local.get $count) (i32.const 1)))
    (i32.const 1)))

;; The index of the first of $count elements in which two places differ, or -1.
(func $elements_mismatch (@is reads)
  (param $a i32) (param $a_offset i64) (param $b i32) (param $b_offset i64) (param $count i32) (param $shift i32) (result i32)
  (local $at i32)
  (local.set $at
    (i32.shr_u
      (call $core_mismatch
        (call $place (local.get $a) (local.get $a_offset))
        (call $place (local.get $b) (local.get $b_offset))
        (i32.shl (local.get $count) (local.get $shift)))
      (local.get $shift)))
  (select (local.get $at) (i32.const -1) (i32.lt_u (local.get $at) (local.get $count))))

;; Searching. Each gives an index from $from up to but not including $to, or -1.

(func $core_find (@is called)
  (param $array i32) (param $value i32) (param $from i32) (param $to i32) (param $shift i32) (result i32)
  (local $at i32) (local $found i32) (local $wanted v128) (local $vector v128)
  (if (i32.shr_u (local.get $value) (i32.shl (i32.const 8) (local.get $shift))) (then (return (i32.const -1))))
  (local.set $wanted (select (i16x8.splat (local.get $value)) (i8x16.splat (local.get $value)) (local.get $shift)))
  (local.set $at (local.get $from))
  (loop $vectors
    (if (i32.lt_s (local.get $at) (local.get $to))
      (then
        (local.set $vector (v128.load (call $elements (local.get $array) (local.get $at) (local.get $shift))))
        (local.set $found
          (if (result i32) (local.get $shift)
            (then (i16x8.bitmask (i16x8.eq (local.get $vector) (local.get $wanted))))
            (else (i8x16.bitmask (i8x16.eq (local.get $vector) (local.get $wanted))))))
        (if (local.get $found)
          (then
            (local.set $at (i32.add (local.get $at) (i32.ctz (local.get $found))))
            (return (select (local.get $at) (i32.const -1) (i32.lt_s (local.get $at) (local.get $to))))))
        (local.set $at (i32.add (local.get $at) (i32.shr_u (i32.const 16) (local.get $shift))))
        (br $vectors))))
  (i32.const -1))

(func $bytes_find (@is reads) (param $array i32) (param $value i32) (param $from i32) (param $to i32) (result i32)
  (call $core_find (local.get $array) (local.get $value) (local.get $from) (local.get $to) (i32.const 0)))
(func $chars_find (@is reads) (param $array i32) (param $value i32) (param $from i32) (param $to i32) (result i32)
  (call $core_find (local.get $array) (local.get $value) (local.get $from) (local.get $to) (i32.const 1)))

;; Where the first $count elements of $text, at least one, stand in the first $length of $array, from $from on. A vector
;; of places is tested for the text's first and last bytes at once, and only a place that has both is compared in full.
(func $core_find_text (@is called)
  (param $array i32) (param $length i32) (param $text i32) (param $count i32) (param $from i32) (param $shift i32) (result i32)
  (local $at i32) (local $end i32) (local $wanted i32) (local $bytes i32) (local $span i32) (local $places i32) (local $place i32)
  (local $first v128) (local $last v128)
  (if (i32.gt_s (local.get $from) (i32.sub (local.get $length) (local.get $count))) (then (return (i32.const -1))))
  (local.set $at (call $elements (local.get $array) (local.get $from) (local.get $shift)))
  (local.set $end (call $elements (local.get $array) (i32.sub (local.get $length) (local.get $count)) (local.get $shift)))
  (local.set $wanted (call $elements (local.get $text) (i32.const 0) (i32.const 0)))
  (local.set $bytes (i32.shl (local.get $count) (local.get $shift)))
  ;; Of a character it is the low byte that is tested, since the high ones are mostly alike.
  (local.set $span (i32.shl (i32.sub (local.get $count) (i32.const 1)) (local.get $shift)))
  (local.set $first (v128.load8_splat (local.get $wanted)))
  (local.set $last (v128.load8_splat (i32.add (local.get $wanted) (local.get $span))))
  (loop $vectors
    (local.set $places
      (i32.and
        (select (i32.const 0x5555) (i32.const 0xffff) (local.get $shift))
        (i8x16.bitmask
          (v128.and
            (i8x16.eq (v128.load (local.get $at)) (local.get $first))
            (i8x16.eq (v128.load (i32.add (local.get $at) (local.get $span))) (local.get $last))))))
    (if (local.get $places)
      (then
        (loop $each
          (local.set $place (i32.add (local.get $at) (i32.ctz (local.get $places))))
          (if (i32.gt_u (local.get $place) (local.get $end)) (then (return (i32.const -1))))
          (if (i32.eq (call $part_mismatch (local.get $place) (local.get $wanted) (local.get $bytes)) (local.get $bytes))
            (then
              (return
                (i32.shr_u (i32.sub (local.get $place) (call $elements (local.get $array) (i32.const 0) (i32.const 0))) (local.get $shift)))))
          (br_if $each (local.tee $places (i32.and (local.get $places) (i32.sub (local.get $places) (i32.const 1))))))))
    (br_if $vectors (i32.le_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
  (i32.const -1))

(func $bytes_find_text (@is reads) (param $array i32) (param $length i32) (param $text i32) (param $count i32) (param $from i32) (result i32)
  (call $core_find_text (local.get $array) (local.get $length) (local.get $text) (local.get $count) (local.get $from) (i32.const 0)))
(func $chars_find_text (@is reads) (param $array i32) (param $length i32) (param $text i32) (param $count i32) (param $from i32) (result i32)
  (call $core_find_text (local.get $array) (local.get $length) (local.get $text) (local.get $count) (local.get $from) (i32.const 1)))

;; How many bytes come before the first negative one.
(func $core_positives (@is called) (param $array i32) (param $from i32) (param $count i32) (result i32)
  (local $at i32) (local $signs i32)
  (loop $vectors
    (local.set $signs
      (i8x16.bitmask (v128.load (call $elements (local.get $array) (i32.add (local.get $from) (local.get $at)) (i32.const 0)))))
    (if (local.get $signs)
      (then (return (call $imin (i32.add (local.get $at) (i32.ctz (local.get $signs))) (local.get $count)))))
    (br_if $vectors (i32.lt_s (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $count))))
  (local.get $count))

(func $bytes_positives (@is reads) (param $array i32) (param $from i32) (param $count i32) (result i32)
  (call $core_positives (local.get $array) (local.get $from) (local.get $count)))
(func $bytes_have_negative (@is reads) (param $array i32) (param $from i32) (param $count i32) (result i32)
  (i32.lt_s (call $core_positives (local.get $array) (local.get $from) (local.get $count)) (local.get $count)))

;; A string's hash. Each of eight lanes sums every eighth character, by the eighth power of 31.
(func $core_hash (@is called) (param $array i32) (param $shift i32) (result i32)
  (local $at i32) (local $count i32) (local $hash i32) (local $address i32) (local $low v128) (local $high v128) (local $chars v128)
  (local.set $count (call $length (local.get $array)))
  (if (i32.ge_u (local.get $count) (i32.const 16))
    (then
      (loop $vectors
        (local.set $address (call $elements (local.get $array) (local.get $at) (local.get $shift)))
        (local.set $chars
          (if (result v128) (local.get $shift)
            (then (v128.load (local.get $address)))
            (else (v128.load8x8_u (local.get $address)))))
        (local.set $low
          (i32x4.add (i32x4.mul (local.get $low) (i32x4.splat (i32.const 0x94446f01)))
            (i32x4.extend_low_i16x8_u (local.get $chars))))
        (local.set $high
          (i32x4.add (i32x4.mul (local.get $high) (i32x4.splat (i32.const 0x94446f01)))
            (i32x4.extend_high_i16x8_u (local.get $chars))))
        (local.set $at (i32.add (local.get $at) (i32.const 8)))
        (br_if $vectors (i32.le_u (i32.add (local.get $at) (i32.const 8)) (local.get $count))))
      (local.set $low
        (i32x4.mul (v128.const i32x4 29791 961 31 1)
          (i32x4.add (i32x4.mul (local.get $low) (i32x4.splat (i32.const 923521))) (local.get $high))))
      (local.set $hash
        (i32.add
          (i32.add (i32x4.extract_lane 0 (local.get $low)) (i32x4.extract_lane 1 (local.get $low)))
          (i32.add (i32x4.extract_lane 2 (local.get $low)) (i32x4.extract_lane 3 (local.get $low)))))))
  (loop $singles
    (if (i32.lt_u (local.get $at) (local.get $count))
      (then
        (local.set $hash
          (i32.add (i32.mul (local.get $hash) (i32.const 31))
            (i32.and
              (i32.load16_u (call $elements (local.get $array) (local.get $at) (local.get $shift)))
              (select (i32.const 0xffff) (i32.const 0xff) (local.get $shift)))))
        (local.set $at (i32.add (local.get $at) (i32.const 1)))
        (br $singles))))
  (local.get $hash))

(func $bytes_hash (@is reads) (param $array i32) (result i32) (call $core_hash (local.get $array) (i32.const 0)))
(func $chars_hash (@is reads) (param $array i32) (result i32) (call $core_hash (local.get $array) (i32.const 1)))

;; Between Latin-1 bytes and characters. Narrowing gives the count, and declines at a character that does not fit.

(func $core_recode (@is called)
  (param $source i32) (param $from i32) (param $target i32) (param $to i32) (param $count i32)
  (param $narrows i32) (result i32)
  (local $read i32) (local $written i32) (local $left i32) (local $chars v128) (local $char i32)
  (if (i32.or (call $is_outside (local.get $source) (local.get $from) (local.get $count))
        (call $is_outside (local.get $target) (local.get $to) (local.get $count)))
    (then (return (i32.const 0))))
  (local.set $read (call $elements (local.get $source) (local.get $from) (local.get $narrows)))
  (local.set $written (call $elements (local.get $target) (local.get $to) (i32.eqz (local.get $narrows))))
  (local.set $left (local.get $count))
  (loop $vectors
    (if (i32.ge_u (local.get $left) (i32.const 8))
      (then
        (if (local.get $narrows)
          (then
            (local.set $chars (v128.load (local.get $read)))
            (if (v128.any_true (i16x8.shr_u (local.get $chars) (i32.const 8))) (then (return (i32.const 0))))
            (i64.store (local.get $written)
              (i64x2.extract_lane 0 (i8x16.narrow_i16x8_u (local.get $chars) (local.get $chars)))))
          (else (v128.store (local.get $written) (v128.load8x8_u (local.get $read)))))
        (local.set $read (i32.add (local.get $read) (i32.shl (i32.const 8) (local.get $narrows))))
        (local.set $written (i32.add (local.get $written) (i32.shr_u (i32.const 16) (local.get $narrows))))
        (local.set $left (i32.sub (local.get $left) (i32.const 8)))
        (br $vectors))))
  (loop $singles
    (if (local.get $left)
      (then
        (if (local.get $narrows)
          (then
            (local.set $char (i32.load16_u (local.get $read)))
            (if (i32.gt_u (local.get $char) (i32.const 0xff)) (then (return (i32.const 0))))
            (i32.store8 (local.get $written) (local.get $char)))
          (else (i32.store16 (local.get $written) (i32.load8_u (local.get $read)))))
        (local.set $read (i32.add (local.get $read) (i32.shl (i32.const 1) (local.get $narrows))))
        (local.set $written (i32.add (local.get $written) (i32.shr_u (i32.const 2) (local.get $narrows))))
        (local.set $left (i32.sub (local.get $left) (i32.const 1)))
        (br $singles))))
  (local.get $count))

(func $try_widen (@is writes attempt)
  (param $source i32) (param $from i32) (param $target i32) (param $to i32) (param $count i32) (result i32)
  (call $core_recode (local.get $source) (local.get $from) (local.get $target) (local.get $to) (local.get $count) (i32.const 0)))
(func $try_narrow (@is writes attempt)
  (param $source i32) (param $from i32) (param $target i32) (param $to i32) (param $count i32) (result i32)
  (call $core_recode (local.get $source) (local.get $from) (local.get $target) (local.get $to) (local.get $count) (i32.const 1)))
