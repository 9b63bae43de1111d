/** Every number that tunes the JIT and is not an option, with its reason. Sizes of methods are in instructions. */

export const Queueing = {
  /** This many units are compiled the moment that they are hot, so a small program never waits for a batch. */
  PROMPT_UNITS: 48,
  /** After those, a batch grows by one place for each so many units. */
  UNITS_PER_PLACE: 16,
  /** A hot method waits for others to join its batch for this share of its threshold again, and no longer. */
  WAITING_SHARE: 1 / 2,
} as const;

export const Adapting = {
  /** A program is large once it has so many classes that are not the library's. */
  LARGE_CLASSES: 150,
  /** Compiling may take this share of its run, which most likely ends soon. */
  SHARE: 0.03,
  /** One that has outlasted this will most likely repay more, and compiling may take this share of the rest. */
  SHORT_RUN_MS: 4000,
  LATER_SHARE: 0.4,
  /** So will one that has met no new class for this long, since it has started and is at its work. */
  SETTLED_MS: 400,
  /** What the first compilations cost beyond their own time: V8 compiles the JIT, and then the JIT's code. */
  HIDDEN_MS: 80,
  /** The thresholds grow with this power of the time taken over the time allowed. */
  STEEPNESS: 3,
  /** The most that they are multiplied by. By then a method has lost, in the tier below, several times what it costs to compile. */
  micro: { CALLS: 32, TRIPS: 32 },
  opt: { CALLS: 64, TRIPS: 4 },
  /** That is for a method of up to this size. A larger one costs more, but gains little more in each call or trip. */
  USUAL_SIZE: 200,
} as const;

export const Recompiling = {
  /** A `MutableCallSite` is often relinked once or twice as a program warms up. One that goes on changing is called. */
  TARGET_GUESSES: 4,
  /** Each exception that the micro tier catches costs over a microsecond, so this many pay for much of a compilation. */
  MICRO_CATCHES: 1000,
  /** An exit costs microseconds and a compilation milliseconds, so code is dropped only after this many cold exits. */
  COLD_EXITS: 40,
  /** A guard that has failed this often gets a branch to its handler, which makes larger code than an exit. */
  GUARD_FAILURES: 8,
  /** Dropped code is compiled again after this share of the threshold, in which the new paths are found. */
  RETRAINING_SHARE: 1 / 8,
  /** It waits that long once for each so many of its bytes, since they must all be compiled again. */
  RETRAINING_BYTES: 600,
  /** Evicted code waits this share of the threshold, doubled at each drop, so that a small cache does not thrash. */
  EVICTED_SHARE: 1 / 2,
  /** A caller is compiled again for the sake of a callee at most this often, and only if it is no larger than this. */
  MAX_TIMES: 3,
  MAX_BYTES: 16_000,
  /** Freeing dropped code walks the stack, so it waits for this many units. */
  DROPS_BEFORE_FREEING: 32,
} as const;

export const Replay = {
  /** What a saved profile calls hot is still interpreted this often. That initialises its classes, and spares checks. */
  CALLS_LEFT: 8,
  TRIPS_LEFT: 256,
  /** A method that was not compiled starts with this share of its calls, and has to earn the rest in this run. */
  COLD_SHARE: 1 / 2,
} as const;

export const Micro = {
  /** This many of a frame's slots get a copy in a Wasm local. The engine's time grows with locals times labels. */
  COPIED_LOCALS: 64,
  /** Each variable that stays in a Wasm local over an allocation or a rare call adds a store and a load to its code. */
  HELD_OVER_DETOUR: 6,
  /** The most instructions in a leaf that is copied into its caller. A longer one does more work than a call costs. */
  LEAF_SIZE: 32,
} as const;

