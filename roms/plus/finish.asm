; How a function ends: the one rounding, LAST x and the stack, or else an error.

; Ends a function that has two results. It rounds the one for Y, and goes on to `finish`.
;
;   takes   W = the new X;  V = the new Y, which NEGATIVE makes negative
;   leaves  Y replaced;  W as it was
finish_pair:
        swap_operands
        jsb round
        if c[m] = 0
        then go to .zero
        if c[xs] = 0
        then go to .replace_y
        c -> a[x]                       ; Y cannot overflow, so this exponent is negative
        a - 1 -> a[x]
        a + 1 -> a[xs]                  ; this carries for -1 to -99; anything lower underflows
        if no carry go to .zero
        go to .replace_y
.zero:
        0 -> c[w]
.replace_y:
        stack -> a
        c -> stack
        swap_operands
        0 -> s[NEGATIVE]

; Ends a function, and goes on to the display.
;
;   takes   W = the result, which NEGATIVE makes negative;  TAKES_Y if the stack is to drop
;   leaves  C = the result, rounded;  LAST_X = the old X;  M = STO's register again
finish:
        jsb round
        b exchange c[w]                 ; the result waits in B
        select_register ARGUMENT
        data -> c
        a exchange c[w]
        select_register LAST_X
        a exchange c[w]
        c -> data
        if s[TAKES_Y] = 0
        then go to .stack_done
        stack -> a
.stack_done:
        clear status
        go to give_back_m

; Ends a function whose argument is outside its domain. No formula touches Y, Z, T or LAST x before
; it finishes, so putting X back undoes everything.
;
;   leaves  C = X as it was;  M = STO's register again;  ERROR set, which makes the display blink
domain_error:
        select_register ARGUMENT
        data -> c
        b exchange c[w]
        clear status
        1 -> s[ERROR]
give_back_m:
        select_register SAVED_M
        data -> c
        c exchange m
        b -> c[w]
        far go to check_range

; Rounds to ten digits, ties away from zero.
;
;   takes   W, and NEGATIVE
;   leaves  C = the number in the HP-35's form; V as it was
;
; For 2 ÷ 3, the first guard digit is 5 or more, so the tenth digit goes up:
;
;   A = | 0 | 6666666666 | 666 |   and the exponent -1 become   C = | 0 | 6666666667 | 999 |
round:
        if s[NEGATIVE] = 0
        then go to .signed
        negate
.signed:
        a exchange c[x]                 ; A takes the exponent, and C the guard digits
        c + c -> c[xs]                  ; 5 to 9 carry when doubled
        if no carry go to .pack
        a + 1 -> a[ms]
        if a[s] >= 1
        then go to .ten
        go to .pack
.ten:
        shift right a[ms]               ; 9.999999999 went up to 10
        a + 1 -> a[x]
.pack:
        12 -> p
        a exchange c[wp]
rounded:
        return
