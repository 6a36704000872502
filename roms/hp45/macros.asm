; Short runs of instructions that several files use.

; Sets up an operation on a number and a constant.
;
;   takes   C = the number
;   leaves  A = that number;  C = the constant's digits, with the exponent 0
        .macro with_constant digits
        c -> a[w]
        0 -> c[w]
        12 -> p
        load constants digits
        .endm

; Sets the angle mode, with the help of `modes.asm`, and goes on to the display.
        .macro set_angle_mode mode
        jsb open_angle_mode
        load constant mode
        go to mode_set
        .endm
