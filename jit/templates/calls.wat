;; The interpreter's calls, and the passages between the two tiers. A call's extra is the size of its arguments.

(@all interpreter part)

(func $count_call (param $method i32) (result i32) (local $left i32)
  (local.set $left (i32.sub (i32.load offset={MethodLayout.COUNTDOWN} (local.get $method)) (i32.const 1)))
  (i32.store offset={MethodLayout.COUNTDOWN} (local.get $method) (local.get $left))
  (local.get $left))

;; Counts a call, and says whether the method must start at its ENTER instruction, which calls the runtime.
(func $needs_enter (param $method i32) (param $frame i32) (result i32)
  (i32.lt_s
    (i32.or
      (call $count_call (local.get $method))
      (i32.sub
        (i32.load (i32.const {Register.STACK_LIMIT}))
        (i32.add (local.get $frame) (i32.load offset={MethodLayout.FRAME_BYTES} (local.get $method)))))
    (i32.const 0)))

;; Sets the saved registers to a method's first instruction plus $skip bytes.
(func $core_start (@is called) (param $method i32) (param $frame i32) (param $skip i32)
  (if (i32.eqz (i32.load offset={MethodLayout.CODE} (local.get $method))) (then (call $host_install (local.get $method))))
  (i32.store (i32.const {Register.FP}) (local.get $frame))
  (i32.store (i32.const {Register.SP})
    (i32.add (local.get $frame) (i32.load offset={MethodLayout.STACK_BASE} (local.get $method))))
  (i32.store (i32.const {Register.PC})
    (i32.add (i32.load offset={MethodLayout.CODE} (local.get $method)) (local.get $skip))))

;; The operand is the method's record.
(func $do_enter (@is jumps) (call $exit (call $core_enter (global.get $pc) (global.get $sp) (global.get $fp))))

(func $core_enter (@is called) (param $at i32) (param $top i32) (param $frame i32) (result i32)
  (return_call $core_go_on
    (call $host_enter (i32.load offset={InstructionLayout.OPERAND} (local.get $at)) (local.get $frame) (local.get $at))
    (local.get $at) (i32.add (local.get $at) (i32.const {InstructionLayout.SIZE})) (local.get $top) (local.get $frame)))

(func $core_run_compiled (@is called) (param $entry i32) (param $method i32) (param $frame i32) (result i32)
  (return_call $core_carry_on (call $core_call_compiled (local.get $entry) (local.get $method) (local.get $frame))))

(func $core_run_from_enter (@is called) (param $method i32) (param $frame i32) (result i32)
  (call $core_start (local.get $method) (local.get $frame) (i32.const 0))
  (return_call $interpret))

(func $arguments (result i32) (i32.sub (global.get $sp) (global.get $extra)))

(func $push_frame (param $method i32) (local $frame i32) (local $entry i32)
  (local.set $frame (call $arguments))
  (i32.store offset={Frame.LINK} (global.get $sp) (global.get $pc))
  (i32.store offset={Frame.CALLER_DISTANCE} (global.get $sp) (i32.sub (local.get $frame) (global.get $fp)))
  (local.set $entry (i32.load offset={MethodLayout.ENTRY} (local.get $method)))
  (if (local.get $entry)
    (then (call $exit (call $core_run_compiled (local.get $entry) (local.get $method) (local.get $frame)))))
  (if (call $needs_enter (local.get $method) (local.get $frame))
    (then (call $exit (call $core_run_from_enter (local.get $method) (local.get $frame)))))
  (global.set $fp (local.get $frame))
  (global.set $sp (i32.add (local.get $frame) (i32.load offset={MethodLayout.STACK_BASE} (local.get $method))))
  (global.set $pc
    (i32.add (i32.load offset={MethodLayout.CODE} (local.get $method)) (i32.const {InstructionLayout.SIZE}))))

;; A getter needs no frame: its caller reads the field. The call still counts.
(func $call_on (param $receiver i32) (param $method i32) (local $field i32)
  (local.set $field (i32.load offset={MethodLayout.GETTER_OFFSET} (local.get $method)))
  (if (local.get $field)
    (then
      (i32.store (i32.sub (global.get $sp) (i32.const 4))
        (i32.and
          (i32.load (i32.add (local.get $receiver) (local.get $field)))
          (i32.load offset={MethodLayout.GETTER_MASK} (local.get $method))))
      (drop (call $count_call (local.get $method)))
      (call $advance)
      (call $next)))
  (call $push_frame (local.get $method)))

