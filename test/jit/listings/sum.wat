;; Listed.sum([I)I: 100 calls, 98 bytes
(func $Listed.sum__I_I (type 0) (param i32 i32 i32 i32 i32) (result i64 i32)
  (local i32 i32)
  ;; (prologue)
  block (result i32)  ;; label = @1
    ;; 5: aload_0  * folded
    ;; 6: arraylength
    ;;   * check_null moved out of the loop
    ;;   * arraylength moved out of the loop
    local.get 0
    i32.eqz
    if  ;; label = @2
      i32.const 0
      local.get 0
      i32.store offset=2048 align=1
      i32.const 3
      br 1 (;@1;)
    end
    local.get 0
    i32.load offset=8
    local.set 1
    ;; (entry)
    ;; 0: iconst_0  * folded
    ;; 1: istore_1  * folded
    ;; 2: iconst_0  * folded
    ;; 3: istore_2  * folded
    ;; 4: iload_2
    ;;   * folded
    ;;   * not vectorised: it has made too few trips
    ;;   * poll removed from a short loop
    i32.const 0
    i32.const 0
    local.set 5
    local.set 2
    block  ;; label = @2
      loop  ;; label = @3
        ;; 7: if_icmpge 22
        local.get 5
        local.get 1
        i32.ge_s
        br_if 1 (;@2;)
        ;; 10: iload_1  * folded
        ;; 11: aload_0  * folded
        ;; 12: iload_2  * folded
        ;; 13: iaload  * bounds check removed from a counted loop
        local.get 0
        local.get 5
        i32.const 2
        i32.shl
        i32.add
        i32.load offset=12
        local.set 6
        ;; 14: iadd
        local.get 2
        local.get 6
        i32.add
        local.set 6
        ;; 15: istore_1  * folded
        ;; 16: iinc 2, 1
        local.get 5
        i32.const 1
        i32.add
        local.set 5
        ;; 19: goto 4
        local.get 6
        local.set 2
        br 0 (;@3;)
      end
    end
    ;; 22: iload_1  * folded
    ;; 23: ireturn
    local.get 2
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
