; ROM 5: decimal CORDIC. Turning a vector by the angle atan 10^-j takes only shifts and adds:
;
;   X, Y  <-  X - Y 10^-j,  Y + X 10^-j
;
; The turn also stretches the vector, so in the end only Y / X is of use.
;
; The decade j, 0 to 4, is in C's sign digit, and P stays at 12. X has ten places. Y is held 10^j
; times its true size, so X is added to it as it stands, and Y is shifted by 2j to be added to X.
; The digits q, how often each angle is used, wait on the stack: that is why these functions lose T.

        .org 1280

; Counts how often each angle atan 10^-j fits into the angle in A, for j = 0 to 4.
; The way in is at `rotation`.
;
;   takes   A = the angle, in radians, with its point after digit 12;  C = 0
;   leaves  A = what is left of it;  C = | j | q4 q3 q2 q1 q0 | unused |
;
; For 30 degrees, 0.5235987756, q0 to q4 are 0 5 2 5 2, and 0.000056 is left.
angle_next_decade:
        0 -> a[s]
        shift right c[m]                ; make room for the next digit q
        c - 1 -> c[s]                   ; the test below counted j up; look at the old j
        if c[s] = 0
        then go to angle_same_scale
        shift left a[w]                 ; from decade 2 on, A is held ten times larger each time
angle_same_scale:
        c + 1 -> c[s]
rotation:
        jsb table_angle
        go to angle_try
angle_fits:
        c + 1 -> c[p]                   ; the angle went in once more: count it in q
angle_try:
        a - b -> a[w]                   ; try to subtract it; a borrow means it is too big
        if no carry go to angle_fits
        a + b -> a[w]                   ; that was once too often, so add it back
angle_digit:
        c + 1 -> c[s]
        c -> a[s]
        a + c -> a[s]                   ; repeat until j = 5 (j + j carries from then on)
        if no carry go to angle_next_decade

; Turns the vector (1, what is left) through those angles, smallest first.
;
;   takes   A and C as left above
;   leaves  A = X and the stack's top = Y, in ten's complement with ten places
;   uses    A = | turns to go | X |;  C = | j | Y |
;
; For 30 degrees, 14 turns take (1, 0.000056) to (0.8879297036, 0.5126464532).
        c - 1 -> c[s]
        c -> stack                      ; the digits wait on the stack
        a exchange c[wp]                ; so small an angle is its own tangent, so it is Y
        0 -> a[w]
        9 -> p
        a - 1 -> a[wp]                  ; X = 0.9999999999, as on the HP-35
        12 -> p
rotate_decade:
        shift right c[wp]               ; bring Y to this decade's scale
        a exchange b[w]
        stack -> a
        shift left a[ms]                ; move this decade's q into A's sign digit
        jsb park_digits
        go to rotate_count
rotate:
        b exchange c[wp]                ; these two copy Y to B
        b -> c[wp]
        jsb shift_twice_j
        a + c -> c[wp]                  ; the new Y is Y + X 10^-j
rotate_x:
        a - b -> a[wp]                  ; the new X is X - Y 10^-j
rotate_count:
        a - 1 -> a[s]                   ; count q down; it borrows when it is used up
        if no carry go to rotate
        c - 1 -> c[s]                   ; on to the next larger angle; this borrows after j = 0
        if no carry go to rotate_decade
        a exchange b[w]
        stack -> a                      ; drop the used digits from the stack
        a exchange b[w]
        c -> stack                      ; put Y on the stack
        go to rotation_exit

; Finds the angle whose tangent is t. It turns the vector (1, |t|) down to the X axis, and counts
; the turns of each size. The routines below it then add up their angles.
;
;   takes   C = t
;   leaves  A = | unused | Y |;  C = | 5 | X |;  the stack's top = | 0 | q4 q3 q2 q1 q0 |
;   uses    A's sign digit = the turns so far in this decade
;
; For 0.7, q0 to q4 are 0 6 1 2 7, and the vector ends as (1.2577068273, 0.0000180901).
vectoring:
        if c[s] = 0
        then go to vector_set
        1 -> s[BELOW_AXIS]              ; work on the size of t, and remember its sign
