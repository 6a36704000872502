; The prefix keys, which only set status bits, and the digit keys, which obey those bits.
; A prefix leaves the display as it is, and does not end a number that is being typed.

; The gold key. Its code is 0, which is also where the chips start, but then STEADY is not set.
key_shift:
        if s[STEADY] = 0
        then go to switch_on
        1 -> s[SHIFT]
        0 -> s[RECALL]                  ; a waiting RCL becomes STO, as on the HP-45: see `shifted_digit`
        go to wait_door

; FIX, or SCI if it is shifted. The next digit is the number of places.
key_fix:
        1 -> s[WANTS_PLACES]
        0 -> s[RECALL]
        0 -> s[SCIENTIFIC]
        if s[SHIFT] = 0
        then go to wait_door
        1 -> s[SCIENTIFIC]
        go to shift_used

; STO and RCL. The next digit is a register's number. Shifted, they convert to and from D.MS.
key_store:
        0 -> s[RECALL]
        FN_TO_DMS -> p
        if s[SHIFT] = 0
        then go to register_prefix
        go to angle_key
key_recall:
        1 -> s[RECALL]
        FN_FROM_DMS -> p
        if s[SHIFT] = 0
        then go to register_prefix
        go to formula_key
register_prefix:
        1 -> s[AFTER_STO_RCL]
        0 -> s[WITH_OPERATOR]
        go to await_register

; The four operator keys. Each has said which it is in two bits, which `operate` reads:
;
;                     DIRECT set   DIRECT clear
;   ADDING set            +             -
;   ADDING clear          *             /
;
; These are the bits EXPONENT and POINT of number entry, and the HP-45 shows that: after STO + or
; STO -, CHS changes the sign of the exponent, and after STO *, EEX turns the * into a +.
scaling_key:
        0 -> s[ADDING]
        go to operator_key
adding_key:
        1 -> s[ADDING]
operator_key:
        if s[AFTER_STO_RCL] = 0
        then go to stack_operator
        1 -> s[WITH_OPERATOR]           ; after STO or RCL, an operator is one more prefix
await_register:
        1 -> s[WANTS_REGISTER]
        0 -> s[WANTS_PLACES]
shift_used:
        0 -> s[SHIFT]
        go to wait_door
stack_operator:
        jsb save_last_x
        FN_OPERATOR -> p
        go to storage_door

; Sends a digit to whatever waits for it: the shift, FIX or SCI, STO or RCL, or else number entry.
;
;   takes   P = the digit
digit_key:
        if s[SHIFT] = 0
        then go to plain_digit
        go to constants_door
plain_digit:
        if s[WANTS_PLACES] = 0
        then go to register_or_entry
        go to storage_door
register_or_entry:
        if s[WANTS_REGISTER] = 0
        then go to entry_key
        go to storage_door

; The point key. Shifted, it is pi. To a waiting prefix it is the digit 0: FIX . is FIX 0.
key_point:
        FN_POINT -> p
        if s[SHIFT] = 0
        then go to plain_point
        go to constants_door
plain_point:
        1 -> s[POINT]
        if s[WANTS_PLACES] = 0
        then go to register_or_point
        go to key_0
register_or_point:
        if s[WANTS_REGISTER] = 0
        then go to entry_key            ; with P = FN_POINT, which is no digit
        go to key_0

; EEX sends the next digits to the exponent. Unless a digit other than 0 has been typed, it is also
; the digit 1: EEX 3 is 1e3, and STO EEX is STO 1.
key_eex:
        if s[SHIFT] = 0
        then go to plain_eex
        set_angle_mode GRADS_MODE
plain_eex:
        1 -> s[EXPONENT]
        if s[TYPING] = 0
        then go to key_1
        if a[m] >= 1
        then go to typed_door
        go to key_1

; CHS turns the sign of X, or that of the exponent once EXPONENT is set. A prefix goes on waiting
; in the first case, and in the second the display is read as a number that is being typed.
key_chs:
        if s[SHIFT] = 0
        then go to plain_chs
        set_angle_mode RADIANS_MODE
plain_chs:
        if s[EXPONENT] = 0
        then go to negate_x
        a exchange c[w]                 ; only C can be complemented, so the display passes through it
        0 - c - 1 -> c[xs]              ; this swaps the sign digits 0 and 9
        a exchange c[w]
        go to typed_door
negate_x:
        0 - c - 1 -> c[s]               ; change the sign of X
        c -> a[s]                       ; and the sign on show
        go to wait_door

; Passes a digit or the point on to number entry. For the first key of a number it lifts the stack,
; unless X is spare, and starts from a display that has only a point.
entry_key:
        if s[TYPING] = 0
        then go to new_number
        go to entry_door
new_number:
        if s[NO_LIFT] = 0
        then go to push_x
        go to empty_display
push_x:
        c -> stack
empty_display:
        0 -> s[NO_LIFT]
        0 -> a[w]
        a - 1 -> a[w]                   ; hide every digit
        0 -> a[s]
        a + 1 -> a[s]                   ; adding 1 twice puts the point after the sign
        a + 1 -> a[s]
        a exchange b[w]
        0 -> a[w]
        go to entry_door
