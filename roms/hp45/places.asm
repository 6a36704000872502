; Sets FIX n or SCI n in M, whose digits `modes.asm` explains.
;
;   takes   P = n;  SCIENTIFIC set for SCI
;
; SCI 4 in degrees leaves M = | 9 | 0000000000 | 410 |.
set_places:
        c exchange m
        0 -> c[x]
        go to count_places_down
one_more_place:
        c + 1 -> c[xs]                  ; move the number from P to C, one count at a time
        p - 1 -> p
count_places_down:
        if p # 0
        then go to one_more_place
        if s[SCIENTIFIC] = 0
        then go to places_set
        1 -> p
        load constant 1
places_set:
        c exchange m
        go to result_door
