; The FIX and SCI formats. They round what is shown, and leave X as it is.
;
;   takes   C = X;  A = the display mode, whose register is selected
;   leaves  C = X;  A = the digits;  B = their mask
;
; X waits in B while the mask is built in C.

show_places:
        b exchange c[w]
        if a[s] >= 1
        then go to show_sci

; FIX puts the point after the units, and shows the mode's number of places. It gives way to SCI
; from 1e10 up, and for a number that would show as zero.
;
; For 12.345 with two places:
;
;   A = | 0 | 1235000000 | 000 |
;   B = | 0 | 0200999999 | 999 |    2 adds the point, and 9 hides a digit
show_fix:
        jsb copy_digits
        if c[xs] = 0
        then go to .whole
.small:
        shift right a[w]                ; below 1, zeros come in until the exponent is 0
        c + 1 -> c[x]
        if no carry go to .small
.whole:
        1 -> p
        if c[p] >= 1
        then go to show_sci
        jsb point_at_units
        jsb round_to_places
        if a[w] >= 1
        then go to .mask
        if b[m] = 0
        then go to .mask
        go to show_sci
.mask:
        if a[s] >= 1                    ; 9.996 has become 10.00: one more digit shows
        then go to .longer
        jsb hide_rest
        if c[xs] = 0
        then go to .point
        0 -> c[x]
        go to .point
.longer:
        p - 1 -> p
        jsb hide_rest
        shift right a[w]
        c + 1 -> c[x]
.point:
        jsb point_at_units              ; its count ends at 999, which hides the exponent
        load constant 2
        go to places_shown

; SCI puts the point after the first digit, and always shows the exponent.
;
; For 12.345 with two places:
;
;   A = | 0 | 1230000000 | 001 |
;   B = | 0 | 2009999999 | 000 |
show_sci:
        jsb copy_digits
        12 -> p
        jsb round_to_places
        jsb hide_rest
        12 -> p
        load constant 2
        if a[s] >= 1
        then go to .carried
.exponent:
        c -> a[x]
        if c[xs] = 0
        then go to .unmask
        0 -> a[x]                       ; a negative exponent shows as a minus and its size
        a - c -> a[x]
        a - 1 -> a[xs]
.unmask:
        0 -> c[x]
        go to places_shown
.carried:
        shift right a[w]                ; 9.996 has become 1.00 times ten
        c + 1 -> c[x]
        1 -> p
        if c[wp] >= 1
        then go to .exponent
        if c[xs] = 0
        then go to .exponent
        0 -> a[w]                       ; there is no exponent 100, so the nines stay
        a - 1 -> a[m]
        b -> c[x]
        go to .exponent

places_shown:
        b exchange c[w]
        c -> a[s]
        far go to wait

; Starts either format.
;
;   takes   B = X
;   leaves  A = | 0 | X's ten digits | 000 |;  C = X
copy_digits:
        b -> c[w]
        0 -> a[w]
        c -> a[m]
        return

; Finds the units digit of a number in FIX.
;
;   takes   C's exponent field, from 0 to 9, which is counted down to 999
;   leaves  P = 12 - that exponent
point_at_units:
        13 -> p
.next:
        p - 1 -> p
        c - 1 -> c[x]
        if no carry go to .next
        return

; Rounds what will be shown, by adding 5 to the first digit that is not.
;
;   takes   A = the digits;  P = the digit before the point;  the display mode selected
;   leaves  A rounded to the mode's places, or as many as fit;  P = the first digit not shown
round_to_places:
        data -> c
.next:
        p - 1 -> p
        if p # 2
        then go to .count
        go to .round
.count:
        c - 1 -> c[x]
        if no carry go to .next
.round:
        0 -> c[w]
        load constant 5
        p + 1 -> p
        a + c -> a[w]
        0 -> a[wp]
        return

; Starts the mask.
;
;   takes   P = the first digit not shown;  B = X
;   leaves  C = | zeros | nines from digit P down | X's exponent |
hide_rest:
        0 -> c[w]
        c - 1 -> c[wp]
        b -> c[x]
        return
