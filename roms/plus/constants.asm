; The constants. Each is a routine of its own.
;
;   leaves  V = the constant;  W as it was
;
; Digits can only be loaded into C, so W's head waits in M meanwhile. The two change places at
; the end, which puts V's head where it belongs.

; Loads the mantissa into C. `exit` is the label below that supplies the exponent.
        .macro set_v digits, exit
        c exchange m
        0 -> c[w]
        12 -> p
        load constants digits
        go to exit
        .endm

one:                    set_v "1", times_1
two:                    set_v "2", times_1
ln_10:                  set_v "2302585092994", times_1
two_pi:                 set_v "628318530718", times_1
degrees_per_radian:     set_v "5729577951308", times_10
half_right_angle:       set_v "45", times_10
full_circle:            set_v "36", times_100

; These serve y^x.
ln_10_front:            set_v "2302585092", times_1
ln_10_back:             set_v "994046", times_1e_minus_10
doubling_excess:        set_v "2371652661732", times_1e_minus_3     ; ln 2 - 0.3 ln 10
tie_margin:
        c exchange m
        0 -> c[w]
        0 -> p
        load constant 6
        12 -> p
        load constant 1                 ; 1.000000000006
        go to times_1

; These two follow the angle mode.
right_angle:
        if s[RADIANS] = 0
        then go to .degrees
        set_v "1570796326795", times_1
.degrees:
        set_v "9", times_10
straight_angle:
        if s[RADIANS] = 0
        then go to .degrees
        set_v "314159265359", times_1
.degrees:
        set_v "18", times_100

; Each of these moves the mantissa to B, and builds the head in C.
times_1e_minus_10:
        b exchange c[w]
        0 -> c[w]
        2 -> p
        load constants "99"
        go to constant_set
times_1e_minus_3:
        b exchange c[w]
        0 -> c[w]
        2 -> p
        load constants "997"
        go to constant_set
times_100:
        b exchange c[w]
        0 -> c[w]
        c + 1 -> c[x]
        go to one_decade_more
times_10:
        b exchange c[w]
        0 -> c[w]
one_decade_more:
        c + 1 -> c[x]
        go to constant_set
times_1:
        b exchange c[w]
        0 -> c[w]
constant_set:
        c exchange m
        far go to home
