;; Listed.divide(II)I: 100 calls, 38 bytes
(func $Listed.divide_II_I (type 0) (param i32 i32 i32 i32 i32) (result i64 i32)
  ;; (prologue)
  block  ;; label = @1
    ;; (entry)
    ;; 0: iload_0  * folded
    ;; 1: iload_1  * folded
    ;; 2: idiv  * a failure jumps to its handler
    local.get 1
    i32.eqz
    br_if 0 (;@1;)
    local.get 1
    i32.const -1
    i32.eq
    if (result i32)  ;; label = @2
      i32.const 0
      local.get 0
      i32.sub
    else
      local.get 0
      local.get 1
      i32.div_s
    end
    ;; 3: ireturn
    i64.extend_i32_u
    i32.const 0
    return
  end
  ;; 4: astore_2  * folded
  ;; 5: iconst_0  * folded
  ;; 6: ireturn
  i32.const 0
  i64.extend_i32_u
  i32.const 0
  return
  unreachable
)
