; Degrees, minutes and seconds, which are written as the one number D.MMSS.
;
; Both ways go by the same step: split the number at a place, and take 0.6 of one part. Two digits of
; minutes run to 60 and not to 100, so the fraction 0.5 of a degree becomes 0.30, or 30 minutes.

; Puts the angle into fixed point, and picks the direction.
;
;   takes   C = the angle;  P = FN_TO_DMS or FN_FROM_DMS
;   leaves  A = | 0 0 | five digits | seven places |, cut;  C = its sign, and the exponent 5
;
; An angle of 100000 or more is an error.
dms_key:
        0 -> a[w]
        a exchange c[m]
        .rept 5
        c - 1 -> c[x]
        .endr
        if c[xs] = 0
        then go to error_door
dms_align:
        shift right a[w]                ; once for each count that the exponent is below 5
        c + 1 -> c[x]
        if no carry go to dms_align
        if p # FN_FROM_DMS
        then go to to_dms

; D.MMSS to degrees: ((60 D + MM) * 60 + SS) / 3600, with the seconds rounded to ten digits first.
;
; 12.3456 becomes 7.5456, which is 754 minutes and 56 seconds, and then 4.5296, or 45296 seconds.
        1 -> s[SCALE_WHOLE]
        jsb sixtieths
        jsb sixtieths_again
        jsb normalise_door
        with_constant "36"              ; 0.36, as the seconds are in units of 10000
        c - 1 -> c[x]
        jsb divide_door
        FN_FROM_DMS -> p
        go to angles_door               ; on to the angle mode's unit

; Degrees to D.MMSS, shown in FIX 4 whatever the mode. The seconds are cut, so 0.00014 of a degree,
; which is half a second, is added first.
;
; 12.3456789 becomes 12.3458, then 12.20748, or 20.748 minutes, and then 12.204488, cut to 12.2044.
to_dms:
        3 -> p
        load constants "14"
        a + c -> a[w]
        0 -> a[s]                       ; the sum took in C's sign
        0 -> a[x]                       ; cut at four places
        jsb sixtieths
        jsb sixtieths_again
        0 -> a[x]
        jsb normalise_door
        go to four_places_door

; Takes 0.6 of the fraction of a degree, or at `sixtieths_again` of what follows the minutes.
; With SCALE_WHOLE set, it takes 0.6 of the part before that instead.
;
;   takes   A as `dms_key` leaves it
;   leaves  A = the two parts added up again;  C's exponent = 5
sixtieths:
        0 -> c[x]
        0 -> p
        load constant 5
        6 -> p
        go to split
sixtieths_again:
        4 -> p
split:
        0 -> b[w]
        a exchange b[wp]                ; B = the lower part, and A the upper
        if s[SCALE_WHOLE] = 0
        then go to six_tenths
        a exchange b[w]
six_tenths:
        shift right b[w]
        .rept 6
        a + b -> a[w]
        .endr
        return
