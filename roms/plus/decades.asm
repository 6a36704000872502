; What the four shift-and-add routines share.
;
; Each breaks its argument into digits q, one for each decade j (pseudo-division), and builds its
; result from those digits, last one first (pseudo-multiplication):
;
;                       digits from             result from
;   exp_minus_one       the table of logs       factors 1 + 10^-j
;   log_of_shortfall    factors 1 + 10^-j       the table of logs
;   rotate              the table of angles     turns by atan 10^-j
;   arc_tangent         turns by atan 10^-j     the table of angles
;
; In decade j, A holds its value times 10^j, with the units in digit 13. The first decade is that
; of the argument, not 0, so 1e-8 keeps as many digits as 0.1 does. M holds the loops' counts:
;
;       digit   13                      12 ... 3                     2 ... 0
;   M =       | decades still to come | the digits q, latest first | j       |
;
; P stays at 12, on the latest q.

; Goes on to the next smaller decade, at `again`. After the last one it falls through.
;
;   leaves  j one higher;  a new q of 0 in front of the others;  A ten times larger
        .macro next_decade again
        m -> c
        c - 1 -> c[s]
        if no carry go to smaller
        go to last
smaller:
        c + 1 -> c[x]
        shift right c[m]
        c exchange m
        shift left a[w]                 ; the rest has shrunk tenfold, and is scaled up again
        go to again
last:
        .endm

; Goes back to the next larger decade, at `again`. Once all the digits that are left are 0, the
; routine is done.
;
;   leaves  j one lower;  the used q dropped;  A ten times smaller
        .macro previous_decade again
        m -> c
        0 -> c[p]
        if c[m] = 0
        then far go to decades_done
        a exchange c[w]
        shift left a[m]
        a exchange c[w]
        c - 1 -> c[x]
        c exchange m
        shift right a[w]
        go to again
        .endm

; Chooses the first decade and how many follow, and goes on to the loop that CIRCULAR and SUMMING name.
;
;   takes   W = the argument, from 0 up to 10
;   leaves  A = the argument times 10^j;  M = | decades to come | zeros | j |
;
; The last decade leaves a rest r, which is taken to be its own logarithm or angle. That is wrong by
; r² ÷ 2 or r³ ÷ 3. For an argument near 1, the error is below the 13th digit after 7 more decades
; of logarithms, or 5 of angles. An argument a hundred times smaller needs one decade fewer.
;
; For the angle 0.003: j = 2, A = 0.3, and 4 decades follow.
first_decade:
        if c[x] >= 1
        then go to .scaled
        shift left a[w]                 ; from 1 up, the units move to digit 13
        c - 1 -> c[x]
.scaled:
        0 - c - 1 -> c[x]               ; j: 0.3 is 3 × 10^-1, and starts in decade 0
        c exchange m
        m -> c
        if a[w] >= 1
        then go to .count
        go to decades_done
.count:
        13 -> p
        load constant 5
        if s[CIRCULAR] = 0
        then go to .logarithms
        go to .save_one
.logarithms:
        13 -> p
        load constant 7
.save_one:
        c - 1 -> c[x]                   ; count j down in twos, and drop a decade for each pair
        if no carry go to .second
        go to .counted
.second:
        c - 1 -> c[x]
        if no carry go to .saved
.counted:
        b exchange c[s]                 ; the number of decades joins j in M
        m -> c
        b -> c[s]
        c exchange m
        if s[SUMMING] = 0
        then far go to table_decade
        if s[CIRCULAR] = 0
        then go to factor_digits
        go to turn_digits
.saved:
        c - 1 -> c[s]
        if no carry go to .save_one     ; with no decade left, the argument is its own result

; Ends any of the four routines, by making wide numbers again.
;
;   takes   A = the result times 10^j;  M's exponent field = j;  after `rotate`, SPARE = X
;   leaves  W = the result;  after `rotate`, V = X
decades_done:
        data -> c
        b exchange c[w]
        0 -> c[w]
        c - 1 -> c[x]
        c exchange m
        0 - c - 1 -> c[x]
        0 -> c[ms]
        far go to normalise
