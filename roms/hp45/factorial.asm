; n! = n (n - 1) ... 1, in that order, with the product cut to eleven digits after each factor.
;
;   takes   C = n;  it is an error unless that is a whole number with no minus sign
;   uses    A = the product;  B = | the factor's tens | the last product |;
;           C = | the factor's units | .. | the product's exponent |
;
; For 17, the products are 17, 272, 4080 and so on to 355687428080000, where the true value has
; 355687428096000. That is rounded to 3.556874281e14.
factorial:
        if p # FN_FACTORIAL
        then go to dms_key              ; the last of the functions in this ROM
        if c[s] >= 1
        then go to error_door
        if c[xs] >= 1
        then go to error_door           ; n is between 0 and 1
        c -> a[w]
whole_digit:
        shift left a[m]                 ; drop the digits before the point
        a - 1 -> a[x]
        if no carry go to whole_digit
        if a[m] >= 1
        then go to error_door           ; some are left after it
        c -> a[w]
        shift left a[w]
        0 -> b[s]
        c - 1 -> c[x]                   ; this borrows if n has one digit
        if no carry go to has_tens
        go to first_factor
has_tens:
        a exchange b[s]
        shift left a[w]
        if c[x] = 0
        then go to first_factor
        go to out_of_reach              ; from 100 up it is sure to overflow
first_factor:
        0 -> c[w]
        a exchange c[s]
        0 -> a[w]
        12 -> p
        a + 1 -> a[p]                   ; the product starts as 1
any_factor_left:
        if c[s] >= 1
        then go to next_factor
        0 -> a[s]
        if b[s] = 0
        then go to last_rounding
next_factor:
        shift right a[wp]               ; cut two of the product's 13 digits, to let it grow
        shift right a[wp]
        c + 1 -> c[x]
        c + 1 -> c[x]
        a exchange b[w]
        a -> b[s]
        0 -> a[wp]
        jsb times_digit                 ; the tens
        shift left a[wp]
        c -> a[s]
        jsb times_digit                 ; the units
lead_digit:
        if a[p] >= 1
        then go to factor_done
        c - 1 -> c[x]                   ; a leading zero: lower the exponent, and shift it out
        shift left a[wp]
        go to lead_digit
factor_done:
        c - 1 -> c[s]                   ; count the factor down
        if no carry go to any_factor_left
        a exchange b[s]
        a - 1 -> a[s]                   ; the units borrow from the tens
        a exchange b[s]
        go to any_factor_left

; Adds B to A as often as A's sign digit says.
once_more:
        a + b -> a[wp]
times_digit:
        a - 1 -> a[s]
        if no carry go to once_more
        return
