; The cordic35 firmware.
;
;   ROM 0       keyboard, stack and storage keys, digits
;   ROM 1       range check, display, the value of a typed number
;   ROM 2       the function keys, as formulas
;   ROM 3       arithmetic, square root, range reduction
;   ROM 4       ln and e^x
;   ROM 5       CORDIC
;
; C is X; D, E and F are Y, Z and T; M is the storage register. A and B are for working, and while
; the machine waits they hold the display. A register has 14 decimal digits, and a number is:
;
;   digit   13     12 .. 3      2 .. 0
;         | sign | mantissa   | exponent |
;         |  9   | 1250000000 |   998    |     is -1.25e-2
;
; The sign is 0 or 9, the point follows digit 12, and the exponent is a ten's complement.
; An instruction works on one field: s is digit 13, m is 12 to 3, ms is both, x is 2 to 0,
; xs is digit 2, p is the digit that P points at, wp runs from there down, and w is all 14.
;
; A `go to` is taken unless the instruction just before it carried or borrowed. Two idioms
; that rest on this come up often:
;
;   - Adding a digit to itself carries if it is 5 or more. That rounds, and tells a negative
;     exponent by its top digit.
;   - Subtracting 1 borrows if the digit was 0. That ends a counted loop.
;
; A function key arrives at `function` with X in C and an FN_ number in P. It moves the stack
; itself, and leaves for `result` with a rounded number in C or with ERROR set.
;
; The lines under `.ifdef EARLY` belong to the hp35-early firmware, which has the early HP-35's faults.

        .arch classic

; Status bits.
        .equ KEY, 0             ; set by the hardware while a key is down
        .equ TYPING, 1          ; a number is being keyed in
        .equ POINT, 2           ; its point has been typed
        .equ EXPONENT, 3        ; digits now go to its exponent
        .equ NO_LIFT, 4         ; the next number overwrites X
        .equ ARC, 5             ; the arc key has been pressed
        .equ ERROR, 6           ; the display is to blink
        .equ MINUS, 8           ; CHS came ahead of the number
        .equ COSINE, 9          ; the rest last for one function only, so they can share bits
        .equ TANGENT, 10
        .equ BELOW_AXIS, 11
        .equ COMMON_LOG, 9
        .equ POWER, 10

; The number that each function key leaves in P.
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
        .include "../shared/stack.asm"
        .include "../shared/entry.asm"
        .include "display.asm"
        .include "functions.asm"
        .include "arithmetic.asm"
        .include "reduction.asm"
        .include "logarithm.asm"
        .include "cordic.asm"
        .include "doors.asm"
