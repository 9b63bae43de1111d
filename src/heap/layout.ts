/**
 * Every address and offset in the VM's one linear memory. The WAT templates take theirs from here by name, as in
 * `{Header.CLASS}`. All addresses stay below 2 GiB, so they are positive as signed 32-bit integers.
 */

/** The address of a Java object, or 0 for null. Valid until the next allocation, unless held in a handle. */
export type Ref = number & { readonly brand: 'Ref' };
export const NULL = 0 as Ref;

const KIB = 1024;
const MIB = 1024 * KIB;

/** The VM's own words. The 16 bytes below them stay zero, so null reads as an array of length 0. */
export const Register = {
  /** Inline allocation bumps TOP while it stays at or below LIMIT. The bytes between the two are zero. */
  ALLOCATION_TOP: 16,
  ALLOCATION_LIMIT: 20,
  /** Compiled code runs only below this address, which keeps the engine's own stack from overflowing. */
  COMPILED_STACK_LIMIT: 24,
  /** Compiled loops count this down, and poll when it goes negative. */
  FUEL: 28,
  /** The exception in flight. */
  EXCEPTION: 32,
  /** The newest entry of the lock stack. */
  LOCK_TOP: 36,
  /** The end of the running thread's Java stack. */
  STACK_LIMIT: 40,
  /** The interpreter's registers, while it calls the runtime. */
  PC: 44,
  SP: 48,
  FP: 52,
  /** How the last call to the runtime ended. */
  STATUS: 56,
  /** The running thread's `java.lang.Thread`. */
  CURRENT_THREAD: 60,
} as const;

export const Region = {
  /** The objects that the running thread locked since it was scheduled, above a first word that matches none. */
  LOCK_STACK: 1 * KIB,
  LOCK_STACK_END: 2 * KIB,
  /** Answers to subtype tests and interface calls: see `LookupEntry`. */
  LOOKUP_CACHE: 512 * KIB,
  /** One byte for each card of the whole address space, so the write barrier needs no range check. */
  CARD_TABLE: 1 * MIB,
  /** Reference cells outside the heap: static fields, constants, class mirrors and handles. */
  ROOTS: 5 * MIB,
  /** Classes, methods, interpreter code and primitive static fields. Never moved or freed. */
  METADATA: 13 * MIB,
  /** Thread stacks and other memory outside the heap. */
  NATIVE: 192 * MIB,
  HEAP: 480 * MIB,
  END: 2047 * MIB,
} as const;

/** The write barrier stores DIRTY in the card of the field or element that was given a reference. */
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
  /** The offset of a reference object's referent, which is not in the list above. */
  REFERENT_OFFSET: 16,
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
  /** The class's index in the runtime's list. */
  ID: 44,
  /** Superclasses by depth, this class included. */
  DISPLAY: 48,
  DISPLAY_DEPTH: 8,
  VTABLE: 80,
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
