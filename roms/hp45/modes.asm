; The angle mode and the display mode, which are kept in M:
;
;   digit     13     12 .. 3      2         1       0
;   M     | angles |  zeros  | places | 1 for SCI | 0 |
;
; Setting a mode ends number entry, but leaves NO_LIFT as it was.

; The two halves of the macro `set_angle_mode`, which loads the mode's digit between them.
;
;   leaves  after the first half, C = the modes;  M = X;  P = 13
open_angle_mode:
        c exchange m
        13 -> p
        return
mode_set:
        c exchange m
        go to result_door

; Power-on: empties the stack, and sets degrees and FIX 2.
;
;   goes to `clear`, with A = B = 0 and C's digit 12 = 9, to empty the registers 9 to 0
switch_on:
        clear registers
        2 -> p
        load constant 2
        c - 1 -> c[s]                   ; DEGREES_MODE
        c exchange m
        c - 1 -> c[m]                   ; register 9
        display off                     ; the chips start in no known state
        go to clear_door
