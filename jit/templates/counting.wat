;; What the micro tier counts, as the interpreter did before it. The operand is a counter's address.

(@all compilers writes)

(func $part_count (@is part) (param $counter i32)
  (i32.store (local.get $counter) (i32.add (i32.load (local.get $counter)) (i32.const 1))))

(func $count (call $part_count (global.get $operand)))

;; Gives true until the countdown has run out.
(func $count_down (result i32) (local $left i32)
  (i32.store (global.get $operand) (local.tee $left (i32.sub (i32.load (global.get $operand)) (i32.const 1))))
  (i32.ge_s (local.get $left) (i32.const 0)))

;; Gives the record of the method to call, and counts the receiver's class. The operand is the interpreter's call site.
(func $select_counting (param $receiver i32) (result i32)
  (if (result i32)
    (i32.eq (call $class_of (local.get $receiver)) (i32.load offset={CallSite.CACHED_CLASS} (global.get $operand)))
    (then
      (call $part_count (i32.add (global.get $operand) (i32.const {CallSite.COUNT})))
      (i32.load offset={CallSite.METHOD} (global.get $operand)))
    (else (call $core_select_counting (global.get $operand) (call $class_of (local.get $receiver))))))

(func $core_select_counting (@is called) (param $site i32) (param $class i32) (result i32) (local $method i32)
  (local.set $method
    (if (result i32) (i32.eq (local.get $class) (i32.load offset={CallSite.SECOND_CACHED_CLASS} (local.get $site)))
      (then (i32.load offset={CallSite.SECOND_METHOD} (local.get $site)))
      (else (call $core_select (local.get $site) (local.get $class)))))
  (call $part_count
    (i32.add
      (local.get $site)
      (select
        (i32.const {CallSite.COUNT})
        (select
          (i32.const {CallSite.SECOND_COUNT})
          (i32.const {CallSite.OTHER_COUNT})
          (i32.eq (local.get $class) (i32.load offset={CallSite.SECOND_CLASS} (local.get $site))))
        (i32.eq (local.get $class) (i32.load offset={CallSite.CLASS} (local.get $site))))))
  (local.get $method))