;; The operand is the method's record.
(func $do_invoke_static (@is jumps) (call $push_frame (global.get $operand)))
(func $do_invoke_special (@is jumps) (local $receiver i32)
  (local.set $receiver (i32.load (call $arguments)))
  (if (i32.eqz (local.get $receiver))
    (then (call $guard_failed (i32.const {Guard.null}) (i32.const 0) (i32.const 0) (global.get $pc))))
  (call $call_on (local.get $receiver) (global.get $operand)))
(func $do_invoke_address (@is jumps) (param $method i32) (call $push_frame (local.get $method)))

;; The operand is the call site. Only a miss tells a virtual call from an interface call, or null from an object.
(func $do_invoke_selected (@is jumps) (local $receiver i32) (local $class i32) (local $method i32)
  (local.set $receiver (i32.load (call $arguments)))
  (local.set $class (call $class_of (local.get $receiver)))
  (block $selected
    (local.set $method (i32.load offset={CallSite.METHOD} (global.get $operand)))
    (br_if $selected (i32.eq (local.get $class) (i32.load offset={CallSite.CACHED_CLASS} (global.get $operand))))
    (local.set $method (i32.load offset={CallSite.SECOND_METHOD} (global.get $operand)))
    (br_if $selected (i32.eq (local.get $class) (i32.load offset={CallSite.SECOND_CACHED_CLASS} (global.get $operand))))
    (call $save)
    (local.set $method (call $core_select (global.get $operand) (local.get $class)))
    (call $reload)
    (local.set $receiver (i32.load (call $arguments)))
    (if (i32.eqz (local.get $receiver))
      (then (call $guard_failed (i32.const {Guard.null}) (i32.const 0) (i32.const 0) (global.get $pc)))))
  (call $call_on (local.get $receiver) (local.get $method)))

;; Selects the method for a class that the site's cache does not hold, and notes the class.
(func $core_select (@is called) (param $site i32) (param $class i32) (result i32)
  (local $method i32) (local $key i32) (local $entry i32)
  (if (i32.eqz (local.get $class)) (then (return (i32.const 0))))
  (local.set $key (i32.load offset={CallSite.KEY} (local.get $site)))
  (local.set $method
    (if (result i32) (i32.load8_u offset={CallSite.IS_INTERFACE} (local.get $site))
      (then (call $look_up (local.get $class) (local.get $key)))
      (else (i32.load (i32.add (local.get $class) (local.get $key))))))
  (if (i32.load offset={CallSite.MEGAMORPHIC} (local.get $site)) (then (return (local.get $method))))
  (local.set $entry (local.get $site))
  (if (i32.eqz (call $may_note (local.get $entry) (local.get $class) (i32.const {CallSite.UNUSED})))
    (then
      (local.set $entry (i32.add (local.get $site) (i32.const {CallSite.SECOND_CLASS})))
      (if (i32.eqz (call $may_note (local.get $entry) (local.get $class) (i32.const 0)))
        (then (i32.store offset={CallSite.MEGAMORPHIC} (local.get $site) (i32.const 1)) (return (local.get $method))))))
  (i32.store offset={CallSite.CLASS} (local.get $entry) (local.get $class))
  (i32.store offset={CallSite.METHOD} (local.get $entry) (local.get $method))
  (if (i32.load8_u offset={CallSite.CACHES} (local.get $site))
    (then (i32.store offset={CallSite.CACHED_CLASS} (local.get $entry) (local.get $class))))
  (local.get $method))

(func $may_note (param $entry i32) (param $class i32) (param $free i32) (result i32) (local $noted i32)
  (local.set $noted (i32.load offset={CallSite.CLASS} (local.get $entry)))
  (i32.or (i32.eq (local.get $noted) (local.get $class)) (i32.eq (local.get $noted) (local.get $free))))

