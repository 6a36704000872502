; ROM 3: the four operations and the square root, each rounded to ten digits.
;
; While it is worked on, a mantissa has a whole register to itself. Its sign and exponent wait in C.
;
;   digit     13      12      11 .. 3       2 .. 0
;   A or B  | carry | units | nine places | guard digits |

        .org 768

; Adds two numbers. The one with the smaller exponent is shifted right until their points line up.
;
;   takes   A and C = the terms
;   leaves  C = their sum, rounded
;
; For 23 + -1.5, the mantissa 1.5 is shifted to 0.15. The signs differ, so the mantissas are
; subtracted: 2.3 - 0.15 = 2.15, with the exponent 1.
add:
        if c[m] >= 1
        then go to add_check_a
        a exchange c[w]                 ; if a term is zero, put it in A
add_check_a:
        if a[m] >= 1
        then go to add_compare
        c -> a[x]                       ; zero takes the other term's exponent, so nothing shifts
        .ifdef ODD_SIGNS
        c -> a[s]                       ; and its sign, so that an odd sign digit is kept
        .endif
add_compare:
        a - c -> a[x]                   ; the difference of the exponents
        a -> b[x]
        a + b -> a[xs]                  ; doubling its top digit carries if it is negative
        if no carry go to add_swap
        a exchange b[x]                 ; C has the larger exponent; take the difference back
        go to add_align
add_swap:
        a exchange b[x]
        a + c -> c[x]                   ; A has the larger exponent: work it out again
        a exchange c[w]                 ; swap the terms, so that C is the larger
        0 - c -> c[x]
        a exchange c[x]                 ; C = the larger exponent, A = minus the difference
add_align:
        0 -> b[w]
        a exchange b[m]                 ; B = the mantissa to shift
        if a[x] >= 1
        then go to add_shift
        go to add_aligned
add_shift:
        shift right b[w]
        if b[w] = 0
        then go to add_aligned          ; stop early once every digit has been shifted out
        a + 1 -> a[x]                   ; count the shifts; this carries on reaching zero
        if no carry go to add_shift
add_aligned:
        a - c -> a[s]                   ; zero if the signs are the same
        0 -> a[x]
        c -> a[m]
        if a[s] >= 1
        then go to add_opposite
        a + b -> a[w]                   ; same signs: add the mantissas
        go to normalise
add_opposite:
        0 -> a[s]
        if a >= b[w]
        then go to add_difference
        0 - c - 1 -> c[s]               ; B is the larger, so the sum has its sign
        a exchange b[w]
add_difference:
        a - b -> a[w]                   ; different signs: the larger less the smaller
        go to normalise

; Multiplies two numbers. Each digit of C, lowest first, says how often to add A's mantissa.
;
;   takes   A and C = the factors
;   leaves  C = their product, rounded
;   uses    A = the sum so far;  B = the mantissa that is added;  P = the digit of C in use
;
; For 12 * 34, the digit 4 adds 1.2 four times, to 4.8. That is shifted to 0.48, and the digit 3
; brings it to 4.08. The exponent is 1 + 1, so the product is 408.
multiply:
        a + c -> c[x]                   ; exponents add
        0 -> b[w]
        a exchange b[m]
        a - c -> c[s]                   ; the same signs give 0; different ones give 9 or 1
        if no carry go to multiply_start
        0 - c -> c[s]                   ; turn that 1 into 9, the minus sign
multiply_start:
        2 -> p
        0 -> a[w]
multiply_digit:
        shift right a[w]                ; the next digit is worth ten times as much
        p + 1 -> p
        go to multiply_count
multiply_add:
        a + b -> a[w]                   ; add the mantissa once more
multiply_count:
        c - 1 -> c[p]                   ; count the digit down; it borrows when it is used up
        if no carry go to multiply_add
multiply_digit_done:
        if p # 12
        then go to multiply_digit
        go to normalise

; Divides by long division: each digit is how often the divisor can be subtracted.
;
;   takes   A = the dividend;  C = the divisor
;   leaves  C = the quotient, rounded. Dividing by zero gives 9.99999999e99, as tan 90 shows.
;   uses    A = the remainder;  B = the divisor's mantissa;  P = the digit being found
;
; For 2 / 3, the dividend is first shifted to 20, and the exponent becomes -1. Then 3 goes six
; times and leaves 2, for each of the ten digits. The last remainder rounds it up to 6.666666667.
divide:
        a - c -> c[x]                   ; exponents subtract
        0 -> b[w]
        b exchange c[m]
        12 -> p
        a - c -> c[s]                   ; the same signs give 0; different ones give 9 or 1
        if no carry go to divide_start
        0 - c -> c[s]                   ; turn that 1 into 9, the minus sign
divide_start:
        if b[w] = 0
        then go to divide_by_zero
        0 -> a[x]
        0 -> a[s]
        if a >= b[w]
        then go to divide_try
        c - 1 -> c[x]                   ; the first digit would be 0, so start a decade lower
        13 -> p
divide_digit:
        p - 1 -> p
        shift left a[w]                 ; ten times the remainder, for the next digit
        go to divide_try
divide_fits:
        c + 1 -> c[p]                   ; the divisor went in once more
divide_try:
        a - b -> a[w]                   ; try to subtract the divisor; a borrow means it is too big
        if no carry go to divide_fits
        a + b -> a[w]                   ; that was once too often, so add it back
