;; The questions that a library asks of a `java.lang.Class` on its hot paths: see src/runtime/code/intrinsics.ts. A null
;; mirror reads as class 0, whose record is all zeros.

(@all rare reads)

(func $mirrored (@is part) (param $mirror i32) (result i32) (i32.load offset={MirrorLayout.CLASS} (local.get $mirror)))

(func $mirror_is_instance (param $mirror i32) (param $object i32) (result i32)
  (call $is_subtype (call $class_of (local.get $object)) (call $mirrored (local.get $mirror))))

(func $try_is_assignable (@is attempt) (param $mirror i32) (param $other i32) (result i32)
  (if (result i32) (local.get $other)
    (then (i32.sub (i32.const 2) (call $is_subtype (call $mirrored (local.get $other)) (call $mirrored (local.get $mirror)))))
    (else (i32.const 0))))

(func $mirror_is_array (param $mirror i32) (result i32)
  (i32.ne (i32.load offset={ClassLayout.COMPONENT} (call $mirrored (local.get $mirror))) (i32.const 0)))
(func $mirror_is_interface (param $mirror i32) (result i32)
  (i32.load8_u offset={ClassLayout.IS_INTERFACE} (call $mirrored (local.get $mirror))))
(func $mirror_is_primitive (param $mirror i32) (result i32)
  (i32.load8_u offset={ClassLayout.IS_PRIMITIVE} (call $mirrored (local.get $mirror))))

;; The natives leave their answers in the record.
(func $try_modifiers (@is attempt) (param $mirror i32) (result i32)
  (i32.load16_u offset={ClassLayout.MODIFIERS} (call $mirrored (local.get $mirror))))
(func $try_access_flags (@is attempt) (param $mirror i32) (result i32)
  (i32.load16_u offset={ClassLayout.ACCESS_FLAGS} (call $mirrored (local.get $mirror))))
(func $try_module (@is attempt) (param $mirror i32) (result i32)
  (i32.load (i32.load offset={ClassLayout.MODULE_CELL} (call $mirrored (local.get $mirror)))))

(func $try_get_superclass (@is attempt) (param $mirror i32) (result i32)
  (i32.load
    (i32.load offset={ClassLayout.MIRROR_CELL}
      (i32.load offset={ClassLayout.SUPERCLASS} (call $mirrored (local.get $mirror))))))

;; Takes the arrays whose class exists already, and that fit in the allocation window.
(func $try_new_array (@is writes attempt) (param $component i32) (param $length i32) (result i32)
  (local $class i32) (local $array i32)
  (local.set $class (i32.load offset={ClassLayout.ARRAY_CLASS} (call $mirrored (local.get $component))))
  (block $done (result i32)
    (drop (br_if $done (i32.const 0) (i32.eqz (local.get $class))))
    (drop (br_if $done (i32.const 0) (i32.gt_u (local.get $length) (i32.const 0x1000000))))
    (local.set $array (call $part_take (call $part_array_bytes (local.get $class) (local.get $length))))
    (drop (br_if $done (i32.const 0) (i32.eqz (local.get $array))))
    (i32.store offset={Header.CLASS} (local.get $array) (local.get $class))
    (i32.store offset={ArrayLayout.LENGTH} (local.get $array) (local.get $length))
    (local.get $array)))

(func $try_allocate_instance (@is writes attempt) (param $unsafe i32) (param $mirror i32) (result i32)
  (local $class i32) (local $object i32)
  (local.set $class (call $mirrored (local.get $mirror)))
  (block $done (result i32)
    (drop (br_if $done (i32.const 0) (i32.eqz (i32.load8_u offset={ClassLayout.IS_INSTANTIABLE} (local.get $class)))))
    (local.set $object (call $part_take (i32.load offset={ClassLayout.SIZE} (local.get $class))))
    (drop (br_if $done (i32.const 0) (i32.eqz (local.get $object))))
    (i32.store offset={Header.CLASS} (local.get $object) (local.get $class))
    (local.get $object)))
