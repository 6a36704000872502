; The logarithms, and the inverse hyperbolic functions, which are logarithms too.
;
; ln(1 + u) is close to u when u is small, so it needs all of u's digits. Adding u to 1 would cut
; most of them off. These formulas therefore work with u itself wherever it may be small.

        .equ COMMON_LOG, 5
        .equ HALVED, 6

; Makes a wide number of the decades k that were split off the argument.
;
;   takes   C's exponent field = k;  V
;   leaves  slot 2 = k;  W = V
        .macro keep_decades
        0 -> a[w]
        c -> a[x]
        0 -> c[w]
        1 -> p
        load constants "12"             ; k's units are in digit 0, which an exponent of 12 corrects
        call normalise
        call keep_2
        swap_operands
        .endm

; asinh x = ln(1 + u), with u = x + x² ÷ (1 + √(1 + x²)).
key_asinh:
        begin_in_rom 10
        take_sign NEGATIVE
        call square
        call keep_1                     ; slot 1 = x²
        call one
        call add
        call root
        call one
        call add                        ; W = 1 + √(1 + x²)
        call fetch_1
        call divide_into
        call fetch_x
        swap_operands
        0 -> c[s]
        call add
        go to log_of_1_plus

; acosh x = ln(1 + u), with u = d + √(d (d + 2)) and d = x - 1.
key_acosh:
        begin_in_rom 10
        call one
        call subtract
        if c[s] >= 1
        then far go to domain_error
        call keep_1                     ; slot 1 = d
        call two
        call add
        call fetch_1
        call multiply                   ; W = x² - 1, with all its digits even near 1
        call root
        call fetch_1
        call add
        go to log_of_1_plus

; atanh x = ln(1 + u) ÷ 2, with u = 2 x ÷ (1 - x).
key_atanh:
        begin_in_rom 10
        1 -> s[HALVED]
        take_sign NEGATIVE
        call keep_1                     ; slot 1 = the size of x
        negate
        call one
        call add                        ; W = 1 - x
        if c[s] >= 1
        then far go to domain_error
        call fetch_1
        call divide_into                ; an error if x is ±1
        call double

; Goes on to ln(1 + u), by the way that keeps u's digits.
;
;   takes   W = u, which is not negative
log_of_1_plus:
        if_below_one .small
        call one
        call add
        go to logarithm
.small:
        swap_operands
        0 -> c[w]                       ; 1 + u is below 2, so k is 0
        keep_decades
        go to shortfall_from_excess

key_log:
        begin_in_rom 10
        1 -> s[COMMON_LOG]
        go to check_positive
key_ln:
        begin_in_rom 10
check_positive:
        if c[s] >= 1
        then far go to domain_error
        if a[w] >= 1
        then go to logarithm
        far go to domain_error

; Splits the decades off a number z. The size of ln z is then k ln 10 + L, with L = -ln(1 - s):
;
;   z = m × 10^k,   1 <= m < 10     s = (m - 1) ÷ m     700 gives k = 2 and s = 6/7
;   z = m × 10^-k,  0.1 < m < 1     s = 1 - m           0.07 gives k = 1 and s = 0.3
;
; Neither term is negative, so no digits cancel when they are added.
;
;   takes   W = z, which is above 0
;   leaves  W = s;  slot 2 = k;  MIRRORED if z is below 1
logarithm:
        a -> b[w]
        if_below_one .below_one
.from_one:
        c exchange m                    ; V = m
        0 -> c[w]
        c exchange m
        keep_decades
        call one
        call subtract                   ; W = u = m - 1
        go to shortfall_from_excess
.below_one:
        1 -> s[MIRRORED]
        0 - c -> c[x]                   ; the exponent's size
        12 -> p
        a - 1 -> a[p]                   ; this leaves 0 if the mantissa is exactly 1
        if a[w] >= 1
        then go to .tenths
        go to .from_one                 ; a power of ten has m = 1, so that L is exactly 0
.tenths:
        c - 1 -> c[x]
        c exchange m                    ; V = -m
        0 -> c[w]
        c - 1 -> c[x]
        negate
        c exchange m
        keep_decades
        call one
        call add                        ; W = s = 1 - m
        go to shortfall_found

; The loop can only multiply a number up to 1, so it is given the reciprocal of 1 + u.
;
;   takes   W = u
;   leaves  W = s = u ÷ (1 + u), for which 1 - s is that reciprocal
shortfall_from_excess:
        call keep_1
        call one
        call add
        call fetch_1
        call divide_into

; Finds L, and puts the logarithm together.
;
;   takes   W = s;  slot 2 = k
;   leaves  W = the result's size, for `finish`
shortfall_found:
        call log_of_shortfall           ; W = L
        if s[MIRRORED] = 0
        then go to .base
        1 -> s[NEGATIVE]
.base:
        if s[COMMON_LOG] = 0
        then go to .natural
        call ln_10                      ; log z = k + L ÷ ln 10, so 1000 gives exactly 3
        call divide
        call fetch_2
        call add
        far go to finish
.natural:
        call keep_1                     ; slot 1 = L
        call fetch_2
        swap_operands
        call ln_10
        call multiply                   ; W = k ln 10
        call fetch_1
        call add
        if s[HALVED] = 0
        then far go to finish
        call two
        call divide
        far go to finish
