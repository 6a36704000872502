; plus: ten correct digits on the chips of 1972, with the ROMs and storage of the HP-55's board.
;
; C is X; D, E and F are Y, Z and T; M is STO's register. While the machine waits, A holds the
; digits on show and B their mask: 0 shows a digit, 2 adds a point, 9 hides it.
;
; A function rounds once, at its end. Until then it works on wide numbers, which have 13 digits
; and take two registers each:
;
;               digit  13      12      11 ... 3   2 ... 0
;   mantissa         | carry | units | twelve places      |
;   head             | sign  | zeros            | exponent |
;
;   W = A (mantissa) and C (head)       the number being worked on
;   V = B (mantissa) and M (head)       the second operand
;
; So -0.0123 is A = | 0 | 1 | 230000000000 | and C = | 9 | 0000000000 | 998 |: a minus is 9, and
; a negative exponent is in ten's complement. Zero is two empty registers.
;
; The code of each function key is called a formula. It is a list of calls to routines that work
; on W and V, much as a user would press keys. The chips hold only one return address, so those
; routines never call one another. A formula keeps its intermediate results in numbered slots of
; the storage chips.

        .arch classic

; Status bits between keys. The files shared with the HP-35 firmware use these names.
        .equ KEY, 0             ; set by the hardware while a key is down
        .equ TYPING, 1          ; a number is being keyed in
        .equ POINT, 2           ; it has had its point
        .equ EXPONENT, 3        ; digits now go to its exponent
        .equ NO_LIFT, 4         ; the next number overwrites X
        .equ SHIFT, 5           ; the last key was f
        .equ ARC, SHIFT         ; the shared files' name for the prefix that typing cancels
        .equ ERROR, 6           ; the display is to blink
        .equ MINUS, 8           ; set by CHS in entry; plus clears it at once
        .equ PLACES_NEXT, 9     ; FIX or SCI waits for its digit
        .equ SCI_NEXT, 10       ; it was SCI

; Status bits within a function. Bits 5 to 7 are named in each file of formulas.
        .equ HOME_LOW, 1        ; a routine returns to ROM 8 + 2 × HOME_HIGH + HOME_LOW
        .equ HOME_HIGH, 2
        .equ RADIANS, 3
        .equ NEGATIVE, 4        ; the formula works on sizes, and its result gets a minus
        .equ TAKES_Y, 8         ; the stack drops at the end
        .equ MIRRORED, 9        ; the formula works on a reciprocal or a reflection
        .equ CIRCULAR, 10       ; the shift-and-add loops use angles, not logarithms
        .equ SUMMING, 11        ; the loops add the table's entries up, instead of taking them off

; Storage registers. The wide numbers kept in slots 1 to 5 take registers 11 to 15 and 21 to 25.
        .equ SPARE, 0           ; selected between routines, so that one word reaches it
        .equ ARGUMENT, 1        ; X as the function found it
        .equ SAVED_M, 2
        .equ COUNT, 3           ; whole quarter turns or decades taken off the argument
        .equ LAST_X, 4
        .equ ANGLE_MODE, 5      ; 0 for degrees
        .equ DISPLAY_MODE, 6    ; see modes.asm
        .equ DOUBLINGS, 7       ; see doubling.asm

        .include "macros.asm"

        .rom 0
        .include "keyboard.asm"
        .rom 1
        .include "entry.asm"
        .rom 2
        .include "display.asm"
        .rom 3
        .include "modes.asm"
        .include "places.asm"
        .rom 4
        .include "finish.asm"
        .include "radians.asm"
        .rom 5
        .include "turns_per_radian.asm"
        .rom 6
        .include "log_table.asm"
        .include "series.asm"
        .rom 7
        .include "angle_table.asm"
        .include "doubling.asm"

; The formulas.
        .rom 8
        .include "arithmetic_keys.asm"
        .include "circular_keys.asm"
        .rom 9
        .include "angle_keys.asm"
        .rom 10
        .include "log_keys.asm"
        .rom 11
        .include "exp_keys.asm"
        .include "power_key.asm"        ; fills up ROMs 9 and 11

; The routines that they call.
        .rom 12
        .include "wide.asm"
        .rom 13
        .include "storage.asm"
        .include "reduction.asm"
        .rom 14
        .include "decades.asm"
        .include "briggs.asm"
        .include "cordic.asm"
        .include "limit.asm"
        .rom 15
        .include "table_loops.asm"
        .include "constants.asm"
