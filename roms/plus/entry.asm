; Number entry and the stack keys. They are the HP-35 firmware's, except for CHS and LAST x.

        .include "../shared/stack.asm"
        .include "../shared/entry.asm"

; Those files leave by one of three labels: `show_x` when X is new, `show_typed` when a key has
; changed the number being typed, and `show_unchanged` when the display can stay as it is.
show_x:
        far go to check_range
show_typed:
        0 -> s[PLACES_NEXT]
        far go to read_display
show_unchanged:
        0 -> s[PLACES_NEXT]
        0 -> s[MINUS]                   ; a CHS never passes to the next number
        if s[TYPING] = 0
        then go to show_x               ; ENTER and STO show X in the chosen format
        far go to wait

; CHS edits a number that is being typed. Otherwise it negates X, unless that is 0.
key_change_sign:
        if s[TYPING] = 0
        then go to .negate
        go to key_chs
.negate:
        if c[m] = 0
        then go to show_unchanged
        negate
        no operation                    ; lets the borrow lapse, or the `go to` would not be taken
        go to done

; LAST x lifts the stack, and recalls the argument of the last function.
key_last_x:
        jsb lift
        select_register LAST_X
        data -> c
        go to done
