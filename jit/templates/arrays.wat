;; Arrays.

;; Null reads as an array of length 0, so this is the null check too. The unsigned test also catches a negative index.
(func $check_bounds (@is reads guard=bounds) (param $array i32) (param $index i32)
  (call $fail_if (i32.ge_u (local.get $index) (i32.load offset={ArrayLayout.LENGTH} (local.get $array)))))

(func $part_misfits (@is part) (param $value i32) (param $array_class i32) (result i32)
  (if (result i32) (local.get $value)
    (then
      (i32.eqz
        (call $is_subtype
          (call $class_of (local.get $value))
          (i32.load offset={ClassLayout.COMPONENT} (local.get $array_class)))))
    (else (i32.const 0))))

(func $check_store (@is reads guard=store) (param $array i32) (param $value i32)
  (call $fail_if (call $part_misfits (local.get $value) (call $class_of (local.get $array)))))

;; The operand is an array class that the value is known to fit. Most arrays are of just the class that they are declared as.
(func $check_store_declared (@is reads compilers guard=store) (param $array i32) (param $value i32)
  (call $fail_if
    (if (result i32) (i32.eq (call $class_of (local.get $array)) (global.get $operand))
      (then (i32.const 0))
      (else (call $part_misfits (local.get $value) (call $class_of (local.get $array)))))))

(func $element (@is part) (param $array i32) (param $index i32) (param $shift i32) (result i32)
  (i32.add (local.get $array) (i32.shl (local.get $index) (local.get $shift))))

(func $arraylength (@is reads length) (param $array i32) (result i32)
  (call $check_null (local.get $array))
  (i32.load offset={ArrayLayout.LENGTH} (local.get $array)))

(func $baload (@is reads element=b) (param $array i32) (param $index i32) (result i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.load8_s offset={ArrayLayout.ELEMENTS} (i32.add (local.get $array) (local.get $index))))
(func $caload (@is reads element=c) (param $array i32) (param $index i32) (result i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.load16_u offset={ArrayLayout.ELEMENTS} (call $element (local.get $array) (local.get $index) (i32.const 1))))
(func $saload (@is reads element=s) (param $array i32) (param $index i32) (result i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.load16_s offset={ArrayLayout.ELEMENTS} (call $element (local.get $array) (local.get $index) (i32.const 1))))
(func $iaload (@is reads element=i) (param $array i32) (param $index i32) (result i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.load offset={ArrayLayout.ELEMENTS} (call $element (local.get $array) (local.get $index) (i32.const 2))))
(func $faload (@is reads element=f) (param $array i32) (param $index i32) (result f32)
  (call $check_bounds (local.get $array) (local.get $index))
  (f32.load offset={ArrayLayout.ELEMENTS} (call $element (local.get $array) (local.get $index) (i32.const 2))))
(func $aaload (@is reads element=a) (param $array i32) (param $index i32) (result i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.load offset={ArrayLayout.ELEMENTS} (call $element (local.get $array) (local.get $index) (i32.const 2))))
(func $laload (@is reads element=l) (param $array i32) (param $index i32) (result i64)
  (call $check_bounds (local.get $array) (local.get $index))
  (i64.load offset={ArrayLayout.WIDE_ELEMENTS} (call $element (local.get $array) (local.get $index) (i32.const 3))))
(func $daload (@is reads element=d) (param $array i32) (param $index i32) (result f64)
  (call $check_bounds (local.get $array) (local.get $index))
  (f64.load offset={ArrayLayout.WIDE_ELEMENTS} (call $element (local.get $array) (local.get $index) (i32.const 3))))

(func $castore (@is writes element=c) (param $array i32) (param $index i32) (param $value i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.store16 offset={ArrayLayout.ELEMENTS}
    (call $element (local.get $array) (local.get $index) (i32.const 1)) (local.get $value)))
(func $sastore (@is writes element=s) (param $array i32) (param $index i32) (param $value i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.store16 offset={ArrayLayout.ELEMENTS}
    (call $element (local.get $array) (local.get $index) (i32.const 1)) (local.get $value)))
(func $iastore (@is writes element=i) (param $array i32) (param $index i32) (param $value i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.store offset={ArrayLayout.ELEMENTS}
    (call $element (local.get $array) (local.get $index) (i32.const 2)) (local.get $value)))
