; Powers, logarithms and percentages, each as a formula over the rounded operations.
;
; `jsb add_door`, `multiply_door` and `divide_door` take A and C, and `root_door` takes C. Each leaves
; its result in C, rounded to ten digits, and keeps nothing else in A and B.

; Picks out the function by testing P against each FN_ number in turn.
;
;   takes   C = X;  P = the key's number;  SHIFT set for its second function
;   goes to `check_range` with the answer in C, or to `error`
formula:
        if p # FN_SQUARE
        then go to not_square
        c -> a[w]
        if s[SHIFT] = 0
        then go to last_multiply        ; x^2 is x * x
        checked_root
        go to result_door

not_square:
        if p # FN_PERCENT
        then go to not_percent

; x % of y is x * y / 100, and the change from y to x is (x - y) / y * 100. Both keep Y.
; The 100 only moves the exponent.
;
; From 80 to 92, the change is 12 / 0.8, or 15 %.
percent:
        jsb copy_y
        if s[SHIFT] = 0
        then go to share_of_y
        a exchange c[w]
        0 - c - 1 -> c[s]               ; subtract by adding -y: this swaps the sign digits 0 and 9
        jsb add_door
        jsb copy_y
        a exchange c[w]
        c - 1 -> c[x]                   ; divide by y / 100
        c - 1 -> c[x]
        no operation                    ; lets the borrow lapse, or the `go to` would not be taken
        go to checked_divide
share_of_y:
        c - 1 -> c[x]
        c - 1 -> c[x]
last_multiply:
        jsb multiply_door
        go to result_door

not_percent:
        if p # FN_RECIPROCAL
        then go to not_reciprocal
        if s[SHIFT] = 0
        then go to reciprocal
        stack -> a                      ; y^x starts with ln y, while x waits in Y
        c -> stack
        a exchange c[w]
        1 -> s[POWER]
        go to logarithm
reciprocal:
        0 -> a[w]
        12 -> p
        a + 1 -> a[p]                   ; 1/x is a division with 1 as the dividend
checked_divide:
        if c[m] = 0
        then go to error_door           ; a divisor must not be zero
last_divide:
        jsb divide_door
        go to result_door

not_reciprocal:
        if p # FN_EXP
        then go to not_exp
        if s[SHIFT] = 0
        then go to exponential
        c -> a[w]                       ; 10^x = e^(x ln 10)
        jsb ln_10
        b -> c[w]
exponent_product:
        jsb multiply_door

; e^u = 10^k e^r, where u = k ln 10 + r. So k is the result's exponent, and e^r its mantissa.
;
;   takes   C = u
;   goes to `exp`, which comes back to `last_rounding`
;
; For 2.5, k is 1 and r is 0.197414907. e^r is 1.218249396, so the result is 12.18249396.
exponential:
        c -> a[x]
        a - 1 -> a[x]                   ; the exponent less 3 is negative if u is below 1000 in size
        a - 1 -> a[x]
        a - 1 -> a[x]
        a -> b[xs]
        a + b -> a[xs]                  ; doubling its top digit carries if it is negative
        if no carry go to out_of_reach
        put_sign_aside
        jsb ln_10
        jsb reduce_door
exp_reduced:
        go to exp_door
out_of_reach:
        2 -> p
        load constant 4                 ; k would not fit; an exponent in the 400s will overflow
        if c[s] = 0
        then go to result_door
        0 -> c[w]                       ; u is negative, so the result underflows
        go to result_door

; Rounds what `exp` or `factorial` has left in A and C.
last_rounding:
        jsb normalise_door
        go to result_door

not_exp:
        if p # FN_LN
        then go to factorial

; ln x, which is also the first half of log x and of y^x.
;
;   takes   C = x;  SHIFT set for log x, and POWER too for y^x
;   goes to `ln`, which comes back to `ln_found`; or to `error` unless x is above zero
logarithm:
        if c[m] = 0
        then go to error_door
        if c[s] = 0
        then go to ln_door
        go to error_door

; Finishes the logarithm, and goes on to the function that wanted it.
;
;   takes   A and C as `ln` leaves them
;
; For 7, ln x is 1.945910149, and log x is that over 2.302585093, or 0.84509804.
ln_found:
        sign_from_exponent
        jsb ln_10
        jsb add_decades_door
ln_rounded:
        if s[SHIFT] = 0
        then go to result_door
        c -> a[w]
        if s[POWER] = 0
        then go to common_logarithm
        stack -> a                      ; y^x = e^(x ln y)
        go to exponent_product
common_logarithm:
        jsb ln_10                       ; log x = ln x / ln 10
        b -> c[w]
        go to last_divide

; Fetches Y, and leaves the stack as it is.
;
;   leaves  A = Y;  C as it was
copy_y:
        stack -> a
        a exchange c[w]
        c -> stack
        a exchange c[w]
        return

        .include "../shared/ln_10.asm"