vector_set:
        12 -> p
        0 -> b[w]
        b exchange c[m]                 ; B = Y = the mantissa of t
        0 -> a[w]
        a + 1 -> a[p]                   ; A = X = 1
        shift right a[w]                ; give both ten places, which leaves room to grow
        shift right a[w]
        shift right b[w]
        shift right b[w]
        c + 1 -> c[xs]                  ; this carries if the exponent is negative
        if no carry go to vector_steep
        c - 1 -> c[xs]
vector_shrink_y:
        shift right b[w]                ; t is below 1: shift Y right by its exponent
        c + 1 -> c[x]
        if no carry go to vector_shrink_y
        go to vector_ready
vector_steep:
        c - 1 -> c[xs]
        go to vector_shrink_count
vector_shrink_x:
        shift right a[w]                ; t is 10 or more: shrink X, as Y has no room to grow
vector_shrink_count:
        c - 1 -> c[x]
        if no carry go to vector_shrink_x
vector_ready:
        0 -> c[w]
        c -> stack                      ; no digits yet
        a exchange c[w]                 ; C = X
        a exchange b[w]                 ; A = Y
        go to vector_try
vector_next_decade:
        shift left a[w]                 ; bring Y to the next decade's scale
        go to vector_try
vector_turn:
        a -> b[wp]
        jsb shift_twice_j
        a - c -> a[wp]                  ; the new Y is Y - X 10^-j
        a exchange c[wp]
        a + b -> a[wp]                  ; the new X is X + Y 10^-j
        a exchange c[wp]
vector_turned:
        a + 1 -> a[s]                   ; count the turn in q
vector_try:
        if a >= c[wp]                   ; turn again if that leaves Y at or above zero
        then go to vector_turn
vector_digit:
        a exchange b[w]
        stack -> a
        a exchange b[s]                 ; put q in front of the earlier digits
        shift right a[ms]
        jsb park_digits
        c + 1 -> c[s]
        c -> a[s]
        a + c -> a[s]                   ; repeat until j = 5 (j + j carries from then on)
        if no carry go to vector_next_decade

; Finds the angle that the vector still has. It is so small that it equals its tangent, Y / X.
;
;   takes   A, C and the stack as left above
;   leaves  A = that angle, rounded at 13 places;  C = | 4 | q4 q3 q2 q1 q0 | unused |
;
; For 0.7, it is 0.0000143834239.
        .ifdef EARLY
        shift left a[w]                 ; the early HP-35 keeps one more digit of Y
        .endif
        0 -> a[x]                       ; drop the last three digits of Y, as the HP-35 does
        0 -> b[w]
        b exchange c[m]                 ; B = X, less its last three digits too
        0 -> c[x]
        .ifdef EARLY
        10 -> p                         ; start at the place of 0.00001; a count of ten there wraps to 0
        .else
        11 -> p                         ; start at the place of 0.0001, which cutting X can let it reach
        .endif
        go to last_angle_try
last_angle_fits:
        c + 1 -> c[p]                   ; long division, as in `divide`
last_angle_try:
        a - b -> a[w]
        if no carry go to last_angle_fits
        a + b -> a[w]                   ; that was once too often, so add it back
        p - 1 -> p
        shift left a[w]
        if p # 0
        then go to last_angle_try
        1 -> p
        0 -> a[w]
        c -> a[p]
        a + c -> c[w]                   ; round: doubling the last digit carries if it is 5 or more
        0 -> c[wp]
        12 -> p
        stack -> a                      ; take the digits back
        a exchange c[wp]
        0 -> a[s]
        c - 1 -> c[s]                   ; j = 4

; Adds each decade's angle q times, smallest first.
;
;   takes   A and C as left above
;   leaves  A = the whole angle in radians, with its point after digit 12;  C = its sign
;
; For 0.7, the sum is 0.610725964417.
angle_sum_decade:
        jsb table_angle
        go to angle_sum_count
