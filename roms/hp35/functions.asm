; ROM 2: each function key as a formula over the routines of ROMs 3 to 5.
;
; `jsb add_door`, `multiply_door` and `divide_door` take A and C, and `root_door` takes C. Each leaves
; its result in C, rounded to ten digits, and keeps nothing else in A and B.

        .org 512

; Picks out the function by testing P against each FN_ number in turn. The simple ones end here.
;
;   takes   C = X;  P = the function's number;  ARC set for an inverse trigonometric function
;   goes to `result`, with the answer in C or with ERROR set
;
; For 7 enter 3 -, the 3 becomes -3, the 7 comes off the stack into A, and `add` gives 4.
function:
        if p # FN_SUBTRACT
        then go to not_subtract
        0 - c - 1 -> c[s]               ; subtract by adding -X: this swaps the sign digits 0 and 9
        FN_ADD -> p
not_subtract:
        if p # FN_ADD
        then go to not_add
keep_pace:
        p + 1 -> p                      ; count P once round, so that a sum takes as long as the HP-35's
        if p # FN_ADD
        then go to keep_pace
        stack -> a                      ; A = Y, and the stack drops
        jsb add_door
        go to result_door
not_add:
        if p # FN_MULTIPLY
        then go to not_multiply
        stack -> a
        jsb multiply_door
        go to result_door
not_multiply:
        if p # FN_DIVIDE
        then go to not_divide
        stack -> a
        go to checked_divide
not_divide:
        if p # FN_RECIPROCAL
        then go to not_reciprocal
        jsb one                         ; 1/x is a division with 1 as the dividend
checked_divide:
        if c[m] = 0
        then go to fail                 ; a divisor must not be zero
last_divide:
        jsb divide_door
        go to result_door
not_reciprocal:
        if p # FN_ROOT
        then go to not_root
        if c[s] >= 1
        then go to fail                 ; a negative number has no root
        jsb root_door
        go to result_door
fail:
        1 -> s[ERROR]                   ; `result` will show a blinking zero
        go to result_door

not_root:
        if p # FN_EXP
        then go to not_exp

; e^x = 10^k e^r, where x = k ln 10 + r. So k is the result's exponent, and e^r its mantissa.
;
;   takes   C = x
;   leaves  C = e^x, which `result` still has to bring into range
;
; For 2.5, k is 1 and r is 0.197414907. e^r is 1.218249396, so the result is 12.18249396.
exponential:
        .ifdef EARLY
        .include "../hp35-early/decades.asm"
        .else
        c -> a[x]
        a - 1 -> a[x]                   ; the exponent less 3 is negative if x is below 1000 in size
        a - 1 -> a[x]
        a - 1 -> a[x]
        a -> b[xs]
        a + b -> a[xs]                  ; doubling its top digit carries if it is negative
        if no carry go to exp_out_of_reach
        jsb ln_10
        jsb reduce_door
        go to exp_door
exp_out_of_reach:
        2 -> p
        load constant 4                 ; k would not fit; an exponent in the 400s will overflow
        if c[s] = 0
        then go to result_door
        c + 1 -> c[xs]                  ; x is negative; an exponent in the 500s will underflow
        go to result_door
        .endif
exp_found:
        jsb normalise_door
        go to result_door

not_exp:
        if p # FN_LN
        then go to not_ln

; ln x, which is also the first half of log x and of x^y.
;
;   takes   C = x;  COMMON_LOG or POWER set for those functions
;   goes to `ln`, which comes back to `ln_found`; or to `fail` unless x is above zero
;
; 7 is | 0 | 7000000000 | 000 |: its mantissa is not zero and its sign digit is, so it passes.
logarithm:
        if c[m] = 0
        then go to fail
        if c[s] = 0
        then go to ln_door
        go to fail
not_ln:
        if p # FN_LOG
        then go to not_log
        1 -> s[COMMON_LOG]
        go to logarithm
not_log:
        if p # FN_POWER
        then go to trigonometry
        1 -> s[POWER]
        go to logarithm

; Finishes the logarithm, and goes on to the function that wanted it.
;
;   takes   A and C as `ln` leaves them
;   leaves  C = ln x or log x; for x^y, it goes on to `exponential` with y ln x
;
; For 7, ln x is 1.945910149, and log x is that over 2.302585093, or 0.84509804.
ln_found:
        jsb ln_10
        jsb add_decades_door
ln_rounded:
        if s[POWER] = 0
        then go to ln_or_log
        stack -> a                      ; x^y = e^(y ln x)
        jsb multiply_door
        go to exponential
ln_or_log:
        if s[COMMON_LOG] = 0
        then go to result_door
        c -> a[w]                       ; log x = ln x / ln 10
        jsb ln_10
        b -> c[w]
        go to last_divide

; Notes which of the six trigonometric functions is wanted, as P is needed for other things.
;
;   takes   C = x;  P = FN_SIN, FN_COS or FN_TAN
;   leaves  COSINE or TANGENT set, or neither for the sine
;
; For arc cos, COSINE and ARC are both set, and it goes on to `tangent_from_sine`.
trigonometry:
        if p # FN_COS
        then go to not_cos
        1 -> s[COSINE]
