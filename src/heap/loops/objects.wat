;; What the other files of this folder share: the imports, and how to read an object. The files make one module. The
;; build inlines every function that is not exported, so that the loops make no calls.

(import "heap" "memory" (memory 1))
;; Objects below this address are young. Of those, the ones below eden have survived a collection already.
(import "heap" "oldBase" (global $old_base i32))
(import "heap" "edenBase" (global $eden_base i32))
;; The side tables. The last two are displaced, so that a shifted address is an index.
(import "heap" "workStack" (global $work_stack i32))
(import "heap" "objectStarts" (global $object_starts i32))
(import "heap" "liveMap" (global $live_map i32))

(func $min (param $a i32) (param $b i32) (result i32)
  (select (local.get $a) (local.get $b) (i32.lt_u (local.get $a) (local.get $b))))

(func $max (param $a i32) (param $b i32) (result i32)
  (select (local.get $a) (local.get $b) (i32.gt_u (local.get $a) (local.get $b))))

(func $is_within (param $address i32) (param $from i32) (param $to i32) (result i32)
  (i32.lt_u (i32.sub (local.get $address) (local.get $from)) (i32.sub (local.get $to) (local.get $from))))

(func $class_of (param $object i32) (result i32) (i32.load offset={Header.CLASS} (local.get $object)))

(func $shape_of (param $class i32) (result i32) (i32.load offset={ClassLayout.SHAPE} (local.get $class)))

(func $size_of (param $object i32) (param $class i32) (result i32) (local $size i32)
  (local.set $size (i32.load offset={ClassLayout.SIZE} (local.get $class)))
  (if (result i32)
    (call $is_within
      (call $shape_of (local.get $class))
      (i32.const {Shape.PRIMITIVE_ARRAY})
      (i32.add (i32.const {Shape.REFERENCE_ARRAY}) (i32.const 1)))
    (then
      (i32.and
        (i32.add
          (i32.add (local.get $size) (i32.const 7))
          (i32.shl
            (i32.load offset={ArrayLayout.LENGTH} (local.get $object))
            (i32.load offset={ClassLayout.ELEMENT_SHIFT} (local.get $class))))
        (i32.const -8)))
    (else (local.get $size))))

(func $first_element (param $array i32) (result i32) (i32.add (local.get $array) (i32.const {ArrayLayout.ELEMENTS})))

(func $elements_end (param $array i32) (result i32)
  (i32.add
    (call $first_element (local.get $array))
    (i32.shl (i32.load offset={ArrayLayout.LENGTH} (local.get $array)) (i32.const 2))))

;; The list of an instance's strong references, as offsets that end with 0.
(func $offsets_of (param $class i32) (result i32) (i32.load offset={ClassLayout.REFERENCE_OFFSETS} (local.get $class)))

(func $referent_slot (param $object i32) (param $class i32) (result i32)
  (i32.add (local.get $object) (i32.load offset={ClassLayout.REFERENT_OFFSET} (local.get $class))))

;; Most objects are of this kind, and are scanned in one go.
(func $is_small_instance (param $class i32) (param $bytes i32) (result i32)
  (i32.and
    (i32.eq (call $shape_of (local.get $class)) (i32.const {Shape.INSTANCE}))
    (i32.le_u (local.get $bytes) (i32.const {Work.PIECE_BYTES}))))
