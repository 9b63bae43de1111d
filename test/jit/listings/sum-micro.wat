;; Listed.sum([I)I, in the micro tier: 100 calls, 368 bytes
(func $Listed.sum__I_I_micro (type 0) (param i32 i32 i32 i32 i32) (result i64 i32)
  (local i32 i32 i32 i32 i32 i32 i32 i32)
  ;; (prologue)
  i32.const 188
  i32.load align=1
  local.tee 5
  if  ;; label = @1
    i32.const 188
    i32.const 0
    i32.store align=1
    local.get 3
    i32.load offset=20 align=1
    local.set 7
    local.get 3
    i32.load offset=24 align=1
    local.set 8
  else
    i32.const ADDRESS
    i32.const ADDRESS
    i32.load align=1
    i32.const -1
    i32.add
    local.tee 12
    i32.store align=1
    i32.const 136
    i32.load align=1
    local.get 3
    i32.const 48
    i32.add
    i32.sub
    local.get 12
    i32.or
    i32.const 0
    i32.lt_s
    if  ;; label = @2
      local.get 0
      local.get 1
      local.get 2
      local.get 3
      local.get 4
      i32.const 48
      i32.const 2
      return_call_indirect (type 9)  ;; core_hold_up
    end
  end
  block (result i32)  ;; label = @1
    block (result i32 i32 i32)  ;; label = @2
      block (result i32)  ;; label = @3
        block (result i64)  ;; label = @4
          local.get 5
          local.set 6
          block  ;; label = @5
            block  ;; label = @6
              local.get 6
              if  ;; label = @7
                local.get 6
                i32.const 5
                i32.eq
                if  ;; label = @8
                  i32.const 0
                  local.set 6
                  br 2 (;@6;)
                end
                local.get 6
                i32.const 17
                i32.lt_s
                br_if 1 (;@6;)
              end
              ;; (entry)
              ;; 0: iconst_0  * folded
              ;; 1: istore_1
              i32.const 0
              local.set 7
              ;; 2: iconst_0  * folded
              ;; 3: istore_2
              i32.const 0
              local.set 8
              local.get 3
              local.get 0
              i32.store align=1
            end
            i32.const ADDRESS
            i32.load align=1
            local.set 9
            loop  ;; label = @6
              ;; 4: iload_2  * folded
              ;; 5: aload_0  * folded
              ;; 6: arraylength
              local.get 0
              i32.eqz
              if  ;; label = @7
                i32.const 3
                br 4 (;@3;)
              end
              local.get 0
              i32.load offset=8
              local.set 10
              ;; 7: if_icmpge 22
              local.get 8
              local.get 10
              i32.ge_s
              if  ;; label = @7
                i32.const ADDRESS
                i32.const ADDRESS
                i32.load
                i32.const 1
                i32.add
                i32.store
                br 2 (;@5;)
              end
              ;; 10: iload_1  * folded
              ;; 11: aload_0  * folded
              ;; 12: iload_2  * folded
              ;; 13: iaload
              local.get 8
              local.get 0
              i32.load offset=8
              i32.ge_u
              if  ;; label = @7
                local.get 0
                local.get 8
                i32.const 5
                br 5 (;@2;)
              end
              local.get 0
              local.get 8
              i32.const 2
              i32.shl
              i32.add
              i32.load offset=12
              local.set 10
              ;; 14: iadd
              local.get 7
              local.get 10
              i32.add
              ;; 15: istore_1  * folded
              local.set 7
              ;; 16: iinc 2, 1
              local.get 8
              i32.const 1
              i32.add
              local.set 8
              ;; 19: goto 4
              local.get 9
              i32.const 1
              i32.sub
              local.set 9
              i32.const ADDRESS
              local.get 9
              i32.store
              local.get 9
              i32.const 0
              i32.ge_s
              br_if 0 (;@6;)
              local.get 3
              local.get 8
              i32.store offset=24 align=1
              local.get 3
              local.get 7
              i32.store offset=20 align=1
              i32.const 7
              br 5 (;@1;)
            end
          end
          ;; 22: iload_1  * folded
          ;; 23: ireturn
          local.get 7
          i64.extend_i32_u
          br 0 (;@4;)
          unreachable
        end
        i32.const 0
        return
        unreachable
      ;; (shared exits)
      end
      i32.const 2048
      local.get 5
      i32.store align=1
      local.set 4
      i32.const 0
      i32.const 0
      local.get 4
      local.get 3
      i32.const 0
      return_call_indirect (type 12)  ;; core_fail
    end
    i32.const 2048
    local.get 5
    i32.store align=1
    local.get 3
    i32.const 0
    return_call_indirect (type 12)  ;; core_fail
  end
  i32.const 2048
  local.get 5
  i32.store align=1
  i32.const 3
  local.get 3
  i32.const 1
  return_call_indirect (type 11)  ;; core_leave
)
