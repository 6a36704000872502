; The second halves of the polar conversions. `angles.asm` has the first.

; Finishes the conversion to polar: r = sqrt(x^2 + y^2), each operation rounded.
;
;   takes   C = the angle;  Y = y;  the last x = x;  register 9 selected
;   leaves  X = r;  Y = the angle
;
; For (12, 5), the squares are 144 and 25, and r is 13.
radius:
        stack -> a
        c -> stack                      ; the angle takes the place of y
        a exchange c[w]
        c -> a[w]
        jsb multiply_door
        c -> data                       ; y^2 waits in register 9
        jsb fetch_last_x
        c -> a[w]
        jsb multiply_door
        9 -> p
        jsb fetch
        jsb add_square
        jsb root_door
        jsb fold_exponent
        c -> a[w]
        go to pair_done

; Finishes the conversion to rectangular: x = r / sqrt(1 + t^2) and y = x t, for the tangent t.
;
;   takes   C = that root;  register 9 = t;  the last x = r;  LEFT_HALF set if the cosine is negative
;   leaves  X = x;  Y = y, which is not brought into range until it comes to X
;
; For r = 2 at 30 degrees, t is 0.577350269 and the root is 1.154700538, so x is 1.732050808.
coordinates:
        jsb fetch_last_x
        if c[s] = 0
        then go to check_radius
        1 -> s[NEGATIVE_RADIUS]
check_radius:
        if c[m] = 0
        then go to take_side            ; a radius of zero keeps its sign
        a exchange c[w]
        jsb divide_door
take_side:
        if s[LEFT_HALF] = 0
        then go to x_found
        0 - c - 1 -> c[s]
x_found:
        c -> stack
        9 -> p
        jsb fetch
        jsb multiply_door
        stack -> a
        c -> stack                      ; y goes to Y, and A = x
        if s[NEGATIVE_RADIUS] = 0
        then go to pair_done
        0 -> a[s]                       ; r may have had an odd sign digit, which x does not keep
        if s[LEFT_HALF] = 0
        then go to x_sign
        a + 1 -> a[s]
x_sign:
        a - 1 -> a[s]
pair_done:
        0 -> c[w]
        c -> data                       ; clear register 9
        a exchange c[w]
        go to result_door

; Adds a square, which can be far out of range. The HP-45 takes an exponent below -200 for a large
; one, so that the other term is lost.
;
;   takes   A = a term;  C = the square
;   leaves  C = their sum, or the square
add_square:
        b exchange c[w]
        b -> c[w]
        c + c -> c[xs]                  ; doubling the exponent's top digit carries if it is negative
        if no carry go to ordinary_sum
        c + c -> c[xs]                  ; and again only if it was 8 or 9
        if no carry go to square_alone
ordinary_sum:
        b -> c[w]
        go to add_door                  ; that returns to our caller
square_alone:
        b -> c[w]
        return

; Drops the hundreds from a root's exponent, as the HP-45 does: 1e-150 becomes 1e-50. Only a radius
; that is too large overflows, as it should.
fold_exponent:
        c + c -> c[xs]                  ; doubling the top digit carries if the exponent is negative
        if no carry go to fold_positive
        2 -> p
        load constant 9
        return
fold_positive:
        if s[TWO_RESULTS] = 0
        then go to drop_hundreds
        return
drop_hundreds:
        0 -> c[xs]
        return
