; The sums in registers 5 to 8, and the mean and standard deviation that come from them.

; Adds the term in C to a sum, or with SHIFT set takes it off. C is left with the new sum.
        .macro add_to sum
        sum -> p
        jsb fetch_signed
        jsb add_to_register
        jsb range_door
        c -> data
        .endm

; Adds y, x, x^2 and 1 to their sums.
;
;   takes   C = x, which is also the last x;  Y = y
;   leaves  the new count in X, with NO_LIFT set so that the next x replaces it
accumulate:
        stack -> a
        a exchange c[w]
        c -> stack                      ; C = y, and Y is as it was
        add_to SUM_Y
        jsb fetch_last_x
        add_to SUM_X
        jsb fetch_last_x
        c -> a[w]
        jsb multiply_door
        add_to SUM_SQUARES
        jsb unit
        add_to COUNT
        1 -> s[NO_LIFT]
        go to result_door

; Adds in the order that STO + has, with the register first.
add_to_register:
        a exchange c[w]
        go to add_door                  ; that returns to our caller

; Puts the mean in X, in place of what was there, and the deviation in Y:
;
;   s = sqrt((sum of x^2 - (sum of x)^2 / n) / (n - 1))
;
; It is an error if n is not above 0. If n is 1, or there is no root, the error also loses T.
;
; For 1 and 2, the sums are 5 and 3. So s = sqrt((5 - 9 / 2) / 1) = 0.7071067812.
mean:
        COUNT -> p
        jsb fetch
        if c[m] = 0
        then go to error_door
        if c[s] >= 1
        then go to error_door
        jsb unit
        0 - c - 1 -> c[s]               ; -1
        jsb add_door                    ; n - 1
        c -> stack
        SUM_X -> p
        jsb fetch
        c -> a[w]
        jsb multiply_door
        COUNT -> p
        jsb fetch
        jsb divide_door
        0 - c - 1 -> c[s]               ; -(sum of x)^2 / n
        SUM_SQUARES -> p
        jsb fetch
        a exchange c[w]
        jsb add_square
        stack -> a                      ; take n - 1 back
        a exchange c[w]
        if c[m] = 0
        then go to error_door
        jsb divide_door                 ; the variance
        checked_root
        jsb fold_exponent
        c -> stack                      ; s goes to Y
        SUM_X -> p
        jsb fetch
        COUNT -> p
        jsb fetch
        jsb divide_door                 ; the mean
        go to result_door

; Loads the number 1.
;
;   leaves  C = | 0 | 1000000000 | 000 |;  A = what C was
unit:
        with_constant "1"
        return
