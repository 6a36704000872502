; ROM 3, continued: taking whole periods off an argument, and putting multiples of ln 10 back.

; Writes x as k * period + r, by a long division that keeps its remainder.
;
;   takes   C = x;  B = the period, 2 pi or ln 10, with its point after digit 12
;   leaves  A = r, from 0 up to the period, in the same form;  C = | 0 .. 0 | k, three digits |
;
; With the period 2.302585093, 2.5 gives k = 1 and r = 0.197414907, and -2.5 gives k = -2 and
; r = 2.105170186.
reduce:
        0 -> a[w]
        a exchange c[m]                 ; A = the mantissa
        c -> a[xs]
        a + c -> a[xs]                  ; doubling the exponent's top digit carries if it is negative
        if no carry go to reduce_large
        0 -> a[xs]
reduce_small:
        shift right a[w]                ; x is below 1, so only its point has to move
        c + 1 -> c[x]                   ; count the shifts; this carries on reaching zero
        if no carry go to reduce_small
        go to reduce_reflect
reduce_large:
        0 -> a[xs]
        go to reduce_try
reduce_decade:
        shift left a[w]                 ; ten times the remainder, for the next digit of k
        a exchange c[m]
        shift left a[m]                 ; make room for that digit
        a exchange c[m]
        go to reduce_try
reduce_fits:
        c + 1 -> c[m]                   ; k counts in C's mantissa
reduce_try:
        a - b -> a[w]                   ; try to take off a period; a borrow means it is too big
        if no carry go to reduce_fits
        a + b -> a[w]                   ; that was once too often, so add it back
        c - 1 -> c[x]                   ; one round for each power of ten in x
        if no carry go to reduce_decade
reduce_reflect:
        if c[s] = 0
        then go to reduced
        0 - c - 1 -> c[m]               ; x is negative, so k becomes -k - 1
        a exchange b[w]
        a - b -> a[w]                   ; r becomes the period less r
reduced:
        0 -> p
        0 -> a[p]                       ; cut r at eleven places, as the HP-35 does
        shift right c[w]                ; move k into the exponent field
        shift right c[w]
        shift right c[w]
        0 -> c[ms]
        go to back_door

; Finishes a logarithm: ln x = k ln 10 + ln m, where x = m * 10^k.
;
;   takes   A = -ln m;  B = ln 10;  C's exponent field = that of x, which is k - 1
;   leaves  C = ln x, rounded
;
; The sum can reach 230, so it is formed one digit further right: | hundreds | tens | units | ...
; For 7, k is 1 and -ln m is 0.35667494392, so ln 7 = 2.302585093 - 0.35667494392 = 1.945910149.
add_decades:
        shift right b[w]
        if c[xs] = 0
        then go to decades_above_one
        c - 1 -> c[s]                   ; x is below 1: both terms are negative, so add their sizes
        shift right a[w]
        go to decades_count
decade_below:
        a + b -> a[w]                   ; add ln 10, -k times
decades_count:
        c + 1 -> c[x]
        if no carry go to decade_below
        go to decades_done
decades_above_one:
        a exchange c[w]
        0 - c -> c[w]                   ; start from ln m, as a ten's complement
        shift right c[w]
        c - 1 -> c[s]                   ; the shift brought in a 0, where a complement needs a 9
        a exchange c[w]
decade_above:
        a + b -> a[w]                   ; add ln 10, k times
        c - 1 -> c[x]
        if no carry go to decade_above
        a + 1 -> a[s]                   ; this carries if the sum is still negative
        if no carry go to decades_positive
decades_cancel:
        go to zero                      ; only ln 1 does that, by a few units in the last place
decades_positive:
        a - 1 -> a[s]                   ; undo the test
decades_done:
        0 -> p
        0 -> a[p]                       ; cut the logarithm at ten places, as the HP-35 does
        0 -> c[x]
        c + 1 -> c[x]                   ; the exponent 1 makes up for the shift
        go to normalise
