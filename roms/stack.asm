; The stack and storage keys, and pi.

key_clear:
        display off
        clear registers
key_clear_x:
        0 -> c[w]
        clear status
        1 -> s[NO_LIFT]
        go to show_x

; ENTER and STO end a number but leave it on show as it was typed.
key_enter:
        c -> stack
        go to keep_display
key_store:
        c exchange m
        m -> c
keep_display:
        clear status
        1 -> s[NO_LIFT]
        go to show_unchanged

key_swap:
        stack -> a
        c -> stack
        a exchange c[w]
        go to done
key_roll:
        down rotate
        go to done
key_recall:
        jsb lift
        m -> c
        go to done
key_pi:
        jsb lift
        0 -> c[w]
        12 -> p
        load constant 3
        load constant 1
        load constant 4
        load constant 1
        load constant 5
        load constant 9
        load constant 2
        load constant 6
        load constant 5
        load constant 4
done:
        clear status
        go to show_x

; Makes room for a new X, unless ENTER, CLX or STO has just left it spare.
lift:
        if s[NO_LIFT] = 0
        then go to push
        return
push:
        c -> stack
        return
