; The inverse sine, cosine and tangent, and →P. Each is the angle of a point:
;
;   atan x  (1, x)          asin x  (√(1 - x²), x)
;   →P      (X, Y)          acos x  (x, √(1 - x²))

        .equ ARC_COSINE, 5
        .equ POLAR, 6
        .equ LEFT_HALF, 7               ; the point is left of the vertical axis

key_atan:
        begin_in_rom 9
        call one
        go to angle_of_point

key_acos:
        begin_in_rom 9
        1 -> s[ARC_COSINE]
        go to other_side
key_asin:
        begin_in_rom 9

; Finds the other side of a right triangle whose longest side is 1. 1 - x² is taken as
; (1 + x)(1 - x): near 1 the square would have lost the digits that matter, whereas 1 - x is exact.
;
;   takes   W = x
;   leaves  the point (V, W), for `angle_of_point`
other_side:
        call one
        call add
        call keep_1                     ; slot 1 = 1 + x
        call fetch_x
        swap_operands
        negate
        call one
        call add                        ; W = 1 - x
        call fetch_1
        call multiply
        call root                       ; an error if x is beyond ±1
        call fetch_x
        if s[ARC_COSINE] = 0
        then go to swap_point
        go to angle_of_point

; →P finds the radius, √(X² + Y²), and keeps it in slot 2 while it finds the angle.
key_polar:
        begin_in_rom 9
        1 -> s[POLAR]
        call square                     ; a wide exponent has room for the square of 1e99
        call keep_1
        call fetch_y
        swap_operands
        call square
        call fetch_1
        call add
        call root
        call keep_2                     ; slot 2 = the radius
        call fetch_x
        swap_operands
        call fetch_y
swap_point:
        swap_operands

; Finds the angle of a point. Reflections bring the point below the diagonal of the first quadrant,
; where its slope t is at most 1, and are undone on the angle.
;
;   takes   the point (V, W)
;   leaves  W = the angle's size, from 0 to 180 degrees or to π;  NEGATIVE if it is below the axis
;
; For (-1, 2): t = 1/2, atan t = 26.57, and the angle is 180 - (90 - 26.57).
angle_of_point:
        take_sign NEGATIVE
        swap_operands
        take_sign LEFT_HALF
        if b[w] = 0
        then go to .flat
        if a[w] >= 1
        then go to .slope
        go to .steep                    ; on the vertical axis t is W, which is 0
.flat:
        swap_operands
        go to .measure
.slope:
        call divide_into
        if_below_one .measure
        call one                        ; above the diagonal, t is the reciprocal of the slope
        call divide_into
.steep:
        1 -> s[MIRRORED]
.measure:
        call arc_tangent
        if s[RADIANS] = 0
        then go to .to_degrees
        go to .diagonal
.to_degrees:
        call degrees_per_radian
        call multiply
.diagonal:
        if s[MIRRORED] = 0
        then go to .vertical
        negate                          ; the angle is 90 - atan t
        call right_angle
        call add
.vertical:
        if s[LEFT_HALF] = 0
        then go to .found
        negate                          ; the angle is 180 less that of its mirror image
        call straight_angle
        call add
.found:
        if s[POLAR] = 0
        then far go to finish
        call fetch_2
        swap_operands
        far go to finish_pair
