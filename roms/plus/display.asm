; From X to the display, and the wait for the next key.

        .include "../shared/value.asm"

; Brings X into range and shows it.
;
;   takes   C = X, whose exponent may be beyond ±99
;   leaves  C = X in range;  A = its digits;  B = their mask
check_range:
        if c[m] >= 1
        then go to range
        0 -> c[w]                       ; zero has no sign
        .include "../shared/range.asm"

; Chooses the format: FIX and SCI are in places.asm, and the floating format follows here.
format:
        a exchange c[w]
        select_register DISPLAY_MODE
        data -> c
        a exchange c[w]                 ; C = X again, and A = the mode
        if a[w] >= 1
        then far go to show_places
        .include "../shared/floating.asm"

        .include "../shared/release.asm"
released:
        if s[ERROR] = 0
        then go to idle

; After an error, X blinks until the next key. No register is free to count the time, so the wait is
; twelve calls of `lap`. At 50 words each, they take a sixth of a second.
blink:
        .rept 12
        jsb lap
        .endr
        display toggle
        if s[KEY] = 0
        then go to blink
        0 -> s[ERROR]

; Waits for a key, which the hardware announces by setting KEY.
idle:
        if s[KEY] = 0
        then go to idle
        display off
        far go to dispatch

; Passes time, by counting P through all its 16 values.
lap:
        p - 1 -> p
        if p # 0
        then go to lap
        return
