/**
 * Every address and offset in the VM's one linear memory. The WAT templates take theirs from here by name, as in
 * `{Header.CLASS}`. All addresses stay below 2 GiB, so they are positive as signed 32-bit integers. Only the side tables
 * that the collectors' Wasm keeps after the heap may lie higher.
 */

/** The address of a Java object, or 0 for null. Valid until the next allocation, unless held in a handle. */
export type Ref = number & { readonly brand: 'Ref' };
export const NULL = 0 as Ref;

/** Gives the address that an object has after the collection. Null maps to null. */
export type Forward = (ref: Ref) => Ref;

/** A range of addresses, without its end. */
export type Extent = readonly [start: number, end: number];

const KIB = 1024;
const MIB = 1024 * KIB;

/**
 * The VM's own words. The bytes below them stay zero, so null reads as an empty array of a class with no supertypes.
 */
export const Register = {
  /** Inline allocation bumps TOP while it stays at or below LIMIT. The bytes between the two are zero. */
  ALLOCATION_TOP: 128,
  ALLOCATION_LIMIT: 132,
  /** Compiled code runs only below this address, which keeps the engine's own stack from overflowing. */
  COMPILED_STACK_LIMIT: 136,
  /** Compiled loops count this down, and poll when it goes negative. */
  FUEL: 140,
  /** The exception in flight. */
  EXCEPTION: 144,
  /** The newest entry of the lock stack. */
  LOCK_TOP: 148,
  /** The end of the running thread's Java stack. */
  STACK_LIMIT: 152,
  /** The interpreter's registers, while it calls out. */
  PC: 156,
  SP: 160,
  FP: 164,
  /** How the last call to the runtime ended: a `Status`. */
  STATUS: 168,
  /** The running thread's `java.lang.Thread`. */
  CURRENT_THREAD: 172,
  /** Eight bytes: the bits of the value that an interpreter activation returned. */
  RESULT: 176,
  /** How much Java stack compiled code may span, when the engine's stack is empty: see `EngineStack`. */
  ENGINE_WINDOW: 184,
  /** The head of the loop at which the micro tier's code is about to be entered, or 0 if it is being called. */
  OSR_ENTRY: 188,
} as const;

/** How a call ended. `runtime/protocol.ts` says which of these each call can give. */
export const Status = {
  OK: 0,
  /** `Register.EXCEPTION` holds an exception for the caller. */
  THROWN: 1,
  /** Every caller must turn itself into an interpreter frame and return, down to the scheduler. */
  UNWINDING: 2,
  /** Not the end of the call: the interpreter goes on from `Register.PC`, `SP` and `FP`. */
  INTERPRET: 3,
} as const;
export type Status = (typeof Status)[keyof typeof Status];

/**
 * Both tiers use one stack, which grows upwards in 4-byte slots. A frame is its arguments, which overlap the caller's
 * operand stack, then this header, then the other locals, then the operand stack. Offsets count from the header.
 */
export const Frame = {
  /** The first word is spare, for a long or double that is stored over the last argument. */
  SPARE: 0,
  /** The caller's position: the address of its instruction (even), a compiled site (odd), or TASK_LINK. */
  LINK: 4,
  /** How far below this frame an interpreted caller's frame starts. Being relative, it lets a stack move. */
  CALLER_DISTANCE: 8,
  /** The object that a synchronized method locked. */
  LOCK: 12,
  HEADER_BYTES: 16,
  /** The link of a frame that the runtime called. */
  TASK_LINK: 1,
  /** Added to an instruction's address in a link, if there may be compiled code to return into: see `ReturnEntry`. */
  RETURNS_INTO_CODE: 2,
  /** Room past the stack limit, which lets compiled leaves skip their check. */
  SLACK_BYTES: 4096,
} as const;

/**
 * Compiled frames also take room on the engine's stack, whose overflow cannot be caught. Each is allowed RATIO bytes
 * there for each byte of Java stack, so one limit on the Java stack guards both. Code whose frame takes more lowers the
 * limit while it runs, and deeply recursive code whose frame takes less raises it. At the limit, the frames unwind.
 */
export const EngineStack = {
  RATIO: 12,
  /** What an interpreter activation and a call from the runtime take off the window. */
  INTERPRETER_COST: 48,
  TASK_COST: 320,
} as const;

/** A method's record in the metadata region. */
export const MethodLayout = {
  /** The compiled code's index in the function table. Index 0 enters the interpreter. */
  ENTRY: 0,
  /** The address of the first interpreter instruction, or 0 before the first call. */
  CODE: 4,
  ARGUMENT_BYTES: 8,
  /** Where the operand stack starts in the frame. */
  STACK_BASE: 12,
  FRAME_BYTES: 16,
  /** Calls in the interpreter and the micro tier count this down, and tell the runtime when it goes negative. */
  COUNTDOWN: 20,
  /** One bit for each of the first three argument slots that compiled code passes as a parameter. */
  REGISTER_MASK: 24,
  RESULT_BYTES: 26,
  ID: 28,
  /** Nonzero for a getter, whose result is the word at this offset in the receiver, under the mask. */
  GETTER_OFFSET: 32,
  GETTER_MASK: 36,
  SIZE: 40,
} as const;

