; Lights the display, and waits until the last key has been let go.
;
;   takes   A and B = the display, which is off
;   goes to `released`, once no contact has closed for a whole count of P
;
; The count takes 48 words, or 13 ms. A contact that bounces in that time sets KEY, and it starts again.
wait:
        display toggle
still_down:
        0 -> s[KEY]                     ; the hardware sets it again while the key is down
        0 -> p
settle:
        p - 1 -> p                      ; P counts through all its 16 values
        if p # 0
        then go to settle
        if s[KEY] = 0
        then go to released
        go to still_down
