; The key table, in ROM 0, sends each key to its routine. `keys -> rom address` jumps to the offset
; that is the key's code, so each entry has a fixed place. The code of tan, for one, is 40 (octal 050).
;
; Power-on starts at offset 0 too, which makes it a press of CLR. Where the next offset is no key's
; code, a function key has room to set P to its FN_ number in the table itself.

        go to key_clear
        .org 2
        go to key_exp
        go to key_ln
key_log:
        FN_LOG -> p
        go to calculate
        .org 6
key_power:
        FN_POWER -> p
        go to calculate
        .org 8
        go to key_recall
        .org 10
        go to key_store
        go to key_roll
        go to key_swap
        .org 14
key_reciprocal:
        FN_RECIPROCAL -> p
        go to calculate
        .org 18
        go to key_6
        go to key_5
        go to key_4
        .org 22
key_add:
        FN_ADD -> p
        go to calculate
        .org 26
        go to key_3
        go to key_2
        go to key_1
        .org 30
key_multiply:
        FN_MULTIPLY -> p
        go to calculate
        .org 34
        go to key_pi
        go to key_point
        go to key_0
        .org 38
key_divide:
        FN_DIVIDE -> p
        go to calculate
        .org 40
key_tan:
        FN_TAN -> p
        go to calculate
        .org 42
        go to key_cos
        go to key_sin
        go to key_arc
        .org 46
key_root:
        FN_ROOT -> p
        go to calculate
        .org 50
        go to key_9
        go to key_8
        go to key_7
        .org 54
key_subtract:
        FN_SUBTRACT -> p
        go to calculate
        .org 56
        go to key_clear_x
        .org 58
        go to key_eex
        go to key_chs
        .org 62
        go to key_enter

; The doors to ROM 1. `select rom` carries on at the next offset of the other ROM.
;
;   show_x          lays out the number in C afresh
;   show_typed      works out C from the digits on show
;   show_unchanged  leaves the display as it is
        .org 64
show_x:
        select rom go to check_range
show_typed:
        select rom go to evaluate
show_unchanged:
        select rom go to resume

; ROM 1 comes back here when a key is down.
        .org 69
dispatch:
        keys -> rom address             ; jump to the key's entry in the table

; The function keys that have only one word in the table.
key_ln:
        FN_LN -> p
        go to calculate
key_exp:
        FN_EXP -> p
        go to calculate
key_sin:
        FN_SIN -> p
        go to calculate
key_cos:
        FN_COS -> p
        go to calculate

; Ends any number entry, and passes a function key on to ROM 2.
;
;   takes   C = X;  P = the function's FN_ number
;   goes to `function`, with every status bit clear but ARC, if that was set
;
; After 3 0 tan, C is 30 and P is FN_TAN, and TYPING is cleared.
calculate:
        if s[ARC] = 0
        then go to calculate_plain
        clear status
        1 -> s[ARC]
        go to function_door
calculate_plain:
        clear status
        go to function_door

; The arc key only sets a flag, which the next function key reads.
key_arc:
        1 -> s[ARC]
        go to show_unchanged
