;; Subtype tests and method dispatch. Null's class is 0, whose record reads as all zeros, so null fails every test.

(@all reads)

(func $class_of (@is part) (param $object i32) (result i32) (i32.load offset={Header.CLASS} (local.get $object)))

(func $look_up (@is part) (param $class i32) (param $key i32) (result i32) (local $entry i32)
  (local.set $entry
    (i32.add
      (i32.and
        (i32.add (i32.load offset={ClassLayout.LOOKUP_ROW} (local.get $class)) (local.get $key))
        (i32.const {LookupEntry.MASK}))
      (i32.const {Region.LOOKUP_CACHE})))
  (if (result i32)
    (i32.or
      (i32.xor (i32.load offset={LookupEntry.CLASS} (local.get $entry)) (local.get $class))
      (i32.xor (i32.load offset={LookupEntry.KEY} (local.get $entry)) (local.get $key)))
    (then (call $host_lookup (local.get $class) (local.get $key)))
    (else (i32.load offset={LookupEntry.ANSWER} (local.get $entry)))))

;; For a target that is known only at run time.
(func $is_subtype (@is part) (param $class i32) (param $target i32) (result i32)
  (if (result i32)
    (i32.eq
      (i32.load (i32.add (local.get $class) (i32.load offset={ClassLayout.DISPLAY_OFFSET} (local.get $target))))
      (local.get $target))
    (then (i32.const 1))
    (else (call $look_up (local.get $class) (i32.load offset={ClassLayout.LOOKUP_KEY} (local.get $target))))))

;; For an object whose class is known to pass.
(func $is_object (@is pure compilers boolean null-test) (param $object i32) (result i32)
  (i32.ne (local.get $object) (i32.const 0)))
;; The operand is a class that can have no subtype.
(func $instanceof_exact (@is boolean type-test exact) (param $object i32) (result i32)
  (i32.eq (call $class_of (local.get $object)) (global.get $operand)))
;; The operand is a class, and the extra its place in the display.
(func $instanceof_class (@is boolean type-test) (param $object i32) (result i32)
  (i32.eq (i32.load (i32.add (call $class_of (local.get $object)) (global.get $extra))) (global.get $operand)))
;; The operand is a lookup key.
(func $instanceof_lookup (@is boolean type-test) (param $object i32) (result i32)
  (call $look_up (call $class_of (local.get $object)) (global.get $operand)))

(func $cast_fails (@is part) (param $object i32) (param $passes i32) (result i32)
  (if (result i32) (local.get $passes) (then (i32.const 0)) (else (local.get $object))))
(func $check_cast_exact (@is guard=cast) (param $object i32)
  (call $fail_if (call $cast_fails (local.get $object) (call $instanceof_exact (local.get $object)))))
(func $check_cast_class (@is guard=cast) (param $object i32)
  (call $fail_if (call $cast_fails (local.get $object) (call $instanceof_class (local.get $object)))))
(func $check_cast_lookup (@is guard=cast) (param $object i32)
  (call $fail_if (call $cast_fails (local.get $object) (call $instanceof_lookup (local.get $object)))))

(func $checkcast_exact (@is pure) (param $object i32) (result i32)
  (call $check_cast_exact (local.get $object))
  (local.get $object))
(func $checkcast_class (@is pure) (param $object i32) (result i32)
  (call $check_cast_class (local.get $object))
  (local.get $object))
(func $checkcast_lookup (@is pure) (param $object i32) (result i32)
  (call $check_cast_lookup (local.get $object))
  (local.get $object))

;; These give the record of the method to call. The operand is the call's key.
(func $select_virtual (@is compilers selects) (param $receiver i32) (result i32)
  (i32.load offset={operand} (call $displace (call $class_of (local.get $receiver)))))
(func $select_interface (@is compilers selects) (param $receiver i32) (result i32)
  (call $look_up (call $class_of (local.get $receiver)) (global.get $operand)))
;; For a method handle, whose key is known only at run time.
(func $method_for_key (param $receiver i32) (param $key i32) (result i32)
  (call $look_up (call $class_of (local.get $receiver)) (local.get $key)))
