;; The interpreter's jumps, returns and exits. A template that `jumps` sets $pc itself.
;;
;; The three registers are never live across a call: they are saved before it and loaded after it. That keeps the engine
;; from giving them stack slots, which it would then write in every handler.

(@all interpreter part)

(func $save
  (i32.store (i32.const {Register.PC}) (global.get $pc))
  (i32.store (i32.const {Register.SP}) (global.get $sp))
  (i32.store (i32.const {Register.FP}) (global.get $fp)))

(func $reload
  (global.set $pc (i32.load (i32.const {Register.PC})))
  (global.set $sp (i32.load (i32.const {Register.SP})))
  (global.set $fp (i32.load (i32.const {Register.FP}))))

(func $advance (global.set $pc (i32.add (global.get $pc) (i32.const {InstructionLayout.SIZE}))))

;; Whatever is rare leaves by a tail call, and comes back through a new activation. The handlers stay small and have few
;; ways to their successor, so the engine optimises them sooner.
(func $core_carry_on (@is called) (param $status i32) (result i32)
  (if (i32.ne (local.get $status) (i32.const {Status.INTERPRET})) (then (return (local.get $status))))
  (return_call $interpret))
(func $core_catch (@is called) (param $frame i32) (param $at i32) (result i32)
  (return_call $core_carry_on (call $host_catch (local.get $frame) (local.get $at))))
(func $core_raise (@is called)
  (param $guard i32) (param $a i32) (param $b i32) (param $frame i32) (param $at i32) (result i32)
  (return_call $core_carry_on
    (call $host_raise (local.get $guard) (local.get $a) (local.get $b) (local.get $frame) (local.get $at))))
(func $core_recover (@is called) (result i32)
  (if (i32.ne (i32.load (i32.const {Register.STATUS})) (i32.const {Status.THROWN}))
    (then (return (i32.const {Status.UNWINDING}))))
  (return_call $core_catch (i32.load (i32.const {Register.FP})) (i32.load (i32.const {Register.PC}))))

;; The generator puts these after each safepoint, in each guard, and in front of each instrumented handler.
(func $after_safepoint
  (if (i32.load (i32.const {Register.STATUS})) (then (call $exit (call $core_recover))))
  (call $reload))
(func $guard_failed (param $guard i32) (param $a i32) (param $b i32) (param $at i32)
  (call $exit (call $core_raise (local.get $guard) (local.get $a) (local.get $b) (global.get $fp) (local.get $at))))
(func $step
  (if (call $host_step (global.get $fp) (global.get $pc)) (then (call $exit (i32.const {Status.UNWINDING})))))

;; Token 0. The runtime fills the instruction in, and it runs again.
(func $do_link (@is jumps) (drop (call $runtime_link (i32.const 0) (i32.const 0))))

;; A debugger writes this token over an instruction's own. Unless it stops the thread, it gives that token back.
(func $do_trap (@is jumps rare) (call $run_as (call $runtime_trap (i32.const 0) (i32.const 0))))

(func $do_goto (@is jumps) (global.set $pc (global.get $operand)))

;; The extra counts trips down.
(func $do_back_edge (@is jumps) (local $left i32)
  (local.set $left (i32.sub (global.get $extra) (i32.const 1)))
  (i32.store16 offset={InstructionLayout.EXTRA} (global.get $pc) (local.get $left))
  (if (i32.lt_s (local.get $left) (i32.const 0))
    (then (call $exit (call $core_back_edge (global.get $pc) (global.get $sp) (global.get $fp)))))
  (global.set $pc (global.get $operand)))

;; A loop that has code is entered without the runtime, for as long as its `LoopEntry` allows.
(func $core_back_edge (@is called) (param $at i32) (param $top i32) (param $frame i32) (result i32) (local $entry i32)
  (local.set $entry
    (i32.add (i32.and (i32.shl (local.get $at) (i32.const 2)) (i32.const {LoopEntry.MASK})) (i32.const {Region.LOOP_ENTRIES})))
  (if
    (i32.and
      (i32.and
        (i32.eq (i32.load offset={LoopEntry.EDGE} (local.get $entry)) (local.get $at))
        (i32.ge_s
          (i32.load16_s offset={InstructionLayout.EXTRA} (local.get $at))
          (i32.load offset={LoopEntry.LEAST_LEFT} (local.get $entry))))
      (i32.le_s
        (i32.add (local.get $frame) (i32.load offset={LoopEntry.FRAME_BYTES} (local.get $entry)))
        (i32.load (i32.const {Register.COMPILED_STACK_LIMIT}))))
    (then
      (i32.store (i32.const {Register.OSR_ENTRY}) (i32.load offset={LoopEntry.OSR_ENTRY} (local.get $entry)))
      (return_call $core_run_compiled
        (i32.load offset={LoopEntry.CODE} (local.get $entry))
        (i32.load offset={LoopEntry.METHOD} (local.get $entry))
        (local.get $frame))))
  (return_call $core_go_on
    (call $host_back_edge (local.get $frame) (local.get $at))
    (local.get $at) (i32.load offset={InstructionLayout.OPERAND} (local.get $at)) (local.get $top) (local.get $frame)))

