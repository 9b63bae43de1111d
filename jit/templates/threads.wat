;; Monitors and preemption. See src/runtime/threads/monitors.ts for the lock stack.

(func $monitorenter (@is collects locks=1) (param $object i32) (local $top i32)
  (call $check_null (local.get $object))
  (local.set $top (i32.add (i32.load (i32.const {Register.LOCK_TOP})) (i32.const 4)))
  (if
    (i32.or
      (i32.and (i32.load offset={Header.STATE} (local.get $object)) (i32.const {Header.INFLATED}))
      (i32.eq (local.get $top) (i32.const {Region.LOCK_STACK_END})))
    (then (drop (call $runtime_monitor_enter (local.get $object) (i32.const 0))))
    (else
      (i32.store (local.get $top) (local.get $object))
      (i32.store (i32.const {Register.LOCK_TOP}) (local.get $top)))))

(func $monitorexit (@is collects locks=-1) (param $object i32) (local $top i32)
  (call $check_null (local.get $object))
  (local.set $top (i32.load (i32.const {Register.LOCK_TOP})))
  (if (i32.eq (i32.load (local.get $top)) (local.get $object))
    (then (i32.store (i32.const {Register.LOCK_TOP}) (i32.sub (local.get $top) (i32.const 4))))
    (else (drop (call $runtime_monitor_exit (local.get $object) (i32.const 0))))))

;; A monitor that has a waiting thread is inflated, so there is nothing to do for an object that was only just locked.
(func $try_notify (@is reads attempt rare) (param $object i32) (result i32)
  (i32.and
    (i32.eq (i32.load (i32.load (i32.const {Register.LOCK_TOP}))) (local.get $object))
    (i32.eqz (i32.and (i32.load offset={Header.STATE} (local.get $object)) (i32.const {Header.INFLATED})))))

(func $current_thread (@is reads) (result i32) (i32.load (i32.const {Register.CURRENT_THREAD})))

;; A back-edge of compiled code.
(func $poll (@is writes compilers) (local $fuel i32)
  (local.set $fuel (i32.sub (i32.load (i32.const {Register.FUEL})) (i32.const 1)))
  (i32.store (i32.const {Register.FUEL}) (local.get $fuel))
  (if (i32.lt_s (local.get $fuel) (i32.const 0))
    (then (drop (call $runtime_poll (i32.const 0) (i32.const 0))))))

;; The back-edge of a loop that waits for another thread.
(func $poll_spinning (@is writes compilers) (drop (call $runtime_poll (i32.const 1) (i32.const 0))))
