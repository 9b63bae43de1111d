;; The young collection's copying. A copied object's class word holds its new address, which is above every class.
;;
;; task on the work stack   its object
;; a slot                   the young object that the slot holds
;; an address, plus 1       an object that is to be scanned from that address on
;; 2                        a weak reference that holds a young object

(global $old_top (export "oldTop") (mut i32) (i32.const 0))
(global $survivor_top (export "survivorTop") (mut i32) (i32.const 0))
(global $survivor_end (export "survivorEnd") (mut i32) (i32.const 0))
;; The bytes that were promoted from eden, without waiting in a survivor space.
(global $hurried_bytes (export "hurriedBytes") (mut i32) (i32.const 0))

;; Null wraps round to the largest number.
(func $is_young (param $object i32) (result i32)
  (i32.lt_u (i32.sub (local.get $object) (i32.const 1)) (i32.sub (global.get $old_base) (i32.const 1))))

(func $young_lanes (param $slots i32) (result v128)
  (i32x4.lt_u
    (i32x4.sub (v128.load (local.get $slots)) (v128.const i32x4 1 1 1 1))
    (i32x4.splat (i32.sub (global.get $old_base) (i32.const 1)))))

;; A bit for each of 16 slots that holds a young object.
(func $young_among (param $slots i32) (result i32)
  (i8x16.bitmask
    (i8x16.narrow_i16x8_s
      (i16x8.narrow_i32x4_s
        (call $young_lanes (local.get $slots))
        (call $young_lanes (i32.add (local.get $slots) (i32.const 16))))
      (i16x8.narrow_i32x4_s
        (call $young_lanes (i32.add (local.get $slots) (i32.const 32)))
        (call $young_lanes (i32.add (local.get $slots) (i32.const 48)))))))

;; Only the cards of old objects and of root cells are ever read.
(func $store (param $slot i32) (param $object i32)
  (i32.store (local.get $slot) (local.get $object))
  (if (i32.lt_u (local.get $object) (global.get $old_base))
    (then
      (i32.store8 offset={Region.CARD_TABLE}
        (i32.shr_u (local.get $slot) (i32.const {Card.SHIFT}))
        (i32.const {Card.DIRTY})))))

;; Forwards a slot at once if its young object has been copied, and otherwise pushes it. Asking this of many slots in a
;; row lets the processor fetch their objects together, where copying would wait for each in turn.
(func $visit_slot (param $top i32) (param $slot i32) (result i32) (local $object i32) (local $copy i32)
  (local.set $object (i32.load (local.get $slot)))
  (local.set $copy (call $class_of (local.get $object)))
  (if (result i32) (i32.lt_u (local.get $copy) (i32.const {Region.HEAP}))
    (then (call $push (local.get $top) (local.get $slot) (local.get $object)))
    (else (call $store (local.get $slot) (local.get $copy)) (local.get $top))))

;; Visits the young slots of an array or of the root cells. It goes backwards, which leaves the first on top.
(func $visit_slots (param $top i32) (param $from i32) (param $to i32) (result i32) (local $young i32) (local $index i32)
  (loop $blocks
    (if (i32.gt_u (local.get $to) (local.get $from))
      (then
        (local.set $to (i32.sub (local.get $to) (i32.const 64)))
        (local.set $young
          (i32.and
            (call $young_among (local.get $to))
            (i32.shl
              (i32.const -1)
              (i32.shr_u (i32.sub (call $max (local.get $from) (local.get $to)) (local.get $to)) (i32.const 2)))))
        (loop $slots
          (br_if $blocks (i32.eqz (local.get $young)))
          (local.set $index (i32.xor (i32.clz (local.get $young)) (i32.const 31)))
          (local.set $young (i32.xor (local.get $young) (i32.shl (i32.const 1) (local.get $index))))
          (local.set $top
            (call $visit_slot (local.get $top) (i32.add (local.get $to) (i32.shl (local.get $index) (i32.const 2)))))
          (br $slots)))))
  (local.get $top))

