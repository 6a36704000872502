; The storage registers, and the four operators, which also work on them.
;
; Register 0 is the last x, and 1 to 9 are the user's. The chip keeps one register selected, by
; digit 12 of the last C that was sent to it as an address.

; Picks out the work to do.
;
;   takes   C = X;  P = a register's digit after STO or RCL, or else an FN_ number
storage:
        1 -> s[HOME_STORAGE]
        if p # FN_OPERATOR
        then go to not_operator
        stack -> a                      ; A = Y, and the stack drops
on_x:
        0 -> s[NO_LIFT]
        0 -> s[INTO_REGISTER]

; Adds, subtracts, multiplies or divides.
;
;   takes   A and C = the operands, in that order;  ADDING and DIRECT as the operator key set them
;   leaves  the result in X; or with INTO_REGISTER set, in the selected register, which holds X
operate:
        if s[ADDING] = 0
        then go to scale
        if s[DIRECT] = 0
        then go to subtract
        go to add_terms
subtract:
        0 - c - 1 -> c[s]               ; subtract by adding -X: this swaps the sign digits 0 and 9
add_terms:
        jsb add_door
        go to operated
scale:
        if s[DIRECT] = 0
        then go to checked_quotient
        jsb multiply_door
        go to operated
checked_quotient:
        if c[m] = 0
        then go to error_door           ; a divisor must not be zero
        jsb divide_door
operated:
        if s[INTO_REGISTER] = 0
        then go to result_door
        jsb range_door                  ; a register overflows and underflows as X does
        c -> a[w]
        data -> c                       ; X comes back, and the result takes its place
        a exchange c[w]
        c -> data
        a exchange c[w]
        go to result_door

not_operator:
        if p # FN_SUM
        then go to not_sum
        go to accumulate
not_sum:
        if p # FN_MEAN
        then go to not_mean
        go to mean
not_mean:
        if p # FN_RADIUS
        then go to not_radius
        go to radius
not_radius:
        if p # FN_COORDINATES
        then go to not_coordinates
        go to coordinates
not_coordinates:
        if p # FN_RECALL_SUMS
        then go to prefixed_digit

; RCL and the sum key puts the sum of y in Y, and the sum of x in X.
        jsb lift
        SUM_Y -> p
        jsb fetch
        c -> stack
        SUM_X -> p
recall_x:
        jsb fetch
        go to result_door

; A digit that a prefix has waited for. ROM 0 has no room for FIX and SCI, so they pass through here.
prefixed_digit:
        if s[WANTS_PLACES] = 0
        then go to register_key
        go to places_door

; STO n or RCL n, with or without an operator. The digit 0 only ends number entry.
;
;   takes   P = n;  RECALL set for RCL;  WITH_OPERATOR set if there is one
;
; STO - n leaves register n less X there. RCL - n leaves X less register n in X.
register_key:
        if p # 0
        then go to register_named
        go to result_door
register_named:
        if s[WITH_OPERATOR] = 0
        then go to plain_register
        jsb fetch
        a exchange c[w]                 ; A = the register, C = X
        if s[RECALL] = 0
        then go to store_with_operator
        b exchange c[w]
        0 -> c[w]
        c -> data address
        b -> c[w]
        c -> data                       ; RCL with an operator saves the last x, as a function does
        a exchange c[w]
        go to on_x
store_with_operator:
        c -> data                       ; X waits in the register, where a division by 0 leaves it
        go to operate
plain_register:
        if s[RECALL] = 0
        then go to store
        jsb lift
        go to recall_x
store:
        jsb fetch
        a exchange c[w]
        c -> data
        go to result_door

; Selects a register and reads it, so that an operation on both numbers can follow.
;
;   takes   P = the register's number;  C = a number
;   leaves  A = that number;  C = the register
;
; `fetch_last_x` needs no P. `fetch_signed` first negates the number if SHIFT is set.
fetch_last_x:
        0 -> p
        go to fetch
fetch_signed:
        if s[SHIFT] = 0
        then go to fetch
        0 - c - 1 -> c[s]
fetch:
        c -> a[w]
        0 -> c[w]
        go to count_address
next_address:
        c + 1 -> c[s]                   ; move the register's number from P to C, one count at a time
        p - 1 -> p
count_address:
        if p # 0
        then go to next_address
        shift right c[w]
        c -> data address
        data -> c
        return

; Makes room for a recalled number, unless X is spare. The number after that one will lift the stack.
lift:
        if s[NO_LIFT] = 0
        then go to push
        0 -> s[NO_LIFT]
        return
push:
        c -> stack
        return
