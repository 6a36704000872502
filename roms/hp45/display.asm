; From a result to the display, and the wait for the next key.
;
; The display shows the digits of A, as the mask in B says: 0 shows a digit, 2 shows it with a point
; after it, and 9 hides it. A sign digit of 9 shows as a minus.
;
;       | sign | mantissa   | the exponent's sign and two digits |
;   A   |  0   | 1250000000 | 903 |
;   B   |  0   | 2009999999 | 000 |     shows 1.25 with the exponent -03

; Shows a blinking zero, which the next number replaces.
error:
        0 -> c[w]
        clear status                    ; STEADY stays clear
        1 -> s[NO_LIFT]
        go to range

; Shows X in the display mode. Every key but a prefix or a key of number entry ends here.
;
;   takes   C = X, which may be out of range
;   goes to `range`, with STEADY set, NO_LIFT as it was, and every other status bit clear
check_range:
        if s[NO_LIFT] = 0
        then go to will_lift
        clear status
        1 -> s[NO_LIFT]
        go to no_blink
will_lift:
        clear status
no_blink:
        1 -> s[STEADY]
        .include "../shared/range.asm"

; The storage routines borrow `range` too, and take their number back here.
format:
        if s[HOME_STORAGE] = 0
        then go to read_mode
        go to in_range_door

; Lays a number out for the display, in FIX n or SCI n. What does not fit is shown in SCI 9.
;
;   takes   C = a number in range;  at `lay_out`, A's digit 2 = n, and SCIENTIFIC set for SCI
;   goes to `wait`, with A = the digits to show and B = their mask
;   uses    P = the first hidden digit, which decides the rounding
;
;   123.456 in FIX 2     A = | 0 | 1234620000 | 002 |     B = | 0 | 0020099999 | 999 |
;   0.096 in FIX 2       A = | 0 | 0102000000 | 998 |     B = | 0 | 2009999999 | 999 |
;   0.096 in SCI 2       A = | 0 | 9600000000 | 902 |     B = | 0 | 2009999999 | 000 |
;
; The hidden digits matter, because STO + CHS reads them as a number.
read_mode:
        c -> a[w]
        m -> c
        a exchange c[w]                 ; A = the modes
        1 -> p
        if a[p] >= 1
        then go to in_sci
        go to lay_out
four_places:
        0 -> a[xs]                      ; D.MS comes in here, for FIX 4 whatever the mode
        .rept 4
        a + 1 -> a[xs]
        .endr
        clear status
        1 -> s[STEADY]
        go to lay_out
all_digits:
        0 -> a[xs]
        a - 1 -> a[xs]                  ; 0 - 1 gives n = 9
in_sci:
        1 -> s[SCIENTIFIC]
lay_out:
        13 -> p
skip_place:
        p - 1 -> p                      ; pass the first digit, and n more
        a - 1 -> a[xs]
        if no carry go to skip_place
        0 -> a[w]
        a - 1 -> a[wp]                  ; the mask is made one digit too far left: nines from P down,
        a + 1 -> a[s]                   ; and a 2 for the point
        a + 1 -> a[s]
        shift right a[w]
        p - 1 -> p
        a exchange b[w]
        c -> a[w]
        if s[SCIENTIFIC] = 0
        then go to fixed
        0 -> b[x]                       ; let the exponent show
        go to clear_ends
below_one:
        shift left a[ms]                ; the exponent field is the counter, so stay clear of it
fraction_right:
        shift right a[ms]               ; one leading zero for each count of the exponent
        a + 1 -> a[x]
        if no carry go to fraction_right
        shift right a[w]                ; this last shift keeps an eleventh digit, to round FIX 9
        go to round_shown
point_right:
        shift right b[m]                ; move the point one place for each count of the exponent
        p - 1 -> p
        if p # 1
        then go to float_point
        go to all_digits                ; the places no longer fit
fixed:
        if a[xs] >= 1
        then go to below_one
float_point:
        a - 1 -> a[x]
        if no carry go to point_right
clear_ends:
        0 -> a[x]
        0 -> a[s]

; Rounds the digits on show, by doubling the first hidden one: that carries if it is 5 or more.
;
;   takes   A = | 0 | the digits |;  P = the first hidden digit;  C = X
;
; 9.996 in FIX 2 becomes 10.002, which is shifted right so that it shows as 10.00.
round_shown:
        a exchange c[w]                 ; only C can be added to itself
        p - 1 -> p
        0 -> c[wp]
        p + 1 -> p
        c + c -> c[p]
        if no carry go to shown_rounded
pass_carry:
        p + 1 -> p                      ; a field passes on no carry, so do that by hand
        c + 1 -> c[p]
        if no carry go to shown_rounded
        go to pass_carry
shown_rounded:
        a exchange c[w]
        c -> a[x]
        if a[s] >= 1
        then go to one_digit_longer
join_sign:
        c -> a[s]
        if s[SCIENTIFIC] = 0
        then go to wait
        if a[xs] >= 1
        then go to exponent_not_plain
        go to wait
one_digit_longer:
        shift right a[ms]
        a + 1 -> a[x]
        if s[SCIENTIFIC] = 0
        then go to longer_fixed
        go to join_sign
longer_fixed:
        shift right b[m]
        go to join_sign
exponent_not_plain:
        a + 1 -> a[xs]                  ; this carries if the exponent is negative
        if no carry go to all_digits    ; the rounding made it 100
        a exchange c[x]
        0 - c -> c[x]                   ; 100 less the last two digits is its size, after a 9 for minus
        a exchange c[x]

        .include "../shared/release.asm"
released:
        if s[STEADY] = 0
        then go to blink

; Waits for a key, which the hardware announces by setting KEY. The display is dark from then on.
idle:
        if s[KEY] = 0
        then go to idle
        display off
        go to key_door

; Blinks the display after an error, until a key is pressed.
;
;   takes   C = 0
;   leaves  STEADY and KEY set
;   uses    C's last two digits, to count
;
; Each half of a blink is 100 turns of 6 words, or about a sixth of a second.
blink:
        1 -> p
        no operation
        no operation
        no operation
        c + 1 -> c[wp]                  ; this carries after 99
        if no carry go to blink
        display toggle
        if s[KEY] = 0
        then go to blink
        1 -> s[STEADY]
        go to idle
