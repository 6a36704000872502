; Sign digits other than 0 and 9.
;
; The conversion to rectangular can leave Y out of range, and y^x then makes a sign digit out of the
; hundreds of Y's exponent. Such a number shows no minus, but mostly counts as negative, and the HP-45
; passes the digit on. Sums, products and quotients do that by themselves. ln, e^x and the arc tangent
; use these macros, which change nothing for an ordinary number.

; Gives a logarithm the sign of its argument's exponent, whatever digit that is.
;
;   takes   C's exponent field = that of the argument;  C's sign digit = 0
;   leaves  an exponent that starts with 0 or 9, and a sign digit for `add_decades` to count down
;
; 1e-150 has the exponent field 850. Its logarithm is that of 1e-50, with the sign digit 8.
        .macro sign_from_exponent
        if c[xs] = 0
        then go to done
again:  c - 1 -> c[s]
        c + 1 -> c[xs]
        if no carry go to again
        c + 1 -> c[s]                   ; the last round was one too many
        c - 1 -> c[xs]
done:
        .endm

; Puts C's sign digit aside, among the zeros of M. A is lost.
        .macro put_sign_aside
        c -> a[w]
        shift right a[w]
        c exchange m
        a exchange c[m]
        c exchange m
        .endm

; Makes that digit C's sign digit, and M as it was. B is lost.
        .macro take_sign_back
        a exchange b[w]
        0 -> a[w]
        c exchange m
        a exchange c[m]
        c exchange m
        shift left a[w]
        a exchange c[s]
        a exchange b[w]
        .endm

; Takes the root of C, or goes to `error` if it is negative. The sign digit 1 passes as positive.
        .macro checked_root
        0 -> a[s]
        a + 1 -> a[s]
        if a >= c[s]
        then go to has_root
        go to error_door
has_root:
        jsb root_door
        .endm
