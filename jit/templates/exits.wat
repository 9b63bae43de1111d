;; The ways out of compiled code, which tail-calls these. See jit/transfer/deoptimisation.ts.

(@all part)

;; Fills in a frame by a plan, which the runtime made when it did the same for another frame at the same site.
(func $follow_plan (param $plan i32) (param $frame i32) (local $step i32) (local $end i32)
  (i32.store offset={UnwindPlan.USES} (local.get $plan)
    (i32.add (i32.load offset={UnwindPlan.USES} (local.get $plan)) (i32.const 1)))
  (local.set $step (i32.add (local.get $plan) (i32.const {UnwindPlan.SIZE})))
  (local.set $end (i32.load offset={UnwindPlan.WORDS} (local.get $plan)))
  (loop $links
    (i64.store
      (i32.add (local.get $frame) (i32.load offset={PlannedLink.TO} (local.get $step)))
      (i64.load offset={PlannedLink.BITS} (local.get $step)))
    (local.set $step (i32.add (local.get $step) (i32.const {PlannedLink.SIZE})))
    (br_if $links (i32.ne (local.get $step) (local.get $end))))
  (local.set $end (i32.load offset={UnwindPlan.NEXT} (local.get $plan)))
  (loop $words
    (if (i32.ne (local.get $step) (local.get $end))
      (then
        (i32.store
          (i32.add (local.get $frame) (i32.load offset={PlannedWord.TO} (local.get $step)))
          (i32.load
            (i32.add
              (i32.load offset={PlannedWord.FROM} (local.get $step))
              (i32.and (local.get $frame) (i32.load offset={PlannedWord.FRAME_MASK} (local.get $step))))))
        (local.set $step (i32.add (local.get $step) (i32.const {PlannedWord.SIZE})))
        (br $words)))))

;; The runtime turns the frame into interpreter frames. It gives zero, START_INTERPRETER, if none is waiting for them.
;; There are plans only while a thread unwinds.
(func $core_leave (@is called compilers) (param $site i32) (param $status i32) (param $frame i32) (result i64 i32)
  (local $outcome i32) (local $plan i32)
  (local.set $plan (i32.const {Region.UNWIND_PLANS}))
  (loop $plans
    (if (i32.eq (i32.load offset={UnwindPlan.SITE} (local.get $plan)) (local.get $site))
      (then (call $follow_plan (local.get $plan) (local.get $frame)) (return (i64.const 0) (local.get $status))))
    (if (i32.load offset={UnwindPlan.SITE} (local.get $plan))
      (then (local.set $plan (i32.load offset={UnwindPlan.NEXT} (local.get $plan))) (br $plans))))
  (local.set $outcome (call $host_leave (local.get $frame) (local.get $site) (local.get $status)))
  (if (i32.eqz (local.get $outcome)) (then (return_call $core_resume)))
  (i64.const 0)
  (local.get $outcome))

;; After a call that no handler covers, so that an exception only passes through.
(func $core_leave_call (@is called compilers) (param $site i32) (param $status i32) (param $frame i32) (result i64 i32)
  (if (i32.eq (local.get $status) (i32.const {Status.THROWN})) (then (return (i64.const 0) (local.get $status))))
  (return_call $core_leave (local.get $site) (local.get $status) (local.get $frame)))

;; A guard has failed. If the frame has a handler, the interpreter runs that.
(func $core_fail (@is called compilers) (param $a i32) (param $b i32) (param $site i32) (param $frame i32)
  (result i64 i32)
  (if (call $host_fail (local.get $frame) (local.get $site) (local.get $a) (local.get $b))
    (then (return_call $core_leave (local.get $site) (i32.const {Status.THROWN}) (local.get $frame))))
  (i64.const 0)
  (i32.const {Status.THROWN}))