export const Inlining = {
  /** About the size of the call itself, so inlining costs nothing. */
  TRIVIAL_SIZE: 12,
  /** The most for a callee that is only warm. */
  SMALL_SIZE: 40,
  /** A callee is hot, or warm, once its calls are this share of the optimiser's threshold. */
  HOT: 1 / 4,
  WARM: 1 / 16,
  /** The micro tier's counts are believed once it has been through a method's most used block this often. */
  MIN_COUNT: 100,
  /** In a method with a loop, frequencies are counted for each call or for so many trips, whichever is less. */
  TRIPS_AS_CALL: 16,
  /** A call is frequent, or rare, if it is made this often for each call of the compiled method. */
  FREQUENT: 1 / 4,
  RARE: 1 / 50,
  /** A recursion that forks has many rare calls, so it must stop sooner. */
  RARE_RECURSION: 1 / 12,
  /** Inlining saves the same at each call, so the size that is worth it grows with the calls: by this much for each. */
  SIZE_PER_CALL: 32,
  /** So many calls are added, since inlining also lets the caller's facts simplify the callee. */
  SIZE_BONUS: 0.75,
  /** The same bound for a callee's own optimised code, in bytes. */
  BYTES_PER_CALL: 700,
  /** A call that has met many classes tests for one that has at least this share. */
  COMMON_RECEIVER: 1 / 4,
  /** Every exit must describe all the frames that it is inlined into, so their number is bounded. */
  MAX_DEPTH: 12,
  /** Frames that the JDK marks for inlining count only towards this. Each adapter of a method handle is one or two. */
  MAX_FORCED_DEPTH: 40,
  /** How many frames of one method may be nested. With two calls in the method, each level doubles the code. */
  MAX_RECURSION: 4,
  /** A deep recursion takes less of the engine's stack for each level, and unwinds sooner, if it goes on to this. */
  MAX_DEEP_RECURSION: 10,
  /** The growth factor counts a smaller method as this large, or small callers could inline next to nothing. */
  MIN_ROOT_SIZE: 80,
  /** A chain of tests for more targets than this is slower than a call through the table. */
  MAX_TESTED_TARGETS: 12,
  /** They must also be no larger than this in all, or the tests save too little to pay for their code. */
  TESTED_SIZE: 240,
  /** A class with more subclasses than this takes too long to search, and is left to the receiver profile. */
  MAX_SUBCLASSES: 256,
} as const;

export const Escape = {
  /** Each part of a virtual object takes a Wasm local, and room in every exit's record. */
  MAX_OBJECT_BYTES: 256,
  MAX_ARRAY_LENGTH: 16,
  /** How many objects one round replaces. Each adds to the work at every join and every exit. */
  MAX_OBJECTS: 64,
  /** An object that is stored in another can go only in the round after that one. */
  MAX_ROUNDS: 5,
} as const;

export const IfConversion = {
  /** A branch that goes one way less often than this is predicted well, and costs less than doing both sides. */
  RARER_SHARE: 0.15,
  /** The most operations on each side, and the most values that differ between them. */
  MAX_OPERATIONS: 2,
  MAX_SELECTS: 2,
} as const;

export const Branching = {
  /** A way that is taken less often than this is worth an extra jump there and back, to keep the other straight. */
  RARE_SHARE: 0.1,
} as const;

export const Loops = {
  /** How many of a unit's loops are vectorised, and how many are copied. Each takes long to compile, for V8 too. */
  MOST_REWRITTEN: 24,
  /** A loop with constant bounds and no more trips than this ends too soon to need a poll. */
  SHORT_TRIPS: 1 << 16,
  /** How many trips of a loop with no calls pass between polls: about a tenth of a millisecond. */
  COUNTED_TRIPS: 1 << 17,
  /** Inner loops with no more trips than this, in all, are like straight code to the loop around them. */
  TIGHT_INNER_TRIPS: 32,
  /** OSR copies no deeper nests than this, since each level copies the loops inside it. */
  MAX_PEELED: 4,
  /** An index with more terms than this is not taken apart. They may be shared, so all could take exponential time. */
  INDEX_TERMS: 8,
  /** In a loop with more blocks than this, each is too rare to keep what it needs in registers. */
  MOST_GUESSED_BLOCKS: 16,
  /** With fewer trips than this for each entry, what is done in front of a loop costs about as much as it saves. */
  FEW_TRIPS: 12,
} as const;

