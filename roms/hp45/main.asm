; The hp45 firmware: the later HP-45's results and quirks, in the eight ROMs and ten storage
; registers of the HP-45's own board. docs/hp45.md has the rules that it is written from.
;
;   ROM 0   the key table, the prefix keys, the stack keys, the angle mode
;   ROM 1   number entry, the range check, the display, the wait for a key
;   ROM 2   powers, logarithms, percentages, D.MS and the factorial, as formulas
;   ROM 3   the HP-35 firmware's arithmetic, square root and range reduction
;   ROM 4   the HP-35 firmware's ln and e^x;  constants and CLEAR
;   ROM 5   the HP-35 firmware's CORDIC;  FIX and SCI
;   ROM 6   trigonometry, as formulas
;   ROM 7   the four operators, storage, statistics, the ends of the polar conversions
;
; Read the HP-35 firmware's main.asm first: it explains a number's digits, the fields, and the
; idioms that rest on the carry. As there, C is X, and D, E and F are Y, Z and T. While the machine
; waits, A and B hold the display. Here M holds the modes, and the storage chip holds these:
;
;   register    0         1 to 4    5       6            7          8          9
;               last x    free      count   sum of x^2   sum of x   sum of y   lost in trigonometry
;
; A key goes through three steps. ROM 0 works out what it means, from the status bits that earlier
; keys have set. A function then goes through a door to its ROM, with X in C and an FN_ number in P.
; It ends in ROM 1: at `check_range` with its answer in C, or at `error`.

        .arch classic

; Status bits between keys.
        .equ KEY, 0             ; set by the hardware while a key is down
        .equ TYPING, 1          ; a number is being keyed in
        .equ POINT, 2           ; its point has been typed
        .equ EXPONENT, 3        ; EEX has been pressed
        .equ NO_LIFT, 4         ; the next number overwrites X
        .equ SHIFT, 5           ; the last key was the gold one
        .equ STEADY, 6          ; the display does not blink; clear at power-on too
        .equ AFTER_STO_RCL, 7   ; STO or RCL has been pressed, so an operator is a prefix
        .equ RECALL, 8          ; it was RCL
        .equ WANTS_REGISTER, 9  ; the next digit names a register
        .equ WANTS_PLACES, 10   ; the next digit is for FIX or SCI; this goes before WANTS_REGISTER
        .equ WITH_OPERATOR, 11  ; with WANTS_REGISTER: there is an operator too
        .equ SCIENTIFIC, 11     ; with WANTS_PLACES, and in laying out a number: SCI
        .equ DIRECT, POINT      ; the operator is + or *
        .equ ADDING, EXPONENT   ; the operator is + or -

; Status bits within a function. `begin_function` has cleared them, so they can have new uses.
        .equ HOME_STORAGE, 1    ; a routine of another ROM returns to ROM 7
        .equ HOME_ANGLES, 2     ; or else to ROM 6; with neither bit, to ROM 2
        .equ POWER, 7           ; ROM 2: the logarithm is for y^x
        .equ SCALE_WHOLE, 7     ; ROM 2: the conversion is from D.MS
        .equ RADIANS, 3         ; ROM 6: the angle mode, with neither bit for grads
        .equ DEGREES, 6
        .equ INVERSE, SHIFT     ; ROM 6: an angle is to be found
        .equ COSINE, 7
        .equ TANGENT, 8
        .equ TWO_RESULTS, 9     ; ROMs 6 and 7: a polar conversion
        .equ LEFT_HALF, 10      ; ROMs 6 and 7: the point is left of the Y axis
        .equ NEGATIVE_RADIUS, 11
        .equ INTO_REGISTER, WITH_OPERATOR       ; ROM 7: the operator follows STO

; What the files that are shared with the HP-35 firmware need.
        .equ ARC, SHIFT         ; typing cancels this prefix
        .equ BELOW_AXIS, 11
        .equ TEN_NINES, 1       ; dividing by zero inside a function gives 9.999999999e99
        .equ ODD_SIGNS, 1       ; see odd_signs.asm

; The numbers that go in P to ROMs 2 and 6. Each stands for a key and for its shifted function.
        .equ FN_RECIPROCAL, 0   ; and y^x
        .equ FN_LN, 1           ; and log
        .equ FN_EXP, 2          ; and 10^x
        .equ FN_SQUARE, 3       ; and the square root
        .equ FN_PERCENT, 4      ; and the percentage change
        .equ FN_FACTORIAL, 5
        .equ FN_TO_DMS, 6
        .equ FN_FROM_DMS, 7
        .equ FN_SIN, 8
        .equ FN_COS, 9
        .equ FN_TAN, 10
        .equ FN_POLAR, 11       ; and the conversion to rectangular

; ROMs 1, 4 and 7 also get digits in P, so their numbers start at 10.
        .equ FN_POINT, 10       ; ROM 1: the point.  ROM 4: pi, which is the shifted point
        .equ FN_OPERATOR, 10
        .equ FN_SUM, 11
        .equ FN_RECALL_SUMS, 12
        .equ FN_MEAN, 13
        .equ FN_RADIUS, 14
        .equ FN_COORDINATES, 15

; The registers of the statistics.
        .equ COUNT, 5
        .equ SUM_SQUARES, 6
        .equ SUM_X, 7
        .equ SUM_Y, 8

; The angle modes, as M's sign digit has them.
        .equ DEGREES_MODE, 9
        .equ RADIANS_MODE, 0
        .equ GRADS_MODE, 1

        .include "macros.asm"
        .include "odd_signs.asm"

        .rom 0
        .include "keyboard.asm"
        .include "prefixes.asm"
        .include "stack.asm"
        .include "modes.asm"

        .rom 1
        .org 1                  ; a door comes out at offset 0, here and in ROM 2
        .include "entry.asm"
        .include "display.asm"

        .rom 2
        .org 1
        .include "formulas.asm"
        .include "factorial.asm"
        .include "dms.asm"

        .rom 3
        .include "../hp35/arithmetic.asm"
        .include "../hp35/reduction.asm"

        .rom 4
        .include "../hp35/logarithm.asm"
        .include "exp_exit.asm"
        .include "constants.asm"
        .include "clear.asm"

        .rom 5
        .include "../hp35/cordic.asm"
        .include "cordic_entry.asm"
        .include "places.asm"

        .rom 6
        .include "angles.asm"

        .rom 7
        .include "storage.asm"
        .include "statistics.asm"
        .include "polar.asm"

        .include "doors.asm"
