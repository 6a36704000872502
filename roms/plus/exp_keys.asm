; e^x, 10^x and the hyperbolic functions, and the last part of y^x.
;
; All of them find e^t for a t that is not negative. MIRRORED asks for the reciprocal at the end.

        .equ WANTS_EXCESS, 5            ; the formula needs e^t - 1
        .equ COSH, 6
        .equ TANH, 7

; 10^x = 10^n × e^(f ln 10), where n is the whole part of x and f its fraction.
key_ten_to_x:
        begin_in_rom 11
        take_sign MIRRORED

; Turns a power of ten into whole decades and a power of e.
;
;   takes   W = the power, which is not negative;  for y^x, slot 1 = a further power of e
;   leaves  COUNT = its whole part n;  W = t, for `exponential`
power_of_ten:
        call limit
        call one
        call remainder                  ; COUNT = n
        call ln_10
        call multiply                   ; W = f ln 10
        if s[TAKES_Y] = 0
        then go to exponential
        call fetch_1                    ; y^x adds its x R
        call add
        go to exponential

key_cosh:
        begin_in_rom 11
        1 -> s[COSH]
        0 -> c[s]
        go to exponential

key_exp:
        begin_in_rom 11
        take_sign MIRRORED

; Finds e^t. Long division gives t = n ln 10 + r, and then e^t = 10^n × (1 + (e^r - 1)).
;
;   takes   W = t, which is not negative;  COUNT = decades that were taken off before
;   leaves  W = e^t × 10^COUNT, for the formula that the status bits name
;
; For t = 5: n = 2, r = 0.3948, and e^t = 100 × 1.484.
exponential:
        call limit
        call ln_10
        call remainder                  ; n is added to COUNT
        call exp_minus_one
        call one
        call add
        call scale_by_count             ; W = e^t
        if s[COSH] = 0
        then go to .not_cosh
        call keep_1                     ; cosh x = (e^x + 1 ÷ e^x) ÷ 2
        call one
        go to half_sum
.not_cosh:
        if s[WANTS_EXCESS] = 0
        then go to .sign
        call one
        call subtract
        go to excess_found
.sign:
        if s[MIRRORED] = 0
        then go to .found
        call one
        call divide_into
.found:
        if s[TAKES_Y] = 0
        then far go to finish
        go to power_found

; For a small x, e^x - e^-x cancels to a few digits. These formulas only add, given U = e^t - 1:
;
;   sinh x = (U + U ÷ (U + 1)) ÷ 2, with t = x
;   tanh x = U ÷ (U + 2), with t = 2 x
key_tanh:
        begin_in_rom 11
        1 -> s[TANH]
        call double
        go to find_excess
key_sinh:
        begin_in_rom 11
find_excess:
        1 -> s[WANTS_EXCESS]
        take_sign NEGATIVE
        if_below_one .small
        go to exponential
.small:
        call exp_minus_one
excess_found:
        call keep_1                     ; slot 1 = U
        if s[TANH] = 0
        then go to .sinh
        call two
        call add
        call fetch_1
        call divide_into
        far go to finish
.sinh:
        call one
        call add
        call fetch_1

; Ends sinh and cosh.
;
;   takes   slot 1, V and W
;   leaves  W = (slot 1 + V ÷ W) ÷ 2
half_sum:
        call divide_into
        call fetch_1
        call add
        call two
        call divide
        far go to finish
