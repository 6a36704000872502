; ROM 4: ln and e^x, by products of the factors 1 + 10^-j for j = 0 to 5. Multiplying by such a
; factor takes only a shift and an add, and their logarithms are in a table.
;
; Both functions first find how often, q, each factor is used, and then go through the decades
; backwards. The digits q are stacked in C, with the present decade's on top, where P points:
;
;   digit   13   12    11 .. 3              2 .. 0
;   C     | j  | q_j | the earlier digits | an exponent, which is not touched |
;
; In decade j, A is held 10^j times its true size, so that a shrinking value keeps its digits.

        .org 1024

; Finds the logarithm of a mantissa m, taken as a fraction from 0.1 up to 1. It multiplies m by
; factors until it is nearly 1; -ln m is then the sum of their logarithms.
;
;   takes   C = a number above zero
;   leaves  A = -ln m, with its point after digit 12;  C's exponent field as it was
;
; For 7, m is 0.7 and q0 to q5 are 0 3 7 1 0 9. The product ends 0.0000025887 short of 1, and that
; plus the logarithms is 0.35667494392.
ln:
        0 -> b[w]
        b exchange c[m]
        0 -> a[w]
        a + 1 -> a[s]
        a - b -> a[w]
        shift right a[w]                ; A = s = 1 - m, which is carried in place of m
        12 -> p
        go to ln_try
ln_factor:
        a - 1 -> a[p]                   ; the factor fits, and s becomes s + s 10^-j - 10^-j
        c + 1 -> c[p]                   ; count it in q
ln_try:
        jsb shifted_copy
        a + b -> a[w]                   ; s + s 10^-j
        if a[p] >= 1                    ; if that reaches 10^-j, m times the factor is at most 1
        then go to ln_factor
        a - b -> a[w]                   ; it does not, so take the addition back
ln_digit:
        c -> a[s]
        a + c -> a[s]                   ; repeat until j = 5 (j + j carries from then on)
        if no carry go to ln_next_decade
; Adds each factor's logarithm q times, smallest first, to s. For so small an s, -ln(1 - s) is s.
ln_sum_decade:
        jsb factor_logarithm
        go to ln_sum_count
ln_sum_add:
        a + b -> a[w]                   ; add ln(1 + 10^-j) once more
ln_sum_count:
        c - 1 -> c[p]                   ; count q down; it borrows when it is used up
        if no carry go to ln_sum_add
ln_summed:
        if c[s] = 0
        then go to ln_exit
        jsb previous_decade
        go to ln_sum_decade
ln_next_decade:
        jsb next_decade
        go to ln_try

; Finds e^r. It breaks r into logarithms from the table, and multiplies their factors together.
; The way in is at `exp`.
;
;   takes   A = r, from 0 up to ln 10;  C = | 0 .. 0 | k |
;   leaves  A = e^r, with its point after digit 12;  C's exponent field as it was
;
; For r = 0.197414907, q0 to q5 are 0 2 0 6 7 9, and 0.0000075808 is left. One plus that, times
; 1.00001^9 * 1.0001^7 * 1.001^6 * 1.1^2, is 1.218249395978.
exp_next_decade:
        jsb next_decade
exp:
        jsb factor_logarithm
        go to exp_try
exp_fits:
        c + 1 -> c[p]                   ; the logarithm went in once more: count it in q
exp_try:
        a - b -> a[w]                   ; try to subtract it; a borrow means it is too big
        if no carry go to exp_fits
        a + b -> a[w]                   ; that was once too often, so add it back
exp_digit:
        c -> a[s]
        a + c -> a[s]                   ; repeat until j = 5 (j + j carries from then on)
        if no carry go to exp_next_decade
        .ifndef EARLY
        6 -> p
        0 -> a[wp]                      ; cut what is left at ten places, as the late HP-35 does
        .endif
exp_seeded:
        12 -> p
        go to exp_count
; Multiplies 1 + r by each factor q times, smallest first. For so small an r, e^r is 1 + r.
; A holds the product less 1, and so starts as r.
exp_factor:
        jsb shifted_copy
        .ifdef EARLY
        a + b -> a[wp]                  ; the same two sums as below, but they stop at digit 12,
        a + 1 -> a[p]                   ; and a carry out of it is lost: that is the 2.02 fault
        .else
        a + b -> a[w]                   ; (1 + A)(1 + 10^-j) - 1 is A + A 10^-j + 10^-j
        jsb add_unit                    ; add the last of those terms, 10^-j
        .endif
exp_multiplied:
        no operation                    ; a place for the debugger to read the product
