;; Library methods, and attempts at them: see src/runtime/code/intrinsics.ts. A function that is `called` is not copied. There is
;; one of it, in the interpreter's module, which compiled code imports.

(@all rare)

(func $try_get_class (@is reads attempt) (param $object i32) (result i32)
  (i32.load (i32.load offset={ClassLayout.MIRROR_CELL} (call $class_of (local.get $object)))))

;; Null has no hash, and so gives 0.
(func $identity_hash (@is writes) (param $object i32) (result i32) (local $hash i32)
  (if (result i32) (local.tee $hash (i32.shr_u (i32.load offset={Header.STATE} (local.get $object)) (i32.const 1)))
    (then (local.get $hash))
    (else (call $core_new_hash (local.get $object)))))

;; The same sequence as in `Objects.identityHash`.
(func $core_new_hash (@is called) (param $object i32) (result i32) (local $bits i32)
  (if (i32.eqz (local.get $object)) (then (return (i32.const 0))))
  (local.set $bits (i32.xor (i32.load (i32.const {HashState.ADDRESS})) (i32.const {HashState.SEED})))
  (loop $again
    (local.set $bits (i32.xor (local.get $bits) (i32.shl (local.get $bits) (i32.const 13))))
    (local.set $bits (i32.xor (local.get $bits) (i32.shr_u (local.get $bits) (i32.const 17))))
    (local.set $bits (i32.xor (local.get $bits) (i32.shl (local.get $bits) (i32.const 5))))
    (br_if $again (i32.le_u (local.get $bits) (i32.const {Header.INFLATED}))))
  (i32.store (i32.const {HashState.ADDRESS}) (i32.xor (local.get $bits) (i32.const {HashState.SEED})))
  (i32.store offset={Header.STATE} (local.get $object)
    (i32.or (i32.load offset={Header.STATE} (local.get $object)) (i32.and (local.get $bits) (i32.const -2))))
  (i32.shr_u (local.get $bits) (i32.const 1)))

(func $current_millis (@is writes) (result i64) (i64.trunc_sat_f64_s (call $host_date)))
(func $nano_time (@is writes) (result i64) (i64.trunc_sat_f64_s (f64.nearest (f64.mul (call $host_now) (f64.const 1e6)))))

;; The nanoseconds from a time of day to now, or -1 if that time is 2^32 seconds away or more.
(func $nanos_since (@is writes) (param $seconds i64) (result i64) (local $micros f64)
  (local.set $micros
    (f64.sub
      (f64.floor (f64.mul (call $host_wall_clock) (f64.const 1e3)))
      (f64.mul (f64.convert_i64_s (local.get $seconds)) (f64.const 1e6))))
  (select
    (i64.mul (i64.trunc_sat_f64_s (local.get $micros)) (i64.const 1000))
    (i64.const -1)
    (f64.lt (f64.abs (local.get $micros)) (f64.const 4294967296e6))))

(func $refers_to (@is reads) (param $reference i32) (param $object i32) (result i32)
  (i32.eq
    (i32.load
      (i32.add (local.get $reference) (i32.load offset={ClassLayout.REFERENT_OFFSET} (call $class_of (local.get $reference)))))
    (local.get $object)))

(func $part_array_bytes (@is part) (param $class i32) (param $length i32) (result i32)
  (call $element
    (i32.load offset={ClassLayout.SIZE} (local.get $class))
    (local.get $length)
    (i32.load offset={ClassLayout.ELEMENT_SHIFT} (local.get $class))))

;; Gives 0 if the bytes do not fit in the allocation window. What is made there needs no write barrier.
(func $part_take (@is part) (param $bytes i32) (result i32) (local $start i32) (local $end i32)
  (local.set $start (i32.load (i32.const {Register.ALLOCATION_TOP})))
  (local.set $end (i32.add (local.get $start) (i32.and (i32.add (local.get $bytes) (i32.const 7)) (i32.const -8))))
  (if (result i32) (i32.gt_u (local.get $end) (i32.load (i32.const {Register.ALLOCATION_LIMIT})))
    (then (i32.const 0))
    (else (i32.store (i32.const {Register.ALLOCATION_TOP}) (local.get $end)) (local.get $start))))

(func $try_array_length (@is reads attempt) (param $array i32) (result i32)
  (if (result i32) (i32.load offset={ClassLayout.COMPONENT} (call $class_of (local.get $array)))
    (then (i32.load offset={ArrayLayout.LENGTH} (local.get $array)))
    (else (i32.const 0))))

(func $try_clone (@is writes attempt) (param $object i32) (result i32) (call $core_clone (local.get $object)))

