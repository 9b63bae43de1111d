;; What a template may use besides its parameters. The build replaces each use by a patch, which an engine fills in.
;; A name in braces stands for a number from src/heap/layout.ts, or with `Math.` from src/build/math-tables.ts.
;; `(@is …)` declares a template's properties, and `(@all …)` those of a whole file:
;; see `Properties` in template.ts.

;; The one signature of compiled code: three argument slots, the frame and the method's record, to the result's bits and
;; a status. It comes first, here and in every generated module.
(type $method (func (param i32 i32 i32 i32 i32) (result i64 i32)))

(import "vm" "memory" (memory 1))
(import "vm" "code" (table $code 1 funcref))

;; The instruction's two holes. The interpreter loads them, and the JIT writes them in as constants.
(import "hole" "operand" (global $operand i32))
(import "hole" "extra" (global $extra i32))
;; Wraps the address of an access whose `offset=` is the operand. The interpreter adds the operand here.
(import "hole" "displace" (func $displace (param i32) (result i32)))

;; A guard is a template that ends by calling this. Other templates call their guards before all else.
(import "guard" "fail_if" (func $fail_if (param i32)))

;; These only compute.
(import "host" "host_lookup" (func $host_lookup (param i32 i32) (result i32)))
(import "host" "host_fma" (func $host_fma (param f64 f64 f64) (result f64)))
;; It ignores its third argument, which spares the engine a wrapper for one more type of import as the VM starts.
(import "host" "host_remainder" (func $host_remainder (param f64 f64 f64) (result f64)))

;; The clocks of `Host`, in milliseconds. To read one counts as a write, so that no compiler moves or repeats it.
(import "clock" "host_date" (func $host_date (result f64)))
(import "clock" "host_wall_clock" (func $host_wall_clock (result f64)))
(import "clock" "host_now" (func $host_now (result f64)))

;; Safepoints. The engine adds its frame and position, and deals with any status but OK. A reference that a template has
;; in hand is stale after one.
(import "safepoint" "runtime_new" (func $runtime_new (param i32 i32) (result i32)))
(import "safepoint" "runtime_new_array" (func $runtime_new_array (param i32 i32) (result i32)))
(import "safepoint" "runtime_new_arrays" (func $runtime_new_arrays (param i32 i32) (result i32)))
(import "safepoint" "runtime_initialise" (func $runtime_initialise (param i32 i32) (result i32)))
(import "safepoint" "runtime_link_again" (func $runtime_link_again (param i32 i32) (result i32)))
(import "safepoint" "runtime_monitor_enter" (func $runtime_monitor_enter (param i32 i32) (result i32)))
(import "safepoint" "runtime_monitor_exit" (func $runtime_monitor_exit (param i32 i32) (result i32)))
(import "safepoint" "runtime_fail" (func $runtime_fail (param i32 i32) (result i32)))
;; This one never collects: a thread that must give way leaves compiled code first.
(import "poll" "runtime_poll" (func $runtime_poll (param i32 i32) (result i32)))

;; The rest is for the interpreter alone.
(import "interpreter" "pc" (global $pc (mut i32)))
(import "interpreter" "sp" (global $sp (mut i32)))
(import "interpreter" "fp" (global $fp (mut i32)))
;; Goes to the instruction at $pc.
(import "interpreter" "next" (func $next))
;; Runs the instruction at $pc as if it had this token.
(import "interpreter" "run_as" (func $run_as (param i32)))
;; Ends the activation with a status. If a call gives that, it becomes a tail call.
(import "interpreter" "exit" (func $exit (param i32)))
(import "interpreter" "interpret" (func $interpret (result i32)))
(import "host" "host_install" (func $host_install (param i32)))
(import "host" "host_catch" (func $host_catch (param i32 i32) (result i32)))
(import "host" "host_raise" (func $host_raise (param i32 i32 i32 i32 i32) (result i32)))
(import "host" "host_leave" (func $host_leave (param i32 i32 i32) (result i32)))
(import "host" "host_admit" (func $host_admit (param i32 i32 i32) (result i32)))
(import "host" "host_fail" (func $host_fail (param i32 i32 i32 i32) (result i32)))
(import "host" "host_enter" (func $host_enter (param i32 i32 i32) (result i32)))
(import "host" "host_back_edge" (func $host_back_edge (param i32 i32) (result i32)))
(import "host" "host_native" (func $host_native (param i32 i32 i32) (result i32)))
(import "host" "host_step" (func $host_step (param i32 i32) (result i32)))
(import "safepoint" "runtime_link" (func $runtime_link (param i32 i32) (result i32)))
(import "safepoint" "runtime_trap" (func $runtime_trap (param i32 i32) (result i32)))
(import "safepoint" "runtime_native" (func $runtime_native (param i32 i32) (result i32)))
