;; `CRC32` and `CRC32C`. The library has checked the ranges. $table is where the polynomial's table is, and so says which.

(@all rare)

;; Row r of a table has, for each byte, the CRC's remainder of that byte with r zero bytes after it.
(func $crc_row (@is part) (param $table i32) (param $row i32) (param $byte i32) (result i32)
  (i32.load
    (i32.add
      (i32.add (local.get $table) (i32.shl (local.get $row) (i32.const 10)))
      (i32.shl (i32.and (local.get $byte) (i32.const 255)) (i32.const 2)))))

(func $crc_step (@is part) (param $table i32) (param $crc i32) (param $byte i32) (result i32)
  (i32.xor
    (call $crc_row (local.get $table) (i32.const 0) (i32.xor (local.get $crc) (local.get $byte)))
    (i32.shr_u (local.get $crc) (i32.const 8))))

;; The remainder of four bytes that have $row more after them.
(func $crc_word (@is part) (param $table i32) (param $word i32) (param $row i32) (result i32)
  (i32.xor
    (i32.xor
      (call $crc_row (local.get $table) (i32.add (local.get $row) (i32.const 3)) (local.get $word))
      (call $crc_row (local.get $table) (i32.add (local.get $row) (i32.const 2)) (i32.shr_u (local.get $word) (i32.const 8))))
    (i32.xor
      (call $crc_row (local.get $table) (i32.add (local.get $row) (i32.const 1)) (i32.shr_u (local.get $word) (i32.const 16)))
      (call $crc_row (local.get $table) (local.get $row) (i32.shr_u (local.get $word) (i32.const 24))))))

;; A table is made at its first use.
(func $need_crc_table (@is part) (param $table i32)
  (if (i32.eqz (i32.load offset=4 (local.get $table))) (then (call $core_make_crc_table (local.get $table)))))

(func $for_crc (@is part) (param $table i32) (param $plain i32) (param $castagnoli i32) (result i32)
  (select (local.get $plain) (local.get $castagnoli) (i32.eq (local.get $table) (i32.const {Crc.TABLE}))))

(func $core_make_crc_table (@is called) (param $table i32) (local $byte i32) (local $crc i32) (local $bits i32)
  (loop $bytes
    (local.set $crc (local.get $byte))
    (local.set $bits (i32.const 0))
    (loop $each_bit
      (local.set $crc
        (i32.xor
          (i32.shr_u (local.get $crc) (i32.const 1))
          (select
            (call $for_crc (local.get $table) (i32.const 0xedb88320) (i32.const 0x82f63b78))
            (i32.const 0)
            (i32.and (local.get $crc) (i32.const 1)))))
      (i32.store
        (i32.add
          (i32.add (local.get $table) (i32.shl (i32.shr_u (local.get $bits) (i32.const 3)) (i32.const 10)))
          (i32.shl (local.get $byte) (i32.const 2)))
        (local.get $crc))
      (br_if $each_bit (i32.lt_u (local.tee $bits (i32.add (local.get $bits) (i32.const 1))) (i32.const 64))))
    (br_if $bytes (i32.lt_u (local.tee $byte (i32.add (local.get $byte) (i32.const 1))) (i32.const 256)))))

(func $core_crc_by_table (@is called) (param $table i32) (param $before i32) (param $start i32) (param $count i32) (result i32)
  (local $crc i32) (local $at i32) (local $end i32)
  (call $need_crc_table (local.get $table))
  (local.set $crc (local.get $before))
  (local.set $end (i32.add (local.tee $at (local.get $start)) (local.get $count)))
  (loop $words
    (if (i32.le_u (i32.add (local.get $at) (i32.const 8)) (local.get $end))
      (then
        (local.set $crc
          (i32.xor
            (call $crc_word (local.get $table) (i32.load offset=4 (local.get $at)) (i32.const 0))
            (call $crc_word (local.get $table) (i32.xor (local.get $crc) (i32.load (local.get $at))) (i32.const 4))))
        (local.set $at (i32.add (local.get $at) (i32.const 8)))
        (br $words))))
  (loop $bytes
    (if (i32.lt_u (local.get $at) (local.get $end))
      (then
        (local.set $crc (call $crc_step (local.get $table) (local.get $crc) (i32.load8_u (local.get $at))))
        (local.set $at (i32.add (local.get $at) (i32.const 1)))
        (br $bytes))))
  (local.get $crc))

;; Wasm has no carry-less product, so a long text is shortened by XOR alone. A multiple of the polynomial with six terms
;; stays one if each power is taken eight times. So the CRC does not change if a byte is cleared, and XORed into the five
;; bytes that lie these distances after it:
;;
;;   CRC32   160 161 192 211 362          CRC32C   166 180 188 207 343
;;
;; That is done to each byte in turn but the last REACH, which go to the table. Those that have been cleared wait in a window:
;;
;;   WINDOW: | the last REACH bytes of the run before | a run of up to RUN bytes |

(func $crc_back (@is part) (param $table i32) (param $plain i32) (param $castagnoli i32) (result i32)
  (i32.sub (i32.const {Crc.RUN_START}) (call $for_crc (local.get $table) (local.get $plain) (local.get $castagnoli))))

