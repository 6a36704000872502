; Brings a number into the display's range of exponents, -99 to 99.
;
;   takes   C = a number with any three-digit exponent; those from 500 up are negative
;   goes to `format`, with C as it was, or 9.999999999e99 if too large, or 0 if too small
;
; 1e120 has the exponent field 120, and overflows. 1e-120 has 880, and becomes 0.
range:
        if c[m] = 0
        then go to zero_exponent
        if c[xs] = 0
        then go to format               ; exponents from 0 to 99
        c -> a[x]
        a - 1 -> a[x]                   ; the exponents -99 to -1, 901 to 999, become 900 to 998
        a + 1 -> a[xs]                  ; only those carry here
        if no carry go to out_of_range
        go to format
out_of_range:
        .ifdef EARLY
        a + 1 -> a[xs]                  ; this carries from -100 to -199, so -200 is taken to overflow
        .else
        c + c -> c[xs]                  ; doubling the top digit carries if the exponent is negative
        .endif
        if no carry go to overflow
        0 -> c[w]
zero_exponent:
        .ifdef EARLY
        0 -> c[w]                       ; the early HP-35 drops a zero's minus sign too
        .else
        0 -> c[x]
        .endif
        go to format
overflow:
        12 -> p
        0 -> c[wp]
        c - 1 -> c[wp]                  ; fill the mantissa and the exponent with nines
        0 -> c[xs]                      ; make the exponent positive: 099
