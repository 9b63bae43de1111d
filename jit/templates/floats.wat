;; Arithmetic on floats and doubles. Wasm and Java agree on rounding, on NaN and on signed zeros.

(@all pure)

(func $fadd (param $a f32) (param $b f32) (result f32) (f32.add (local.get $a) (local.get $b)))
(func $fsub (param $a f32) (param $b f32) (result f32) (f32.sub (local.get $a) (local.get $b)))
(func $fmul (param $a f32) (param $b f32) (result f32) (f32.mul (local.get $a) (local.get $b)))
(func $fdiv (param $a f32) (param $b f32) (result f32) (f32.div (local.get $a) (local.get $b)))
(func $fmin (param $a f32) (param $b f32) (result f32) (f32.min (local.get $a) (local.get $b)))
(func $fmax (param $a f32) (param $b f32) (result f32) (f32.max (local.get $a) (local.get $b)))
(func $fneg (param $a f32) (result f32) (f32.neg (local.get $a)))
(func $fabs (param $a f32) (result f32) (f32.abs (local.get $a)))

(func $dadd (param $a f64) (param $b f64) (result f64) (f64.add (local.get $a) (local.get $b)))
(func $dsub (param $a f64) (param $b f64) (result f64) (f64.sub (local.get $a) (local.get $b)))
(func $dmul (param $a f64) (param $b f64) (result f64) (f64.mul (local.get $a) (local.get $b)))
(func $ddiv (param $a f64) (param $b f64) (result f64) (f64.div (local.get $a) (local.get $b)))
(func $dmin (param $a f64) (param $b f64) (result f64) (f64.min (local.get $a) (local.get $b)))
(func $dmax (param $a f64) (param $b f64) (result f64) (f64.max (local.get $a) (local.get $b)))
(func $dneg (param $a f64) (result f64) (f64.neg (local.get $a)))
(func $dabs (param $a f64) (result f64) (f64.abs (local.get $a)))
(func $dsqrt (param $a f64) (result f64) (f64.sqrt (local.get $a)))
(func $dfloor (param $a f64) (result f64) (f64.floor (local.get $a)))
(func $dceil (param $a f64) (result f64) (f64.ceil (local.get $a)))
(func $drint (param $a f64) (result f64) (f64.nearest (local.get $a)))

;; Wasm has no remainder. It is always exact, so a float loses nothing by way of a double.
(func $drem (param $a f64) (param $b f64) (result f64) (call $core_remainder (local.get $a) (local.get $b)))
(func $frem (param $a f32) (param $b f32) (result f32)
  (f32.demote_f64 (call $core_remainder (f64.promote_f32 (local.get $a)) (f64.promote_f32 (local.get $b)))))
