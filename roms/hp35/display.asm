; ROM 1: from a number to the display, and the wait for the next key.
;
; The display shows the digits of A, as the mask in B says: 0 shows a digit, 2 shows it with a point
; after it, and 9 hides it. A sign digit of 9 shows as a minus.
;
;       | sign | mantissa   | the exponent's sign and two digits |
;   A   |  0   | 1250000000 | 903 |
;   B   |  0   | 0209999999 | 000 |     shows 12.5 with the exponent -03

        .org 256

; Passes a function's answer, or its error, on to the display. Every function comes back here.
;
;   takes   C = its answer, or ERROR set
;   goes to `range`, with the status bits cleared. After an error, C is zero and ERROR stays set.
;
; After 0 ln, the display is laid out for 0, and `blink` then flashes it.
result:
        if s[ERROR] = 0
        then go to good_result
        0 -> c[w]
        clear status
        1 -> s[ERROR]
        1 -> s[NO_LIFT]                 ; the next number takes the place of that zero
        go to check_range
good_result:
        clear status
        go to check_range

        .include "../shared/value.asm"

; The doors from ROM 0, which come out at these offsets, and the door back to its key table.
        .org 321
check_range:
        go to range
evaluate:
        go to read_display
resume:
        go to wait
key_found:
        select rom go to dispatch

        .include "../shared/range.asm"

format:
        .include "../shared/floating.asm"

        .include "../shared/release.asm"
released:
        if s[ERROR] = 0
        then go to idle

; Blinks the display after an error, until a key is pressed.
;
;   takes   ERROR set, and a display whose exponent is hidden
;   leaves  ERROR clear, and KEY set
;   uses    A's last two digits, to count
;
; Each half of a blink is 100 turns of 6 words, or about a sixth of a second.
blink:
        1 -> p
        0 -> a[wp]
blink_turn:
        no operation
        no operation
        no operation
        no operation
        a + 1 -> a[wp]                  ; this carries after 99
        if no carry go to blink_turn
        display toggle
        if s[KEY] = 0
        then go to blink
        0 -> s[ERROR]

; Waits for a key, which the hardware announces by setting KEY. The display is dark from then on.
idle:
        if s[KEY] = 0
        then go to idle
        display off
        go to key_found
