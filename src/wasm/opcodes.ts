/** The parts of WebAssembly's binary format that the generators write themselves. The rest comes from templates. */

export enum ValueType {
  I32 = 0x7f,
  I64 = 0x7e,
  F32 = 0x7d,
  F64 = 0x7c,
  V128 = 0x7b,
}

/** The type of a block that takes and gives nothing. */
export const EMPTY_BLOCK = 0x40;

export enum Wasm {
  UNREACHABLE = 0x00,
  NOP = 0x01,
  BLOCK = 0x02,
  LOOP = 0x03,
  IF = 0x04,
  ELSE = 0x05,
  END = 0x0b,
  BR = 0x0c,
  BR_IF = 0x0d,
  BR_TABLE = 0x0e,
  RETURN = 0x0f,
  CALL = 0x10,
  CALL_INDIRECT = 0x11,
  RETURN_CALL = 0x12,
  RETURN_CALL_INDIRECT = 0x13,
  DROP = 0x1a,
  SELECT = 0x1b,
  LOCAL_GET = 0x20,
  LOCAL_SET = 0x21,
  LOCAL_TEE = 0x22,
  GLOBAL_GET = 0x23,
  GLOBAL_SET = 0x24,
  I32_LOAD = 0x28,
  I64_LOAD = 0x29,
  F32_LOAD = 0x2a,
  F64_LOAD = 0x2b,
  I32_LOAD16_S = 0x2e,
  I32_LOAD16_U = 0x2f,
  I32_STORE = 0x36,
  I64_STORE = 0x37,
  F32_STORE = 0x38,
  F64_STORE = 0x39,
  I64_STORE32 = 0x3e,
  MEMORY_SIZE = 0x3f,
  I32_CONST = 0x41,
  I64_CONST = 0x42,
  F32_CONST = 0x43,
  F64_CONST = 0x44,
  I32_EQZ = 0x45,
  I32_EQ = 0x46,
  I32_LT_S = 0x48,
  I32_GT_S = 0x4a,
  I32_ADD = 0x6a,
  I32_SUB = 0x6b,
  I32_AND = 0x71,
  I32_OR = 0x72,
  I32_WRAP_I64 = 0xa7,
  I64_EXTEND_I32_U = 0xad,
  I32_REINTERPRET_F32 = 0xbc,
  I64_REINTERPRET_F64 = 0xbd,
  F32_REINTERPRET_I32 = 0xbe,
  F64_REINTERPRET_I64 = 0xbf,
  MISC_PREFIX = 0xfc,
  SIMD_PREFIX = 0xfd,
}

export function bytesOfType(type: ValueType): number {
  return type === ValueType.I64 || type === ValueType.F64 ? 8 : 4;
}
