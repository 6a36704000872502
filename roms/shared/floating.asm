; Lays a number out for the display. From 0.01 up to 1e10 the point floats; all else gets an exponent.
;
;   takes   C = a number in range
;   goes to `wait`, with A = the digits to show and B = their mask
;
;   12.5      A = | 0 | 1250000000 | 999 |     B = | 0 | 0209999999 | 999 |
;   0.05      A = | 0 | 0500000000 | 000 |     B = | 2 | 0099999999 | 999 |
;   1.5e-3    A = | 0 | 1500000000 | 903 |     B = | 0 | 2099999999 | 000 |
        0 -> a[w]
        a - 1 -> a[x]                   ; the mask starts with the exponent hidden
        12 -> p
        a + 1 -> a[p]                   ; adding 1 twice puts the point after the first digit
        a + 1 -> a[p]
        a exchange b[w]
        c -> a[w]
        if c[xs] = 0
        then go to not_small
        a + 1 -> a[x]                   ; this carries if the exponent is -1
        if no carry go to below_tenth
        go to fraction
below_tenth:
        a + 1 -> a[x]                   ; this carries if the exponent is -2
        if no carry go to negative_exponent
        shift right a[m]                ; hundredths need a zero after the point
fraction:
        a exchange b[w]
        shift left a[ms]                ; move the point to just after the sign
        a exchange b[w]
        13 -> p
        go to hide_zeros
negative_exponent:
        0 -> a[x]
        a - c -> a[x]                   ; show the exponent's size
        a - 1 -> a[xs]                  ; a 9 is the exponent's minus sign
scientific:
        0 -> b[x]                       ; let the exponent show
        go to hide_zeros
not_small:
        1 -> p
        if c[p] >= 1                    ; an exponent of 10 or more
        then go to scientific
float_point:
        a - 1 -> a[x]                   ; count the exponent down
        if no carry go to point_right
        go to hide_zeros
point_right:
        shift right b[m]                ; move the point one place for each count
        go to float_point

; Hides the zeros at the end of the mantissa, from the right, up to the point or another digit.
; The mask is in A meanwhile, because B cannot be counted in.
hide_zeros:
        3 -> p
        a exchange b[w]
hide_zero:
        if a[p] >= 1                    ; the point is here
        then go to hidden
        if b[p] = 0
        then go to hide_one
hidden:
        a exchange b[w]
        go to wait
hide_one:
        a - 1 -> a[p]                   ; 0 - 1 gives 9, which hides the digit
        p + 1 -> p
        if p # 13
        then go to hide_zero
        go to hidden
