;; Constants, locals and the operand stack, for the interpreter. The JIT keeps these in Wasm locals, and needs no code.

(@all interpreter)

(func $const (result i32) (global.get $operand))
(func $const_wide (result i64) (i64.load (global.get $operand)))

(func $local (@is part) (result i32) (i32.add (global.get $fp) (global.get $operand)))
(func $load (result i32) (i32.load (call $local)))
(func $load_wide (result i64) (i64.load (call $local)))
(func $store (param $value i32) (i32.store (call $local) (local.get $value)))
(func $store_wide (param $value i64) (i64.store (call $local) (local.get $value)))
(func $increment (i32.store (call $local) (i32.add (i32.load (call $local)) (global.get $extra))))

(func $pop (param $a i32))
(func $pop2 (param $a i32) (param $b i32))
(func $dup (param $a i32) (result i32 i32) (local.get $a) (local.get $a))
(func $dup_x1 (param $a i32) (param $b i32) (result i32 i32 i32) (local.get $b) (local.get $a) (local.get $b))
(func $dup_x2 (param $a i32) (param $b i32) (param $c i32) (result i32 i32 i32 i32)
  (local.get $c) (local.get $a) (local.get $b) (local.get $c))
(func $dup2 (param $a i32) (param $b i32) (result i32 i32 i32 i32)
  (local.get $a) (local.get $b) (local.get $a) (local.get $b))
(func $dup2_x1 (param $a i32) (param $b i32) (param $c i32) (result i32 i32 i32 i32 i32)
  (local.get $b) (local.get $c) (local.get $a) (local.get $b) (local.get $c))
(func $dup2_x2 (param $a i32) (param $b i32) (param $c i32) (param $d i32) (result i32 i32 i32 i32 i32 i32)
  (local.get $c) (local.get $d) (local.get $a) (local.get $b) (local.get $c) (local.get $d))
(func $swap (param $a i32) (param $b i32) (result i32 i32) (local.get $b) (local.get $a))