angle_sum_add:
        a + b -> a[w]                   ; add atan 10^-j once more
angle_sum_count:
        c - 1 -> c[p]                   ; count q down; it borrows when it is used up
        if no carry go to angle_sum_add
angle_summed:
        if c[s] = 0
        then go to angle_sign
        a exchange c[m]
        shift left a[m]                 ; drop the used digit; only A can shift left
        a exchange c[m]
        c - 1 -> c[s]
        if c[s] = 0
        then go to angle_sum_decade
        shift right a[w]                ; bring the sum to the next scale; decades 1 and 0 share theirs
        go to angle_sum_decade
angle_sign:
        0 -> c[w]
        if s[BELOW_AXIS] = 0
        then go to vectoring_exit
        c - 1 -> c[s]                   ; t was negative, so the angle is too
        0 -> c[x]
        go to vectoring_exit

; Puts the digits q back on the stack after they have been worked on in A.
;
;   takes   A = the digits;  B = the coordinate that A held before
;   leaves  A = that coordinate, with the sign digit that came with the digits
;
; For 30 degrees at j = 4, A = | 2 | 5 2 5 0 | goes on the stack, and A becomes | 2 | X |.
park_digits:
        a exchange c[w]
        c -> stack
        a exchange c[w]
        a exchange b[wp]
        return

; Brings Y to the scale on which it is added to X.
;
;   takes   B = Y;  C's sign digit = j
;   leaves  B's digits 12 to 0 shifted right by 2j
;
; With j = 1, 0004196569130 becomes 0000041965691.
shift_twice_j:
        a exchange b[s]                 ; the loop counts in A's sign digit, so save that in B's
        c -> a[s]
        go to twice_count
twice_more:
        shift right b[wp]
        shift right b[wp]
twice_count:
        a - 1 -> a[s]
        if no carry go to twice_more
        a exchange b[s]                 ; put A's sign digit back
        return

; Looks up an angle. The last digits are the HP-35's, not the correctly rounded ones.
;
;   takes   C's sign digit = j
;   leaves  B = atan 10^-j, times 10^(j - 1) from j = 2 on;  P = 12
;
; For j = 2, B is | 0 | 0 099996666866 |, which is ten times atan 0.01.
; Each later entry starts with two more nines, so the entries share those: 0.0996.., 0.099996..
table_angle:
        c -> a[s]                       ; A's sign digit counts down to the entry
        0 -> b[w]
        b exchange c[w]                 ; constants can only be loaded into C, so C waits in B
        11 -> p
        a - 1 -> a[s]
        if no carry go to atan_tenth
        load constant 7                 ; atan 1 = 0.7853981635
        load constant 8
        load constant 5
        load constant 3
        load constant 9
        load constant 8
        load constant 1
        load constant 6
        load constant 3
        load constant 5
        go to angle_loaded
atan_tenth:
        p - 1 -> p
        load constant 9
        load constant 9
        a - 1 -> a[s]
        if no carry go to atan_hundredth
        load constant 6                 ; atan 0.1 = 0.099668652496
        load constant 6
        load constant 8
        load constant 6
        load constant 5
        load constant 2
        load constant 4
        load constant 9
        load constant 6
        go to angle_loaded
atan_hundredth:
        load constant 9
        load constant 9
        a - 1 -> a[s]
        if no carry go to atan_thousandth
        load constant 6                 ; atan 0.01 = 0.0099996666866
        load constant 6
        load constant 6
        load constant 6
        load constant 8
        load constant 6
        load constant 6
        go to angle_loaded
atan_thousandth:
        load constant 9
        load constant 9
        a - 1 -> a[s]
        if no carry go to atan_ten_thousandth
        load constant 6                 ; atan 0.001 = 0.00099999966666
        load constant 6
        go to last_sixes
atan_ten_thousandth:
        load constant 9                 ; atan 0.0001 = 0.000099999999666
        load constant 9
last_sixes:
        load constant 6
        load constant 6
        load constant 6
angle_loaded:
        12 -> p
        0 -> a[s]
        b exchange c[w]
        return
