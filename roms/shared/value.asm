; Works out X from the display, after each key of a number that is being typed.
;
;   takes   A = the digits typed, with the exponent as a sign and a size;  B = their mask
;   goes to `wait`, with C = their value, and A and B as they were
;
; The exponent is the one typed, plus one for each digit before the point but the first, less one
; for each leading zero. 12.5 with the exponent -03 has -3 + 1 = -2, so C = | 0 | 1250000000 | 998 |.
read_display:
        0 -> s[ARC]                     ; typing cancels the arc prefix
        a exchange c[w]                 ; these two copy A to C
        c -> a[w]
        if c[xs] = 0
        then go to count_places
        0 -> c[xs]
        0 - c -> c[x]                   ; a negative exponent becomes a ten's complement
count_places:
        c - 1 -> c[x]                   ; with the point after the sign, the exponent is one lower
        13 -> p
count_place:
        if b[p] = 0                     ; go along the mask until the point is found
        then go to integer_digit
        if a[m] >= 1
        then go to skip_zeros
        0 -> c[x]                       ; every digit is zero, and zero has no exponent
        .ifdef EARLY
zero_place:
        c - 1 -> c[x]                   ; the early HP-35 gives it that of the next digit to be typed
        p - 1 -> p
        if p # 2
        then go to zero_shown
        go to wait
zero_shown:
        if b[p] = 0                     ; one more zero after the point
        then go to zero_place
        .endif
        go to wait
integer_digit:
        c + 1 -> c[x]                   ; one more place before the point
        p - 1 -> p
        go to count_place
skip_zeros:
        12 -> p
leading_zero:
        if a[p] >= 1
        then go to first_digit
        shift left a[m]                 ; shift out a leading zero, and lower the exponent
        c - 1 -> c[x]
        no operation                    ; lets the borrow lapse, or the `go to` would not be taken
        go to leading_zero
first_digit:
        a exchange c[m]                 ; C gets the shifted digits, and A the typed ones back
        if c[xs] = 0
        then go to wait                 ; exponents from 0 to 99 are in range
        c + 1 -> c[xs]                  ; this carries for exponents from -100 to -1
        if no carry go to typed_too_far
        c - 1 -> c[xs]
        1 -> p
        if c[wp] = 0                    ; of those, only -100 is out of range
        then go to typed_out_of_range
        go to wait
typed_too_far:
        c - 1 -> c[xs]                  ; undo the test
typed_out_of_range:
        clear status                    ; entry ends, and `range` replaces the number
        1 -> s[NO_LIFT]
        go to check_range
