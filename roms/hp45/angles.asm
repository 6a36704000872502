; The trigonometric functions, and the angles of the polar and D.MS conversions.
;
; The CORDIC loops work in radians, and need one place on the stack. So T waits in register 9 while
; they run, and other values wait there afterwards. That is why these functions end by clearing
; register 9, as the HP-45's do.

; Reads the angle mode, and picks out the function.
;
;   takes   C = X;  P = the key's number;  SHIFT set for its second function
;   leaves  register 9 selected;  DEGREES or RADIANS set, or neither for grads
;
; From here on SHIFT is called INVERSE: it is set if the angle is to be found, not given.
angles:
        1 -> s[HOME_ANGLES]
        c -> a[w]
        m -> c
        if c[s] >= 1
        then go to not_in_radians
        1 -> s[RADIANS]
not_in_radians:
        c + 1 -> c[s]                   ; DEGREES_MODE is 9, so this carries
        if no carry go to not_in_degrees
        1 -> s[DEGREES]
not_in_degrees:
        c - 1 -> c[m]                   ; M's zeros become nines
        c -> data address               ; select register 9
        a exchange c[w]
        if p # FN_SIN
        then go to not_sine
circular:
        if s[INVERSE] = 0
        then go to to_radians
        go to sort_by_size
not_sine:
        if p # FN_COS
        then go to not_cosine
        1 -> s[COSINE]
        go to circular
not_cosine:
        1 -> s[TANGENT]
        if p # FN_TAN
        then go to not_tangent
        go to circular

; D.MS is always in degrees, so another unit is converted by way of the right angle.
not_tangent:
        if p # FN_FROM_DMS
        then go to not_from_dms
        if s[DEGREES] = 0
        then go to degrees_to_unit
        go to result_door
degrees_to_unit:
        jsb ninety
        jsb divide_door
        jsb right_angle
        jsb multiply_door
        go to result_door
not_from_dms:
        if p # FN_TO_DMS
        then go to polar_key
        if s[DEGREES] = 0
        then go to unit_to_degrees
        go to in_degrees
unit_to_degrees:
        jsb ninety
        jsb multiply_door
        jsb right_angle
        jsb divide_door
in_degrees:
        clear status
        FN_TO_DMS -> p
        go to formulas_door

; To polar, the angle is arctan(y / x), and half a turn more if x is negative. The other way, the
; angle in Y gives a tangent. `polar.asm` does the rest of both.
polar_key:
        1 -> s[TWO_RESULTS]
        stack -> a
        if s[SHIFT] = 0
        then go to slope
        0 -> s[INVERSE]
        a exchange c[w]                 ; the radius can be had again as the last x

; Turns an angle into radians, as x / (a right angle) * pi/2.
;
; 30 degrees are 0.3333333333 right angles, or 0.5235987756 radians.
to_radians:
        if s[RADIANS] = 0
        then go to to_right_angles
        go to sort_by_size
to_right_angles:
        jsb right_angle
        jsb divide_door
in_right_angles:
        jsb half_pi
        jsb multiply_door
radians_found:
        go to sort_by_size

; The tangent of the angle of the point (x, y) is y / x.
slope:
        1 -> s[INVERSE]
        a exchange c[w]
        c -> stack                      ; Y is still needed for the radius
        a exchange c[w]
        jsb note_side
        if a[m] >= 1
        then go to slope_divide
        go to vanishes                  ; y = 0 has no slope, even if x is 0 too
slope_divide:
        jsb divide_door

; Below 1e-5, an angle in radians equals its sine and its tangent to ten digits, so CORDIC is
; left out. An exponent below -99 or above 100 counts as zero, which is why the point (1e-99, 1e99)
; has the angle 0.
;
;   takes   C = the angle in radians, or with INVERSE set, the value of its function
sort_by_size:
        c -> a[x]
        a - 1 -> a[x]                   ; the exponents 1 to 100 become 000 to 099,
        if a[xs] >= 1                   ; and -99 to 0 become 900 to 999
        then go to not_large
        go to needs_cordic
not_large:
        a + 1 -> a[xs]
        if no carry go to vanishes
        .rept 6
        a + 1 -> a[x]                   ; from the exponent -5 up, this reaches 100
        .endr
        if a[xs] >= 1
        then go to needs_cordic
        jsb one
        if s[INVERSE] = 0
        then go to vector_rounded       ; the vector (1, the angle)
        go to angle_rounded
vanishes:
        0 -> c[w]
needs_cordic:
        if s[INVERSE] = 0
        then go to whole_turns
        if s[TANGENT] = 0
        then go to tangent_from_sine
        go to cordic_door

; Takes whole circles off the angle.
;
;   goes to `rotation`, with A = the angle, from 0 up to 2 pi
whole_turns:
        c + c -> c[xs]                  ; the HP-45 takes the exponent 100, which Y can have, as 200
        if no carry go to load_period
        c + 1 -> c[xs]                  ; a negative exponent starts with 9, which became 8
load_period:
        jsb half_pi
        c + c -> c[w]                   ; doubling pi/2 twice gives 2 pi, the period
        c + c -> c[w]
        b exchange c[w]
        a exchange c[w]
        jsb reduce_door
        go to cordic_door

