; y^x.
;
; x multiplies any error in ln y, and x ln y reaches 230 before the result is out of range. So 13
; digits of ln y are too few. This formula writes
;
;   y = 10^D × e^R,   so that   y^x = 10^(x D) × e^(x R)
;
; D is log y cut to three digits, so its product with the ten digits of x is exact. R is at most a
; hundredth of ln y, so 13 digits of R are as good as 15 of ln y.
;
; The formula is too long for the room in one ROM, and is split between ROMs 9 and 11.

        .rom 11

; Checks the arguments: zero has only positive powers, and a negative y only whole ones.
;
;   leaves  W = the size of y;  NEGATIVE for an odd power of a negative y
key_power:
        begin_in_rom 11
        1 -> s[TAKES_Y]
        call fetch_y
        swap_operands                   ; W = y and V = x
        if a[w] >= 1
        then go to .not_zero
        swap_operands
        if c[s] >= 1
        then far go to domain_error
        if a[w] >= 1
        then go to .zero
        far go to domain_error
.zero:
        swap_operands
        far go to finish
.not_zero:
        if c[s] = 0
        then go to .checked
        swap_operands
        0 -> c[s]
        if c[xs] >= 1
        then far go to domain_error     ; x is a fraction
        1 -> p
        if c[p] >= 1
        then go to .size_of_y           ; from 1e10 up, ten digits make an even number
        call two
        call remainder                  ; a whole x leaves 0 or 1
        call clear_count
        if a[w] >= 1
        then go to .odd
        go to .size_of_y
.odd:
        1 -> s[NEGATIVE]
        call one
        call subtract
        if a[w] >= 1
        then far go to domain_error
.size_of_y:
        call fetch_y
        swap_operands
        0 -> c[s]
.checked:
        far go to double_towards_one

        .rom 9

; Finds ln(1 + u) as u - T. u is exact and T is small, so together they have more than 13 digits.
;
;   z = u ÷ (2 + u)      w = z²      T = z u - z w P(w)
;
;   takes   W = d and V = 1 + u, from doubling.asm
;   leaves  slot 1 = u;  slot 2 = d;  slot 3 = T
;
; For y = 3: u = -0.04, T = 0.0008219945203, and ln 0.96 is -0.0408219945203.
doubled:
        0 -> s[HOME_HIGH]               ; routines now return to ROM 9
        call normalise
        call keep_2
        swap_operands
        call one
        call subtract
        call keep_1
        call two
        call add
        call fetch_1
        call divide_into
        call keep_3                     ; slot 3 = z
        call square
        call keep_4                     ; slot 4 = w
        far go to sum_series
series_summed:
        call normalise                  ; W = P(w)
        call fetch_4
        call multiply
        call fetch_3
        call multiply
        call keep_4                     ; slot 4 = z w P
        call fetch_1
        swap_operands
        call fetch_3
        call multiply
        call fetch_4
        call subtract
        call keep_3

; Finds D. A doubling is 0.3 decades and a little more; c is that excess, over all the doublings.
;
;   ln y = d ln 10 + u - T - c
;
;   takes   slots 1 to 3 as left above;  DOUBLINGS
;   leaves  W = D;  slot 4 = c
;
; For y = 3, log y is 0.4771..., so D = 0.477.
        call fetch_doublings
        swap_operands
        call doubling_excess
        call multiply
        call keep_4
        call fetch_3
        call add
        negate
        call fetch_1
        call add                        ; W = u - T - c
        call ln_10
        call divide
        call fetch_2
        call add                        ; W = log y
        9 -> p
        0 -> a[wp]                      ; keep three digits
        call normalise

; Finds R, which is ln y - D ln 10. With g = d - D:
;
;   R = g ln 10 + u - c - T
;
; g has at most three digits, so its product with the front ten digits of ln 10 is exact. That
; product all but cancels u and c, and only then do the small terms come in.
;
;   takes   W = D;  slots 1 to 4 as left above
;   leaves  W = R;  slot 2 = D
;
; For y = 3: g = 0.023, and R = 0.00027919931.
        call fetch_2
        call keep_2
        negate
        call add
        call keep_5                     ; slot 5 = g
        call ln_10_back
        call multiply
        call fetch_3
        call subtract
        call keep_3                     ; slot 3 = the small terms
        far go to large_terms

        .rom 11
large_terms:
        1 -> s[HOME_HIGH]               ; routines now return to ROM 11
        call fetch_5
        swap_operands
        call ln_10_front
        call multiply
        call fetch_1
        call add
        call fetch_4
        call subtract
        call fetch_3
        call add

; Multiplies both parts by x. D and R have the same sign, so one status bit holds it for both.
;
;   takes   W = R;  slot 2 = D
;   leaves  W = the size of x D;  slot 1 = the size of x R;  MIRRORED if they are negative
        call fetch_x
        call multiply
        0 -> c[s]
        call keep_1
        call fetch_2
        swap_operands
        call fetch_x
        call multiply
        take_sign MIRRORED
        go to power_of_ten

; Cutting digits leaves a power slightly low, so an exact tie such as 5^15 = 30517578125 would
; round down. A margin of 6 parts in 10^12 lifts it over, and it rounds up as a product does.
;
;   takes   W = y^x, from `exponential`
power_found:
        call tie_margin
        swap_operands                   ; W's digits count the additions, and these are mostly 0
        call multiply
        far go to finish