exp_count:
        c - 1 -> c[p]                   ; count q down; it borrows when it is used up
        if no carry go to exp_factor
        if c[s] = 0
        then go to exp_done
        jsb previous_decade
        go to exp_count
exp_done:
        jsb add_unit                    ; put the 1 back
        go to exp_exit

; Adds 10^-j to A, which in decade j is a 1 at digit 12.
;
;   takes   A = the product less 1;  P = 12
;   leaves  A = the sum, which may reach into the sign digit
;
; A = | 0 | 9 000000005108 | becomes | 1 | 0 000000005108 |. The early HP-35's product loses that 1.
add_unit:
        a + 1 -> a[p]
        if no carry go to unit_added
        a + 1 -> a[s]                   ; a field passes on no carry, so do that by hand
unit_added:
        return

; Makes the copy that a multiplication by 1 + 10^-j adds.
;
;   takes   A = a value below 10;  C's sign digit = j
;   leaves  B = A * 10^-j
;
; With j = 2, A = 00683000000000 gives B = 00006830000000.
shifted_copy:
        a -> b[w]
        c -> a[s]                       ; A's sign digit is free, so it counts the shifts
        go to shifted_count
shifted_once:
        shift right b[w]
shifted_count:
        a - 1 -> a[s]
        if no carry go to shifted_once
        0 -> a[s]
        return

; Goes on to decade j + 1.
;
;   takes   C = | j | the digits q |;  A = the value being worked on
;   leaves  C with j counted up and a new digit q = 0 on top;  A ten times larger
;
; C = | 1 | 3 0 | becomes | 2 | 0 3 0 |.
next_decade:
        c + 1 -> c[s]
        shift right c[m]
        shift left a[w]
        return

; Goes back to decade j - 1.
;
;   takes   C = | j | the digits q |;  A = the value being worked on
;   leaves  C with j counted down and its top digit q dropped;  A with its last digit cut off
;
; C = | 2 | 7 3 0 | becomes | 1 | 3 0 |.
previous_decade:
        c - 1 -> c[s]
        shift right a[w]
        a exchange c[m]
        shift left a[m]                 ; only A can shift left, so the digits pass through it
        a exchange c[m]
        return

; Looks up a factor's logarithm. The last digits are the HP-35's, not the correctly rounded ones.
;
;   takes   C's sign digit = j
;   leaves  B = ln(1 + 10^-j) * 10^j;  P = 12
;
; For j = 1, B is | 0 | 0 953101798055 |, which is ten times ln 1.1.
; Each later entry starts with one more 9, so the entries share those: 0.693.., 0.953.., 0.995..
factor_logarithm:
        c -> a[s]                       ; A's sign digit counts down to the entry
        0 -> b[w]
        b exchange c[w]                 ; constants can only be loaded into C, so C waits in B
        11 -> p
        a - 1 -> a[s]
        if no carry go to ln_1_1
        load constant 6                 ; ln 2 = 0.693147180553
        load constant 9
        load constant 3
        load constant 1
        load constant 4
        load constant 7
        load constant 1
        load constant 8
        load constant 0
        load constant 5
        load constant 5
        load constant 3
        go to logarithm_loaded
ln_1_1:
        load constant 9
        a - 1 -> a[s]
        if no carry go to ln_1_01
        load constant 5                 ; ln 1.1 = 0.0953101798055
        load constant 3
        load constant 1
        load constant 0
        load constant 1
        load constant 7
        load constant 9
        load constant 8
        load constant 0
        load constant 5
        load constant 5
        go to logarithm_loaded
ln_1_01:
        load constant 9
        a - 1 -> a[s]
        if no carry go to ln_1_001
        load constant 5                 ; ln 1.01 = 0.00995033085093
        load constant 0
        load constant 3
        load constant 3
        load constant 0
        load constant 8
        load constant 5
        load constant 0
        load constant 9
        load constant 3
        go to logarithm_loaded
ln_1_001:
        load constant 9
        a - 1 -> a[s]
        if no carry go to ln_1_0001
        load constant 5                 ; ln 1.001 = 0.00099950033085
        load constant 0
        load constant 0
        load constant 3
        load constant 3
        load constant 0
        load constant 8
        load constant 5
        go to logarithm_loaded
ln_1_0001:
        load constant 9
        a - 1 -> a[s]
        if no carry go to ln_1_00001
        go to last_five
ln_1_00001:
        load constant 9
last_five:
        load constant 5                 ; ln 1.0001 = 0.000099995; ln 1.00001 = 0.00000999995
logarithm_loaded:
        12 -> p
        0 -> a[s]
        b exchange c[w]
        return
