;; Listed.chain(LListed;)I: 100 calls, 86 bytes
(func $Listed.chain_LListed__I (type 0) (param i32 i32 i32 i32 i32) (result i64 i32)
  ;; (prologue)
  block (result i32)  ;; label = @1
    block  ;; label = @2
      block  ;; label = @3
        ;; (entry)
        ;; 0: aload_0  * folded
        ;; 1: getfield #13 // Field next:LListed;
        local.get 0
        i32.eqz
        if  ;; label = @4
          i32.const 3
          br 3 (;@1;)
        end
        local.get 0
        i32.load offset=12
        local.tee 1
        ;; 4: ifnonnull 14
        br_if 0 (;@3;)
        ;; 7: aload_0  * folded
        ;; 8: invokevirtual #17 // Method weight:()I
        ;;   * the loaded classes have one target
        ;;   * Listed.weight()I is inlined
        ;;   * null check removed
        ;; > in Listed.weight()I
        ;; > (entry)
        ;; > 0: aload_0  * folded
        ;; > 1: getfield #7 // Field total:I  * null check removed
        local.get 0
        i32.load offset=8
        ;; > 4: bipush 8  * folded
        ;; > 6: imul  * reduced to ishl
        i32.const 3
        i32.shl
        local.set 2
        ;; > 7: ireturn
        ;; in Listed.chain(LListed;)I
        ;; 11: goto 26
        br 1 (;@2;)
      end
      ;; 14: aload_0  * folded
      ;; 15: invokevirtual #17 // Method weight:()I
      ;;   * the loaded classes have one target
      ;;   * Listed.weight()I is inlined
      ;;   * null check removed
      ;; > in Listed.weight()I
      ;; > (entry)
      ;; > 0: aload_0  * folded
      ;; > 1: getfield #7 // Field total:I  * null check removed
      local.get 0
      i32.load offset=8
      ;; > 4: bipush 8  * folded
      ;; > 6: imul  * reduced to ishl
      i32.const 3
      i32.shl
      local.set 0
      ;; > 7: ireturn
      ;; in Listed.chain(LListed;)I
      ;; 18: aload_0  * folded
      ;; 19: getfield #13 // Field next:LListed;
      ;;   * load removed
      ;;   * null check removed
      ;; 22: getfield #7 // Field total:I  * null check removed
      local.get 1
      i32.load offset=8
      local.set 1
      ;; 25: iadd
      local.get 0
      local.get 1
      i32.add
      local.set 2
    end
    ;; 26: ireturn
    local.get 2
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
  i32.const 0
  return_call_indirect (type 12)  ;; core_fail
)
