;; Marking. An object's first granule is marked when it is pushed, and the rest when it is popped. The task of an entry
;; on the work stack is 0, or the address from which a large object is still to be scanned.

(global $clears_soft (export "clearsSoft") (mut i32) (i32.const 0))
(global $kept_soft (export "keptSoft") (mut i32) (i32.const 0))

;; Marks an object's first granule, and tells whether it was unmarked.
(func $claim (param $object i32) (result i32)
  (if (i32.eqz (local.get $object)) (then (return (i32.const 0))))
  (if (call $is_marked (local.get $object)) (then (return (i32.const 0))))
  (call $set_bits (call $block_entry (local.get $object)) (i32.shl (i32.const 1) (call $granule_of (local.get $object))))
  (i32.const 1))

(func $reach (param $top i32) (param $object i32) (result i32)
  (if (result i32) (call $claim (local.get $object))
    (then (call $push (local.get $top) (i32.const 0) (local.get $object)))
    (else (local.get $top))))

(func (export "reachRoot") (param $object i32) (global.set $top (call $reach (global.get $top) (local.get $object))))

;; The first field is scanned next, which is the order in which a young collection lays objects out.
(func $reach_fields (param $top i32) (param $object i32) (param $class i32) (result i32)
  (local $offsets i32) (local $offset i32) (local $first i32)
  (local.set $offsets (call $offsets_of (local.get $class)))
  (loop $to_first
    (if (i32.eqz (local.tee $offset (i32.load (local.get $offsets)))) (then (return (local.get $top))))
    (local.set $offsets (i32.add (local.get $offsets) (i32.const 4)))
    (local.set $first (i32.load (i32.add (local.get $object) (local.get $offset))))
    (br_if $to_first (i32.eqz (call $claim (local.get $first)))))
  (loop $others
    (if (local.tee $offset (i32.load (local.get $offsets)))
      (then
        (local.set $offsets (i32.add (local.get $offsets) (i32.const 4)))
        (local.set $top (call $reach (local.get $top) (i32.load (i32.add (local.get $object) (local.get $offset)))))
        (br $others))))
  (call $push (local.get $top) (i32.const 0) (local.get $first)))

(func $reach_fields_within (param $top i32) (param $object i32) (param $class i32) (param $from i32) (param $to i32)
  (result i32) (local $offsets i32) (local $slot i32)
  (local.set $offsets (call $offsets_of (local.get $class)))
  (loop $fields
    (if (local.tee $slot (i32.load (local.get $offsets)))
      (then
        (local.set $offsets (i32.add (local.get $offsets) (i32.const 4)))
        (local.set $slot (i32.add (local.get $object) (local.get $slot)))
        (if (call $is_within (local.get $slot) (local.get $from) (local.get $to))
          (then (local.set $top (call $reach (local.get $top) (i32.load (local.get $slot))))))
        (br $fields))))
  (local.get $top))

(func $reach_elements (param $top i32) (param $from i32) (param $to i32) (result i32)
  (loop $elements
    (if (i32.gt_u (local.get $to) (local.get $from))
      (then
        (local.set $to (i32.sub (local.get $to) (i32.const 4)))
        (local.set $top (call $reach (local.get $top) (i32.load (local.get $to))))
        (br $elements))))
  (local.get $top))

;; Works through the stack. It gives an `Outcome`, or a reference object whose referent it has not followed.
(func (export "markSome") (result i32)
  (local $top i32) (local $steps i32) (local $object i32) (local $class i32) (local $shape i32) (local $bytes i32)
  (local $from i32) (local $to i32) (local $referent i32) (local $keeper i32)
  (local.set $top (global.get $top))
  (local.set $steps (i32.const {Work.STEPS_PER_CALL}))
  (block $stop
    (loop $next
      (br_if $stop (call $is_empty_or_full (local.get $top)))
      (br_if $stop (i32.eqz (local.tee $steps (i32.sub (local.get $steps) (i32.const 1)))))
      (local.set $top (i32.sub (local.get $top) (i32.const {Work.ENTRY_BYTES})))
      (local.set $from (i32.load (local.get $top)))
      (local.set $object (i32.load offset=4 (local.get $top)))
      (local.set $class (call $class_of (local.get $object)))
      (local.set $shape (call $shape_of (local.get $class)))
      (local.set $bytes (call $size_of (local.get $object) (local.get $class)))
      (if (i32.eqz (local.get $from))
        (then
          (call $mark_range (local.get $object) (local.get $bytes))
          (if (local.tee $keeper (i32.load offset={ClassLayout.KEEPER_CELL} (local.get $class)))
            (then (local.set $top (call $reach (local.get $top) (i32.load (local.get $keeper))))))
          (if (call $is_small_instance (local.get $class) (local.get $bytes))
            (then (local.set $top (call $reach_fields (local.get $top) (local.get $object) (local.get $class))) (br $next)))
          (br_if $next (i32.eq (local.get $shape) (i32.const {Shape.PRIMITIVE_ARRAY})))
          (local.set $from (local.get $object))))
      (local.set $to (i32.add (local.get $from) (i32.const {Work.PIECE_BYTES})))
      (if (i32.lt_u (i32.sub (local.get $to) (local.get $object)) (local.get $bytes))
        (then (local.set $top (call $push (local.get $top) (local.get $to) (local.get $object)))))
      (if (i32.eq (local.get $shape) (i32.const {Shape.REFERENCE_ARRAY}))
        (then
          (local.set $top
            (call $reach_elements
              (local.get $top)
              (call $max (local.get $from) (call $first_element (local.get $object)))
              (call $min (local.get $to) (call $elements_end (local.get $object)))))
          (br $next)))
      (local.set $top
        (call $reach_fields_within (local.get $top) (local.get $object) (local.get $class) (local.get $from) (local.get $to)))
      (br_if $next (i32.eq (local.get $shape) (i32.const {Shape.INSTANCE})))
      (br_if $next (i32.ne (local.get $from) (local.get $object)))
      (local.set $referent (i32.load (call $referent_slot (local.get $object) (local.get $class))))
      (br_if $next (i32.eqz (local.get $referent)))
      (if (i32.or (global.get $clears_soft) (i32.ne (local.get $shape) (i32.const {Shape.SOFT_REFERENCE})))
        (then (global.set $top (local.get $top)) (return (local.get $object))))
      (global.set $kept_soft (i32.const 1))
      (local.set $top (call $reach (local.get $top) (local.get $referent)))
      (br $next)))
  (global.set $top (local.get $top))
  (call $outcome (local.get $top)))
