; The cordic35 firmware.
;
;   ROM 0       keyboard, stack and storage keys, digits
;   ROM 1       range check, display, the value of a typed number
;   ROM 2       the function keys, as formulas
;   ROM 3       arithmetic, square root, range reduction
;   ROM 4       ln and e^x
;   ROM 5       CORDIC
;
; C is X; D, E and F are Y, Z and T. While the machine waits, A holds the digits
; on show and B their mask: 0 shows a digit, 2 adds a point, 9 hides it.
;
; A function key arrives at `function` with X in C and an FN_ number in P. It
; sees to the stack itself, and leaves for `result` with a rounded number in C
; or with ERROR set.

        .arch classic

; Status bits.
        .equ KEY, 0             ; set by the hardware while a key is down
        .equ TYPING, 1          ; a number is being keyed in
        .equ POINT, 2           ; it has had its point
        .equ EXPONENT, 3        ; digits now go to its exponent
        .equ NO_LIFT, 4         ; the next number overwrites X
        .equ ARC, 5
        .equ ERROR, 6
        .equ MINUS, 8           ; CHS came ahead of the number
        .equ COSINE, 9          ; these last only through one function
        .equ TANGENT, 10
        .equ BELOW_AXIS, 11
        .equ COMMON_LOG, 9
        .equ POWER, 10

        .equ FN_ADD, 0
        .equ FN_SUBTRACT, 1
        .equ FN_MULTIPLY, 2
        .equ FN_DIVIDE, 3
        .equ FN_RECIPROCAL, 4
        .equ FN_ROOT, 5
        .equ FN_LN, 6
        .equ FN_LOG, 7
        .equ FN_EXP, 8
        .equ FN_POWER, 9
        .equ FN_SIN, 10
        .equ FN_COS, 11
        .equ FN_TAN, 12

        .include "keyboard.asm"
        .include "stack.asm"
        .include "entry.asm"
        .include "display.asm"
        .include "functions.asm"
        .include "arithmetic.asm"
        .include "reduction.asm"
        .include "logarithm.asm"
        .include "cordic.asm"
        .include "doors.asm"
