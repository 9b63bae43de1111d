;; Listed.loop(I)J, in the micro tier: 5000 back-edges, 340 bytes
(func $Listed.loop_I_J_micro (type 0) (param i32 i32 i32 i32 i32) (result i64 i32)
  (local i32 i32 i64 i32 i64 i64 i64 i32)
  ;; (prologue)
  i32.const 188
  i32.load align=1
  local.tee 5
  if  ;; label = @1
    i32.const 188
    i32.const 0
    i32.store align=1
    local.get 3
    i64.load offset=20 align=1
    local.set 7
  else
    i32.const ADDRESS
    i32.const ADDRESS
    i32.load align=1
    i32.const -1
    i32.add
    i32.store align=1
    i32.const 136
    i32.load align=1
    local.get 3
    i32.const 64
    i32.add
    i32.sub
    i32.const ADDRESS
    i32.load align=1
    i32.or
    i32.const 0
    i32.lt_s
    if  ;; label = @2
      local.get 0
      local.get 1
      local.get 2
      local.get 3
      local.get 4
      i32.const 64
      i32.const 1
      return_call_indirect (type 11)  ;; core_hold_up
    end
    local.get 3
    local.get 0
    i32.store align=1
  end
  block (result i32)  ;; label = @1
    local.get 5
    local.set 6
    block  ;; label = @2
      block  ;; label = @3
        local.get 6
        if  ;; label = @4
          local.get 6
          i32.const 3
          i32.eq
          if  ;; label = @5
            i32.const 0
            local.set 6
            br 2 (;@3;)
          end
          local.get 6
          i32.const 16
          i32.lt_s
          br_if 1 (;@3;)
        end
        ;; (entry)
        i32.const ADDRESS
        i32.const ADDRESS
        i32.load
        i32.const 1
        i32.add
        i32.store
        ;; 0: lconst_0  * folded
        ;; 1: lstore_1
        i64.const 0
        local.set 7
        local.get 3
        local.get 7
        i64.store offset=20 align=1
      end
      loop  ;; label = @3
        ;; 2: iload_0  * folded
        i32.const ADDRESS
        i32.const ADDRESS
        i32.load
        i32.const 1
        i32.add
        i32.store
        ;; 3: iinc 0, -1
        local.get 0
        local.set 8
        local.get 3
        local.get 0
        i32.const -1
        i32.add
        local.tee 0
        i32.store align=1
        ;; 6: ifle 21
        local.get 8
        i32.const 0
        i32.le_s
        br_if 1 (;@2;)
        ;; 9: lload_1  * folded
        i32.const ADDRESS
        i32.const ADDRESS
        i32.load
        i32.const 1
        i32.add
        i32.store
        ;; 10: iload_0  * folded
        ;; 11: i2l
        local.get 0
        i64.extend_i32_s
        local.set 9
        ;; 12: lload_1  * folded
        ;; 13: iconst_3  * folded
        ;; 14: lshr
        local.get 7
        i32.const 3
        i64.extend_i32_u
        i64.shr_s
        local.set 10
        ;; 15: lxor
        local.get 9
        local.get 10
        i64.xor
        local.set 9
        ;; 16: ladd
        local.get 7
        local.get 9
        i64.add
        local.set 7
        ;; 17: lstore_1  * folded
        local.get 3
        local.get 7
        i64.store offset=20 align=1
        ;; 18: goto 2
        i32.const ADDRESS
        i32.const ADDRESS
        i32.load
        i32.const 1
        i32.sub
        local.tee 12
        i32.store
        local.get 12
        i32.const 0
        i32.ge_s
        br_if 0 (;@3;)
        i32.const 3
        br 2 (;@1;)
      end
    end
    ;; 21: lload_1  * folded
    i32.const ADDRESS
    i32.const ADDRESS
    i32.load
    i32.const 1
    i32.add
    i32.store
    ;; 22: lreturn
    local.get 7
    i32.const 0
    return
    unreachable
  ;; (shared exits)
  end
  i32.const 2048
  local.get 5
  i32.store align=1
  i32.const 3
  local.get 3
  i32.const 0
  return_call_indirect (type 12)  ;; core_leave
)
