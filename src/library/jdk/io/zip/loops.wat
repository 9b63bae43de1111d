;; The inner loops of DEFLATE, on pako's buffers: see workbench.ts. They make the choices that zlib makes, so the compressed
;; bytes are the same. A name in braces stands for a number from loops-layout.ts.
(module
  (memory (export "memory") 6 6)

  ;; Deflating.

  ;; Makes $position the latest with the hash of its three bytes, and gives the one that was.
  (func $insert (export "insert") (param $position i32) (result i32) (local $head i32) (local $before i32)
    (local.set $head
      (i32.and
        (i32.xor
          (i32.xor
            (i32.shl (i32.load8_u (local.get $position)) (i32.const 11))
            (i32.shl (i32.load8_u offset=1 (local.get $position)) (i32.const 6)))
          (i32.shl (i32.load8_u offset=2 (local.get $position)) (i32.const 1)))
        (i32.const 0xfffe)))
    (local.set $before (i32.load16_u offset={Deflating.HEADS} (local.get $head)))
    (i32.store16 offset={Deflating.CHAINS} (i32.and (i32.shl (local.get $position) (i32.const 1)) (i32.const 0xfffe)) (local.get $before))
    (i32.store16 offset={Deflating.HEADS} (local.get $head) (local.get $position))
    (local.get $before))

  ;; The same for each position from $position up to $end, of which there is at least one.
  (func $insert_all (param $position i32) (param $end i32) (local $head i32)
    (local.set $head
      (i32.xor
        (i32.shl (i32.load8_u (local.get $position)) (i32.const 6))
        (i32.shl (i32.load8_u offset=1 (local.get $position)) (i32.const 1))))
    (loop $each
      (local.set $head
        (i32.and
          (i32.xor (i32.shl (local.get $head) (i32.const 5)) (i32.shl (i32.load8_u offset=2 (local.get $position)) (i32.const 1)))
          (i32.const 0xfffe)))
      (i32.store16 offset={Deflating.CHAINS}
        (i32.and (i32.shl (local.get $position) (i32.const 1)) (i32.const 0xfffe))
        (i32.load16_u offset={Deflating.HEADS} (local.get $head)))
      (i32.store16 offset={Deflating.HEADS} (local.get $head) (local.get $position))
      (br_if $each (i32.lt_u (local.tee $position (i32.add (local.get $position) (i32.const 1))) (local.get $end)))))

  ;; Moves the upper half of the window down. A position that falls off becomes 0, which ends a chain.
  (func (export "slide") (param $bytes i32) (local $at i32)
    (memory.copy (i32.const {Deflating.WINDOW}) (i32.const {Deflating.REACH}) (local.get $bytes))
    (local.set $at (i32.const {Deflating.HEADS}))
    (loop $each
      (v128.store (local.get $at) (i16x8.sub_sat_u (v128.load (local.get $at)) (i16x8.splat (i32.const {Deflating.REACH}))))
      (br_if $each (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (i32.const {Deflating.PENDING})))))

  ;; Follows a chain from $candidate, for at most $tries links or until a match is $enough. Gives the best length, and
  ;; notes where that match starts if it beats $best.
  (func $longest (param $position i32) (param $candidate i32) (param $best i32) (param $tries i32) (param $enough i32) (result i32)
    (local $oldest i32) (local $length i32) (local $difference i64)
    (local $offset i32) (local $mask i64) (local $last i64)
    (local.set $oldest (i32.sub (local.get $position) (i32.const {Deflating.FURTHEST})))
    (if (i32.lt_s (local.get $oldest) (i32.const 0)) (then (local.set $oldest (i32.const 0))))
    (block $done
      (loop $matches
        ;; A better match shares the bytes up to the offset $best. The last eight of them, or all if they are fewer, rule
        ;; out nearly every candidate, in one test that is easy to predict. The candidate that gave $best fails it too.
        (local.set $offset (select (i32.sub (local.get $best) (i32.const 7)) (i32.const 0) (i32.gt_u (local.get $best) (i32.const 7))))
        (local.set $mask
          (i64.shr_u (i64.const -1)
            (i64.extend_i32_u (i32.shl (i32.sub (i32.add (local.get $offset) (i32.const 7)) (local.get $best)) (i32.const 3)))))
        (local.set $last (i64.load (i32.add (local.get $position) (local.get $offset))))
        (loop $links
          (if (i64.eqz (i64.and (i64.xor (i64.load (i32.add (local.get $candidate) (local.get $offset))) (local.get $last)) (local.get $mask)))
            (then
              (local.set $length (i32.const -8))
              (loop $words
                (local.set $length (i32.add (local.get $length) (i32.const 8)))
                (local.set $difference
                  (i64.xor
                    (i64.load (i32.add (local.get $position) (local.get $length)))
                    (i64.load (i32.add (local.get $candidate) (local.get $length)))))
                (br_if $words (i32.and (i64.eqz (local.get $difference)) (i32.lt_u (local.get $length) (i32.const 256)))))
              (local.set $length (i32.add (local.get $length) (i32.shr_u (i32.wrap_i64 (i64.ctz (local.get $difference))) (i32.const 3))))
              (if (i32.gt_u (local.get $length) (i32.const 258)) (then (local.set $length (i32.const 258))))
              (if (i32.gt_u (local.get $length) (local.get $best))
                (then
                  (i32.store (i32.const {Word.MATCH_START}) (local.get $candidate))
                  (br_if $done (i32.ge_u (local.tee $best (local.get $length)) (local.get $enough)))
                  (br $matches)))))
          (local.set $candidate
            (i32.load16_u offset={Deflating.CHAINS} (i32.shl (i32.and (local.get $candidate) (i32.const 0x7fff)) (i32.const 1))))
          (br_if $done (i32.le_u (local.get $candidate) (local.get $oldest)))
          (br_if $links (local.tee $tries (i32.sub (local.get $tries) (i32.const 1)))))))
    (local.get $best))

  ;; Adds a symbol to the block, and says whether that is full. With no $distance it is the literal $value, and otherwise
  ;; a match that is three bytes longer than $value.
  (func $note (param $distance i32) (param $value i32) (result i32) (local $end i32) (local $code i32) (local $extra i32)
    (local.set $end (i32.load (i32.const {Word.SYMBOL_END})))
    (i32.store16 offset={Deflating.SYMBOLS} (local.get $end) (local.get $distance))
    (i32.store8 offset={Deflating.SYMBOLS} (i32.add (local.get $end) (i32.const 2)) (local.get $value))
    (i32.store (i32.const {Word.SYMBOL_END}) (local.tee $end (i32.add (local.get $end) (i32.const 3))))
    (if (local.get $distance)
      (then
        ;; Two codes of distance, and four of length, have each number of extra bits. The longest match has its own.
        (local.set $distance (i32.sub (local.get $distance) (i32.const 1)))
        (local.set $extra (i32.sub (i32.const 30) (i32.clz (i32.or (local.get $distance) (i32.const 2)))))
        (local.set $code
          (i32.shl (i32.add (i32.shl (local.get $extra) (i32.const 1)) (i32.shr_u (local.get $distance) (local.get $extra))) (i32.const 2)))
        (i32.store16 offset={Deflating.DISTANCE_COUNTS} (local.get $code)
          (i32.add (i32.load16_u offset={Deflating.DISTANCE_COUNTS} (local.get $code)) (i32.const 1)))
        (local.set $extra (i32.sub (i32.const 29) (i32.clz (i32.or (local.get $value) (i32.const 4)))))
        (local.set $value
          (i32.add
            (i32.add (i32.shl (local.get $extra) (i32.const 2)) (i32.shr_u (local.get $value) (local.get $extra)))
            (i32.add (i32.const 257) (i32.eq (local.get $value) (i32.const 255)))))))
    (local.set $code (i32.shl (local.get $value) (i32.const 2)))
    (i32.store16 offset={Deflating.LITERAL_COUNTS} (local.get $code)
      (i32.add (i32.load16_u offset={Deflating.LITERAL_COUNTS} (local.get $code)) (i32.const 1)))
    (i32.eq (local.get $end) (i32.const {Deflating.SYMBOL_BYTES})))

  ;; These two turn the positions up to $last into symbols. They stop early, and say so, when the block is full.

  ;; Takes each match as it comes. One that is longer than $indexed is left out of the chains.
  (func (export "matchGreedily") (param $last i32) (param $tries i32) (param $enough i32) (param $indexed i32) (result i32)
    (local $position i32) (local $candidate i32) (local $length i32) (local $is_full i32)
    (local.set $position (i32.load (i32.const {Word.POSITION})))
    (local.set $length (i32.load (i32.const {Word.MATCH_LENGTH})))
    (loop $each
      (if (local.tee $candidate (call $insert (local.get $position)))
        (then
          (if (i32.le_u (i32.sub (local.get $position) (local.get $candidate)) (i32.const {Deflating.FURTHEST}))
            (then
              (local.set $length
                (call $longest (local.get $position) (local.get $candidate) (i32.const 2) (local.get $tries) (local.get $enough)))))))
      (if (i32.ge_u (local.get $length) (i32.const 3))
        (then
          (local.set $is_full
            (call $note (i32.sub (local.get $position) (i32.load (i32.const {Word.MATCH_START}))) (i32.sub (local.get $length) (i32.const 3))))
          (if (i32.le_u (local.get $length) (local.get $indexed))
            (then (call $insert_all (i32.add (local.get $position) (i32.const 1)) (i32.add (local.get $position) (local.get $length)))))
          (local.set $position (i32.add (local.get $position) (local.get $length)))
          (local.set $length (i32.const 0)))
        (else
          (local.set $is_full (call $note (i32.const 0) (i32.load8_u (local.get $position))))
          (local.set $position (i32.add (local.get $position) (i32.const 1)))))
      (br_if $each (i32.gt_u (i32.le_u (local.get $position) (local.get $last)) (local.get $is_full))))
    (i32.store (i32.const {Word.POSITION}) (local.get $position))
    (i32.store (i32.const {Word.MATCH_LENGTH}) (local.get $length))
    (local.get $is_full))

  ;; A position waits while the next is tried, and its match is taken only if that has no longer one. After a match that is
  ;; $good the search is shorter, and after one that is $settled there is none. No match up to $too_short counts.
  (func (export "matchLazily")
    (param $last i32) (param $tries i32) (param $enough i32) (param $settled i32) (param $good i32) (param $too_short i32)
    (result i32)
    (local $position i32) (local $candidate i32) (local $length i32) (local $held i32) (local $held_start i32)
    (local $is_waiting i32) (local $is_full i32)
    (local.set $position (i32.load (i32.const {Word.POSITION})))
    (local.set $length (i32.load (i32.const {Word.MATCH_LENGTH})))
    (local.set $is_waiting (i32.load (i32.const {Word.IS_WAITING})))
    (loop $each
      (local.set $candidate (call $insert (local.get $position)))
      (local.set $held (local.get $length))
      (local.set $held_start (i32.load (i32.const {Word.MATCH_START})))
      (local.set $length (i32.const 2))
      (block $searched
        (br_if $searched (i32.eqz (local.get $candidate)))
        (br_if $searched (i32.ge_u (local.get $held) (local.get $settled)))
        (br_if $searched (i32.gt_u (i32.sub (local.get $position) (local.get $candidate)) (i32.const {Deflating.FURTHEST})))
        (local.set $length
          (call $longest (local.get $position) (local.get $candidate) (local.get $held)
            (select (i32.shr_u (local.get $tries) (i32.const 2)) (local.get $tries) (i32.ge_u (local.get $held) (local.get $good)))
            (local.get $enough)))
        ;; Three bytes from far back take more bits as a match than as literals.
        (local.set $length
          (select (i32.const 2) (local.get $length)
            (i32.or
              (i32.le_u (local.get $length) (local.get $too_short))
              (i32.and
                (i32.eq (local.get $length) (i32.const 3))
                (i32.gt_s (i32.sub (local.get $position) (i32.load (i32.const {Word.MATCH_START}))) (i32.const 4096)))))))
      (local.set $candidate (i32.sub (local.get $position) (i32.const 1)))
      (local.set $position (i32.add (local.get $position) (i32.const 1)))
      (if (i32.and (i32.ge_u (local.get $held) (i32.const 3)) (i32.le_u (local.get $length) (local.get $held)))
        (then
          (local.set $is_full (call $note (i32.sub (local.get $candidate) (local.get $held_start)) (i32.sub (local.get $held) (i32.const 3))))
          (call $insert_all (local.get $position) (local.tee $position (i32.add (local.get $candidate) (local.get $held))))
          (local.set $is_waiting (i32.const 0))
          (local.set $length (i32.const 2)))
        (else
          (if (local.get $is_waiting) (then (local.set $is_full (call $note (i32.const 0) (i32.load8_u (local.get $candidate))))))
          (local.set $is_waiting (i32.const 1))))
      (br_if $each (i32.gt_u (i32.le_u (local.get $position) (local.get $last)) (local.get $is_full))))
    (i32.store (i32.const {Word.POSITION}) (local.get $position))
    (i32.store (i32.const {Word.MATCH_LENGTH}) (local.get $length))
    (i32.store (i32.const {Word.IS_WAITING}) (local.get $is_waiting))
    (local.get $is_full))

  ;; Inflating. An entry of pako's tables has a value in its low half, then a kind, then the length of its code. The kind
  ;; is 0 for a literal, from 1 to 15 for a second table of that many bits, 16 plus the count of extra bits for a length or a
  ;; distance, and 96 for the end of the block. Any other is invalid.

  ;; Expands whole symbols into the ring, up to the position $limit and the bit $end, and gives a `Stop`. A position plus
  ;; $history is how much output lies before it. The masks are for the first tables.
  (func (export "expand")
    (param $end i32) (param $limit i32) (param $history i32) (param $literal_mask i32) (param $distance_mask i32)
    (result i32)
    (local $bit i32) (local $position i32) (local $stop i32) (local $bits i64) (local $next i32) (local $entry i32) (local $kind i32)
    (local $taken i32) (local $length i32) (local $distance i32) (local $from i32) (local $to i32)
    (local.set $bit (i32.load (i32.const {Word.BIT})))
    (local.set $position (i32.load (i32.const {Word.POSITION})))
    (block $stopped
      (block $no_input
        (block $needs_pako
          (loop $symbols
            (br_if $stopped (i32.ge_u (local.get $position) (i32.const {Inflating.RING_BYTES})))
            ;; At least 57 bits, and no symbol has more than 48.
            (local.set $bits
              (i64.shr_u
                (i64.load offset={Inflating.HELD} (i32.shr_u (local.get $bit) (i32.const 3)))
                (i64.extend_i32_u (i32.and (local.get $bit) (i32.const 7)))))
            (local.set $next (local.get $bit))
            (local.set $entry (i32.and (i32.wrap_i64 (local.get $bits)) (local.get $literal_mask)))
            (block $found
              (loop $tables
                (local.set $entry (i32.load offset={Inflating.LITERAL_CODES} (i32.shl (local.get $entry) (i32.const 2))))
                (local.set $next (i32.add (local.get $next) (local.tee $taken (i32.shr_u (local.get $entry) (i32.const 24)))))
                (local.set $bits (i64.shr_u (local.get $bits) (i64.extend_i32_u (local.get $taken))))
                (local.set $kind (i32.and (i32.shr_u (local.get $entry) (i32.const 16)) (i32.const 255)))
                (br_if $found (i32.ge_u (i32.sub (local.get $kind) (i32.const 1)) (i32.const 15)))
                (local.set $entry
                  (i32.add
                    (i32.and (local.get $entry) (i32.const 0xffff))
                    (i32.and (i32.wrap_i64 (local.get $bits)) (i32.sub (i32.shl (i32.const 1) (local.get $kind)) (i32.const 1)))))
                (br $tables)))
            (br_if $no_input (i32.gt_u (local.get $next) (local.get $end)))
            (if (i32.eqz (local.get $kind))
              (then
                (br_if $needs_pako (i32.ge_u (local.get $position) (local.get $limit)))
                (i32.store8 offset={Inflating.RING} (local.get $position) (local.get $entry))
                (local.set $position (i32.add (local.get $position) (i32.const 1)))
                (local.set $bit (local.get $next))
                (br $symbols)))
            (if (i32.ge_u (local.get $kind) (i32.const 32))
              (then
                (br_if $needs_pako (i32.ne (local.get $kind) (i32.const 96)))
                (local.set $bit (local.get $next))
                (local.set $stop (i32.const {Stop.BLOCK_END}))
                (br $stopped)))
            (local.set $next (i32.add (local.get $next) (local.tee $taken (i32.and (local.get $kind) (i32.const 15)))))
            (local.set $length
              (i32.add
                (i32.and (local.get $entry) (i32.const 0xffff))
                (i32.and (i32.wrap_i64 (local.get $bits)) (i32.sub (i32.shl (i32.const 1) (local.get $taken)) (i32.const 1)))))
            (local.set $bits (i64.shr_u (local.get $bits) (i64.extend_i32_u (local.get $taken))))
            (local.set $entry (i32.and (i32.wrap_i64 (local.get $bits)) (local.get $distance_mask)))
            ;; A second table and extra bits are both a number to add to the entry's value.
            (loop $tables
              (local.set $entry (i32.load offset={Inflating.DISTANCE_CODES} (i32.shl (local.get $entry) (i32.const 2))))
              (local.set $next (i32.add (local.get $next) (local.tee $taken (i32.shr_u (local.get $entry) (i32.const 24)))))
              (local.set $bits (i64.shr_u (local.get $bits) (i64.extend_i32_u (local.get $taken))))
              (local.set $kind (i32.and (i32.shr_u (local.get $entry) (i32.const 16)) (i32.const 255)))
              (local.set $taken (i32.and (local.get $kind) (i32.const 15)))
              (local.set $entry
                (i32.add
                  (i32.and (local.get $entry) (i32.const 0xffff))
                  (i32.and (i32.wrap_i64 (local.get $bits)) (i32.sub (i32.shl (i32.const 1) (local.get $taken)) (i32.const 1)))))
              (br_if $tables (i32.lt_u (i32.sub (local.get $kind) (i32.const 1)) (i32.const 15))))
            (local.set $distance (local.get $entry))
            (br_if $no_input (i32.gt_u (local.tee $next (i32.add (local.get $next) (local.get $taken))) (local.get $end)))
            (br_if $needs_pako (i32.ge_u (local.get $kind) (i32.const 32)))
            (br_if $needs_pako (i32.gt_s (local.get $distance) (i32.add (local.get $position) (local.get $history))))
            (br_if $needs_pako (i32.gt_u (i32.add (local.get $position) (local.get $length)) (local.get $limit)))
            (local.set $bit (local.get $next))
            (local.set $to (local.get $position))
            (local.set $from (i32.sub (local.get $position) (local.get $distance)))
            (local.set $position (i32.add (local.get $position) (local.get $length)))
            ;; Vectors will do unless they would overlap, or the match lies across the ring's start.
            (if
              (i32.and
                (i32.ge_u (local.get $distance) (i32.const 16))
                (i32.lt_u (local.get $from) (i32.sub (i32.const 0) (local.get $length))))
              (then
                (local.set $from (i32.and (local.get $from) (i32.const 0xffff)))
                (loop $vectors
                  (v128.store offset={Inflating.RING} (local.get $to) (v128.load offset={Inflating.RING} (local.get $from)))
                  (local.set $from (i32.add (local.get $from) (i32.const 16)))
                  (br_if $vectors (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 16))) (local.get $position)))))
              (else
                (loop $bytes
                  (i32.store8 offset={Inflating.RING} (local.get $to)
                    (i32.load8_u offset={Inflating.RING}
                      (i32.add (local.get $from) (i32.and (i32.shr_s (local.get $from) (i32.const 31)) (i32.const {Inflating.RING_BYTES})))))
                  (local.set $from (i32.add (local.get $from) (i32.const 1)))
                  (br_if $bytes (i32.lt_u (local.tee $to (i32.add (local.get $to) (i32.const 1))) (local.get $position))))))
            (br $symbols)))
        (local.set $stop (i32.const {Stop.NEEDS_PAKO}))
        (br $stopped))
      (local.set $stop (i32.const {Stop.NO_INPUT})))
    (i32.store (i32.const {Word.BIT}) (local.get $bit))
    (i32.store (i32.const {Word.POSITION}) (local.get $position))
    (local.get $stop)))
