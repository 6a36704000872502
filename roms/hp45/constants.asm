; The shifted digit keys and pi, each of which puts a number in X.

; Picks out the key.
;
;   takes   P = a shifted digit, or FN_POINT
;
; The digits 1 to 6 only take the shift away, and an earlier prefix goes on waiting.
shifted_digit:
        if p # 0
        then go to not_last_x
        jsb new_x
        c -> data address
        data -> c
        go to result_door
not_last_x:
        if p # 7
        then go to not_inch
        jsb new_x
        load constants "254"            ; centimetres in an inch
        go to result_door
not_inch:
        if p # 8
        then go to not_pound
        jsb new_x
        c - 1 -> c[x]
        load constants "45359237"       ; kilograms in a pound
        go to result_door
not_pound:
        if p # 9
        then go to not_gallon
        jsb new_x
        load constants "3785411784"     ; litres in a US gallon
        go to result_door
not_gallon:
        0 -> s[SHIFT]
        if p # FN_POINT
        then go to wait_door
        jsb new_x
        load constants "3141592654"
        go to result_door

; Lifts the stack unless X is spare, and empties X for a constant.
;
;   leaves  C = 0;  P = 12;  NO_LIFT clear
new_x:
        if s[NO_LIFT] = 0
        then go to lift_x
        go to x_is_free
lift_x:
        c -> stack
x_is_free:
        0 -> s[NO_LIFT]
        0 -> c[w]
        12 -> p
        return
