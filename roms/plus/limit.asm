; Limits a power of e or of ten to 300. e^300 is already far out of range, and a larger power
; could overflow even the three digits of a wide exponent.
;
;   takes   W, which is not negative
;   leaves  W = the smaller of W and 300;  V is lost
limit:
        if_below_one .keep
        c - 1 -> c[x]                   ; M holds a copy of the head
        if no carry go to .from_10
        go to .keep
.from_10:
        if c[x] = 0
        then go to .keep
        c - 1 -> c[x]
        if c[x] = 0
        then go to .hundreds
        0 -> a[w]                       ; from 1000 up, make the mantissa 10, which is above 3
        a + 1 -> a[s]
.hundreds:
        0 -> c[w]
        12 -> p
        load constant 3
        if a >= c[w]
        then go to .replace
.keep:
        m -> c
        far go to home
.replace:
        a exchange c[w]
        0 -> c[w]
        0 -> p
        load constant 2
        far go to home
