;; Arrays.

;; Null reads as an array of length 0, so this is the null check too. The unsigned test also catches a negative index.
(func $check_bounds (param $array i32) (param $index i32)
  (call $fail_if (i32.ge_u (local.get $index) (i32.load offset={ArrayLayout.LENGTH} (local.get $array)))))

(func $check_store (param $array i32) (param $value i32)
  (call $fail_if
    (if (result i32) (local.get $value)
      (then
        (i32.eqz
          (call $is_subtype
            (call $class_of (local.get $value))
            (i32.load offset={ClassLayout.COMPONENT} (call $class_of (local.get $array))))))
      (else (i32.const 0)))))

(func $element (param $array i32) (param $index i32) (param $shift i32) (result i32)
  (i32.add (local.get $array) (i32.shl (local.get $index) (local.get $shift))))

(func $arraylength (param $array i32) (result i32)
  (call $check_null (local.get $array))
  (i32.load offset={ArrayLayout.LENGTH} (local.get $array)))

(func $baload (param $array i32) (param $index i32) (result i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.load8_s offset={ArrayLayout.ELEMENTS} (i32.add (local.get $array) (local.get $index))))
(func $caload (param $array i32) (param $index i32) (result i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.load16_u offset={ArrayLayout.ELEMENTS} (call $element (local.get $array) (local.get $index) (i32.const 1))))
(func $saload (param $array i32) (param $index i32) (result i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.load16_s offset={ArrayLayout.ELEMENTS} (call $element (local.get $array) (local.get $index) (i32.const 1))))
(func $iaload (param $array i32) (param $index i32) (result i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.load offset={ArrayLayout.ELEMENTS} (call $element (local.get $array) (local.get $index) (i32.const 2))))
(func $faload (param $array i32) (param $index i32) (result f32)
  (call $check_bounds (local.get $array) (local.get $index))
  (f32.load offset={ArrayLayout.ELEMENTS} (call $element (local.get $array) (local.get $index) (i32.const 2))))
(func $aaload (param $array i32) (param $index i32) (result i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.load offset={ArrayLayout.ELEMENTS} (call $element (local.get $array) (local.get $index) (i32.const 2))))
(func $laload (param $array i32) (param $index i32) (result i64)
  (call $check_bounds (local.get $array) (local.get $index))
  (i64.load offset={ArrayLayout.WIDE_ELEMENTS} (call $element (local.get $array) (local.get $index) (i32.const 3))))
(func $daload (param $array i32) (param $index i32) (result f64)
  (call $check_bounds (local.get $array) (local.get $index))
  (f64.load offset={ArrayLayout.WIDE_ELEMENTS} (call $element (local.get $array) (local.get $index) (i32.const 3))))

(func $castore (param $array i32) (param $index i32) (param $value i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.store16 offset={ArrayLayout.ELEMENTS}
    (call $element (local.get $array) (local.get $index) (i32.const 1)) (local.get $value)))
(func $sastore (param $array i32) (param $index i32) (param $value i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.store16 offset={ArrayLayout.ELEMENTS}
    (call $element (local.get $array) (local.get $index) (i32.const 1)) (local.get $value)))
(func $iastore (param $array i32) (param $index i32) (param $value i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.store offset={ArrayLayout.ELEMENTS}
    (call $element (local.get $array) (local.get $index) (i32.const 2)) (local.get $value)))
(func $fastore (param $array i32) (param $index i32) (param $value f32)
  (call $check_bounds (local.get $array) (local.get $index))
  (f32.store offset={ArrayLayout.ELEMENTS}
    (call $element (local.get $array) (local.get $index) (i32.const 2)) (local.get $value)))
(func $lastore (param $array i32) (param $index i32) (param $value i64)
  (call $check_bounds (local.get $array) (local.get $index))
  (i64.store offset={ArrayLayout.WIDE_ELEMENTS}
    (call $element (local.get $array) (local.get $index) (i32.const 3)) (local.get $value)))
(func $dastore (param $array i32) (param $index i32) (param $value f64)
  (call $check_bounds (local.get $array) (local.get $index))
  (f64.store offset={ArrayLayout.WIDE_ELEMENTS}
    (call $element (local.get $array) (local.get $index) (i32.const 3)) (local.get $value)))

;; A boolean array keeps only the lowest bit.
(func $bastore (param $array i32) (param $index i32) (param $value i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.store8 offset={ArrayLayout.ELEMENTS}
    (i32.add (local.get $array) (local.get $index))
    (i32.and (local.get $value) (i32.load offset={ClassLayout.STORE_MASK} (call $class_of (local.get $array))))))
;; For a byte array, or a value that is 0 or 1.
(func $bastore_unmasked (param $array i32) (param $index i32) (param $value i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (i32.store8 offset={ArrayLayout.ELEMENTS} (i32.add (local.get $array) (local.get $index)) (local.get $value)))

(func $aastore (param $array i32) (param $index i32) (param $value i32) (local $address i32)
  (call $check_bounds (local.get $array) (local.get $index))
  (call $check_store (local.get $array) (local.get $value))
  (local.set $address (i32.add (call $element (local.get $array) (local.get $index) (i32.const 2)) (i32.const {ArrayLayout.ELEMENTS})))
  (i32.store (local.get $address) (local.get $value))
  (call $mark_card (local.get $address)))