(func $is_young_within (param $slot i32) (param $from i32) (param $to i32) (result i32)
  (i32.and
    (call $is_young (i32.load (local.get $slot)))
    (call $is_within (local.get $slot) (local.get $from) (local.get $to))))

;; Visits those of an object's young slots that lie in a range, so that none is visited twice.
(func $visit_piece (param $top i32) (param $object i32) (param $class i32) (param $from i32) (param $to i32) (result i32)
  (local $shape i32) (local $offsets i32) (local $slot i32)
  (local.set $shape (call $shape_of (local.get $class)))
  (if (i32.eq (local.get $shape) (i32.const {Shape.PRIMITIVE_ARRAY})) (then (return (local.get $top))))
  (if (i32.eq (local.get $shape) (i32.const {Shape.REFERENCE_ARRAY}))
    (then
      (return
        (call $visit_slots
          (local.get $top)
          (call $max (local.get $from) (call $first_element (local.get $object)))
          (call $min (local.get $to) (call $elements_end (local.get $object)))))))
  (local.set $offsets (call $offsets_of (local.get $class)))
  (loop $fields
    (if (local.tee $slot (i32.load (local.get $offsets)))
      (then
        (local.set $offsets (i32.add (local.get $offsets) (i32.const 4)))
        (local.set $slot (i32.add (local.get $object) (local.get $slot)))
        (if (call $is_young_within (local.get $slot) (local.get $from) (local.get $to))
          (then (local.set $top (call $visit_slot (local.get $top) (local.get $slot)))))
        (br $fields))))
  (if (i32.eq (local.get $shape) (i32.const {Shape.INSTANCE})) (then (return (local.get $top))))
  (local.set $slot (call $referent_slot (local.get $object) (local.get $class)))
  (if (i32.eqz (call $is_young_within (local.get $slot) (local.get $from) (local.get $to)))
    (then (return (local.get $top))))
  (if (result i32) (i32.eq (local.get $shape) (i32.const {Shape.SOFT_REFERENCE}))
    (then (call $visit_slot (local.get $top) (local.get $slot)))
    (else (call $push (local.get $top) (i32.const 2) (local.get $object)))))

;; Pushes a copy's young fields. The first goes on top, so that a tree is laid out in the order in which programs walk
;; it. They are read from the original, which does not have to wait for the copying.
(func $push_fields (param $top i32) (param $original i32) (param $copy i32) (param $class i32) (result i32)
  (local $offsets i32) (local $offset i32) (local $child i32) (local $first i32)
  (local.set $offsets (call $offsets_of (local.get $class)))
  (loop $to_first
    (if (i32.eqz (local.tee $first (i32.load (local.get $offsets)))) (then (return (local.get $top))))
    (local.set $offsets (i32.add (local.get $offsets) (i32.const 4)))
    (br_if $to_first (i32.eqz (call $is_young (i32.load (i32.add (local.get $original) (local.get $first)))))))
  (loop $others
    (if (local.tee $offset (i32.load (local.get $offsets)))
      (then
        (local.set $offsets (i32.add (local.get $offsets) (i32.const 4)))
        (local.set $child (i32.load (i32.add (local.get $original) (local.get $offset))))
        (br_if $others (i32.eqz (call $is_young (local.get $child))))
        (local.set $top (call $push (local.get $top) (i32.add (local.get $copy) (local.get $offset)) (local.get $child)))
        (br $others))))
  (call $push
    (local.get $top)
    (i32.add (local.get $copy) (local.get $first))
    (i32.load (i32.add (local.get $original) (local.get $first)))))

;; Copies 32 bytes at a time, and so writes past the end: see `COPY_OVERRUN_BYTES`.
(func $copy_bytes (param $to i32) (param $from i32) (param $bytes i32) (local $done i32)
  (loop $more
    (v128.store (i32.add (local.get $to) (local.get $done)) (v128.load (i32.add (local.get $from) (local.get $done))))
    (v128.store offset=16
      (i32.add (local.get $to) (local.get $done))
      (v128.load offset=16 (i32.add (local.get $from) (local.get $done))))
    (br_if $more (i32.lt_u (local.tee $done (i32.add (local.get $done) (i32.const 32))) (local.get $bytes)))))

