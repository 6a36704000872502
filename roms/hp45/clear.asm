; CLEAR empties the stack, and the sums in registers 5 to 8. Power-on comes here too, with SHIFT
; clear, to empty all ten registers.
;
;   uses    C's digit 12 = the next register to empty;  A's = the last;  B = 0
clear:
        if s[SHIFT] = 0
        then go to clear_next
        0 -> b[w]
        0 -> c[w]
        c -> stack
        c -> stack
        c -> stack
        12 -> p
        load constant COUNT
        c -> a[w]
        12 -> p
        load constant SUM_Y
clear_next:
        12 -> p
        c -> data address
        b exchange c[w]
        c -> data
        if a >= b[p]
        then go to result_door          ; with X = 0
        b exchange c[w]
        c - 1 -> c[p]
        go to clear_next
