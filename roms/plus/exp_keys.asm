; e^x, 10^x, y^x and the hyperbolic functions.
;
; All of them find e^t for a t that is not negative. MIRRORED asks for the reciprocal at the end.

        .equ WANTS_EXCESS, 5            ; the formula needs e^t - 1
        .equ COSH, 6
        .equ TANH, 7

; Starts a formula of ROM 11, with W = X.
        .macro begin_in_rom_11
        clear status
        1 -> s[HOME_HIGH]
        1 -> s[HOME_LOW]
        call begin
        .endm

; y^x. Zero has only positive powers, and a negative y only whole ones.
key_power:
        begin_in_rom_11
        1 -> s[TAKES_Y]
        call fetch_y
        swap_operands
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
        then go to .logarithm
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
.logarithm:
        0 -> s[HOME_LOW]                ; that formula is in ROM 10, and comes back to `raise_to_x`
        far go to logarithm

; With ln y = k ln 10 + L, y^x = 10^(x k) × e^(x L). The product x k is exact, and its whole part
; goes straight to the exponent. So the digits of 2e9 ^ 10 are as good as those of 2 ^ 10.
;
;   takes   W = L;  slot 2 = k
raise_to_x:
        1 -> s[HOME_LOW]                ; routines return to ROM 11 again
        call fetch_x
        swap_operands
        if c[s] = 0
        then go to .products
        0 -> c[s]
        if s[MIRRORED] = 0
        then go to .mirror
        0 -> s[MIRRORED]                ; a negative power of a y below 1 is above 1
        go to .products
.mirror:
        1 -> s[MIRRORED]
.products:
        call keep_3                     ; slot 3 = the size of x
        call multiply
        call keep_1                     ; slot 1 = x L
        call fetch_2
        swap_operands
        call fetch_3
        call multiply                   ; W = x k
        go to power_of_ten

; 10^x = 10^n × e^(f ln 10), where n is the whole part of x and f its fraction.
key_ten_to_x:
        begin_in_rom_11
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
        call fetch_1                    ; y^x adds its x L
        call add
        go to exponential

key_cosh:
        begin_in_rom_11
        1 -> s[COSH]
        0 -> c[s]
        go to exponential

key_exp:
        begin_in_rom_11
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
        then far go to finish
        call one
        call divide_into
        far go to finish

; For a small x, e^x - e^-x cancels to a few digits. These formulas only add, given U = e^t - 1:
;
;   sinh x = (U + U ÷ (U + 1)) ÷ 2, with t = x
;   tanh x = U ÷ (U + 2), with t = 2 x
key_tanh:
        begin_in_rom_11
        1 -> s[TANH]
        call double
        go to find_excess
key_sinh:
        begin_in_rom_11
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
