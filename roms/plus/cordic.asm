; Decimal CORDIC. Turning a vector by atan 10^-j takes only shifts and adds:
;
;   X, Y  <-  X - Y 10^-j,  Y + X 10^-j
;
; A holds Y times 10^j, so X is added to it unshifted, and it is shifted by 2j to be added to X.
; X is in SPARE. Each turn also stretches the vector, which does not change its angle.

; Brings Y to the scale on which it is added to X.
;
;   takes   A = Y;  C's exponent field = j, which is used up
;   leaves  B = A shifted right by 2j
        .macro shift_twice_j
        a -> b[w]
        go to count
again:  shift right b[w]
        shift right b[w]
count:  c - 1 -> c[x]
        if no carry go to again
        .endm

; Finds a vector at a given angle. The table's angles are taken off the angle. What is left is so
; small that it is its own tangent, so it becomes Y, beside an X of 0.9999999999999. The vector then
; turns up through the angles that were taken off, smallest first.
;
;   takes   W = the angle, from 0 up to one radian
;   leaves  W = Y and V = X
;   uses    A = Y times 10^j;  SPARE = X;  both have their units in digit 13
;
; For 30 degrees, 19 turns take (1, 0.0000062) to about (0.88793, 0.51265).
rotate:
        1 -> s[CIRCULAR]
        0 -> s[SUMMING]
        c exchange m
        0 -> c[w]
        12 -> p
        c - 1 -> c[wp]
        c -> data                       ; X = 0.9999999999999
        m -> c
        go to first_decade
turn_up_once:
        c exchange m
        shift_twice_j
        data -> c
        a + c -> a[w]                   ; the new Y is Y + X 10^-j
        a exchange c[w]
        a - b -> a[w]                   ; the new X is X - Y 10^-j
        a exchange c[w]
turned_up:
        c -> data
turn_up:
        m -> c
        c - 1 -> c[p]                   ; count q down; it borrows when it is used up
        if no carry go to turn_up_once
        previous_decade turn_up

; Finds the angle whose tangent is t. It turns the vector (1, t) down for as long as Y stays at or
; above 0, and counts the turns of each size. The table then adds up their angles.
;
;   takes   W = t, from 0 to 1
;   leaves  W = atan t, in radians
;   uses    A = Y times 10^j;  SPARE = X;  X grows past 1, so both have their units in digit 12
;
; For t = 0.5, q starts 4 6 4 in decades 1 to 3: the angle is about 4 × 0.0997 + 6 × 0.01 + 0.004.
arc_tangent:
        1 -> s[CIRCULAR]
        1 -> s[SUMMING]
        c - 1 -> c[x]                   ; these two make the first decade that of t's first digit
        shift left a[w]
        go to first_decade
turn_digits:
        shift right a[w]
        0 -> c[w]
        c + 1 -> c[p]                   ; X = 1
        go to keep_x
turn_down_once:
        m -> c
        c + 1 -> c[p]                   ; count the turn in q
        c exchange m
        shift_twice_j
        data -> c
        a - c -> a[w]                   ; the new Y is Y - X 10^-j
        a exchange c[w]
        a + b -> a[w]                   ; the new X is X + Y 10^-j
turned_down:
        a exchange c[w]
keep_x:
        c -> data
turn_down:
        data -> c
        if a >= c[w]                    ; turn again if that leaves Y at or above zero
        then go to turn_down_once
turn_digit:
        next_decade turn_down

; Finds the angle that the vector still has. It is so small that it equals its tangent, Y ÷ X.
;
;   takes   A = Y;  SPARE = X
;   leaves  A = Y ÷ X, on the last decade's scale, for the table to add its angles to
        data -> c
        b exchange c[w]
        0 -> c[w]
        13 -> p
.next:
        shift left a[w]
        p - 1 -> p
        go to .try
        trial_subtraction .try, b, p
        if p # 0
        then go to .next
        a exchange c[w]
last_angle:
        far go to table_decade