;; Runs a frame, whose arguments and link are in place, in the code at $entry. If the caller is an interpreter frame,
;; this also returns to it or throws in it.
(func $core_call_compiled (@is called) (param $entry i32) (param $method i32) (param $frame i32) (result i32)
  (local $limit i32) (local $status i32) (local $bits i64) (local $header i32) (local $link i32)
  (local.set $limit (i32.load (i32.const {Register.COMPILED_STACK_LIMIT})))
  (i32.store (i32.const {Register.COMPILED_STACK_LIMIT})
    (call $imin
      (i32.sub (local.get $limit) (i32.const {EngineStack.INTERPRETER_COST}))
      (i32.add (local.get $frame) (i32.load (i32.const {Register.ENGINE_WINDOW})))))
  (call_indirect $code (type $method)
    (i32.load (local.get $frame)) (i32.load offset=4 (local.get $frame)) (i32.load offset=8 (local.get $frame))
    (local.get $frame) (local.get $method) (local.get $entry))
  (local.set $status)
  (local.set $bits)
  (i32.store (i32.const {Register.COMPILED_STACK_LIMIT}) (local.get $limit))
  (if (i32.ge_u (local.get $status) (i32.const {Status.UNWINDING})) (then (return (local.get $status))))
  (local.set $header (i32.add (local.get $frame) (i32.load offset={MethodLayout.ARGUMENT_BYTES} (local.get $method))))
  (local.set $link (i32.load offset={Frame.LINK} (local.get $header)))
  (if (i32.eqz (local.get $status))
    (then
      (return_call $core_deliver
        (local.get $bits) (i32.load16_u offset={MethodLayout.RESULT_BYTES} (local.get $method))
        (local.get $frame) (local.get $header))))
  (if (i32.and (local.get $link) (i32.const 1)) (then (return (local.get $status))))
  (call $host_catch
    (i32.sub (local.get $frame) (i32.load offset={Frame.CALLER_DISTANCE} (local.get $header))) (local.get $link)))

;; Gives a result of $bytes to the caller of a frame that has ended. An interpreter frame that deep recursion has
;; unwound goes on in compiled code, if there is some for the rest of its method and room for it.
(func $core_deliver (@is called)
  (param $bits i64) (param $bytes i32) (param $frame i32) (param $header i32) (result i32)
  (local $link i32) (local $caller i32) (local $entry i32)
  (local.set $link (i32.load offset={Frame.LINK} (local.get $header)))
  (if (i32.and (local.get $link) (i32.const 1))
    (then (i64.store (i32.const {Register.RESULT}) (local.get $bits)) (return (i32.const {Status.OK}))))
  (local.set $caller (i32.sub (local.get $frame) (i32.load offset={Frame.CALLER_DISTANCE} (local.get $header))))
  (i64.store (local.get $frame) (local.get $bits))
  (if (i32.and (local.get $link) (i32.const {Frame.RETURNS_INTO_CODE}))
    (then
      (local.set $entry
        (i32.add
          (i32.and (i32.shl (local.get $link) (i32.const 1)) (i32.const {ReturnEntry.MASK}))
          (i32.const {Region.RETURN_ENTRIES})))
      (if
        (i32.and
          (i32.eq (i32.load offset={ReturnEntry.LINK} (local.get $entry)) (local.get $link))
          (i32.le_s
            (i32.add (local.get $caller) (i32.load offset={ReturnEntry.FRAME_BYTES} (local.get $entry)))
            (i32.load (i32.const {Register.COMPILED_STACK_LIMIT}))))
        (then
          (return_call $core_call_compiled
            (i32.load offset={ReturnEntry.CODE} (local.get $entry))
            (i32.load offset={ReturnEntry.METHOD} (local.get $entry))
            (local.get $caller))))
      (local.set $link (i32.sub (local.get $link) (i32.const {Frame.RETURNS_INTO_CODE})))))
  (i32.store (i32.const {Register.SP}) (i32.add (local.get $frame) (local.get $bytes)))
  (i32.store (i32.const {Register.FP}) (local.get $caller))
  (i32.store (i32.const {Register.PC}) (i32.add (local.get $link) (i32.const {InstructionLayout.SIZE})))
  (i32.const {Status.INTERPRET}))

(func $core_return (@is called) (param $bits i64) (param $bytes i32) (param $frame i32) (param $header i32) (result i32)
  (return_call $core_carry_on (call $core_deliver (local.get $bits) (local.get $bytes) (local.get $frame) (local.get $header))))

