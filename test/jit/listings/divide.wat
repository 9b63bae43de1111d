;; Listed.divide(II)I: 100 calls, 62 bytes
(func $Listed.divide_II_I (type 0) (param i32 i32 i32 i32 i32) (result i64 i32)
  ;; (prologue)
  block (result i32)  ;; label = @1
    ;; (entry)
    ;; 0: iload_0  * folded
    ;; 1: iload_1  * folded
    ;; 2: idiv
    local.get 1
    i32.eqz
    if  ;; label = @2
      i32.const 0
      local.get 0
      i32.store offset=2048 align=1
      i32.const 0
      local.get 1
      i32.store offset=2056 align=1
      i32.const 3
      br 1 (;@1;)
    end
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
    unreachable
  ;; (shared exits)
  end
  i32.const 3
  local.get 3
  i32.const 0
  return_call_indirect (type 11)  ;; core_leave
)
