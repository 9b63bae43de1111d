;; The live map says which 8-byte granules of a space are live, and so where each object slides to. A block of 32
;; granules has two adjacent words, so that forwarding touches one cache line: its mark bits, then the address that its
;; first live granule moves to. Shift counts wrap at 32, as the granules of a block do.

(func $block_entry (param $address i32) (result i32)
  (i32.add (global.get $live_map) (i32.shl (i32.shr_u (local.get $address) (i32.const 8)) (i32.const 3))))

(func $granule_of (param $address i32) (result i32) (i32.shr_u (local.get $address) (i32.const 3)))

;; The bits of an address's granule and of the later ones in its block.
(func $bits_from (param $address i32) (result i32) (i32.shl (i32.const -1) (call $granule_of (local.get $address))))

(func (export "clearMarks") (param $start i32) (param $end i32)
  (memory.fill
    (call $block_entry (local.get $start))
    (i32.const 0)
    (i32.add (i32.sub (call $block_entry (local.get $end)) (call $block_entry (local.get $start))) (i32.const 8))))

(func $is_marked (export "isMarked") (param $object i32) (result i32)
  (i32.and
    (i32.shr_u (i32.load (call $block_entry (local.get $object))) (call $granule_of (local.get $object)))
    (i32.const 1)))

(func $set_bits (param $entry i32) (param $bits i32)
  (i32.store (local.get $entry) (i32.or (i32.load (local.get $entry)) (local.get $bits))))

(func $mark_range (param $object i32) (param $bytes i32) (local $last i32) (local $entry i32) (local $bits i32)
  (local.set $last (i32.sub (i32.add (local.get $object) (local.get $bytes)) (i32.const 8)))
  (local.set $entry (call $block_entry (local.get $object)))
  (local.set $bits (call $bits_from (local.get $object)))
  (loop $blocks
    (if (i32.ne (local.get $entry) (call $block_entry (local.get $last)))
      (then
        (call $set_bits (local.get $entry) (local.get $bits))
        (local.set $bits (i32.const -1))
        (local.set $entry (i32.add (local.get $entry) (i32.const 8)))
        (br $blocks))))
  (call $set_bits
    (local.get $entry)
    (i32.and (local.get $bits) (i32.sub (i32.shl (i32.const 2) (call $granule_of (local.get $last))) (i32.const 1)))))

;; The first granule from an address on whose bit differs from those of `$skipped`, which is 0 or -1. Or else the end.
(func $find_granule (param $address i32) (param $end i32) (param $skipped i32) (result i32) (local $bits i32)
  (local.set $bits (call $bits_from (local.get $address)))
  (local.set $address (i32.and (local.get $address) (i32.const -256)))
  (loop $blocks
    (local.set $bits
      (i32.and (local.get $bits) (i32.xor (i32.load (call $block_entry (local.get $address))) (local.get $skipped))))
    (if (local.get $bits)
      (then (return (i32.add (local.get $address) (i32.shl (i32.ctz (local.get $bits)) (i32.const 3))))))
    (local.set $bits (i32.const -1))
    (br_if $blocks (i32.lt_u (local.tee $address (i32.add (local.get $address) (i32.const 256))) (local.get $end))))
  (local.get $end))

(func $next_live (param $address i32) (param $end i32) (result i32)
  (call $find_granule (local.get $address) (local.get $end) (i32.const 0)))

(func $next_dead (export "nextDead") (param $address i32) (param $end i32) (result i32)
  (call $find_granule (local.get $address) (local.get $end) (i32.const -1)))

;; Packs the live granules of a space from a destination upwards, and gives where they will end.
(func (export "planMoves") (param $start i32) (param $end i32) (param $next i32) (result i32) (local $entry i32)
  (if (i32.eq (local.get $start) (local.get $end)) (then (return (local.get $next))))
  (local.set $entry (call $block_entry (local.get $start)))
  (loop $blocks
    (i32.store offset=4 (local.get $entry) (local.get $next))
    (local.set $next (i32.add (local.get $next) (i32.shl (i32.popcnt (i32.load (local.get $entry))) (i32.const 3))))
    (local.set $entry (i32.add (local.get $entry) (i32.const 8)))
    (br_if $blocks (i32.le_u (local.get $entry) (call $block_entry (i32.sub (local.get $end) (i32.const 1))))))
  (local.get $next))

(func $new_address (export "newAddress") (param $object i32) (result i32) (local $entry i32)
  (local.set $entry (call $block_entry (local.get $object)))
  (i32.add
    (i32.load offset=4 (local.get $entry))
    (i32.shl
      (i32.popcnt (i32.and (i32.load (local.get $entry)) (i32.xor (call $bits_from (local.get $object)) (i32.const -1))))
      (i32.const 3))))
