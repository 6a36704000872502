; Sine, cosine, tangent and →R.
;
; The angle is written, exactly, as some quarter turns and a rest θ of at most one radian. CORDIC
; finds a vector (X, Y) at the angle θ, and the quarter turns only swap and negate its parts. A
; result near a zero or a pole therefore comes from a small θ, which has all its digits.
;
; For 200 degrees: two quarter turns and θ = 20 degrees, so sin 200 = -Y ÷ √(X² + Y²).

        .equ COSINE, 5
        .equ TANGENT, 6
        .equ RECTANGULAR, 7

key_cos:
        begin_in_rom 8
        1 -> s[COSINE]
        go to reduce_angle
key_tan:
        begin_in_rom 8
        1 -> s[TANGENT]
        go to reduce_angle
key_rect:
        begin_in_rom 8
        1 -> s[RECTANGULAR]
        call fetch_y
        swap_operands
        go to reduce_angle
key_sin:
        begin_in_rom 8

; Takes the quarter turns off an angle.
;
;   takes   W = the angle, in the unit of the angle mode
;   leaves  W = θ, in radians;  COUNT = the quarter turns;  NEGATIVE if the angle was negative
reduce_angle:
        take_sign NEGATIVE
        if s[RADIANS] = 0
        then go to reduce_degrees
        if c[xs] >= 1                   ; below one radian there is nothing to take off
        then go to angle_reduced
        if a[w] >= 1
        then far go to reduce_radians
        go to angle_reduced
turns_found:                            ; radians.asm comes back here, with the rest in turns
        call normalise
        call two_pi
        call multiply
        go to angle_reduced

; 360 and 90 are exact, so long division by them loses nothing, even at 1e99 degrees.
reduce_degrees:
        if c[xs] >= 1
        then go to .to_radians
        if c[x] = 0                     ; adding 45 to an angle below 10 could cut its digits
        then go to .to_radians
        call full_circle
        call remainder                  ; whole circles are of no interest
        call clear_count
        call half_right_angle
        call add
        call right_angle
        call remainder                  ; COUNT = the nearest quarter turn
        call half_right_angle
        call subtract                   ; W = the rest, from -45 to 45 degrees
.to_radians:
        call degrees_per_radian
        call divide

; Finds a vector that points at the angle's size.
;
;   takes   W = θ;  COUNT = the quarter turns
;   leaves  W = Y and V = X
;
; For 200 degrees, the vector at 20 degrees is turned twice, and both its parts become negative.
angle_reduced:
        take_sign MIRRORED
        call rotate                     ; W = Y and V = X
        if s[MIRRORED] = 0
        then go to .quarter_turns
        negate
.quarter_turns:
        call count_to_pointer
        go to .count
.turn:
        negate                          ; (X, Y) becomes (-Y, X)
        swap_operands
        p - 1 -> p
.count:
        if p # 0
        then go to .turn

quarters_turned:
        if s[TANGENT] = 0
        then go to unit_vector
        call divide                     ; at a pole X is 0, which is an error
        far go to finish

; CORDIC has stretched the vector, so sine and cosine are its parts divided by its length.
;
;   takes   W = Y and V = X
;   leaves  W = the sine or cosine;  for →R, W and V = the radius times the cosine and the sine
unit_vector:
        if s[COSINE] = 0
        then go to .length
        0 -> s[NEGATIVE]                ; cos -x = cos x
        swap_operands
.length:
        call keep_1                     ; slot 1 = the part that is wanted
        swap_operands
        call keep_2                     ; slot 2 = the other
        call square
        call keep_3
        call fetch_1
        swap_operands
        call square
        call fetch_3
        call add
        call root
        call keep_3                     ; slot 3 = the length
        call fetch_1
        call divide_into
        if s[RECTANGULAR] = 0
        then far go to finish

        call fetch_x
        call multiply
        call keep_1                     ; y = the radius × the sine
        call fetch_2
        swap_operands
        call fetch_3
        call divide
        call fetch_x
        call multiply                   ; x = the radius × the cosine
        call fetch_1
        far go to finish_pair