;; Entry 0 of the table of code: stands in for the compiled code of a method that has none.
(func $core_call_interpreted (@is called compilers)
  (param $a i32) (param $b i32) (param $c i32) (param $frame i32) (param $method i32)
  (result i64 i32)
  (call $core_start (local.get $method) (local.get $frame)
    (select (i32.const 0) (i32.const {InstructionLayout.SIZE}) (call $needs_enter (local.get $method) (local.get $frame))))
  (call $store_arguments (local.get $a) (local.get $b) (local.get $c) (local.get $frame) (local.get $method))
  (call $core_resume))

;; Compiled code calls a native through this, if the native's code is no more than ENTER, NATIVE and RETURN. The frame is
;; the interpreter's, so the native may throw, block or call Java as ever. But the interpreter runs only if it must.
(func $core_call_native (@is called compilers)
  (param $a i32) (param $b i32) (param $c i32) (param $frame i32) (param $method i32)
  (result i64 i32)
  (local $at i32) (local $status i32)
  (call $store_arguments (local.get $a) (local.get $b) (local.get $c) (local.get $frame) (local.get $method))
  (if (call $needs_enter (local.get $method) (local.get $frame))
    (then (call $core_start (local.get $method) (local.get $frame) (i32.const 0)) (return_call $core_resume)))
  (local.set $at (i32.add (i32.load offset={MethodLayout.CODE} (local.get $method)) (i32.const {InstructionLayout.SIZE})))
  (local.set $status
    (call $host_native (i32.load offset={MethodLayout.ID} (local.get $method)) (local.get $frame) (local.get $at)))
  (if (i32.eq (local.get $status) (i32.const {Status.THROWN}))
    (then (local.set $status (call $host_catch (local.get $frame) (local.get $at)))))
  (i64.load (i32.add (local.get $frame) (i32.load offset={MethodLayout.STACK_BASE} (local.get $method))))
  (local.get $status))

(func $store_arguments (param $a i32) (param $b i32) (param $c i32) (param $frame i32) (param $method i32)
  (local $mask i32)
  (local.set $mask (i32.load16_u offset={MethodLayout.REGISTER_MASK} (local.get $method)))
  (if (i32.and (local.get $mask) (i32.const 1)) (then (i32.store (local.get $frame) (local.get $a))))
  (if (i32.and (local.get $mask) (i32.const 2)) (then (i32.store offset=4 (local.get $frame) (local.get $b))))
  (if (i32.and (local.get $mask) (i32.const 4)) (then (i32.store offset=8 (local.get $frame) (local.get $c)))))

;; Compiled code comes here instead of starting, if its frame of $bytes does not fit or if a poll is due. Either the
;; call is made again, or the thread unwinds with an interpreter frame at the method's start.
(func $core_hold_up (@is called compilers)
  (param $a i32) (param $b i32) (param $c i32) (param $frame i32) (param $method i32) (param $bytes i32)
  (result i64 i32)
  (call $store_arguments (local.get $a) (local.get $b) (local.get $c) (local.get $frame) (local.get $method))
  (if (call $host_admit (local.get $method) (local.get $frame) (local.get $bytes))
    (then
      (return_call $core_dispatch
        (i32.load (local.get $frame)) (i32.load offset=4 (local.get $frame)) (i32.load offset=8 (local.get $frame))
        (local.get $frame) (local.get $method))))
  (i64.const 0)
  (i32.const {Status.UNWINDING}))

(func $core_resume (@is called) (result i64 i32) (local $status i32)
  (local.set $status (call $interpret))
  (i64.load (i32.const {Register.RESULT}))
  (local.get $status))

;; Compiled code calls through this when the method is known only at run time. The table of code is in no other module,
;; because an engine may copy a table for each module that imports it.
(func $core_dispatch (@is called compilers)
  (param $a i32) (param $b i32) (param $c i32) (param $frame i32) (param $method i32) (result i64 i32)
  (return_call_indirect $code (type $method)
    (local.get $a) (local.get $b) (local.get $c) (local.get $frame) (local.get $method)
    (i32.load offset={MethodLayout.ENTRY} (local.get $method))))

(func $core_invoke (@is called) (param $frame i32) (param $method i32) (result i32)
  (call $core_call_compiled (i32.load offset={MethodLayout.ENTRY} (local.get $method)) (local.get $method) (local.get $frame)))
