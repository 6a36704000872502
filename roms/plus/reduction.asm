; Taking whole multiples off an argument.

; Takes V off W as often as it fits. This is long division that stops at the units, so what is left
; is exact.
;
;   takes   W and V, neither of them negative
;   leaves  W = what is left;  COUNT raised by how often V fitted, modulo 1000
;   uses    A = the remainder;  C = the quotient;  M = how many of its digits are still to come
;
; For 1000 and 360: 360 fits twice, and 280 is left.
remainder:
        a exchange c[w]
        c exchange m                    ; the heads are in A and C, the mantissas in M and B
        c -> data
        a - c -> c[x]
        c + c -> c[xs]                  ; a negative difference starts with 5 to 9, which carries
        if no carry go to .divide
        m -> c                          ; W is the smaller, and stays
        a exchange c[w]
        far go to normalise
.divide:
        data -> c
        a - c -> a[x]
        a exchange c[w]
        c exchange m                    ; M counts the decades down
        a exchange c[w]
        0 -> c[w]                       ; C gathers the quotient
        go to .try
.next:
        c exchange m
        shift left a[w]                 ; bring the remainder to the next digit's scale
        a exchange c[w]
        shift left a[w]                 ; and make room in the quotient; only A can shift left
        a exchange c[w]
        go to .try
        trial_subtraction .try, b, x
        c exchange m
        c - 1 -> c[x]
        if no carry go to .next
        a exchange b[w]                 ; the rest waits in B, while the quotient is added to COUNT
        m -> c
        c -> a[w]
        select_register COUNT
        data -> c
        a + c -> c[x]
        c -> data
        select_register SPARE
        data -> c                       ; the rest has V's exponent
        a exchange b[w]
        far go to normalise
