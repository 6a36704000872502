; The first step of y^x: bringing y close to 1 without losing a digit.

; Doubles y until its digits start with 100 to 112, or with 88 to 99. The first ten powers of 2
; start with 1, 1.28, 1.6, 2, 2.56, 3.2, 4, 5.12, 6.4 and 8, so nine doublings are always enough,
; and 512 y still fits into 13 digits. After a doublings,
;
;   y × 2^a = 10^n × (1 + u),   with u from -0.12 to 0.13
;
; A doubling is nearly 0.3 decades, so y is about d = n - 0.3 a decades from 1 + u.
;
;   takes   W = y, which is above 0
;   leaves  W = d, not yet normalised;  V = 1 + u;  DOUBLINGS = a
;   uses    A = the mantissa;  M = | 0 | a | zeros | its exponent |
;
; For y = 3: five doublings give 96, so n = 2, u = -0.04 and d = 0.5.
double_towards_one:
        c exchange m
        0 -> c[w]
        12 -> p
        load constants "88"
        if a >= c[w]
        then go to .just_below
        12 -> p
        load constants "113"
        if a >= c[w]
        then go to .double
        0 -> c[w]                       ; the mantissa is 1 + u
        go to .near_one
.double:
        m -> c
        12 -> p
        c + 1 -> c[p]                   ; count the doubling in a
        a -> b[w]
        a + b -> a[w]
        if a[s] >= 1
        then go to .carried
        go to double_towards_one
.carried:
        c + 1 -> c[x]
        shift right a[w]
        go to double_towards_one
.just_below:
        m -> c
        c + 1 -> c[x]                   ; 9.6 is 10 × 0.96, so n is one more,
        c exchange m
        0 -> c[w]
        c - 1 -> c[x]                   ; and 1 + u has the exponent -1
.near_one:
        a -> b[w]
        c exchange m                    ; V = 1 + u
        c -> a[w]
        select_register DOUBLINGS
        0 -> c[w]
        a exchange c[m]                 ; C takes a, which leaves n in A
        c -> data

; A = 10 n - 3 a, which is d in tenths, in ten's complement.
        a exchange c[x]
        c -> a[x]
        c + c -> c[xs]                  ; a negative n starts with 5 to 9, which carries
        if no carry go to .tenths
        a - 1 -> a[ms]                  ; nines in front keep it negative
.tenths:
        shift left a[w]
        12 -> p
        go to .count
.less_three:
        .rept 3
        a - 1 -> a[w]
        .endr
.count:
        c - 1 -> c[p]
        if no carry go to .less_three
        select_register SPARE           ; this leaves C empty, for d's head
        if a[s] >= 1
        then go to .negative
        go to .exponent
.negative:
        a exchange c[w]
        0 - c -> c[w]
        a exchange c[w]
        negate
.exponent:
        1 -> p
        load constants "11"             ; d's tenths are in digit 0, which an exponent of 11 corrects
        far go to doubled
