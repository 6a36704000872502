; The key table, and the keys that only pass work on to another ROM.
;
; `keys -> rom address` jumps to the offset that is the key's code, so each entry has a fixed place.
; The code of SIN, for one, is 43 (octal 053). Where the next offset is no key's code, an entry has
; room for a second word. A key and its shifted function share an entry, and SHIFT tells them apart.

        go to key_shift                 ; power-on starts here too
        .org 2
        go to key_fix
        go to key_exp
key_ln:
        FN_LN -> p
        go to formula_key
key_reciprocal:
        FN_RECIPROCAL -> p
        go to formula_key
key_percent:
        FN_PERCENT -> p
        go to formula_key
        go to key_recall
        go to key_store
        go to key_roll
        .org 14
        go to key_swap

; A digit key leaves its digit in P. These three fill a gap in the table.
key_6:
        6 -> p
        go to digit_key
        .org 18
        go to key_6
        go to key_5
key_4:
        4 -> p
        go to digit_key
key_add:
        1 -> s[DIRECT]
        go to adding_key
key_3:
        3 -> p
        go to digit_key
        go to key_3
        go to key_2
key_1:
        1 -> p
        go to digit_key
key_multiply:
        1 -> s[DIRECT]
        go to scaling_key
key_2:
        2 -> p
        go to digit_key
        go to key_sum
        go to key_point
key_0:
        0 -> p
        go to digit_key
key_divide:
        0 -> s[DIRECT]
        go to scaling_key
key_tan:
        FN_TAN -> p
        go to angle_key
        go to key_cos
        go to key_sin
key_polar:
        FN_POLAR -> p
        go to angle_key
key_square:
        FN_SQUARE -> p
        go to formula_key
key_9:
        9 -> p
        go to digit_key
        go to key_9
        go to key_8
key_7:
        7 -> p
        go to digit_key
key_subtract:
        0 -> s[DIRECT]
        go to adding_key
        go to key_clear_x
        .org 58
        go to key_eex
        go to key_chs
        go to key_timer
        .org 62
        go to key_enter

; The keys that have only one word in the table, and no gap near it.
key_5:
        5 -> p
        go to digit_key
key_8:
        8 -> p
        go to digit_key
key_cos:
        FN_COS -> p
        go to angle_key
key_sin:
        FN_SIN -> p

; Each of these starts a function, and takes its FN_ number in P to the ROM that has it.
angle_key:
        jsb begin_function
        go to angles_door
key_exp:
        FN_EXP -> p
formula_key:
        jsb begin_function
        go to formulas_door
key_sum:
        FN_RECALL_SUMS -> p
        if s[RECALL] = 0
        then go to sum_key
        go to storage_door              ; RCL and the sum key: that saves no last x
sum_key:
        FN_SUM -> p
storage_key:
        jsb begin_function
        go to storage_door

; Ends number entry and any prefix but the shift, and saves X as the last x.
;
;   takes   C = X
;   leaves  C and P as they were;  every status bit clear but SHIFT, if that was set
;
; NO_LIFT is cleared with the rest, so a number that follows the function will lift the stack.
begin_function:
        if s[SHIFT] = 0
        then go to unshifted_function
        clear status
        1 -> s[SHIFT]
        go to save_last_x
unshifted_function:
        clear status
save_last_x:
        c -> a[w]
        0 -> c[w]
        c -> data address               ; register 0 holds the last x
        a exchange c[w]
        c -> data
        return
