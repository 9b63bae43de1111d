;; Listed.sum([I)I: 100 calls, 442 bytes
(func $Listed.sum__I_I (type 0) (param i32 i32 i32 i32 i32) (result i64 i32)
  (local i32 i32 i32 i32 i32 i32 v128 v128 v128 i32)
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
    ;;   * vectorised
    ;;   * poll removed from a short loop
    i32.const 0
    local.set 8
    i32.const 0
    local.set 9
    block  ;; label = @2
      i32.const 0
      local.get 1
      i32.gt_s
      br_if 0 (;@2;)
      local.get 1
      i32.const 0
      i32.sub
      local.set 7
      local.get 7
      i32.const 4
      i32.lt_u
      br_if 0 (;@2;)
      i32.const 0
      i32.const 0
      i32.add
      local.set 10
      local.get 10
      local.get 0
      i32.load offset=8 align=1
      i32.ge_u
      br_if 0 (;@2;)
      local.get 0
      i32.load offset=8 align=1
      local.get 10
      i32.sub
      local.get 7
      local.get 0
      i32.load offset=8 align=1
      local.get 10
      i32.sub
      local.get 7
      i32.lt_u
      select
      local.set 7
      local.get 0
      i32.const 12
      i32.add
      local.get 10
      i32.const 4
      i32.mul
      i32.add
      local.set 10
      local.get 7
      i32.const 4
      i32.lt_u
      br_if 0 (;@2;)
      i32.const 0
      i32x4.splat
      local.set 11
      block  ;; label = @3
        local.get 8
        local.get 7
        i32.const 16
        i32.sub
        i32.gt_s
        br_if 0 (;@3;)
        loop  ;; label = @4
          local.get 10
          v128.load align=1
          local.set 13
          local.get 13
          local.set 12
          local.get 10
          v128.load offset=16 align=1
          local.set 13
          local.get 13
          local.get 12
          i32x4.add
          local.set 12
          local.get 10
          v128.load offset=32 align=1
          local.set 13
          local.get 13
          local.get 12
          i32x4.add
          local.set 12
          local.get 10
          v128.load offset=48 align=1
          local.set 13
          local.get 11
          local.get 13
          local.get 12
          i32x4.add
          i32x4.add
          local.set 11
          local.get 10
          i32.const 64
          i32.add
          local.set 10
          local.get 8
          i32.const 16
          i32.add
          local.set 8
          local.get 8
          local.get 7
          i32.const 16
          i32.sub
          i32.le_s
          br_if 0 (;@4;)
        end
      end
      block  ;; label = @3
        local.get 8
        local.get 7
        i32.const 4
        i32.sub
        i32.gt_s
        br_if 0 (;@3;)
        loop  ;; label = @4
          local.get 10
          v128.load align=1
          local.set 13
          local.get 11
          local.get 13
          i32x4.add
          local.set 11
          local.get 10
          i32.const 16
          i32.add
          local.set 10
          local.get 8
          i32.const 4
          i32.add
          local.set 8
          local.get 8
          local.get 7
          i32.const 4
          i32.sub
          i32.le_s
          br_if 0 (;@4;)
        end
      end
      local.get 11
      local.get 11
      local.get 11
      i8x16.shuffle 8 9 10 11 12 13 14 15 0 1 2 3 4 5 6 7
      i32x4.add
      local.set 11
      local.get 11
      local.get 11
      local.get 11
      i8x16.shuffle 4 5 6 7 0 1 2 3 12 13 14 15 8 9 10 11
      i32x4.add
      local.set 11
      local.get 11
      i32.const 0
      i32x4.splat
      i32x4.add
      i32x4.extract_lane 0
      local.set 9
    end
    i32.const 0
    local.get 8
    i32.add
    local.set 14
    local.get 9
    local.set 2
    local.get 14
    local.set 5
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
