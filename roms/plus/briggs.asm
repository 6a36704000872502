; Logarithm and exponential by Briggs's method: a product with 1 + 10^-j is a shift and an add.
; Both hold a product near 1 as its distance from 1, so that no digit is spent on 1.000... or 0.999...

; Finds the logarithm of a number below 1, given its shortfall s = 1 - number.
;
; The number is multiplied by each factor for as long as it stays at or below 1. What it then falls
; short by is so small that it is its own logarithm, and the table adds the factors' logarithms.
;
;   takes   W = s, from 0 to 0.9
;   leaves  W = -ln(1 - s)
;   uses    A = s times 10^j, with its units in digit 13;  M as decades.asm draws it
;
; One factor turns s into s + s 10^-j - 10^-j. On A's scale, that is A + A 10^-j - 1.
;
; For s = 0.3: 0.7 × 1.1³ × 1.01^7 × 1.001 is 0.9999, so q starts 0 3 7 1.
log_of_shortfall:
        0 -> s[CIRCULAR]
        1 -> s[SUMMING]
        go to first_decade
factor_fits:
        m -> c
        c + 1 -> c[p]
        c exchange m
factor_digits:
        m -> c
        a -> b[w]
        shift_b_by_count
        a + b -> a[w]                   ; A + A 10^-j
        a - 1 -> a[s]                   ; less 1; a borrow means that the product has passed 1
        if no carry go to factor_fits
        a + 1 -> a[s]                   ; that was once too often, so undo it
        a - b -> a[w]
factor_digit:
        next_decade factor_digits
        far go to table_decade

; Finds e^r - 1. The table takes the factors' logarithms off r. What is left is so small that it is
; its own e^r - 1. That is U, the excess of a product over 1, and the product is then multiplied by
; each factor as often as its logarithm came off.
;
;   takes   W = r, from 0 up to ln 10
;   leaves  W = e^r - 1
;   uses    A = U times 10^j, with its units in digit 13;  M as decades.asm draws it
;
; One factor turns U into U + U 10^-j + 10^-j. On A's scale, that is A + A 10^-j + 1.
;
; For r = 1, q starts 1 3 2 1: e is about 2 × 1.1³ × 1.01² × 1.001.
exp_minus_one:
        0 -> s[CIRCULAR]
        0 -> s[SUMMING]
        go to first_decade
take_factor:
        c exchange m
        a -> b[w]
        shift_b_by_count
        a + b -> a[w]
        a + 1 -> a[s]
        if no carry go to factor_taken
        0 -> a[w]                       ; rounding in the table took 9.999... to 10: keep the nines
        a - 1 -> a[w]
factor_taken:
        m -> c
        go to multiply_factors.count
multiply_factors:
        m -> c
.count:
        c - 1 -> c[p]
        if no carry go to take_factor
        previous_decade multiply_factors
