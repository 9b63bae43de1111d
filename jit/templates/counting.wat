;; What the micro tier counts, as the interpreter did before it. The operand is a counter's address.

(@all compilers writes)

(func $part_count (@is part) (param $counter i32)
  (i32.store (local.get $counter) (i32.add (i32.load (local.get $counter)) (i32.const 1))))

(func $count (call $part_count (global.get $operand)))

;; A call that runs in place cannot poll, so it leaves a countdown that has run out to the next real call.
(func $count_call_in_place
  (i32.store (global.get $operand) (i32.sub (i32.load (global.get $operand)) (i32.const 1))))

;; Gives true until the countdown has run out.
(func $count_down (result i32) (local $left i32)
  (i32.store (global.get $operand) (local.tee $left (i32.sub (i32.load (global.get $operand)) (i32.const 1))))
  (i32.ge_s (local.get $left) (i32.const 0)))

;; The same, for a countdown that the code keeps itself.
(func $note_countdown (param $left i32) (result i32)
  (i32.store (global.get $operand) (local.get $left))
  (i32.ge_s (local.get $left) (i32.const 0)))

;; Gives the record of the method to call, and counts the receiver's class. The operand is the interpreter's call site.
(func $select_counting (param $receiver i32) (result i32)
  (if (result i32)
    (i32.eq (call $class_of (local.get $receiver)) (i32.load offset={CallSite.CACHED_CLASS} (global.get $operand)))
    (then
      (call $part_count (i32.add (global.get $operand) (i32.const {CallSite.COUNT})))
      (i32.load offset={CallSite.METHOD} (global.get $operand)))
    (else (call $core_select_counting (global.get $operand) (call $class_of (local.get $receiver))))))

;; The same, for a site that has met a second class.
(func $select_counting_two (param $receiver i32) (result i32)
  (if (result i32)
    (i32.eq (call $class_of (local.get $receiver)) (i32.load offset={CallSite.SECOND_CACHED_CLASS} (global.get $operand)))
    (then
      (call $part_count (i32.add (global.get $operand) (i32.const {CallSite.SECOND_COUNT})))
      (i32.load offset={CallSite.SECOND_METHOD} (global.get $operand)))
    (else (call $select_counting (local.get $receiver)))))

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
  (if (i32.ge_u (i32.load offset={CallSite.OTHER_COUNT} (local.get $site)) (i32.const 256))
    (then (call $part_replace_rare (local.get $site) (local.get $class) (local.get $method))))
  (local.get $method))

;; The first two classes that a call meets need not be its commonest. If the rarer one has been met an eighth as often as
;; all the others, it gives its place to the class at hand, which is likely to be a common one. Either way the counts halve.
(func $part_replace_rare (@is part) (param $site i32) (param $class i32) (param $method i32)
  (local $first i32) (local $second i32) (local $entry i32)
  (local.set $first (i32.load offset={CallSite.COUNT} (local.get $site)))
  (local.set $second (i32.load offset={CallSite.SECOND_COUNT} (local.get $site)))
  (i32.store offset={CallSite.COUNT} (local.get $site) (i32.shr_u (local.get $first) (i32.const 1)))
  (i32.store offset={CallSite.SECOND_COUNT} (local.get $site) (i32.shr_u (local.get $second) (i32.const 1)))
  (i32.store offset={CallSite.OTHER_COUNT} (local.get $site) (i32.const 128))
  (if (i32.or (i32.lt_u (local.get $first) (i32.const 32)) (i32.lt_u (local.get $second) (i32.const 32)))
    (then
      (local.set $entry
        (i32.add
          (local.get $site)
          (select (i32.const 0) (i32.const {CallSite.SECOND_CLASS}) (i32.lt_u (local.get $first) (local.get $second)))))
      (i32.store offset={CallSite.CLASS} (local.get $entry) (local.get $class))
      (i32.store offset={CallSite.METHOD} (local.get $entry) (local.get $method))
      (if (i32.load8_u offset={CallSite.CACHES} (local.get $site))
        (then (i32.store offset={CallSite.CACHED_CLASS} (local.get $entry) (local.get $class)))))))