/** An interpreter instruction. Token 0 asks the runtime to fill it in. */
export const InstructionLayout = { TOKEN: 0, EXTRA: 2, OPERAND: 4, SIZE: 8 } as const;

/** The interpreter's inline cache at a virtual or interface call, which is also the JIT's receiver profile. */
export const CallSite = {
  /** The first receiver's class, or UNUSED, and the method that it selected. */
  CLASS: 0,
  METHOD: 4,
  /** What calls compare with: CLASS if the site CACHES, and otherwise UNUSED. */
  CACHED_CLASS: 8,
  /** The same three words for the second class, which is 0 until there is one. */
  SECOND_CLASS: 12,
  SECOND_METHOD: 16,
  SECOND_CACHED_CLASS: 20,
  /** An offset into the class record for a virtual call, a lookup key for an interface call. */
  KEY: 24,
  /** Nonzero once a third class was seen. */
  MEGAMORPHIC: 28,
  /** A byte each. */
  IS_INTERFACE: 32,
  CACHES: 33,
  /** How often the micro tier has met the first class, the second, and any other. */
  COUNT: 36,
  SECOND_COUNT: 40,
  OTHER_COUNT: 44,
  SIZE: 48,
  UNUSED: -1,
} as const;

/** One answer of the lookup cache, found at `(class's row + key) & MASK`. Rows and keys are multiples of SIZE. */
export const LookupEntry = { CLASS: 0, KEY: 4, ANSWER: 8, SIZE: 16, MASK: 512 * KIB - 16 } as const;

/** Compiled code for the rest of a method, from just after a call. It is found at `(2 * link) & MASK`. */
export const ReturnEntry = { LINK: 0, CODE: 4, METHOD: 8, FRAME_BYTES: 12, SIZE: 16, MASK: 512 - 16 } as const;

/**
 * Compiled code for the loop of the back-edge at the address EDGE. It is found at `(4 * edge) & MASK`, and may be entered
 * until the edge's countdown is below LEAST_LEFT. OSR_ENTRY is for the register of that name.
 */
export const LoopEntry = {
  EDGE: 0,
  CODE: 4,
  METHOD: 8,
  FRAME_BYTES: 12,
  OSR_ENTRY: 16,
  LEAST_LEFT: 20,
  SIZE: 32,
  MASK: 4 * KIB - 32,
} as const;

/**
 * How to turn the compiled frames at one call site into interpreter frames. Links follow, and then words. Plans lie one
 * after another, up to one whose SITE is 0.
 */
export const UnwindPlan = { SITE: 0, USES: 4, WORDS: 8, NEXT: 12, SIZE: 16 } as const;
/** Eight bytes for a frame's header, which go to the frame offset TO. */
export const PlannedLink = { TO: 0, BITS: 8, SIZE: 16 } as const;
/** A word for the frame offset TO. It is read at FROM, plus the frame's address under FRAME_MASK. */
export const PlannedWord = { TO: 0, FROM: 4, FRAME_MASK: 8, CONSTANT: 12, SIZE: 16 } as const;

export const Region = {
  RETURN_ENTRIES: 512,
  /** The objects that the running thread locked since it was scheduled, above a first word that matches none. */
  LOCK_STACK: 1 * KIB,
  LOCK_STACK_END: 2 * KIB,
  /** Where compiled code puts its live values as it leaves. */
  EXIT_BUFFER: 2 * KIB,
  LOOP_ENTRIES: 404 * KIB,
  /** See `Crc`. */
  CRC: 408 * KIB,
  /** See `MathTable`. */
  MATH_TABLES: 432 * KIB,
  UNWIND_PLANS: 448 * KIB,
  /** Answers to subtype tests and interface calls: see `LookupEntry`. */
  LOOKUP_CACHE: 512 * KIB,
  /** One byte for each card of the whole address space, so the write barrier needs no range check. */
  CARD_TABLE: 1 * MIB,
  /** Reference cells outside the heap: static fields, constants, class mirrors and handles. */
  ROOTS: 5 * MIB,
  /** Classes, methods, interpreter code and primitive static fields. Never moved or freed. */
  METADATA: 13 * MIB,
  /** The same for classes that can be unloaded, in blocks that are then freed. */
  ARENAS: 96 * MIB,
  /** Thread stacks and other memory outside the heap. */
  NATIVE: 192 * MIB,
  HEAP: 480 * MIB,
  END: 2047 * MIB,
} as const;

/** What jit/templates/crc.wat works in. Each table has eight rows of 256 words. */
export const Crc = {
  TABLE: Region.CRC,
  CASTAGNOLI_TABLE: Region.CRC + 8 * KIB,
  /** The longest distance that a byte is moved, rounded up to whole vectors. */
  REACH: 368,
  RUN: 4 * KIB,
  WINDOW: Region.CRC + 17 * KIB - 368,
  RUN_START: Region.CRC + 17 * KIB,
  REST: Region.CRC + 21 * KIB,
  /** The table alone is faster for fewer bytes. */
  LEAST_BYTES: 768,
} as const;