;; Writes to $target each of $count bytes from $source, with all that the window's bytes add to it.
(func $core_crc_run (@is called) (param $table i32) (param $source i32) (param $target i32) (param $count i32)
  (local $at i32) (local $a i32) (local $b i32) (local $c i32) (local $d i32) (local $e i32)
  (local.set $a (call $crc_back (local.get $table) (i32.const 160) (i32.const 166)))
  (local.set $b (call $crc_back (local.get $table) (i32.const 161) (i32.const 180)))
  (local.set $c (call $crc_back (local.get $table) (i32.const 192) (i32.const 188)))
  (local.set $d (call $crc_back (local.get $table) (i32.const 211) (i32.const 207)))
  (local.set $e (call $crc_back (local.get $table) (i32.const 362) (i32.const 343)))
  (loop $vectors
    (v128.store (i32.add (local.get $target) (local.get $at))
      (v128.xor
        (v128.xor
          (v128.xor (v128.load (i32.add (local.get $source) (local.get $at))) (v128.load (i32.add (local.get $e) (local.get $at))))
          (v128.xor (v128.load (i32.add (local.get $d) (local.get $at))) (v128.load (i32.add (local.get $c) (local.get $at)))))
        (v128.xor (v128.load (i32.add (local.get $b) (local.get $at))) (v128.load (i32.add (local.get $a) (local.get $at))))))
    (br_if $vectors (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $count)))))

;; The remainder so far is $before, without the inversions at either end.
(func $core_crc (@is called compilers) (param $table i32) (param $before i32) (param $start i32) (param $count i32) (result i32)
  (local $at i32) (local $end i32) (local $run i32)
  (if (i32.lt_u (local.get $count) (i32.const {Crc.LEAST_BYTES}))
    (then (return (call $core_crc_by_table (local.get $table) (local.get $before) (local.get $start) (local.get $count)))))
  (memory.fill (i32.const {Crc.WINDOW}) (i32.const 0) (i32.const {Crc.REACH}))
  ;; It belongs on the first four bytes. From the longest distance back, it reaches those and no others.
  (i32.store (call $crc_back (local.get $table) (i32.const 362) (i32.const 343)) (local.get $before))
  (local.set $at (local.get $start))
  (local.set $end (i32.add (local.get $at) (i32.and (i32.sub (local.get $count) (i32.const {Crc.REACH})) (i32.const -16))))
  (loop $runs
    (local.set $run (call $imin (i32.sub (local.get $end) (local.get $at)) (i32.const {Crc.RUN})))
    (call $core_crc_run (local.get $table) (local.get $at) (i32.const {Crc.RUN_START}) (local.get $run))
    (memory.copy (i32.const {Crc.WINDOW}) (i32.add (i32.const {Crc.WINDOW}) (local.get $run)) (i32.const {Crc.REACH}))
    (br_if $runs (i32.ne (local.tee $at (i32.add (local.get $at) (local.get $run))) (local.get $end))))
  ;; The bytes that stay add nothing to each other.
  (memory.fill (i32.const {Crc.RUN_START}) (i32.const 0) (i32.const {Crc.REACH}))
  (call $core_crc_run (local.get $table) (local.get $at) (i32.const {Crc.REST}) (i32.const {Crc.REACH}))
  (call $core_crc_by_table (local.get $table)
    (call $core_crc_by_table (local.get $table) (i32.const 0) (i32.const {Crc.REST}) (i32.const {Crc.REACH}))
    (i32.add (local.get $at) (i32.const {Crc.REACH}))
    (i32.and (local.get $count) (i32.const 15))))

(func $inverted (@is part) (param $crc i32) (result i32) (i32.xor (local.get $crc) (i32.const -1)))

(func $crc_byte (@is writes) (param $sum i32) (param $byte i32) (result i32)
  (call $need_crc_table (i32.const {Crc.TABLE}))
  (call $inverted (call $crc_step (i32.const {Crc.TABLE}) (call $inverted (local.get $sum)) (local.get $byte))))

(func $crc_bytes (@is writes) (param $sum i32) (param $array i32) (param $from i32) (param $count i32) (result i32)
  (call $inverted
    (call $core_crc (i32.const {Crc.TABLE}) (call $inverted (local.get $sum))
      (call $elements (local.get $array) (local.get $from) (i32.const 0)) (local.get $count))))

(func $castagnoli_bytes (@is writes) (param $crc i32) (param $array i32) (param $from i32) (param $to i32) (result i32)
  (call $core_crc (i32.const {Crc.CASTAGNOLI_TABLE}) (local.get $crc)
    (call $elements (local.get $array) (local.get $from) (i32.const 0)) (i32.sub (local.get $to) (local.get $from))))

(func $castagnoli_memory (@is writes) (param $crc i32) (param $address i64) (param $from i32) (param $to i32) (result i32)
  (call $core_crc (i32.const {Crc.CASTAGNOLI_TABLE}) (local.get $crc)
    (call $place (local.get $from) (local.get $address)) (i32.sub (local.get $to) (local.get $from))))