(func $core_clone (@is called) (param $object i32) (result i32) (local $class i32) (local $bytes i32) (local $copy i32)
  (local.set $class (call $class_of (local.get $object)))
  (if (i32.eqz (i32.load8_u offset={ClassLayout.IS_CLONEABLE} (local.get $class))) (then (return (i32.const 0))))
  (local.set $bytes (call $part_array_bytes (local.get $class) (call $try_array_length (local.get $object))))
  (local.set $copy (call $part_take (local.get $bytes)))
  (if (local.get $copy)
    (then
      (call $move_bytes (local.get $copy) (local.get $object) (local.get $bytes))
      (i32.store offset={Header.STATE} (local.get $copy) (i32.const 0))))
  (local.get $copy))

(func $try_arraycopy (@is writes attempt)
  (param $source i32) (param $from i32) (param $target i32) (param $to i32) (param $count i32)
  (result i32)
  (call $core_arraycopy (local.get $source) (local.get $from) (local.get $target) (local.get $to) (local.get $count)))

;; The engine's own copy costs a call into C++, so short runs are moved as two pieces that may overlap. Every load comes
;; before the first store, since the ranges may overlap too.
(func $move_bytes (@is part) (param $to i32) (param $from i32) (param $bytes i32)
  (local $last i32) (local $tail i32) (local $at i32) (local $low v128) (local $high v128)
  (local.set $last (i32.add (local.get $from) (local.get $bytes)))
  (local.set $tail (i32.add (local.get $to) (local.get $bytes)))
  (block $done
    (if (i32.gt_u (local.get $bytes) (i32.const 64))
      (then
        ;; A loop is still the faster up to here, if it may go upwards.
        (if (i32.or (i32.gt_u (local.get $bytes) (i32.const 512))
              (i32.lt_u (i32.sub (local.get $to) (local.get $from)) (local.get $bytes)))
          (then (memory.copy (local.get $to) (local.get $from) (local.get $bytes)) (br $done)))
        (local.set $low (v128.load (i32.sub (local.get $last) (i32.const 32))))
        (local.set $high (v128.load (i32.sub (local.get $last) (i32.const 16))))
        (local.set $at (i32.const 0))
        (loop $vectors
          (i32.add (local.get $to) (local.get $at)) (v128.load (i32.add (local.get $from) (local.get $at)))
          (i32.add (local.get $to) (local.get $at)) (v128.load offset=16 (i32.add (local.get $from) (local.get $at)))
          v128.store offset=16 v128.store
          (local.set $at (i32.add (local.get $at) (i32.const 32)))
          (br_if $vectors (i32.lt_u (i32.add (local.get $at) (i32.const 32)) (local.get $bytes))))
        (v128.store (i32.sub (local.get $tail) (i32.const 32)) (local.get $low))
        (v128.store (i32.sub (local.get $tail) (i32.const 16)) (local.get $high))
        (br $done)))
    (if (i32.gt_u (local.get $bytes) (i32.const 32))
      (then
        (local.get $to) (v128.load (local.get $from))
        (local.get $to) (v128.load offset=16 (local.get $from))
        (i32.sub (local.get $tail) (i32.const 32)) (v128.load (i32.sub (local.get $last) (i32.const 32)))
        (i32.sub (local.get $tail) (i32.const 16)) (v128.load (i32.sub (local.get $last) (i32.const 16)))
        v128.store v128.store v128.store offset=16 v128.store
        (br $done)))
    (if (i32.ge_u (local.get $bytes) (i32.const 16))
      (then
        (local.get $to) (v128.load (local.get $from))
        (i32.sub (local.get $tail) (i32.const 16)) (v128.load (i32.sub (local.get $last) (i32.const 16)))
        v128.store v128.store
        (br $done)))
    (if (i32.ge_u (local.get $bytes) (i32.const 8))
      (then
        (local.get $to) (i64.load (local.get $from))
        (i32.sub (local.get $tail) (i32.const 8)) (i64.load (i32.sub (local.get $last) (i32.const 8)))
        i64.store i64.store
        (br $done)))
    (if (i32.ge_u (local.get $bytes) (i32.const 4))
      (then
        (local.get $to) (i32.load (local.get $from))
        (i32.sub (local.get $tail) (i32.const 4)) (i32.load (i32.sub (local.get $last) (i32.const 4)))
        i32.store i32.store
        (br $done)))
    (if (i32.ge_u (local.get $bytes) (i32.const 2))
      (then
        (local.get $to) (i32.load16_u (local.get $from))
        (i32.sub (local.get $tail) (i32.const 2)) (i32.load16_u (i32.sub (local.get $last) (i32.const 2)))
        i32.store16 i32.store16
        (br $done)))
    (if (local.get $bytes) (then (i32.store8 (local.get $to) (i32.load8_u (local.get $from)))))))

