; The series for the logarithm in y^x. The formula jumps here and back, so the return address is free.

; C = A + a coefficient, whose first digit is in the tenths.
        .macro add_coefficient digits
        0 -> c[w]
        12 -> p
        load constants digits
        a + c -> c[w]
        .endm

; Sums P(w) = 2/3 + 2w/5 + 2w²/7 + 2w³/9 + 2w⁴/11, last term first: multiply by w, add the next
; coefficient, and repeat. Each coefficient has as many digits as can reach the result.
;
;   takes   W = w, from 0 to 0.0041
;   leaves  W = P(w)
;   uses    B = w with 12 places;  C = | 0 | the sum so far, with 13 places |
;
; For w = 0.0004164931, P is 0.6668333135.
sum_series:
        0 - c -> c[x]                   ; w's exponent, made positive, says how far to shift it
        a -> b[w]
        shift_b_by_count
        0 -> a[w]
        add_coefficient "182"
        jsb times_w
        add_coefficient "22222"
        jsb times_w
        add_coefficient "2857143"
        jsb times_w
        add_coefficient "4"
        jsb times_w
        add_coefficient "6666666666667"
        a exchange c[w]
        0 -> c[w]
        c - 1 -> c[x]                   ; the first digit is in the tenths, so the exponent is -1
        far go to series_summed

; Multiplies as `multiply` does, but with the point fixed.
;
;   takes   C = the sum;  B = w
;   leaves  A = their product, with 13 places;  B as it was
times_w:
        0 -> a[w]
        15 -> p
.next:
        shift right a[w]
        p + 1 -> p
        add_b_times_digit
        if p # 12
        then go to .next
        return
