;; Listed.divide(II)I, in the micro tier: 100 calls, 131 bytes
(func $Listed.divide_II_I_micro (type 0) (param i32 i32 i32 i32 i32) (result i64 i32)
  (local i32 i32)
  ;; (prologue)
  i32.const ADDRESS
  i32.const ADDRESS
  i32.load align=1
  i32.const -1
  i32.add
  local.tee 6
  i32.store align=1
  i32.const 136
  i32.load align=1
  local.get 3
  i32.const 44
  i32.add
  i32.sub
  local.get 6
  i32.or
  i32.const 0
  i32.lt_s
  if  ;; label = @1
    local.get 0
    local.get 1
    local.get 2
    local.get 3
    local.get 4
    i32.const 44
    i32.const 1
    return_call_indirect (type 9)  ;; core_hold_up
  end
  block (result i32)  ;; label = @1
    block (result i64)  ;; label = @2
      ;; (entry)
      ;; 0: iload_0  * folded
      ;; 1: iload_1  * folded
      ;; 2: idiv
      local.get 3
      local.get 1
      i32.store offset=4 align=1
      local.get 3
      local.get 0
      i32.store align=1
      local.get 1
      i32.eqz
      if  ;; label = @3
        i32.const 3
        br 2 (;@1;)
      end
      local.get 1
      i32.const -1
      i32.eq
      if (result i32)  ;; label = @3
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
      br 0 (;@2;)
      unreachable
    end
    i32.const 0
    return
    unreachable
  ;; (shared exits)
  end
  local.set 4
  i32.const 0
  i32.const 0
  local.get 4
  local.get 3
  i32.const 0
  return_call_indirect (type 12)  ;; core_fail
)
