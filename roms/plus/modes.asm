; Power-on, the shift key, and the keys that set a mode.
;
;                  digit   13                   12 ... 3    2 ... 0
;   DISPLAY_MODE =       | 9 for SCI, 0 for FIX | all nines | places |
;
; The nines tell FIX 0 from the floating format, for which the whole register is 0.

; Clears LAST x and the modes, and goes on as CLR does.
power_on:
        select_register LAST_X
        jsb store_zero
        select_register ANGLE_MODE
        jsb store_zero
        select_register DISPLAY_MODE
        jsb store_zero
        far go to key_clear
store_zero:
        0 -> c[w]
        c -> data
        return

; The f key. A second f takes back the first. Neither ends the entry of a number.
key_shift:
        0 -> s[PLACES_NEXT]
        if s[SHIFT] = 0
        then go to .shift
        go to prefix_done
.shift:
        1 -> s[SHIFT]
        far go to wait

; FIX and SCI only note that the next digit is their number of places.
key_fix:
        0 -> s[SCI_NEXT]
        go to await_places
key_sci:
        1 -> s[SCI_NEXT]
await_places:
        1 -> s[PLACES_NEXT]
prefix_done:
        0 -> s[SHIFT]
        far go to wait

; Builds the display mode in A, and stores it.
;
;   takes   P = the digit pressed after FIX or SCI;  SCI_NEXT says which it was
;   leaves  DISPLAY_MODE as drawn above;  C = X, as it was
set_places:
        0 -> a[w]
        a - 1 -> a[w]
.count:
        a + 1 -> a[x]
        p - 1 -> p
        if p # 15
        then go to .count
        if s[SCI_NEXT] = 0
        then go to .fixed
        go to store_display_mode
.fixed:
        0 -> a[s]
        go to store_display_mode
set_floating:
        0 -> a[w]
store_display_mode:
        b exchange c[w]                 ; X waits in B
        select_register DISPLAY_MODE
        go to store_mode

; DEG and RAD set ANGLE_MODE to 0 or 1.
key_degrees:
        0 -> a[w]
        go to store_angle_mode
key_radians:
        0 -> a[w]
        a + 1 -> a[w]
store_angle_mode:
        b exchange c[w]                 ; X waits in B
        select_register ANGLE_MODE

; Stores a mode, and shows X again.
;
;   takes   A = the mode, whose register is selected;  B = X
;   leaves  C = X
store_mode:
        a exchange c[w]
        c -> data
        b -> c[w]
        if s[NO_LIFT] = 0               ; a mode ends entry, and leaves NO_LIFT as it is
        then far go to done
        far go to keep_display
