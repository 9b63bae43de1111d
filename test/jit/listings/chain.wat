;; Listed.chain(LListed;)I, in the micro tier: 100 calls, 507 bytes
(func $Listed.chain_LListed__I_micro (type 0) (param i32 i32 i32 i32 i32) (result i64 i32)
  (local i32 i32 i32)
  ;; (prologue)
  i32.const ADDRESS
  i32.const ADDRESS
  i32.load align=1
  i32.const -1
  i32.add
  i32.store align=1
  i32.const 136
  i32.load align=1
  local.get 3
  i32.const 36
  i32.add
  i32.sub
  i32.const ADDRESS
  i32.load align=1
  i32.or
  i32.const 0
  i32.lt_s
  if  ;; label = @1
    local.get 0
    local.get 1
    local.get 2
    local.get 3
    local.get 4
    i32.const 36
    i32.const 5
    return_call_indirect (type 11)  ;; core_hold_up
  end
  local.get 3
  local.get 0
  i32.store align=1
  block (result i32)  ;; label = @1
    block (result i32)  ;; label = @2
      block  ;; label = @3
        block  ;; label = @4
          ;; (entry)
          i32.const ADDRESS
          i32.const ADDRESS
          i32.load
          i32.const 1
          i32.add
          i32.store
          ;; 0: aload_0  * folded
          ;; 1: getfield #13 // Field next:LListed;
          local.get 3
          i32.load align=1
          i32.eqz
          if  ;; label = @5
            i32.const 3
            br 3 (;@2;)
          end
          local.get 3
          i32.load align=1
          i32.load offset=12
          br_if 0 (;@4;)
          ;; 4: ifnonnull 14
          ;; 7: aload_0  * folded
          i32.const ADDRESS
          i32.const ADDRESS
          i32.load
          i32.const 1
          i32.add
          i32.store
          ;; 8: invokevirtual #17 // Method weight:()I
          ;;   * null check removed
          local.get 3
          i32.const 5
          i32.store offset=28 align=1
          local.get 3
          i32.load align=1
          i32.const 0
          i32.const 0
          local.get 3
          i32.const 20
          i32.add
          local.get 3
          i32.load align=1
          i32.load
          i32.const ADDRESS
          i32.load offset=8
          i32.eq
          if (result i32)  ;; label = @5
            i32.const ADDRESS
            i32.const 36
            i32.add
            local.set 6
            local.get 6
            local.get 6
            i32.load
            i32.const 1
            i32.add
            i32.store
            i32.const ADDRESS
            i32.load offset=4
          else
            i32.const ADDRESS
            local.get 3
            i32.load align=1
            i32.load
            i32.const 0
            call_indirect (type 2)  ;; core_select_counting
          end
          local.tee 4
          i32.const 1
          i32.const 2
          local.get 4
          i32.const ADDRESS
          i32.eq
          select
          call_indirect (type 0)  ;; undefined
          local.tee 4
          if  ;; label = @5
            i32.const 5
            br 4 (;@1;)
          end
          i32.wrap_i64
          local.set 5
          ;; 11: goto 26
          local.get 3
          local.get 5
          i32.store offset=20 align=1
          br 1 (;@3;)
        end
        ;; 14: aload_0  * folded
        i32.const ADDRESS
        i32.const ADDRESS
        i32.load
        i32.const 1
        i32.add
        i32.store
        ;; 15: invokevirtual #17 // Method weight:()I
        ;;   * null check removed
        local.get 3
        i32.const 7
        i32.store offset=28 align=1
        local.get 3
        i32.load align=1
        i32.const 0
        i32.const 0
        local.get 3
        i32.const 20
        i32.add
        local.get 3
        i32.load align=1
        i32.load
        i32.const ADDRESS
        i32.load offset=8
        i32.eq
        if (result i32)  ;; label = @4
          i32.const ADDRESS
          i32.const 36
          i32.add
          local.set 6
          local.get 6
          local.get 6
          i32.load
          i32.const 1
          i32.add
          i32.store
          i32.const ADDRESS
          i32.load offset=4
        else
          i32.const ADDRESS
          local.get 3
          i32.load align=1
          i32.load
          i32.const 0
          call_indirect (type 2)  ;; core_select_counting
        end
        local.tee 4
        i32.const 1
        i32.const 2
        local.get 4
        i32.const ADDRESS
        i32.eq
        select
        call_indirect (type 0)  ;; undefined
        local.tee 4
        if  ;; label = @4
          i32.const 7
          br 3 (;@1;)
        end
        i32.wrap_i64
        local.set 5
        ;; 18: aload_0  * folded
        ;; 19: getfield #13 // Field next:LListed;
        ;;   * null check removed
        local.get 3
        i32.load align=1
        i32.load offset=12
        local.set 7
        ;; 22: getfield #7 // Field total:I
        local.get 7
        i32.eqz
        if  ;; label = @4
          i32.const 9
          br 2 (;@2;)
        end
        local.get 7
        i32.load offset=8
        local.set 7
        ;; 25: iadd
        local.get 5
        local.get 7
        i32.add
        local.set 5
        local.get 3
        local.get 5
        i32.store offset=20 align=1
      end
      ;; 26: ireturn
      i32.const ADDRESS
      i32.const ADDRESS
      i32.load
      i32.const 1
      i32.add
      i32.store
      local.get 3
      i32.load offset=20 align=1
      i64.extend_i32_u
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
    i32.const 3
    return_call_indirect (type 13)  ;; core_fail
  end
  local.get 4
  local.get 3
  i32.const 4
  return_call_indirect (type 12)  ;; core_leave_call
)
