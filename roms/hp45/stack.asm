; The stack keys. X is in C, and Y, Z and T are in D, E and F.
;
; `c -> stack` pushes a copy of X, and T is lost. `stack -> a` pops Y into A, and T is repeated.

; The hidden contact. After RCL it starts the HP-45's timer, which this firmware lacks, so it gives
; the blinking zero. Otherwise it is ENTER.
key_timer:
        if s[RECALL] = 0
        then go to key_enter
        go to error_door

; ENTER copies X to Y, and CLX empties X. Shifted, they are DEG and CLEAR.
;
;   leaves  NO_LIFT set, so that 2 ENTER 3 has 2 in Y and 3 in X, with no second 2 above them
key_enter:
        if s[SHIFT] = 0
        then go to plain_enter
        set_angle_mode DEGREES_MODE
plain_enter:
        c -> stack
        go to spare_x
key_clear_x:
        if s[SHIFT] = 0
        then go to plain_clear_x
        jsb begin_function
        go to clear_door
plain_clear_x:
        0 -> c[w]
spare_x:
        1 -> s[NO_LIFT]
        go to result_door

; Exchanges X and Y. Shifted, it is the factorial.
key_swap:
        FN_FACTORIAL -> p
        if s[SHIFT] = 0
        then go to plain_swap
        go to formula_key
plain_swap:
        stack -> a                      ; take Y off the stack
        c -> stack                      ; put X in its place
        a exchange c[w]
        go to stack_moved

; Rolls the stack down: X, Y, Z, T become Y, Z, T, X. Shifted, it is the mean and deviation.
key_roll:
        FN_MEAN -> p
        if s[SHIFT] = 0
        then go to plain_roll
        go to storage_key
plain_roll:
        down rotate
stack_moved:
        0 -> s[NO_LIFT]
        go to result_door