;; Finds room for a young object's copy.
(func $place (param $object i32) (param $bytes i32) (result i32) (local $copy i32) (local $end i32)
  (if (i32.ge_u (local.get $object) (global.get $eden_base))
    (then
      (local.set $end (i32.add (local.tee $copy (global.get $survivor_top)) (local.get $bytes)))
      (if (i32.le_u (local.get $end) (global.get $survivor_end))
        (then (global.set $survivor_top (local.get $end)) (return (local.get $copy))))
      (global.set $hurried_bytes (i32.add (global.get $hurried_bytes) (local.get $bytes)))))
  (global.set $old_top (i32.add (local.tee $copy (global.get $old_top)) (local.get $bytes)))
  (call $note_start (local.get $copy) (local.get $bytes))
  (local.get $copy))

(func (export "pushSlot") (param $slot i32)
  (global.set $top (call $push (global.get $top) (local.get $slot) (i32.load (local.get $slot)))))

;; Works through the stack, depth first. It gives an `Outcome`, or a weak reference that it came to.
(func (export "copySome") (result i32)
  (local $top i32) (local $steps i32) (local $task i32) (local $object i32) (local $class i32) (local $bytes i32)
  (local $copy i32) (local $from i32) (local $to i32)
  (local.set $top (global.get $top))
  (local.set $steps (i32.const {Work.STEPS_PER_CALL}))
  (block $stop
    (loop $next
      (br_if $stop (call $is_empty_or_full (local.get $top)))
      (br_if $stop (i32.eqz (local.tee $steps (i32.sub (local.get $steps) (i32.const 1)))))
      (local.set $top (i32.sub (local.get $top) (i32.const {Work.ENTRY_BYTES})))
      (local.set $task (i32.load (local.get $top)))
      (local.set $object (i32.load offset=4 (local.get $top)))
      (local.set $class (call $class_of (local.get $object)))
      (if (i32.eqz (i32.and (local.get $task) (i32.const 3)))
        (then
          (if (i32.ge_u (local.get $class) (i32.const {Region.HEAP}))
            (then (call $store (local.get $task) (local.get $class)) (br $next)))
          (local.set $bytes (call $size_of (local.get $object) (local.get $class)))
          (local.set $copy (call $place (local.get $object) (local.get $bytes)))
          (call $copy_bytes (local.get $copy) (local.get $object) (local.get $bytes))
          (i32.store offset={Header.CLASS} (local.get $object) (local.get $copy))
          (call $store (local.get $task) (local.get $copy))
          (if (call $is_small_instance (local.get $class) (local.get $bytes))
            (then
              (local.set $top (call $push_fields (local.get $top) (local.get $object) (local.get $copy) (local.get $class)))
              (br $next)))
          (br_if $next (i32.eq (call $shape_of (local.get $class)) (i32.const {Shape.PRIMITIVE_ARRAY})))
          (local.set $top (call $push (local.get $top) (i32.or (local.get $copy) (i32.const 1)) (local.get $copy)))
          (br $next)))
      (if (i32.eq (local.get $task) (i32.const 2)) (then (global.set $top (local.get $top)) (return (local.get $object))))
      (local.set $from (i32.sub (local.get $task) (i32.const 1)))
      (local.set $to (i32.add (local.get $from) (i32.const {Work.PIECE_BYTES})))
      (if (i32.lt_u (i32.sub (local.get $to) (local.get $object)) (call $size_of (local.get $object) (local.get $class)))
        (then (local.set $top (call $push (local.get $top) (i32.or (local.get $to) (i32.const 1)) (local.get $object)))))
      (local.set $top
        (call $visit_piece (local.get $top) (local.get $object) (local.get $class) (local.get $from) (local.get $to)))
      (br $next)))
  (global.set $top (local.get $top))
  (call $outcome (local.get $top)))