export const Unrolling = {
  /** A loop with constant bounds is written out in full if it has this few trips, and they make this few operations. */
  MOST_TRIPS: 16,
  MOST_NODES: 128,
  /** Any other runs this many trips for each test of its counter. In a larger body than this, the test is lost anyway. */
  GROUP: 4,
  MOST_GROUPED_NODES: 10,
} as const;

export const Unswitching = {
  /** Each branch doubles the loop's code, up to this many operations. */
  MOST_BRANCHES: 2,
  MOST_NODES: 96,
} as const;

export const Vectors = {
  /** A larger loop would run out of vector registers, and one with more branches would compute mostly unused values. */
  MOST_NODES: 96,
  MOST_BLOCKS: 16,
  /** A loop whose constant bounds make fewer batches than this gains less than it costs to set them up. */
  LEAST_BATCHES: 2,
  /** One that has averaged fewer trips than this would seldom fill a batch, and is not worth the time to compile. */
  LEAST_TRIPS: 3,
  /** A batch is repeated in the loop's body until they take about this many instructions, which hides the loop's own. */
  UNROLLED_COST: 32,
  MOST_COPIES: 4,
} as const;

export const Polling = {
  /** Fuel is adjusted, within these bounds, so that polls come about this often whatever a trip costs. */
  INTERVAL_MS: 0.5,
  MIN_FUEL: 8,
  MAX_FUEL: 1 << 14,
  /** Fuel shrinks faster than it grows, since a late poll holds other threads up and an early one costs little. */
  SHRINK_SHIFT: 2,
  GROWTH: 2,
  /** In the micro tier a poll leaves the code and enters it again, so its countdowns are this many times the fuel. */
  MICRO_FACTOR: 4,
  /** Under a seeded schedule polls are the clock, and finer ones give more interleavings. */
  SEEDED_FUEL: 100,
  /** While stacks are sampled, a method this long polls as it starts. A shorter one takes less time than the poll. */
  SAMPLED_INSTRUCTIONS: 16,
  /** Under stress, polls come after a number of trips that cycles up to this. */
  STRESS_CYCLE: 5,
  /** The age at which a new loop is first left and entered again. The engine has optimised a small one by then. */
  FIRST_REENTRY_MS: 2,
  /** It is left again each time that its age has grown by this factor, so that leaving costs an ever smaller share. */
  REENTRY_BACKOFF: 2,
  /** The interpreter enters a loop's code this often by itself. Their count must fit in an instruction's extra. */
  UNHEARD_ENTRIES: 1000,
  /** How long a module must have been seen running before binaryen is worth its time. */
  BINARYEN_MS: 20,
} as const;

export const Recursion = {
  /** An engine's frame takes at most this, and so much for each Wasm local, in its baseline and its optimised code. */
  ENGINE_FRAME_BYTES: 80,
  ENGINE_BYTES_PER_LOCAL: 8,
  /** A call is part of a deep recursion if this many frames were at it when the engine's stack was full. */
  DEEP_FRAMES: 16,
  /** Its method is compiled again once that has happened this often. Once or twice is cheaper than a compilation. */
  OVERFLOWS: 3,
  /** The interpreter runs this many instructions in about the time that it takes to enter compiled code. */
  SHORT_TAIL: 6,
} as const;

export const Limits = {
  /** How many loads and stores are remembered. More would slow each search, and keep values in registers for long. */
  REMEMBERED: 24,
  /** How many of a value's newest facts, or of a node's lookalikes, are searched. All of them could take quadratic time. */
  FACTS: 12,
  /** A switch gets a table while that has no more than this many entries for each case. */
  TABLE_SPREAD: 6,
  /** The most locals that engines accept in a function. */
  WASM_LOCALS: 50_000,
  /** Engines refuse a `br_table` that is much longer. */
  WASM_TABLE: 65_000,
} as const;
