; ROM 1: from a number to the display, and the wait for the next key.

        .org 256                        ; functions come back here
result:
        if s[ERROR] = 0
        then go to good_result
        0 -> c[w]
        clear status
        1 -> s[ERROR]
        1 -> s[NO_LIFT]
        go to check_range
good_result:
        clear status
        go to check_range

; Works out X from the digits and the point on show.
read_display:
        0 -> s[ARC]
        a exchange c[w]
        c -> a[w]
        if c[xs] = 0
        then go to count_places
        0 -> c[xs]
        0 - c -> c[x]
count_places:
        c - 1 -> c[x]
        13 -> p
count_place:
        if b[p] = 0
        then go to integer_digit
        if a[m] >= 1
        then go to skip_zeros
        0 -> c[x]
        go to wait
integer_digit:
        c + 1 -> c[x]
        p - 1 -> p
        go to count_place
skip_zeros:
        12 -> p
leading_zero:
        if a[p] >= 1
        then go to first_digit
        shift left a[m]
        c - 1 -> c[x]
        no operation                    ; forgets the borrow
        go to leading_zero
first_digit:
        a exchange c[m]
        if c[xs] = 0
        then go to wait
        c + 1 -> c[xs]
        if no carry go to typed_too_far
        c - 1 -> c[xs]
        1 -> p
        if c[wp] = 0
        then go to typed_out_of_range
        go to wait
typed_too_far:
        c - 1 -> c[xs]
typed_out_of_range:
        clear status
        1 -> s[NO_LIFT]
        go to check_range

        .org 321
check_range:
        go to range
evaluate:
        go to read_display
resume:
        go to wait
key_found:
        select rom go to dispatch

; Exponents from -99 to 99 stand; beyond them X saturates or becomes zero.
range:
        if c[m] = 0
        then go to zero_exponent
        if c[xs] = 0
        then go to format
        c -> a[x]
        a - 1 -> a[x]
        a + 1 -> a[xs]
        if no carry go to out_of_range
        go to format
out_of_range:
        c + c -> c[xs]
        if no carry go to overflow
        0 -> c[w]
zero_exponent:
        0 -> c[x]
        go to format
overflow:
        12 -> p
        0 -> c[wp]
        c - 1 -> c[wp]
        0 -> c[xs]

; From 0.01 up to 1e10 the point floats; other numbers get an exponent.
format:
        0 -> a[w]
        a - 1 -> a[x]
        12 -> p
        a + 1 -> a[p]
        a + 1 -> a[p]
        a exchange b[w]                 ; the mask: a point after the first digit, no exponent
        c -> a[w]
        if c[xs] = 0
        then go to not_small
        a + 1 -> a[x]
        if no carry go to below_tenth
        go to fraction
below_tenth:
        a + 1 -> a[x]
        if no carry go to negative_exponent
        shift right a[m]
fraction:
        a exchange b[w]                 ; the point goes after the sign
        shift left a[ms]
        a exchange b[w]
        13 -> p
        go to hide_zeros
negative_exponent:
        0 -> a[x]
        a - c -> a[x]
        a - 1 -> a[xs]
scientific:
        0 -> b[x]
        go to hide_zeros
not_small:
        1 -> p
        if c[p] >= 1
        then go to scientific
float_point:
        a - 1 -> a[x]
        if no carry go to point_right
        go to hide_zeros
point_right:
        shift right b[m]
        go to float_point

; Hides the zeros that trail the point.
hide_zeros:
        3 -> p
        a exchange b[w]
hide_zero:
        if a[p] >= 1
        then go to hidden
        if b[p] = 0
        then go to hide_one
hidden:
        a exchange b[w]
        go to wait
hide_one:
        a - 1 -> a[p]
        p + 1 -> p
        if p # 13
        then go to hide_zero
        go to hidden

; A key counts as released once its contact has stayed open for a whole lap of P.
; Any bounce in that time sets KEY again.
wait:
        display toggle
still_down:
        0 -> s[KEY]
        0 -> p
settle:
        p - 1 -> p
        if p # 0
        then go to settle
        if s[KEY] = 0
        then go to released
        go to still_down
released:
        if s[ERROR] = 0
        then go to idle

; Each half of a blink is 100 turns of 6 words, counted in the display's hidden exponent.
blink:
        1 -> p
        0 -> a[wp]
blink_turn:
        no operation
        no operation
        no operation
        no operation
        a + 1 -> a[wp]
        if no carry go to blink_turn
        display toggle
        if s[KEY] = 0
        then go to blink
        0 -> s[ERROR]
idle:
        if s[KEY] = 0
        then go to idle
        display off
        go to key_found
