;; The last step of a compaction, which updates the references in each live object and moves it.

;; Where the next live object goes.
(global $slide_to (export "slideTo") (mut i32) (i32.const 0))

(func $update_slot (param $slot i32) (param $first_moved i32) (local $object i32)
  (if (i32.eqz (local.tee $object (i32.load (local.get $slot)))) (then (return)))
  (if (call $is_within (local.get $object) (global.get $old_base) (local.get $first_moved)) (then (return)))
  (i32.store (local.get $slot) (call $new_address (local.get $object))))

(func $update_object (param $object i32) (param $class i32) (param $first_moved i32)
  (local $shape i32) (local $slot i32) (local $end i32) (local $offsets i32) (local $offset i32)
  (local.set $shape (call $shape_of (local.get $class)))
  (if (i32.eq (local.get $shape) (i32.const {Shape.PRIMITIVE_ARRAY})) (then (return)))
  (if (i32.eq (local.get $shape) (i32.const {Shape.REFERENCE_ARRAY}))
    (then
      (local.set $slot (call $first_element (local.get $object)))
      (local.set $end (call $elements_end (local.get $object)))
      (loop $elements
        (if (i32.eq (local.get $slot) (local.get $end)) (then (return)))
        (call $update_slot (local.get $slot) (local.get $first_moved))
        (local.set $slot (i32.add (local.get $slot) (i32.const 4)))
        (br $elements))))
  (local.set $offsets (call $offsets_of (local.get $class)))
  (loop $fields
    (if (local.tee $offset (i32.load (local.get $offsets)))
      (then
        (call $update_slot (i32.add (local.get $object) (local.get $offset)) (local.get $first_moved))
        (local.set $offsets (i32.add (local.get $offsets) (i32.const 4)))
        (br $fields))))
  (if (i32.ne (local.get $shape) (i32.const {Shape.INSTANCE}))
    (then (call $update_slot (call $referent_slot (local.get $object) (local.get $class)) (local.get $first_moved)))))

;; The bytes move down, or else out of the nursery. A loop moves a few bytes faster than `memory.copy`, which is a call.
(func $move (param $to i32) (param $from i32) (param $bytes i32) (local $done i32)
  (if (i32.eq (local.get $to) (local.get $from)) (then (return)))
  (if (i32.gt_u (local.get $bytes) (i32.const 192))
    (then (memory.copy (local.get $to) (local.get $from) (local.get $bytes)) (return)))
  (loop $granules
    (i64.store (i32.add (local.get $to) (local.get $done)) (i64.load (i32.add (local.get $from) (local.get $done))))
    (br_if $granules (i32.lt_u (local.tee $done (i32.add (local.get $done) (i32.const 8))) (local.get $bytes)))))

;; Deals with the live objects that start in a range, a run of neighbours at a time. It gives where to go on from.
(func (export "slideSome") (param $object i32) (param $to i32) (param $first_moved i32) (result i32)
  (local $run i32) (local $run_end i32) (local $class i32)
  (loop $runs
    (local.set $run (call $next_live (local.get $object) (local.get $to)))
    (if (i32.ge_u (local.get $run) (local.get $to)) (then (return (local.get $to))))
    (local.set $run_end (call $min (call $next_dead (local.get $run) (local.get $to)) (local.get $to)))
    (local.set $object (local.get $run))
    (loop $objects
      (local.set $class (call $class_of (local.get $object)))
      (call $update_object (local.get $object) (local.get $class) (local.get $first_moved))
      (local.set $object (i32.add (local.get $object) (call $size_of (local.get $object) (local.get $class))))
      (br_if $objects (i32.lt_u (local.get $object) (local.get $run_end))))
    (call $move (global.get $slide_to) (local.get $run) (i32.sub (local.get $object) (local.get $run)))
    (global.set $slide_to (i32.add (global.get $slide_to) (i32.sub (local.get $object) (local.get $run))))
    (br_if $runs (i32.lt_u (local.get $object) (local.get $to))))
  (local.get $object))
