; The stack and storage keys, and pi. X is in C, and Y, Z and T are in D, E and F.
;
; `c -> stack` pushes a copy of X, and T is lost. `stack -> a` pops Y into A, and T is repeated.

; CLR empties every register, and CLX only X.
;
;   leaves  C = 0;  NO_LIFT set, so that the next number takes the place of that zero
key_clear:
        display off                     ; power-on comes here too, not knowing the display's state
        clear registers
key_clear_x:
        0 -> c[w]
        clear status
        1 -> s[NO_LIFT]
        go to show_x

; ENTER copies X to Y, and STO copies it to M. Both end a number, but leave it on show as typed.
;
;   leaves  NO_LIFT set, so that 2 ENTER 3 has 2 in Y and 3 in X, with no second 2 above them
key_enter:
        c -> stack
        go to keep_display
key_store:
        c exchange m
        m -> c                          ; an exchange and a copy back make a copy
keep_display:
        clear status
        1 -> s[NO_LIFT]
        go to show_unchanged

; Exchanges X and Y.
;
;   takes   C = X;  the stack's top = Y
;   leaves  those two the other way round, and Z and T as they were: 2 ENTER 3 then shows 2
key_swap:
        stack -> a                      ; take Y off the stack
        c -> stack                      ; put X in its place
        a exchange c[w]
        go to done

; Rolls the stack down: X, Y, Z, T become Y, Z, T, X.
key_roll:
        down rotate
        go to done

; RCL and pi each lift the stack, and put their number in X.
key_recall:
        jsb lift
        m -> c
        go to done
key_pi:
        jsb lift
        0 -> c[w]
        12 -> p
        load constant 3                 ; 3.141592654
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
        clear status                    ; ends any number entry, and cancels the arc prefix
        go to show_x

; Makes room for a new X, unless ENTER, CLX or STO has just left the old one spare.
;
;   takes   NO_LIFT set in that case
;   leaves  the stack pushed, or as it was
;
; 2 pi pushes the 2 into Y. After 2 ENTER it is there already, so pi only replaces X.
lift:
        if s[NO_LIFT] = 0
        then go to push
        return
push:
        c -> stack
        return