divide_digit_done:
        if p # 3
        then go to divide_digit
        a exchange b[w]
        a - b -> a[w]                   ; the divisor less the remainder
        a exchange b[w]
        if a >= b[w]                    ; round up if the remainder is at least half the divisor
        then go to divide_round_up
        go to back_if_not_zero
divide_round_up:
        0 -> a[w]
        c -> a[m]
        go to round_up
divide_by_zero:
        0 -> c[x]
        c - 1 -> c[wp]                  ; fill the mantissa and the exponent with nines
        3 -> p
        .ifdef TEN_NINES
        load constant 9                 ; the HP-45 keeps the tenth digit
        .else
        load constant 0                 ; clear the tenth digit
        .endif
        load constant 0                 ; clear the exponent's sign
back_if_not_zero:
        if c[m] >= 1
        then go to back_door
zero:
        0 -> c[w]                       ; a zero result has no sign and no exponent
        go to back_door

; Finds a square root a digit at a time, without ever squaring.
;
; Raising the root R by one unit u of a digit makes its square grow by 2u(R + u/2). The remainder
; is kept halved and scaled, so that each such step just subtracts R with a 5 written after it.
;
;   takes   C = a number that is not negative
;   leaves  C = its root, rounded
;   uses    A = half the remainder;  B = the root's exponent;  C = | 0 | digits so far | 5 | 0 .. |
;
; For 20, A starts as 10. Subtracting 0.5, 1.5, 2.5 and 3.5 leaves 2, so the first digit is 4.
; From 20, subtracting 4.05, 4.15, 4.25 and 4.35 leaves 3.2, so the root begins 4.4.
root:
        0 -> b[w]
        b exchange c[m]                 ; B = the mantissa, C = the exponent alone
        c -> a[w]
        a + c -> a[xs]                  ; doubling its top digit carries if it is negative
        if no carry go to root_halve
        c + 1 -> c[m]                   ; a 1 in front of it makes its half negative too
root_halve:
        c -> a[w]                       ; halve by multiplying by 5 now, and shifting right later
        c + c -> c[w]
        c + c -> c[w]
        a + c -> c[w]                   ; 5 times the exponent
        b exchange c[w]
        c -> a[w]
        c + c -> c[w]
        c + c -> c[w]
        a + c -> a[w]                   ; 5 times the mantissa
        0 -> p
        if b[p] = 0                     ; 5 times an even exponent ends in 0
        then go to root_even
        go to root_start                ; an odd exponent leaves the mantissa ten times larger
root_even:
        .ifdef ODD_SIGNS
        a + b -> a[s]                   ; the HP-45 takes a sign digit of 1 as the mantissa's tens
        .endif
        shift right a[w]
root_start:
        shift right b[w]                ; half the exponent, rounded down
        0 -> c[w]
        12 -> p
root_decade:
        p - 1 -> p
        load constant 5                 ; write the 5 after the digit that is to be found
        p + 1 -> p
        p + 1 -> p
        go to root_try
root_fits:
        c + 1 -> c[p]                   ; raise the digit by one
root_try:
        a - c -> a[w]                   ; try to pay for the next unit; a borrow means it is too much
        if no carry go to root_fits
        a + c -> a[w]                   ; that was once too often, so add it back
        p - 1 -> p
        0 -> c[p]                       ; rub out the 5
root_digit:
        shift left a[w]                 ; ten times the remainder, for the next digit
        if p # 1
        then go to root_decade
        a exchange c[w]                 ; eleven digits are found; the last is for rounding
        b -> c[w]
        go to normalise

; Turns a coordinate of the CORDIC vector into a number.
;
;   takes   A = 13 digits in ten's complement: a first digit of 5 or more means negative
;   leaves  C = the same as a number, rounded, with the point after digit 12
;
; The digits 0008879297036 become 0.008879297036, and 9991120702964 would be its negative.
signed:
        12 -> p
        0 -> c[w]
        a exchange c[wp]
        c -> a[w]
        a + c -> a[p]                   ; doubling the first digit carries if the value is negative
        if no carry go to signed_magnitude
        0 - c -> c[wp]                  ; it is negative: take its size
        c - 1 -> c[s]                   ; give it a minus sign
signed_magnitude:
        0 -> a[w]
        a exchange c[wp]

; Shifts a mantissa until its first digit is in the units place, and rounds it. Most results end here.
;
;   takes   A = the mantissa, with its guard digits;  C = the sign and the exponent
;   leaves  C = the number, rounded to ten digits with ties away from zero
;
; The root of 20 arrives as 4.472135954900. Its first guard digit is 9, so it becomes 4.472135955.
normalise:
        if a[s] >= 1
        then go to normalise_carry
        if a[w] >= 1
        then go to normalise_lead
        go to zero
normalise_left:
        c - 1 -> c[x]                   ; a leading zero: shift it out, and lower the exponent
        shift left a[w]
        go to normalise_lead
normalise_carry:
        c + 1 -> c[x]                   ; the mantissa is 10 or more: shift it, and raise the exponent
        shift right a[w]
normalise_lead:
        12 -> p
        if a[p] >= 1
        then go to round
        go to normalise_left
round:
        a -> b[xs]
        a + b -> a[xs]                  ; doubling the first guard digit carries if it is 5 or more
        if no carry go to rounded
round_up:
        0 -> a[x]
        a + 1 -> a[ms]                  ; add one to the tenth digit
        if a[s] >= 1
        then go to normalise_carry      ; 9.999999999 has become 10
rounded:
        a exchange c[m]                 ; join the mantissa to its sign and exponent
        go to back_door
