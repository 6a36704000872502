; Short runs of instructions that the whole firmware uses.

; Calls a routine of ROMs 12 to 15 from a formula. The routine returns through `home`, in wide.asm.
        .macro call routine
        delayed rom jsb routine
        .endm

; Starts a formula that lies in ROM 8, 9, 10 or 11, with W = X. It notes that ROM for `home`.
        .macro begin_in_rom number
        clear status
        .if number - 8                  ; ROM 8 needs neither bit
        .if number - 9
        1 -> s[HOME_HIGH]               ; ROMs 10 and 11
        .endif
        .if number - 10
        1 -> s[HOME_LOW]                ; ROMs 9 and 11
        .endif
        .endif
        call begin
        .endm

; Selects one of the storage registers 0 to 9, for `data -> c` and `c -> data`. C and P are lost.
        .macro select_register number
        0 -> c[w]
        .if number
        12 -> p
        load constant number
        .endif
        c -> data address
        .endm

        .macro swap_operands
        a exchange b[w]                 ; W and V change places
        c exchange m
        .endm

        .macro copy_to_v
        a -> b[w]                       ; V = W
        c exchange m
        m -> c
        .endm

        .macro negate
        0 - c - 1 -> c[s]               ; turn W's sign: 0 is plus and 9 is minus
        .endm

; Makes W positive. If it was negative, the status bit `flag` is set.
        .macro take_sign flag
        if c[s] = 0
        then go to positive
        1 -> s[flag]
        0 -> c[s]
positive:
        .endm

; Branches if W's size is below 1 and not 0, which is when its exponent is negative.
; It leaves a copy of W's head in M, so V is lost.
        .macro if_below_one target
        c exchange m
        m -> c
        c + c -> c[xs]                  ; a negative exponent starts with 5 to 9, which carries
        if no carry go to not_below
        m -> c
        go to target
not_below:
        m -> c
        .endm

; Shifts B right by n digits, where n is C's exponent field. That field is counted down to 999.
        .macro shift_b_by_count
        go to count
again:  shift right b[w]
count:  c - 1 -> c[x]
        if no carry go to again
        .endm

; One digit of a multiplication: adds B to A as often as digit P of C says. That digit is used up.
        .macro add_b_times_digit
        go to count
add:    a + b -> a[w]
count:  c - 1 -> c[p]
        if no carry go to add
        .endm

; One digit of a long division: subtracts `divisor` from A for as long as it fits, and counts in
; the field `counter` of C. The code before it must jump to the label `entry`.
;
;   takes   A = the remainder so far
;   leaves  A = what is left, which is less than the divisor;  the counter raised by the digit
;
; For 22 and 7, A becomes 15, 8, 1 and -6. The borrow ends the loop with the count at 3, and
; adding 7 back leaves 1.
        .macro trial_subtraction entry, divisor, counter
fits:   c + 1 -> c[counter]             ; it went in once more
entry:  a - divisor -> a[w]             ; try again; a borrow means that it no longer fits
        if no carry go to fits
        a + divisor -> a[w]             ; that was once too often, so add it back
        .endm

; One entry of a table. The field `index` of C chooses the entry, and each entry counts it down.
; The entry at which it borrows loads its digits into C, from digit 12 down, and goes to `found`.
        .macro table_entry index, digits, found
        c - 1 -> c[index]
        if no carry go to later
        12 -> p
        load constants digits
        go to found
later:
        .endm