(func $fastore (@is writes element=f) (param $array i32) (param $index i32) (param $value f32)
  (call $check_bounds (local.get $array) (local.get $index))
  (f32.store offset={ArrayLayout.ELEMENTS}
    (call $element (local.get $array) (local.get $index) (i32.const 2)) (local.get $value)))
(func $lastore (@is writes element=l) (param $array i32) (param $index i32) (param $value i64)
  (call $check_bounds (local.get $array) (local.get $index))
  (i64.store offset={ArrayLayout.WIDE_ELEMENTS}
    (call $element (local.get $array) (local.get $index) (i32.const 3)) (local.get $value)))
(func $dastore (@is writes element=d) (param $array i32) (param $index i32) (param $value f64)
  (call $check_bounds (local.get $array) (local.get $index))
  (f64.store offset={ArrayLayout.WIDE_ELEMENTS}
    (call $element (local.get $array) (local.get $index) (i32.const 3)) (local.get $value)))

;; A boolean array keeps only the lowest bit.
(func $bastore (@is writes element=b) (param $array i32) (param $index i32) (param $value i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.store8 offset={ArrayLayout.ELEMENTS}
    (i32.add (local.get $array) (local.get $index))
    (i32.and (local.get $value) (i32.load offset={ClassLayout.STORE_MASK} (call $class_of (local.get $array))))))
;; For a byte array, or a value that is 0 or 1.
(func $bastore_unmasked (@is writes compilers element=b) (param $array i32) (param $index i32) (param $value i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.store8 offset={ArrayLayout.ELEMENTS} (i32.add (local.get $array) (local.get $index)) (local.get $value)))

(func $aastore (@is writes element=a) (param $array i32) (param $index i32) (param $value i32) (local $address i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (call $check_store (local.get $array) (local.get $value))
  (local.set $address (i32.add (call $element (local.get $array) (local.get $index) (i32.const 2)) (i32.const {ArrayLayout.ELEMENTS})))
  (i32.store (local.get $address) (local.get $value))
  (call $mark_card (local.get $address)))

;; The JIT's checks in front of a counted loop. They pass if the loop makes no trip, or if the counter plus $offset is an
;; index of the array on every trip and cannot overflow. The extra is 1 if the counter stops short of $limit.
(func $range_fails (@is part)
  (param $array i32) (param $low i64) (param $high i64) (param $offset i32) (param $steps_well i32)
  (result i32)
  (i32.and
    (i64.le_s (local.get $low) (local.get $high))
    (i32.or
      (i32.eqz (local.get $steps_well))
      (i32.or
        (i64.lt_s (i64.add (local.get $low) (call $i2l (local.get $offset))) (i64.const 0))
        (i64.ge_s
          (i64.add (local.get $high) (call $i2l (local.get $offset)))
          (i64.load32_u offset={ArrayLayout.LENGTH} (local.get $array)))))))

(func $check_range_up (@is reads guard=range)
  (param $array i32) (param $first i32) (param $limit i32) (param $step i32) (param $offset i32)
  (local $last i64)
  (local.set $last (i64.sub (call $i2l (local.get $limit)) (call $i2l (global.get $extra))))
  (call $fail_if
    (call $range_fails (local.get $array) (call $i2l (local.get $first)) (local.get $last) (local.get $offset)
      (i32.and
        (i32.gt_s (local.get $step) (i32.const 0))
        (i64.le_s (i64.add (local.get $last) (call $i2l (local.get $step))) (i64.const 0x7fffffff))))))

(func $check_range_down (@is reads guard=range)
  (param $array i32) (param $first i32) (param $limit i32) (param $step i32) (param $offset i32)
  (local $last i64)
  (local.set $last (i64.add (call $i2l (local.get $limit)) (call $i2l (global.get $extra))))
  (call $fail_if
    (call $range_fails (local.get $array) (local.get $last) (call $i2l (local.get $first)) (local.get $offset)
      (i32.and
        (i32.lt_s (local.get $step) (i32.const 0))
        (i64.ge_s (i64.add (local.get $last) (call $i2l (local.get $step))) (i64.const -0x80000000))))))
