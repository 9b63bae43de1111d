;; Listed.loop(I)J, entered at the loop at 2: 5000 back-edges, 446 bytes
(func $Listed.loop_I_J@2 (type 0) (param i32 i32 i32 i32 i32) (result i64 i32)
  (local i64 i64 i64 i32 i64 i32)
  ;; (prologue)
  block (result i32)  ;; label = @1
    block (result i32)  ;; label = @2
      ;; 2: iload_0
      ;;   * folded
      ;;   * not vectorised: a variable depends on the trip before
      ;;   * unrolled 4 times
      local.get 3
      i64.load offset=20 align=1
      local.set 5
      local.get 3
      i32.load align=1
      local.set 0
      i32.const 0
      i64.extend_i32_s
      i32.const 1
      i32.eqz
      local.set 8
      local.get 8
      i64.extend_i32_s
      i64.sub
      i32.const -1
      i64.extend_i32_s
      i32.const 3
      i64.extend_i32_s
      i64.mul
      i64.sub
      local.set 9
      local.get 9
      i32.wrap_i64
      i32.const 2147483647
      i32.const -1
      i32.const 0
      i32.lt_s
      local.get 9
      i64.const 2147483647
      i64.lt_s
      i32.and
      select
      local.set 1
      loop  ;; label = @3
        i32.const ADDRESS
        local.set 10
        block  ;; label = @4
          block  ;; label = @5
            block  ;; label = @6
              loop  ;; label = @7
                local.get 0
                local.get 1
                i32.le_s
                br_if 1 (;@6;)
                block  ;; label = @8
                  ;; 3: iinc 0, -1 (part)
                  local.get 0
                  i32.const -1
                  i32.add
                  local.set 2
                  ;; 11: i2l (part)
                  local.get 2
                  i64.extend_i32_s
                  local.set 6
                  ;; 14: lshr (part)
                  local.get 5
                  i32.const 3
                  i64.extend_i32_u
                  i64.shr_s
                  local.set 7
                  ;; 15: lxor (part)
                  local.get 6
                  local.get 7
                  i64.xor
                  local.set 6
                  ;; 16: ladd (part)
                  local.get 5
                  local.get 6
                  i64.add
                  local.set 5
                  ;; 18: goto 2 (part)
                  local.get 2
                  local.set 0
                  br 0 (;@8;)
                end
                block  ;; label = @8
                  ;; 3: iinc 0, -1 (part)
                  local.get 0
                  i32.const -1
                  i32.add
                  local.set 2
                  ;; 11: i2l (part)
                  local.get 2
                  i64.extend_i32_s
                  local.set 6
                  ;; 14: lshr (part)
                  local.get 5
                  i32.const 3
                  i64.extend_i32_u
                  i64.shr_s
                  local.set 7
                  ;; 15: lxor (part)
                  local.get 6
                  local.get 7
                  i64.xor
                  local.set 6
                  ;; 16: ladd (part)
                  local.get 5
                  local.get 6
                  i64.add
                  local.set 5
                  ;; 18: goto 2 (part)
                  local.get 2
                  local.set 0
                  br 0 (;@8;)
                end
                block  ;; label = @8
                  ;; 3: iinc 0, -1 (part)
                  local.get 0
                  i32.const -1
                  i32.add
                  local.set 2
                  ;; 11: i2l (part)
                  local.get 2
                  i64.extend_i32_s
                  local.set 6
                  ;; 14: lshr (part)
                  local.get 5
                  i32.const 3
                  i64.extend_i32_u
                  i64.shr_s
                  local.set 7
                  ;; 15: lxor (part)
                  local.get 6
                  local.get 7
                  i64.xor
                  local.set 6
                  ;; 16: ladd (part)
                  local.get 5
                  local.get 6
                  i64.add
                  local.set 5
                  ;; 18: goto 2 (part)
                  local.get 2
                  local.set 0
                  br 0 (;@8;)
                end
                ;; 2: iload_0 (part)
                local.get 10
                i32.const 1
                i32.sub
                local.tee 10
                i32.eqz
                br_if 3 (;@4;)
                ;; 3: iinc 0, -1 (part)
                local.get 0
                i32.const -1
                i32.add
                local.set 2
                ;; 11: i2l (part)
                local.get 2
                i64.extend_i32_s
                local.set 6
                ;; 14: lshr (part)
                local.get 5
                i32.const 3
                i64.extend_i32_u
                i64.shr_s
                local.set 7
                ;; 15: lxor (part)
                local.get 6
                local.get 7
                i64.xor
                local.set 6
                ;; 16: ladd (part)
                local.get 5
                local.get 6
                i64.add
                local.set 5
                ;; 18: goto 2 (part)
                local.get 2
                local.set 0
                br 0 (;@7;)
              end
            end
            loop  ;; label = @6
              ;; 2: iload_0 (part)
              local.get 10
              i32.const 1
              i32.sub
              local.tee 10
              i32.eqz
              br_if 2 (;@4;)
              ;; 3: iinc 0, -1
              local.get 0
              i32.const -1
              i32.add
              local.set 2
              ;; 6: ifle 21  * the jump is left to the interpreter
              local.get 0
              i32.const 0
              i32.le_s
              if  ;; label = @7
                i32.const 0
                local.get 5
                i64.store offset=2048 align=1
                i32.const 3
                br 5 (;@2;)
              end
              ;; 9: lload_1  * folded
              ;; 10: iload_0  * folded
              ;; 11: i2l
              local.get 2
              i64.extend_i32_s
              local.set 6
              ;; 12: lload_1  * folded
              ;; 13: iconst_3  * folded
              ;; 14: lshr
              local.get 5
              i32.const 3
              i64.extend_i32_u
              i64.shr_s
              local.set 7
              ;; 15: lxor
              local.get 6
              local.get 7
              i64.xor
              local.set 6
              ;; 16: ladd
              local.get 5
              local.get 6
              i64.add
              local.set 5
              ;; 17: lstore_1  * folded
              ;; 18: goto 2
              local.get 2
              local.set 0
              br 0 (;@6;)
            end
          end
        end
        ;; 2: iload_0 (part)
        i32.const 0
        i32.const 0
        i32.const 0
        local.get 5
        i64.store offset=2064 align=1
        i32.const 0
        local.get 0
        i32.store offset=2072 align=1
        local.get 3
        i32.const 5
        i32.const 0
        call_indirect (type 4)  ;; runtime_poll
        i32.const 0
        i64.load offset=2064 align=1
        local.set 5
        i32.const 0
        i32.load offset=2072 align=1
        local.set 0
        i32.const 168
        i32.load align=1
        local.tee 4
        if  ;; label = @4
          i32.const 0
          local.get 5
          i64.store offset=2048 align=1
          i32.const 0
          local.get 0
          i32.store offset=2056 align=1
          i32.const 5
          br 3 (;@1;)
        end
        br 0 (;@3;)
      end
      unreachable
    ;; (shared exits)
    end
    i32.const 3
    local.get 3
    i32.const 1
    return_call_indirect (type 11)  ;; core_leave
  end
  local.get 4
  local.get 3
  i32.const 2
  return_call_indirect (type 11)  ;; core_leave_call
)
