; The start of e^x: finds k and r in x = k ln 10 + r, with room for only two digits of k.
;
; If k needs more, its first two are kept and 100 is added to their size. That is only meant to put
; the result out of range. But the digits 99 of a negative x give -200, which `range` takes to overflow.
;
;   takes   C = x
;   goes to `exp`, with A = r and C = | 0 .. 0 | k |
;
; -2291.072168 is -995 times ln 10. It is treated as -229.1072168, whose k is -100, and k becomes -200.
        jsb ln_10
        c -> a[w]
        if a >= b[m]
        then go to decades_size         ; the mantissa alone holds ln 10, so k has a digit more
        a - 1 -> a[x]
decades_size:
        a - 1 -> a[x]
        a - 1 -> a[x]                   ; how many digits k has too many, less one
        a + 1 -> a[xs]                  ; these two carry if that is negative, down to -200
        if no carry go to decades_far
decades_fit:
        jsb reduce_door
        go to exp_door
decades_far:
        a + 1 -> a[xs]
        if no carry go to decades_too_many
        go to decades_fit
decades_too_many:
        0 -> c[x]
        c + 1 -> c[x]                   ; scale x to the tens
        if a >= b[m]
        then go to decades_scaled
        c + 1 -> c[x]                   ; or to the hundreds, so that k has two digits
decades_scaled:
        jsb reduce_door
        if c[xs] = 0
        then go to decades_above
        c - 1 -> c[xs]                  ; k is negative: take 100 off
        go to exp_door
decades_above:
        c + 1 -> c[xs]                  ; k is positive: add 100
        go to exp_door
