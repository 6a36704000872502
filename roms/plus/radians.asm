; Exact reduction of an angle in radians, however large (the method of Payne and Hanek).
;
;   takes   W = x, 1 or more
;   leaves  COUNT = the nearest quarter turn, 0 to 3
;           W = the rest, in turns, between -1/8 and 1/8 and not yet normalised
;
; x radians are x ÷ 2π turns, and only the fraction of a turn matters. x is a ten-digit whole number
; n times a power of ten, so the turns are n times the digits of 1/2π, with the point moved.
;
; The early digits of 1/2π give only whole turns, so they are skipped. The next ones are taken from
; the left, and each makes A into 10 A + digit × n. Any whole turns drop off the top of A.
;
;   A = the fraction of a turn so far, in ten's complement;  B = n
;
;       digit   13                     12 ... 3      2 ... 0
;   M =       | the count of `.tail` | other count | index of the digit of 1/2π |
;
; For the π key, 3.141592654 ÷ 2π is 0.500 000 000 065 286 433 788 38. Half a turn comes off,
; A moves left past the zeros, and all thirteen digits of 6.528643378838 × 10^-11 are right.

reduce_radians:
        shift right a[w]                ; n is the mantissa without its guard digits
        shift right a[w]
        shift right a[w]
        a -> b[w]
        0 -> a[w]
        4 -> p
        load constants "13"             ; count 13 down to 0: after 14 digits, A holds just the fraction

.fraction:
        c + 1 -> c[x]                   ; the first index is x's exponent + 1
        c exchange m
        shift left a[w]
        far jsb add_next_digit
        m -> c
        c - 1 -> c[m]
        if no carry go to .fraction
        c exchange m                    ; from here, the count is the result's exponent + 1

; Finds the nearest quarter turn: adds 1/8, counts in P the quarters that fit, and takes the 1/8 off.
; For 0.6 of a turn: two quarters fit into 0.725, and the rest is 0.1.
        select_register COUNT
        0 -> c[w]
        13 -> p
        load constants "125"
        a + c -> a[w]
        c + c -> c[w]
        15 -> p
.quarter:
        p + 1 -> p
        a - c -> a[w]
        if no carry go to .quarter      ; this takes one quarter too many, so 1/8 is added below
        0 -> c[w]
        go to .count
.more:
        c + 1 -> c[x]
        p - 1 -> p
.count:
        if p # 0
        then go to .more
        c -> data
        select_register SPARE
        13 -> p
        load constants "125"
        a + c -> a[w]

; Near a multiple of π/2, the rest is tiny, and A starts with zeros (or nines, if it is negative).
; While it starts with two of them, A moves left and takes in another digit of 1/2π.
.cancelled:
        a exchange c[w]
        c -> a[w]
        if c[s] = 0
        then go to .size
        0 - c - 1 -> c[w]
.size:
        11 -> p
        0 -> c[wp]
        if c[w] >= 1
        then go to .tail
        m -> c
        c - 1 -> c[m]
        c + 1 -> c[x]
        c exchange m
        shift left a[w]
        far jsb add_next_digit
        go to .cancelled

; n has ten digits, so its products with the next ten digits of 1/2π still reach into A. These are
; taken from the right, as in an ordinary multiplication, so that their sum is cut only once.
; Meanwhile the turns so far wait in SPARE.
.tail:
        a exchange c[w]
        c -> data
        m -> c
        0 -> a[w]
        1 -> p
        a + 1 -> a[p]
        a + c -> c[x]                   ; the index + 10
        0 -> a[w]
        c - 1 -> c[s]
.tail_digit:
        c exchange m
        far jsb add_next_digit
        shift right a[w]
        m -> c
        c - 1 -> c[x]
        c - 1 -> c[s]
        if no carry go to .tail_digit
        data -> c
        a + c -> a[w]

; Makes a wide number of it: the count becomes the exponent, and A a sign and a size.
        m -> c
        c - 1 -> c[m]
        shift right c[w]
        shift right c[w]
        shift right c[w]
        0 -> c[ms]
        a -> b[w]
        a + b -> a[s]                   ; a negative A starts with 5 to 9, which carries
        if no carry go to .positive
        negate
        0 -> a[w]
        a - b -> a[w]
        far go to turns_found
.positive:
        a exchange b[w]
        far go to turns_found
