;; The functions of `Math` that the host computes: see src/runtime/math-functions.ts.

(@all pure rare)

(func $part_math (@is part) (param $function i32) (param $x f64) (result f64)
  (call $host_math (local.get $function) (local.get $x) (f64.const 0)))

(func $dsin (param $x f64) (result f64) (call $part_math (i32.const {Math.sin}) (local.get $x)))
(func $dcos (param $x f64) (result f64) (call $part_math (i32.const {Math.cos}) (local.get $x)))
(func $dtan (param $x f64) (result f64) (call $part_math (i32.const {Math.tan}) (local.get $x)))
(func $dasin (param $x f64) (result f64) (call $part_math (i32.const {Math.asin}) (local.get $x)))
(func $dacos (param $x f64) (result f64) (call $part_math (i32.const {Math.acos}) (local.get $x)))
(func $datan (param $x f64) (result f64) (call $part_math (i32.const {Math.atan}) (local.get $x)))
(func $dsinh (param $x f64) (result f64) (call $part_math (i32.const {Math.sinh}) (local.get $x)))
(func $dcosh (param $x f64) (result f64) (call $part_math (i32.const {Math.cosh}) (local.get $x)))
(func $dtanh (param $x f64) (result f64) (call $part_math (i32.const {Math.tanh}) (local.get $x)))
(func $dexp (param $x f64) (result f64) (call $part_math (i32.const {Math.exp}) (local.get $x)))
(func $dexpm1 (param $x f64) (result f64) (call $part_math (i32.const {Math.expm1}) (local.get $x)))
(func $dlog (param $x f64) (result f64) (call $part_math (i32.const {Math.log}) (local.get $x)))
(func $dlog10 (param $x f64) (result f64) (call $part_math (i32.const {Math.log10}) (local.get $x)))
(func $dlog1p (param $x f64) (result f64) (call $part_math (i32.const {Math.log1p}) (local.get $x)))
(func $dcbrt (param $x f64) (result f64) (call $part_math (i32.const {Math.cbrt}) (local.get $x)))

(func $dpow (param $x f64) (param $y f64) (result f64)
  (call $host_math (i32.const {Math.pow}) (local.get $x) (local.get $y)))
(func $datan2 (param $y f64) (param $x f64) (result f64)
  (call $host_math (i32.const {Math.atan2}) (local.get $y) (local.get $x)))