;; Follows the runtime's answer to a countdown that ran out at $at: hands the frame to the code at $entry, whose method's
;; record is in the result register, or else goes on at $next. That lets the engine swap in its optimised interpreter.
(func $core_go_on (@is called)
  (param $entry i32) (param $at i32) (param $next i32) (param $top i32) (param $frame i32) (result i32)
  (i32.store (i32.const {Register.SP}) (local.get $top))
  (i32.store (i32.const {Register.FP}) (local.get $frame))
  (i32.store (i32.const {Register.PC}) (local.get $at))
  (if (i32.load (i32.const {Register.STATUS})) (then (return_call $core_recover)))
  (if (local.get $entry)
    (then (return_call $core_run_compiled (local.get $entry) (i32.load (i32.const {Register.RESULT})) (local.get $frame))))
  (i32.store (i32.const {Register.PC}) (local.get $next))
  (return_call $interpret))

;; The operand points to words: the default target, the count, the lowest key, and then each target.
(func $do_dense_switch (@is jumps) (param $key i32) (local $index i32)
  (local.set $index (i32.sub (local.get $key) (i32.load offset=8 (global.get $operand))))
  (global.set $pc
    (if (result i32) (i32.lt_u (local.get $index) (i32.load offset=4 (global.get $operand)))
      (then (i32.load offset=12 (call $element (global.get $operand) (local.get $index) (i32.const 2))))
      (else (i32.load (global.get $operand))))))

;; The operand points to words: the default target, the count, and then each key with its target, in order.
(func $do_sparse_switch (@is jumps) (param $key i32)
  (local $low i32) (local $high i32) (local $middle i32) (local $pair i32)
  (local.set $low (i32.const 0))
  (local.set $high (i32.load offset=4 (global.get $operand)))
  (loop $search
    (if (i32.lt_u (local.get $low) (local.get $high))
      (then
        (local.set $middle (i32.shr_u (i32.add (local.get $low) (local.get $high)) (i32.const 1)))
        (local.set $pair (call $element (global.get $operand) (local.get $middle) (i32.const 3)))
        (if (i32.eq (local.get $key) (i32.load offset=8 (local.get $pair)))
          (then (global.set $pc (i32.load offset=12 (local.get $pair))) (call $next)))
        (if (i32.lt_s (local.get $key) (i32.load offset=8 (local.get $pair)))
          (then (local.set $high (local.get $middle)))
          (else (local.set $low (i32.add (local.get $middle) (i32.const 1)))))
        (br $search))))
  (global.set $pc (i32.load (global.get $operand))))

(func $do_throw (@is jumps) (param $exception i32)
  (call $check_null (local.get $exception))
  (i32.store (i32.const {Register.EXCEPTION}) (local.get $exception))
  (call $exit (call $core_catch (global.get $fp) (global.get $pc))))

;; The operand is the offset of the frame's header. Ends the activation if the caller is not an interpreter frame, and
;; otherwise goes back to it, with $sp where the result belongs.
(func $pop_frame (param $bits i64) (param $bytes i32) (local $header i32) (local $link i32)
  (local.set $header (call $local))
  (local.set $link (i32.load offset={Frame.LINK} (local.get $header)))
  (if (i32.and (local.get $link) (i32.or (i32.const 1) (i32.const {Frame.RETURNS_INTO_CODE})))
    (then (call $exit (call $core_return (local.get $bits) (local.get $bytes) (global.get $fp) (local.get $header)))))
  (global.set $sp (global.get $fp))
  (global.set $fp (i32.sub (global.get $fp) (i32.load offset={Frame.CALLER_DISTANCE} (local.get $header))))
  (global.set $pc (i32.add (local.get $link) (i32.const {InstructionLayout.SIZE}))))

(func $do_return (@is jumps) (call $pop_frame (i64.const 0) (i32.const 0)))
(func $do_return_word (@is jumps) (param $value i32)
  (call $pop_frame (i64.extend_i32_u (local.get $value)) (i32.const 4))
  (i32.store (global.get $sp) (local.get $value))
  (global.set $sp (i32.add (global.get $sp) (i32.const 4))))
(func $do_return_wide (@is jumps) (param $value i64)
  (call $pop_frame (local.get $value) (i32.const 8))
  (i64.store (global.get $sp) (local.get $value))
  (global.set $sp (i32.add (global.get $sp) (i32.const 8))))

(func $do_multianewarray (@is jumps) (local $array i32)
  (local.set $array (call $new_arrays))
  (global.set $sp (i32.sub (global.get $sp) (i32.shl (global.get $extra) (i32.const 2))))
  (i32.store (global.get $sp) (local.get $array))
  (global.set $sp (i32.add (global.get $sp) (i32.const 4)))
  (call $advance))

;; The operand is the method's id, and the extra the size of the result, which the runtime puts on the stack.
(func $do_native (@is jumps)
  (drop (call $runtime_native (global.get $operand) (i32.const 0)))
  (global.set $sp (i32.add (global.get $sp) (global.get $extra)))
  (call $advance))
