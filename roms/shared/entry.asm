; Number entry. These keys edit the display itself: the digits in A, and their mask in B.
; `read_display` then works out X from it, so C is free to use meanwhile.
;
;   after 1        A = | 0 | 1000000000 | 000 |     B = | 0 | 2999999999 | 999 |
;   after 12.5     A = | 0 | 1250000000 | 000 |     B = | 0 | 0209999999 | 999 |

; Each digit key finds the place for its digit, and loads the digit into C there.
;
;   takes   A and B = the display
;   goes to `read_display`, with the digit in its place in A
key_0:
        jsb find_place
        load constant 0
        go to place_digit
key_1:
        jsb find_place
        load constant 1
        go to place_digit
key_2:
        jsb find_place
        load constant 2
        go to place_digit
key_3:
        jsb find_place
        load constant 3
        go to place_digit
key_4:
        jsb find_place
        load constant 4
        go to place_digit
key_5:
        jsb find_place
        load constant 5
        go to place_digit
key_6:
        jsb find_place
        load constant 6
        go to place_digit
key_7:
        jsb find_place
        load constant 7
        go to place_digit
key_8:
        jsb find_place
        load constant 8
        go to place_digit
key_9:
        jsb find_place
        load constant 9
        go to place_digit
place_digit:
        p + 1 -> p                      ; `load constant` moved P on; go back
        c -> a[p]                       ; copy the digit to the display
        go to show_typed

; The point key stops the point, which is on show already, from moving on with each digit.
;
;   leaves  POINT set. As the first key of a number, it shows a point with no digit before it.
key_point:
        if s[TYPING] = 0
        then go to leading_point
        if s[EXPONENT] = 0
        then go to fix_point
        0 -> a[x]                       ; in an exponent, the point resets it to 00
        go to show_typed
leading_point:
        jsb new_number
        13 -> p                         ; the point goes after the sign
        jsb open_mask
fix_point:
        1 -> s[POINT]
        go to show_typed

; The EEX key shows the exponent, and sends the next digits there.
;
;   leaves  EXPONENT set. If no digit but zeros has been typed, it first types a 1: EEX 3 is 1e3.
key_eex:
        if s[TYPING] = 0
        then go to type_one
        if a[m] >= 1
        then go to open_exponent
type_one:
        jsb find_place
        a + 1 -> a[p]
open_exponent:
        1 -> s[EXPONENT]
        0 -> b[x]                       ; let the exponent show
        go to show_typed

; The CHS key changes the sign of the exponent while that is being typed, and otherwise that of X.
;
;   leaves  MINUS set in the second case, so that a number typed next is negative: CHS 5 is -5.
key_chs:
        0 -> s[ARC]
        a exchange c[w]                 ; only C can be complemented, so the display passes through it
        if s[EXPONENT] = 0
        then go to negate_mantissa
        0 - c - 1 -> c[xs]              ; this swaps the sign digits 0 and 9
        a exchange c[w]
        go to show_typed
negate_mantissa:
        0 - c - 1 -> c[s]               ; change the sign on show
        a exchange c[w]
        0 - c - 1 -> c[s]               ; change the sign of X
        1 -> s[MINUS]
        go to show_unchanged

; Finds the place for the next digit, and makes it visible. It starts a new number if need be.
;
;   takes   A and B = the display;  TYPING, POINT and EXPONENT = how far the number has got
;   leaves  P = the place. If all ten are taken it does not return, and the key is ignored.
;
; After 12, the point moves one place right and P is 10. After 12.5, digit 9 is uncovered.
find_place:
        if s[TYPING] = 0
        then go to new_number
        if s[EXPONENT] = 0
        then go to mantissa_place
        1 -> p
        shift left a[wp]                ; an exponent keeps the last two digits typed
        0 -> p
        return
mantissa_place:
        if s[POINT] = 0
        then go to integer_place
        3 -> p
        a exchange b[w]                 ; the mask goes to A, because B cannot be counted in
        a + 1 -> a[p]                   ; adding 1 carries if the place is hidden, with a 9
        if no carry go to display_full
seek_hidden:
        a - 1 -> a[p]                   ; undo the test, and try the next place to the left
        p + 1 -> p
        a + 1 -> a[p]
        if no carry go to past_hidden
        go to seek_hidden
past_hidden:
        a - 1 -> a[p]
        p - 1 -> p                      ; this place is on show, so the one after it is wanted
        a exchange b[w]
        0 -> b[p]                       ; let it show
        return
display_full:
        a - 1 -> a[p]
        a exchange b[w]
        go to show_typed
integer_place:
        13 -> p
seek_point:
        p - 1 -> p
        if b[p] = 0                     ; go along the mask until the point is found
        then go to seek_point
        if p # 3                        ; a point at digit 3 has ten digits before it
        then go to move_point
        go to show_typed
move_point:
        shift right b[m]                ; move the point, which uncovers one more place
        p - 1 -> p
        return

; Starts a number: lifts the stack unless X is spare, and empties the display.
;
;   takes   C = the old X;  MINUS set if CHS was the last key
;   leaves  A = zeros, with the new number's sign;  B = a mask for one digit;  P = 12;  TYPING set
;
; After CHS, it leaves A = | 9 | 0000000000 | 000 | and B = | 0 | 2999999999 | 999 |, which show as -0.
new_number:
        0 -> a[w]
        if s[MINUS] = 0
        then go to make_room
        a - 1 -> a[s]                   ; that CHS was meant for the new number
        0 - c - 1 -> c[s]               ; give the old number its sign back
make_room:
        if s[NO_LIFT] = 0
        then go to push_x
        go to begin_typing
push_x:
        c -> stack
begin_typing:
        clear status
        1 -> s[TYPING]
        12 -> p

; Makes a mask with the point at P, and all to its right hidden.
;
;   leaves  B = the mask;  P as it was. For P = 12 that is | 0 | 2999999999 | 999 |.
open_mask:
        0 -> c[w]
        c - 1 -> c[wp]                  ; nines from P down
        load constant 2
        p + 1 -> p
        b exchange c[w]
        return
