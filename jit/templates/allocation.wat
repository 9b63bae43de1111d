;; Allocation, and class initialisation. The operand is the class. Free space is already zero.

(@all collects)

;; The extra is the instance's size.
(func $new (@is allocates) (result i32) (local $object i32) (local $end i32)
  (local.set $object (i32.load (i32.const {Register.ALLOCATION_TOP})))
  (local.set $end (i32.add (local.get $object) (global.get $extra)))
  (if (result i32) (i32.le_u (local.get $end) (i32.load (i32.const {Register.ALLOCATION_LIMIT})))
    (then
      (i32.store (i32.const {Register.ALLOCATION_TOP}) (local.get $end))
      (i32.store offset={Header.CLASS} (local.get $object) (global.get $operand))
      (local.get $object))
    (else (call $runtime_new (global.get $operand) (i32.const 0)))))

(func $new_large (result i32) (call $runtime_new (global.get $operand) (i32.const 0)))

;; The extra is the logarithm of the element size. A length that is negative, or large enough to overflow the size, goes
;; to the runtime.
(func $allocate_array (@is part) (param $length i32) (param $elements i32) (result i32)
  (local $array i32) (local $end i32)
  (local.set $array (i32.load (i32.const {Register.ALLOCATION_TOP})))
  (local.set $end
    (i32.add
      (local.get $array)
      (i32.and
        (i32.add (i32.shl (local.get $length) (global.get $extra)) (i32.add (local.get $elements) (i32.const 7)))
        (i32.const -8))))
  (if (result i32)
    (i32.and
      (i32.le_u (local.get $length) (i32.const 0x1000000))
      (i32.le_u (local.get $end) (i32.load (i32.const {Register.ALLOCATION_LIMIT}))))
    (then
      (i32.store (i32.const {Register.ALLOCATION_TOP}) (local.get $end))
      (i32.store offset={Header.CLASS} (local.get $array) (global.get $operand))
      (i32.store offset={ArrayLayout.LENGTH} (local.get $array) (local.get $length))
      (local.get $array))
    (else (call $runtime_new_array (global.get $operand) (local.get $length)))))

(func $newarray (@is allocates) (param $length i32) (result i32)
  (call $allocate_array (local.get $length) (i32.const {ArrayLayout.ELEMENTS})))
(func $newarray_wide (@is allocates) (param $length i32) (result i32)
  (call $allocate_array (local.get $length) (i32.const {ArrayLayout.WIDE_ELEMENTS})))

;; The extra is the number of lengths, which the runtime reads from the frame's operand stack.
(func $new_arrays (@is compilers) (result i32) (call $runtime_new_arrays (global.get $operand) (global.get $extra)))

(func $initialise (@is compilers)
  (if (i32.eqz (i32.load offset={ClassLayout.READY} (global.get $operand)))
    (then (drop (call $runtime_initialise (global.get $operand) (i32.const 0))))))

;; For an instruction that keeps failing to link. The site names it.
(func $link_again (@is compilers) (drop (call $runtime_link_again (i32.const 0) (i32.const 0))))

;; A cast or a type test whose class could not be resolved. Either gives zero for null, and throws for any object.
(func $test_unresolved (@is compilers) (param $object i32) (result i32)
  (if (local.get $object) (then (drop (call $runtime_link_again (i32.const 1) (i32.const 0)))))
  (i32.const 0))

;; Gives what the runtime has just thrown, or null.
(func $take_exception (@is writes compilers) (result i32) (local $exception i32)
  (local.set $exception (i32.load (i32.const {Register.EXCEPTION})))
  (i32.store (i32.const {Register.EXCEPTION}) (i32.const 0))
  (local.get $exception))

;; Makes the exception for a guard that has failed on these values, for a handler in compiled code. The site names the guard.
(func $make_failure (@is compilers) (param $a i32) (param $b i32) (result i32)
  (drop (call $runtime_fail (local.get $a) (local.get $b)))
  (call $take_exception))
