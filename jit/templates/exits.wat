;; The ways out of compiled code, which tail-calls these. See jit/deoptimisation.ts.

;; The runtime turns the frame into interpreter frames. It gives OK if no interpreter is waiting to go on with them.
(func $core_leave (param $site i32) (param $status i32) (param $frame i32) (result i64 i32) (local $outcome i32)
  (local.set $outcome (call $host_leave (local.get $frame) (local.get $site) (local.get $status)))
  (if (i32.eqz (local.get $outcome)) (then (return_call $core_resume)))
  (i64.const 0)
  (local.get $outcome))

;; After a call that no handler covers, so that an exception only passes through.
(func $core_leave_call (param $site i32) (param $status i32) (param $frame i32) (result i64 i32)
  (if (i32.eq (local.get $status) (i32.const {Status.THROWN})) (then (return (i64.const 0) (local.get $status))))
  (return_call $core_leave (local.get $site) (local.get $status) (local.get $frame)))

;; A guard has failed where no handler covers it.
(func $core_fail (param $a i32) (param $b i32) (param $site i32) (param $frame i32) (result i64 i32)
  (call $host_fail (local.get $frame) (local.get $site) (local.get $a) (local.get $b))
  (i64.const 0)
  (i32.const {Status.THROWN}))
