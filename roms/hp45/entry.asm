; Number entry. A key edits the display itself: the digits in A, and their mask in B.
; `read_display` then works out X from it, so C is free to use meanwhile.
;
;   after 1        A = | 0 | 1000000000 | 000 |     B = | 0 | 2999999999 | 999 |
;   after 12.5     A = | 0 | 1250000000 | 000 |     B = | 0 | 0209999999 | 999 |

; Types a digit or the point.
;
;   takes   P = the digit, or FN_POINT for the point key, which has set POINT already
;   goes to `typed`, with the key's work done on A and B
type_key:
        0 -> c[w]
        if p # FN_POINT
        then go to count_digit
        if s[EXPONENT] = 0              ; the point key types nothing
        then go to typed
        if a[m] >= 1
        then go to typed
        0 -> a[x]                       ; like a digit, it undoes a CHS in the exponent of zero
        go to typed
one_more:
        c + 1 -> c[s]                   ; move the digit from P to both ends of C, a count at a time
        c + 1 -> c[x]
        p - 1 -> p
count_digit:
        if p # 0
        then go to one_more
        if s[EXPONENT] = 0
        then go to mantissa_digit
        if a[m] >= 1                    ; zero takes no exponent, so its digits go on
        then go to exponent_digit

; Finds the place for a digit of the mantissa, and makes it visible. If all ten places are taken,
; the digit is ignored.
;
;   takes   C's sign digit = the digit, which moves right along with P
;
; After 12, the point moves one place right and P is 10. After 12.5, digit 9 is uncovered.
;
; An exponent is on show here only after STO + CHS or STO - CHS on a zero in SCI. The HP-45 then
; takes digits only in SCI 9, and puts them next to the point.
mantissa_digit:
        0 -> a[x]
        3 -> p
        if b[xs] = 0
        then go to exponent_on_show
seek_point:
        13 -> p
        go to is_point
before_point:
        jsb next_place
is_point:
        if b[p] = 0                     ; go along the mask until the point is found
        then go to before_point
        jsb next_place
        if b[xs] = 0
        then go to next_to_point
        if b[p] = 0
        then go to in_fraction
next_to_point:
        if s[POINT] = 0
        then go to move_point
uncover:
        0 -> b[p]
        go to place_digit
in_fraction:
        jsb next_place
        if b[p] = 0                     ; go on to the first place that is hidden
        then go to in_fraction
        go to uncover
exponent_on_show:
        if b[p] = 0
        then go to seek_point
        go to typed
move_point:
        shift right b[ms]               ; that also uncovers one more place
        go to place_digit

; Moves P, and the digit with it, one place right. Past the last place it gives up the digit.
next_place:
        shift right c[ms]
        p - 1 -> p
        if p # 2
        then go to place_found
        go to typed
place_found:
        return

exponent_digit:
        1 -> p
        shift left a[wp]                ; an exponent keeps the last two digits typed
        0 -> p
place_digit:
        c -> a[p]

; Ends any key of number entry. The exponent shows once it is wanted and the number is not zero.
;
;   goes to `read_display`, with TYPING set and no prefix waiting for a digit
typed:
        1 -> s[TYPING]
        0 -> s[WANTS_REGISTER]
        0 -> s[WANTS_PLACES]
        if s[EXPONENT] = 0
        then go to read_display
        if a[m] >= 1
        then go to show_exponent
        go to read_display
show_exponent:
        0 -> b[x]
        .include "../shared/value.asm"