(func $core_arraycopy (@is called)
  (param $source i32) (param $from i32) (param $target i32) (param $to i32) (param $count i32)
  (result i32)
  (local $class i32) (local $shape i32) (local $shift i32) (local $elements i32) (local $start i32) (local $bytes i32)
  (local.set $class (call $class_of (local.get $target)))
  (local.set $shape (i32.load offset={ClassLayout.SHAPE} (local.get $class)))
  (block $declined
    (br_if $declined
      (i32.and
        (i32.ne (local.get $shape) (i32.const {Shape.PRIMITIVE_ARRAY}))
        (i32.ne (local.get $shape) (i32.const {Shape.REFERENCE_ARRAY}))))
    (br_if $declined (i32.lt_s (i32.or (i32.or (local.get $from) (local.get $to)) (local.get $count)) (i32.const 0)))
    (br_if $declined
      (i32.gt_u (i32.add (local.get $from) (local.get $count)) (i32.load offset={ArrayLayout.LENGTH} (local.get $source))))
    (br_if $declined
      (i32.gt_u (i32.add (local.get $to) (local.get $count)) (i32.load offset={ArrayLayout.LENGTH} (local.get $target))))
    (if (i32.ne (call $class_of (local.get $source)) (local.get $class))
      (then
        (br_if $declined
          (i32.eqz (call $core_may_copy (local.get $source) (local.get $from) (local.get $count) (local.get $class))))))
    (local.set $shift (i32.load offset={ClassLayout.ELEMENT_SHIFT} (local.get $class)))
    (local.set $elements (i32.load offset={ClassLayout.SIZE} (local.get $class)))
    (local.set $start (i32.add (call $element (local.get $target) (local.get $to) (local.get $shift)) (local.get $elements)))
    (local.set $bytes (i32.shl (local.get $count) (local.get $shift)))
    (call $move_bytes
      (local.get $start)
      (i32.add (call $element (local.get $source) (local.get $from) (local.get $shift)) (local.get $elements))
      (local.get $bytes))
    (if (i32.and (i32.eq (local.get $shape) (i32.const {Shape.REFERENCE_ARRAY})) (i32.ne (local.get $bytes) (i32.const 0)))
      (then (call $mark_cards (local.get $start) (i32.sub (i32.add (local.get $start) (local.get $bytes)) (i32.const 1)))))
    (return (i32.const 1)))
  (i32.const 0))

;; Whether an array of $class can hold the elements of $source, which is of another class and may be no array at all.
(func $core_may_copy (@is called)
  (param $source i32) (param $from i32) (param $count i32) (param $class i32) (result i32)
  (local $slot i32) (local $end i32)
  (if (call $is_subtype (call $class_of (local.get $source)) (local.get $class)) (then (return (i32.const 1))))
  (if
    (i32.or
      (i32.ne (i32.load offset={ClassLayout.SHAPE} (local.get $class)) (i32.const {Shape.REFERENCE_ARRAY}))
      (i32.ne (i32.load offset={ClassLayout.SHAPE} (call $class_of (local.get $source))) (i32.const {Shape.REFERENCE_ARRAY})))
    (then (return (i32.const 0))))
  (local.set $slot (call $element (local.get $source) (local.get $from) (i32.const 2)))
  (local.set $end (call $element (local.get $slot) (local.get $count) (i32.const 2)))
  (loop $each
    (if (i32.eq (local.get $slot) (local.get $end)) (then (return (i32.const 1))))
    (local.set $slot (i32.add (local.get $slot) (i32.const 4)))
    (br_if $each
      (i32.eqz
        (call $part_misfits
          (i32.load offset={ArrayLayout.ELEMENTS} (i32.sub (local.get $slot) (i32.const 4)))
          (local.get $class)))))
  (i32.const 0))

(func $mark_cards (@is part) (param $first i32) (param $last i32) (local $card i32)
  (local.set $card (i32.shr_u (local.get $first) (i32.const {Card.SHIFT})))
  (loop $each
    (i32.store8 offset={Region.CARD_TABLE} (local.get $card) (i32.const {Card.DIRTY}))
    (local.set $card (i32.add (local.get $card) (i32.const 1)))
    (br_if $each (i32.le_u (local.get $card) (i32.shr_u (local.get $last) (i32.const {Card.SHIFT}))))))
