;; The stack of work that a trace has yet to do: see work-stack.ts. An entry is a task and an object. A loop keeps the
;; stack's top in a local, and passes it through the functions that push.

(global $top (export "top") (mut i32) (global.get $work_stack))

(func $push (param $top i32) (param $task i32) (param $object i32) (result i32)
  (i32.store (local.get $top) (local.get $task))
  (i32.store offset=4 (local.get $top) (local.get $object))
  (i32.add (local.get $top) (i32.const {Work.ENTRY_BYTES})))

;; One comparison, since a loop asks at every step.
(func $is_empty_or_full (param $top i32) (result i32)
  (i32.ge_u (i32.sub (i32.sub (local.get $top) (global.get $work_stack)) (i32.const 1)) (i32.const {Work.FULL_BYTES})))

;; Why a loop stopped.
(func $outcome (param $top i32) (result i32)
  (select
    (i32.const {Outcome.EMPTY})
    (select (i32.const {Outcome.FULL}) (i32.const {Outcome.PAUSED}) (call $is_empty_or_full (local.get $top)))
    (i32.eq (local.get $top) (global.get $work_stack))))
