; Arithmetic on wide numbers, whose layout is in main.asm. Results are cut to 13 digits, not rounded,
; and every routine ends in `normalise`. V is lost.

; Subtracts, by turning V's sign and adding.
;
;   takes   W and V
;   leaves  W = W - V
subtract:
        c exchange m
        negate
        c exchange m
        go to add

; Doubles, by adding W to itself.
;
;   takes   W
;   leaves  W = 2 W
double:
        copy_to_v

; Adds. The term with the smaller exponent is shifted right until the two line up.
;
;   takes   W and V
;   leaves  W = W + V
;   uses    SPARE = the head of the term with the smaller exponent
;
; For 123 + 4.5, the exponents differ by 2:
;
;   A   | 0 | 1 | 230000000000 |
;   B   | 0 | 0 | 045000000000 |    shifted right twice
;   sum | 0 | 1 | 275000000000 |    with the larger exponent, 2
add:
        if b[w] = 0
        then go to normalise
        if a[w] >= 1
        then go to .order
        swap_operands                   ; with one term 0, the sum is the other
        go to normalise
.order:
        a exchange c[w]
        c exchange m                    ; the heads are in A and C, the mantissas in M and B
        c -> data
        a - c -> c[x]
        c + c -> c[xs]                  ; a negative difference starts with 5 to 9, which carries
        if no carry go to .ordered
        data -> c                       ; V's exponent is larger: the terms change places
        a exchange c[w]
        c -> data
        c exchange m
        b exchange c[w]
        c exchange m
.ordered:
        data -> c
        a - c -> c[x]                   ; how far B must move
        a - c -> c[s]                   ; 0 if the signs agree
        a exchange c[w]
        c exchange m
        a exchange c[w]                 ; A = the first term's mantissa, and M its head
        if c[s] >= 1
        then go to .opposite
        shift_b_by_count
        a + b -> a[w]
        go to head_from_m

; The signs differ, so the sizes are subtracted. That cannot carry, so both terms move left into
; the carry digit, and the result gains one more place.
;
; If the shift drops digits from B, then B must be rounded up, so that the difference is cut short
; like every other result. Otherwise 1 - 5.000000001e-11 would look like a tie. To round B up, one
; unit is taken off before the shift and added after it.
.opposite:
        shift left a[w]
        a exchange b[w]
        shift left a[w]
        a - 1 -> a[w]
        a exchange b[w]
        shift_b_by_count
        m -> c
        c - 1 -> c[x]
        a exchange b[w]
        a + 1 -> a[w]
        if a >= b[w]
        then go to .second_larger
        a exchange b[w]
        go to .difference
.second_larger:
        negate
.difference:
        a - b -> a[w]
        go to normalise

; Works out the sign and exponent of a product or a quotient.
;
;   takes   W and V;  `exponents`, the instruction that combines W's exponent in A with V's in C
;   leaves  M = the result's head;  C = W's mantissa;  B = V's mantissa
        .macro combine_heads exponents
        a exchange c[w]
        c exchange m
        exponents
        a - c -> c[s]                   ; like signs give 0, and unlike ones 9 or 1
        if no carry go to signed
        0 - c -> c[s]
signed: c exchange m
        .endm

; Squares, by multiplying W by itself.
;
;   takes   W
;   leaves  W = W²
square:
        copy_to_v

; Multiplies as on paper. Each digit of W, lowest first, says how often to add V's mantissa. The
; sum moves right before each digit, so only the product's leading digits remain.
;
;   takes   W and V
;   leaves  W = W × V
;   uses    A = the sum so far;  C = W's digits;  P = the digit in hand
;
; For 1.3 × 1.7: the digit 3 makes the sum 5.1. That moves right to 0.51, and the digit 1 makes
; it 2.21.
multiply:
        combine_heads a + c -> c[x]
        0 -> a[w]
        15 -> p
.next:
        shift right a[w]
        p + 1 -> p
        go to .count
.add:
        a + b -> a[w]
.count:
        c - 1 -> c[p]
        if no carry go to .add
product_digit:
        if p # 12
        then go to multiply.next
        go to head_from_m

; Divides the other way round.
;
;   takes   W and V
;   leaves  W = V ÷ W
divide_into:
        swap_operands