/**
 * The tables of `Math`, which the interpreter's module brings with it: see src/build/math-tables.ts. The first three have
 * two doubles for each step.
 */
export const MathTable = {
  START: Region.MATH_TABLES,
  /** 2^(step / 256), and its relative error. */
  POWERS: Region.MATH_TABLES,
  POWER_ERRORS: Region.MATH_TABLES + 8,
  /** The sine of step / 256 of a turn, as a head and a rest. */
  SINES: Region.MATH_TABLES + 4096,
  SINE_RESTS: Region.MATH_TABLES + 4104,
  /** The logarithm of c, which is near 1 + step / 256, as a head and a rest. There are 257 steps. */
  LOGARITHMS: Region.MATH_TABLES + 8192,
  LOGARITHM_RESTS: Region.MATH_TABLES + 8200,
  /** 512 / c for each step, in two bytes. */
  RECIPROCALS: Region.MATH_TABLES + 12304,
  /** The bits of 1 / 2pi, as one little-endian integer. */
  TURNS: Region.MATH_TABLES + 12824,
  END: Region.MATH_TABLES + 13000,
} as const;

/**
 * The state of the generator of identity hashes. It is the first word of the metadata, so that snapshots hold it. It is
 * kept XORed with the seed, so that zeroed memory is its start.
 */
export const HashState = { ADDRESS: Region.METADATA, BYTES: 8, SEED: 0x2545f491 } as const;

/** The write barrier stores DIRTY in the card of the field, element or root cell that was given a reference. */
export const Card = { SHIFT: 9, DIRTY: 1 } as const;

export const Header = {
  CLASS: 0,
  /** The identity hash (0 until it is asked for) above one bit, INFLATED. Collectors carry the word along. */
  STATE: 4,
  INFLATED: 1,
  SIZE: 8,
  ALIGNMENT: 8,
} as const;

export const ArrayLayout = {
  LENGTH: 8,
  ELEMENTS: 12,
  /** Where longs and doubles start. */
  WIDE_ELEMENTS: 16,
} as const;

/** A `java.lang.Class` has the address of its class's record in front of its fields. */
export const MirrorLayout = { CLASS: 8, FIELDS: 12 } as const;

/** A class's record in the metadata region, aligned to 8 bytes. */
export const ClassLayout = {
  /** An instance's aligned size in bytes. For an array class, the offset of its first element. */
  SIZE: 0,
  /** One of `Shape`. */
  SHAPE: 4,
  /** Log2 of an array's element size. */
  ELEMENT_SHIFT: 8,
  /** The address of a zero-terminated list of 32-bit offsets: an instance's strong reference fields. */
  REFERENCE_OFFSETS: 12,
  /** If the class can be unloaded, the address of a cell whose object each instance keeps alive. Otherwise 0. */
  KEEPER_CELL: 16,
  /** The record of an array's component class. */
  COMPONENT: 20,
  /** Where a subclass's record holds this class: a slot of the display, or NOT_IN_DISPLAY. */
  DISPLAY_OFFSET: 24,
  /** A word that is always zero. */
  NOT_IN_DISPLAY: 28,
  /** Displaces this class's row in the lookup cache. */
  LOOKUP_ROW: 32,
  /** Nonzero when the running thread may use the class without initialising it. */
  READY: 36,
  /** The address of the root cell that holds the class's mirror. */
  MIRROR_CELL: 40,
  /** The class's number in the runtime's table. */
  ID: 44,
  /** The key under which the lookup cache holds tests against this class. */
  LOOKUP_KEY: 48,
  /** The bits that `bastore` keeps: one for a boolean array, all for a byte array. */
  STORE_MASK: 52,
  /** The same word for a reference object: the offset of its referent, which is not among REFERENCE_OFFSETS. */
  REFERENT_OFFSET: 52,
  /** The record of what `Class.getSuperclass` gives, or 0. */
  SUPERCLASS: 56,
  /** The record of the class of this class's arrays, or 0 until there is one. */
  ARRAY_CLASS: 60,
  /** A byte each. */
  IS_INTERFACE: 64,
  IS_PRIMITIVE: 65,
  /** Set once `Unsafe.allocateInstance` has made an instance of the initialised class. */
  IS_INSTANTIABLE: 66,
  IS_CLONEABLE: 67,
  /** 16 bits each: what `Class.getModifiers` and the class file say, or zero until a native has been asked. */
  MODIFIERS: 68,
  ACCESS_FLAGS: 70,
  /** The address of a root cell that holds the class's `Module`, or zero until a native has been asked. */
  MODULE_CELL: 72,
  /** Superclasses by depth, this class included. */
  DISPLAY: 76,
  DISPLAY_DEPTH: 8,
  VTABLE: 108,
} as const;

export const Shape = {
  INSTANCE: 0,
  PRIMITIVE_ARRAY: 1,
  REFERENCE_ARRAY: 2,
  /** Weak and phantom references: cleared as soon as the referent is not strongly reachable. */
  WEAK_REFERENCE: 3,
  /** Cleared only when the heap would otherwise be full. */
  SOFT_REFERENCE: 4,
} as const;
