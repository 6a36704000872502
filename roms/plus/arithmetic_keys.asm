; The four operations, the square, the reciprocal and the root.
;
; A wide result is the true one with its digits after the thirteenth cut off. Cutting never
; changes the eleventh digit, which decides the rounding, so these are always correctly rounded.
;
; Like every formula, each of these takes C = X and the stack, and leaves its result in W for `finish`.

key_add:
        begin_in_rom 8
        go to add_y
key_subtract:
        begin_in_rom 8
        negate
add_y:
        call fetch_y
        call add
        go to finish_with_y

key_multiply:
        begin_in_rom 8
        call fetch_y
        call multiply
        go to finish_with_y

key_divide:
        begin_in_rom 8
        call fetch_y
        call divide_into
finish_with_y:
        1 -> s[TAKES_Y]
        far go to finish

key_reciprocal:
        begin_in_rom 8
        call one
        call divide_into
        far go to finish

key_square:
        begin_in_rom 8
        call square
        far go to finish

key_root:
        begin_in_rom 8
        call root
        far go to finish