; Divides by long division. It finds 14 digits, because the first may be 0.
;
;   takes   W and V; a V of 0 is a domain error
;   leaves  W = W ÷ V
;   uses    A = the remainder;  C = the quotient, from digit 13 down;  P = the digit in hand
;
; For 1.3 ÷ 1.7: 1.7 does not fit into 1.3, fits 7 times into 13, and 6 times into 11:
;
;   C = | 0 | 7 | 647058823529 |
divide:
        if b[w] = 0
        then far go to domain_error
        combine_heads a - c -> c[x]
        a exchange c[w]
        0 -> c[w]
        13 -> p
        go to .try
        trial_subtraction .try, b, p
quotient_digit:
        shift left a[w]
        p - 1 -> p
        if p # 15
        then go to divide.try
        a exchange c[w]
        m -> c
        c - 1 -> c[x]                   ; the quotient's units are in the carry digit
        no operation                    ; lets a borrow lapse, or the `go to` would not be taken
        go to normalise

; Finds the square root digit by digit. Raising the root r by one unit adds 2 r + 1 to its square,
; so that is what comes off the remainder. With the remainder halved, r + 1/2 comes off instead,
; and that is simply r with a 5 written behind it.
;
;   takes   W; a negative W is a domain error
;   leaves  W = √W
;   uses    A = half the remainder;  C = | 0 | the root so far | 5 | zeros |;  M = the root's head
;
; For 2: A starts as 1. Taking off 0.5 makes the first digit 1, and leaves 0.5. Shifted left that is
; 5, from which 1.05, 1.15, 1.25 and 1.35 come off, so the second digit is 4.
root:
        if c[s] >= 1
        then far go to domain_error
        a -> b[w]
        .rept 4
        a + b -> a[w]                   ; halving is times five, then a shift
        .endr
        a exchange b[w]                 ; five times the mantissa waits in B
        c -> a[w]
        a + c -> a[xs]                  ; this carries if the exponent is negative
        if no carry go to .halve
        c + 1 -> c[m]                   ; a 1 in front keeps it negative: 998 halves to 999 as 1998
.halve:
        c -> a[w]                       ; the exponent is halved in the same way
        c + c -> c[w]
        c + c -> c[w]
        a + c -> c[w]
        a exchange b[w]
        0 -> p
        if c[p] >= 1                    ; five times an odd exponent ends in 5
        then go to .odd                 ; an odd exponent leaves the mantissa ten times larger
        shift right a[w]
.odd:
        shift right c[w]
        c exchange m
        0 -> c[w]
        12 -> p
        if a[w] >= 1
        then go to .next
        go to normalise
.next:
        p - 1 -> p
        load constant 5                 ; half a unit, behind the digit that is sought
        p + 1 -> p
        p + 1 -> p
        go to .try
        trial_subtraction .try, c, p
        p - 1 -> p
        0 -> c[p]                       ; the 5 makes way for the next digit
root_digit:
        shift left a[w]
        if p # 15
        then go to root.next
        a exchange c[w]                 ; A = the root
head_from_m:
        m -> c

; Moves the first digit that is not 0 to the units place, and corrects the exponent.
;
;   takes   W, whose mantissa may have a carry, or zeros in front
;   leaves  W in the form that main.asm draws;  V as it was
;
; | 0 | 0 | 025000000000 | with the exponent 3 becomes | 0 | 2 | 500000000000 | with the exponent 1.
normalise:
        12 -> p
        if a[s] >= 1
        then go to .carry
        if a[w] >= 1
        then go to .lead
        0 -> c[w]
        go to normalised
.carry:
        c + 1 -> c[x]
        shift right a[w]
.lead:
        if a[p] >= 1
        then go to normalised
        c - 1 -> c[x]
        shift left a[w]
        go to .lead
normalised:
        no operation                    ; only new results pass here, so the debugger reads W here

; Returns to the formula. The return address says where in a ROM to go on, but not in which ROM.
; So each formula notes its ROM in the status bits HOME_HIGH and HOME_LOW.
home:
        if s[HOME_HIGH] = 0
        then go to .low
        if s[HOME_LOW] = 0
        then go to .rom_10
        return to rom 11
.rom_10:
        return to rom 10
.low:
        if s[HOME_LOW] = 0
        then go to .rom_8
        return to rom 9
.rom_8:
        return to rom 8
