;; Finds the young objects that dirty cards hold. Here a card is its number: an address, shifted.

(func $card_of (param $address i32) (result i32) (i32.shr_u (local.get $address) (i32.const {Card.SHIFT})))

(func $address_of (param $card i32) (result i32) (i32.shl (local.get $card) (i32.const {Card.SHIFT})))

(func $first_card_from (param $address i32) (result i32)
  (i32.add (call $card_of (i32.sub (local.get $address) (i32.const 1))) (i32.const 1)))

;; Where the table of object starts has the object that covers a card's first byte.
(func $start_entry (param $card i32) (result i32)
  (i32.add (global.get $object_starts) (i32.shl (local.get $card) (i32.const 2))))

;; Enters the old space's objects in the table, in order. Each claims the next card without asking whether it reaches
;; that far, which saves a branch that cannot be predicted: if it does not, a later object overwrites it.
(func $note_start (param $object i32) (param $bytes i32) (local $card i32)
  (local.set $card (call $first_card_from (local.get $object)))
  (loop $cards
    (i32.store (call $start_entry (local.get $card)) (local.get $object))
    (local.set $card (i32.add (local.get $card) (i32.const 1)))
    (br_if $cards (i32.lt_u (call $address_of (local.get $card)) (i32.add (local.get $object) (local.get $bytes))))))

;; Enters the objects that start in a range, and gives the end of the last.
(func (export "noteStarts") (param $object i32) (param $to i32) (result i32) (local $bytes i32)
  (loop $objects
    (local.set $bytes (call $size_of (local.get $object) (call $class_of (local.get $object))))
    (call $note_start (local.get $object) (local.get $bytes))
    (br_if $objects (i32.lt_u (local.tee $object (i32.add (local.get $object) (local.get $bytes))) (local.get $to))))
  (local.get $object))

;; The first dirty card from one on, or a card that is at or past the end.
(func $next_dirty (param $card i32) (param $end i32) (result i32) (local $dirty i32)
  (loop $sixteens
    (local.set $dirty
      (i8x16.bitmask (i8x16.ne (v128.load offset={Region.CARD_TABLE} (local.get $card)) (v128.const i64x2 0 0))))
    (if (local.get $dirty) (then (return (i32.add (local.get $card) (i32.ctz (local.get $dirty))))))
    (br_if $sixteens (i32.lt_u (local.tee $card (i32.add (local.get $card) (i32.const 16))) (local.get $end))))
  (local.get $card))

(func $visit_objects (param $top i32) (param $object i32) (param $from i32) (param $to i32) (result i32) (local $class i32)
  (loop $objects
    (local.set $class (call $class_of (local.get $object)))
    (local.set $top
      (call $visit_piece (local.get $top) (local.get $object) (local.get $class) (local.get $from) (local.get $to)))
    (local.set $object (i32.add (local.get $object) (call $size_of (local.get $object) (local.get $class))))
    (br_if $objects (i32.lt_u (local.get $object) (local.get $to))))
  (local.get $top))

;; Cleans dirty cards and visits their young slots, until there is a batch of work on the stack. The range is of root
;; cells, or else starts with an old object. It gives the card to go on from.
(func (export "visitCards") (param $card i32) (param $start i32) (param $end i32) (result i32)
  (local $top i32) (local $end_card i32) (local $cards i32) (local $from i32) (local $to i32)
  (local.set $top (global.get $top))
  (local.set $end_card (call $first_card_from (local.get $end)))
  (local.set $cards (i32.const {Work.CARDS_PER_CALL}))
  (block $stop
    (loop $next
      (local.set $card (call $next_dirty (local.get $card) (local.get $end_card)))
      (br_if $stop (i32.ge_u (local.get $card) (local.get $end_card)))
      (local.set $from (call $address_of (local.get $card)))
      (local.set $to (call $address_of (i32.add (local.get $card) (i32.const 1))))
      (if (i32.lt_u (local.get $start) (i32.const {Region.HEAP}))
        (then
          (i32.store8 offset={Region.CARD_TABLE} (local.get $card) (i32.const 0))
          (local.set $top (call $visit_slots (local.get $top) (local.get $from) (call $min (local.get $to) (local.get $end)))))
        (else
          ;; A card that reaches past the end stays dirty, since objects may have been promoted into the rest of it.
          (if (i32.le_u (local.get $to) (local.get $end))
            (then (i32.store8 offset={Region.CARD_TABLE} (local.get $card) (i32.const 0))))
          (local.set $top
            (call $visit_objects
              (local.get $top)
              (select
                (local.get $start)
                (i32.load (call $start_entry (local.get $card)))
                (i32.le_u (local.get $from) (local.get $start)))
              (local.get $from)
              (call $min (local.get $to) (local.get $end))))))
      (local.set $card (i32.add (local.get $card) (i32.const 1)))
      (br_if $stop (i32.ge_u (i32.sub (local.get $top) (global.get $work_stack)) (i32.const {Work.BATCH_BYTES})))
      (br_if $next (local.tee $cards (i32.sub (local.get $cards) (i32.const 1))))))
  (global.set $top (local.get $top))
  (local.get $card))