not_cos:
        if p # FN_TAN
        then go to not_tan
        1 -> s[TANGENT]
not_tan:
        if s[ARC] = 0
        then go to to_radians
        if s[TANGENT] = 0
        then go to tangent_from_sine
        go to vectoring_door            ; arc tan needs no preparation

; Turns degrees into radians, as x / 90 * pi/2, and takes off whole circles.
;
;   takes   C = the angle in degrees
;   goes to `rotation`, with A = the angle, from 0 up to 2 pi
;
; 30 degrees are 0.3333333333 right angles, or 0.5235987756 radians.
to_radians:
        jsb ninety
        jsb divide_door
degrees_in_right_angles:
        c -> a[w]
        jsb half_pi
        b -> c[w]
        jsb multiply_door
radians_found:
        jsb half_pi
        b exchange c[w]
        c + c -> c[w]                   ; doubling pi/2 twice gives 2 pi, the period
        c + c -> c[w]
        b exchange c[w]
        jsb reduce_door
        go to rotation_door

; Turns the vector into the tangent. The turns stretched it, but that cancels in Y / X.
;
;   takes   A = X and the stack's top = Y, as `rotation` leaves them
;   leaves  C = the tangent; for the other two it goes on to `sine_from_ratio`
;
; For 30 degrees, 0.5126464532 / 0.8879297036 is 0.577350269.
vector_found:
        jsb signed_door                 ; round X
        stack -> a
        c -> stack
        jsb signed_door                 ; round Y
        stack -> a                      ; A = X, C = Y
vector_rounded:
        if s[COSINE] = 0
        then go to y_over_x
        go to sine_from_ratio
y_over_x:
        a exchange c[w]                 ; the sine and the tangent need Y over X
        if s[TANGENT] = 0
        then go to sine_from_ratio
        go to last_divide

; With t = Y / |X|, the sine is t / sqrt(1 + t^2). With t = X / |Y|, the same gives the cosine.
;
;   takes   A = Y and C = X, or the other way round
;   leaves  C = the sine or the cosine
;
; For 30 degrees, t is 0.577350269 and the root is 1.154700538, so the sine is 0.5.
sine_from_ratio:
        0 -> c[s]                       ; without the divisor's sign, t has the sign of the result
        jsb divide_door
ratio_found:
        c -> stack                      ; keep t for the last division
        c -> a[w]
        jsb multiply_door
ratio_squared:
        jsb one
        jsb add_door
secant_squared:
        jsb root_door
secant_found:
        stack -> a
        go to last_divide

; The angle whose sine is v has the tangent v / sqrt(1 - v^2).
;
;   takes   C = v
;   goes to `vectoring`, with C = the tangent; or to `fail` if v is beyond 1 in size
;
; For 0.6, the root is 0.8 and the tangent is 0.75.
tangent_from_sine:
        c -> stack                      ; keep v for the division
        c -> a[w]
        jsb multiply_door
sine_squared:
        0 - c - 1 -> c[s]               ; -v^2
        jsb one
        jsb add_door
cosine_squared:
        if c[s] >= 1
        then go to fail
        jsb root_door
cosine_found:
        stack -> a
        jsb divide_door
        go to vectoring_door

; Turns the angle that `vectoring` found into degrees, as angle / (pi/2) * 90.
;
;   takes   A = the angle in radians;  C = its sign
;   leaves  C = the angle in degrees, or for arc cos, 90 less it
;
; For arc tan 0.7, 0.6107259644 radians are 0.3888002244 right angles, or 34.9920202 degrees.
angle_found:
        jsb normalise_door
angle_rounded:
        c -> a[w]
        jsb half_pi
        b -> c[w]
        jsb divide_door
angle_in_right_angles:
        if s[COSINE] = 0
        then go to to_degrees
        0 - c - 1 -> c[s]               ; the arc cosine is one right angle less the arc sine
        jsb one
        jsb add_door
to_degrees:
        jsb ninety
        jsb multiply_door
        go to result_door

; Loads the number 1, as the first operand of a sum or a quotient.
;
;   leaves  A = | 0 | 1000000000 | 000 |;  P = 12;  C as it was
one:
        0 -> a[w]
        12 -> p
        a + 1 -> a[p]
        return

; Sets up a product or a quotient of a number and 90.
;
;   takes   C = the number
;   leaves  A = that number;  C = | 0 | 9000000000 | 001 |, which is 90
ninety:
        c -> a[w]
        0 -> c[w]
        12 -> p
        c - 1 -> c[p]                   ; 0 - 1 gives the digit 9
        c + 1 -> c[x]
        return

        .include "../shared/ln_10.asm"

; Loads pi/2.
;
;   leaves  B = | 0 | 1570796327 | 000 |;  A and C as they were
half_pi:
        0 -> b[w]
        b exchange c[w]                 ; constants can only be loaded into C, so C waits in B
        12 -> p
        load constant 1
        load constant 5
        load constant 7
        load constant 0
        load constant 7
        load constant 9
        load constant 6
        load constant 3
        load constant 2
        load constant 7
        b exchange c[w]
        return