; The angle whose sine is v has the tangent v / sqrt(1 - v^2).
;
;   takes   C = v
;   goes to `vectoring`, with C = the tangent; or to `error`, with v left in register 9
;
; For 0.6, the root is 0.8 and the tangent is 0.75.
tangent_from_sine:
        c -> data
        c -> a[w]
        0 - c - 1 -> c[s]
        jsb multiply_door               ; -v^2
sine_squared:
        jsb one
        jsb add_door
cosine_squared:
        checked_root
cosine_found:
        jsb over_saved
        jsb divide_door
        go to cordic_door

; `rotation` and `vectoring` both come back here.
cordic_done:
        if s[INVERSE] = 0
        then go to vector_found
        jsb restore_t
        jsb normalise_door

; Turns the angle that `vectoring` found into the one that was asked for.
;
;   takes   C = the arc tangent, in radians
;
; For arc tan 0.7 in degrees, 0.6107259644 * 90 is 54.9653368, and that over pi/2 is 34.9920202.
angle_rounded:
        if s[COSINE] = 0
        then go to which_side
        0 - c - 1 -> c[s]               ; the arc cosine is a right angle less the arc sine
        jsb half_pi
        a exchange c[w]
        go to add_to_angle
which_side:
        if s[LEFT_HALF] = 0
        then go to from_radians
        jsb half_pi
        c + c -> c[w]                   ; half a turn, towards zero, so that the angle stays within pi
        if a[m] >= 1
        then go to turn_back
        go to add_to_angle
turn_back:
        a + c -> c[s]
        0 - c - 1 -> c[s]               ; the opposite of the angle's sign
add_to_angle:
        jsb add_door
from_radians:
        if s[RADIANS] = 0
        then go to to_unit
        go to angle_done
to_unit:
        jsb right_angle
        jsb multiply_door
angle_scaled:
        jsb half_pi
        jsb divide_door
angle_done:
        FN_RADIUS -> p                  ; the conversion to polar goes on there
        go to one_result

; Turns the vector into the tangent. The turns stretched it, but that cancels in Y / X.
;
;   takes   A = X and the stack's top = Y, as `rotation` leaves them
;
; For 30 degrees, 0.5126464532 / 0.8879297036 is 0.577350269.
vector_found:
        jsb signed_door                 ; round X
        stack -> a
        c -> stack
        jsb signed_door                 ; round Y
        stack -> a                      ; A = X, C = Y
        jsb restore_t
vector_rounded:
        if s[COSINE] = 0
        then go to y_over_x
        go to sine_from_ratio
y_over_x:
        a exchange c[w]                 ; the sine and the tangent need Y over X
        if s[TANGENT] = 0
        then go to sine_from_ratio
        jsb note_side
        jsb divide_door
        if s[TWO_RESULTS] = 0
        then go to clear_register_9
        go to ratio_found

; With t = Y / |X|, the sine is t / sqrt(1 + t^2). With t = X / |Y|, the same gives the cosine.
;
;   takes   A = Y and C = X, or the other way round
;
; For 30 degrees, t is 0.577350269 and the root is 1.154700538, so the sine is 0.5.
sine_from_ratio:
        0 -> c[s]                       ; without the divisor's sign, t has the sign of the result
        jsb divide_door
ratio_found:
        c -> data                       ; keep t for the last step
        c -> a[w]
        jsb multiply_door
ratio_squared:
        jsb one
        jsb add_door
secant_squared:
        jsb root_door
secant_found:
        FN_COORDINATES -> p             ; only the conversion to rectangular gets here with TANGENT
        if s[TANGENT] = 0
        then go to last_ratio
        go to storage_door
last_ratio:
        jsb over_saved
        jsb divide_door
one_result:
        if s[TWO_RESULTS] = 0
        then go to clear_register_9
        go to storage_door
clear_register_9:
        c -> a[w]
        0 -> c[w]
        c -> data
        a exchange c[w]
        go to result_door

; Sets LEFT_HALF if C is negative.
note_side:
        if c[s] = 0
        then go to side_noted
        1 -> s[LEFT_HALF]
side_noted:
        return

; Sets up a division of register 9 by a number.
;
;   takes   C = the number
;   leaves  A = register 9;  C as it was
over_saved:
        c -> a[w]
        data -> c
        a exchange c[w]
        return

; Loads the number 1, as the first term of a sum.
;
;   leaves  A = | 0 | 1000000000 | 000 |;  C as it was
one:
        0 -> a[w]
        12 -> p
        a + 1 -> a[p]
        return

; Each of these sets up a product or a quotient of a number and a right angle: `right_angle` in
; the unit of the angle mode, `ninety` in degrees and `half_pi` in radians.
;
;   takes   C = the number
;   leaves  A = that number;  C = 90, 100 or 1.570796327
right_angle:
        if s[RADIANS] = 0
        then go to degrees_or_grads
half_pi:
        with_constant "1570796327"
        return
degrees_or_grads:
        if s[DEGREES] = 0
        then go to hundred
ninety:
        with_constant "9"
        go to tens
hundred:
        with_constant "1"
        c + 1 -> c[x]
tens:
        c + 1 -> c[x]
        return

; Takes T back from register 9, where `save_t` put it.
;
;   leaves  A and C as they were
restore_t:
        b exchange c[w]
        down rotate
        down rotate
        down rotate                     ; three turns of the stack bring T's place to C
        data -> c
        down rotate
        b -> c[w]
        return
