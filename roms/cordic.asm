; ROM 5: decimal CORDIC. Turning a vector by atan 10^-j takes only shifts and adds:
;
;   X, Y  <-  X - Y 10^-j,  Y + X 10^-j
;
; Y is held 10^j times its true size, so X is added to it unshifted, and it is shifted by 2j
; to be added to X. C's sign digit is the decade j, 0 to 4, and P stays at 12. The digits q, how
; often each angle is used, wait on the stack: that is why these functions lose T.

        .org 1280
; Breaks the angle in A into the table's angles, then turns (1, remainder) through them.
; Leaves X in A and Y on the stack, in ten's complement.
angle_next_decade:
        0 -> a[s]
        shift right c[m]
        c - 1 -> c[s]                   ; decades 0 and 1 share a scale
        if c[s] = 0
        then go to angle_same_scale
        shift left a[w]
angle_same_scale:
        c + 1 -> c[s]
rotation:
        jsb table_angle
        go to angle_try
angle_fits:
        c + 1 -> c[p]
angle_try:
        a - b -> a[w]
        if no carry go to angle_fits
        a + b -> a[w]
angle_digit:
        c + 1 -> c[s]                   ; only 5 carries when doubled
        c -> a[s]
        a + c -> a[s]
        if no carry go to angle_next_decade
        c - 1 -> c[s]
        c -> stack
        a exchange c[wp]                ; so small an angle is its own tangent: it is Y
        0 -> a[w]
        9 -> p
        a - 1 -> a[wp]                  ; X = .9999999999
        12 -> p
rotate_decade:
        shift right c[wp]
        a exchange b[w]
        stack -> a
        shift left a[ms]                ; this decade's q, into A's sign digit
        jsb park_digits
        go to rotate_count
rotate:
        b exchange c[wp]
        b -> c[wp]
        jsb shift_twice_j
        a + c -> c[wp]                  ; Y + X
rotate_x:
        a - b -> a[wp]                  ; X - Y
rotate_count:
        a - 1 -> a[s]
        if no carry go to rotate
        c - 1 -> c[s]
        if no carry go to rotate_decade
        a exchange b[w]
        stack -> a
        a exchange b[w]
        c -> stack
        go to rotation_exit

; Turns (1, |C|) down to the X axis, and adds up the angles that this took.
; Leaves the angle in A and its sign in C.
vectoring:
        if c[s] = 0
        then go to vector_set
        1 -> s[BELOW_AXIS]
vector_set:
        12 -> p
        0 -> b[w]
        b exchange c[m]
        0 -> a[w]
        a + 1 -> a[p]
        shift right a[w]                ; both get ten places, and room to grow
        shift right a[w]
        shift right b[w]
        shift right b[w]
        c + 1 -> c[xs]                  ; the exponent says which of them to shrink
        if no carry go to vector_steep
        c - 1 -> c[xs]
vector_shrink_y:
        shift right b[w]
        c + 1 -> c[x]
        if no carry go to vector_shrink_y
        go to vector_ready
vector_steep:
        c - 1 -> c[xs]
        go to vector_shrink_count
vector_shrink_x:
        shift right a[w]
vector_shrink_count:
        c - 1 -> c[x]
        if no carry go to vector_shrink_x
vector_ready:
        0 -> c[w]
        c -> stack
        a exchange c[w]                 ; C = X
        a exchange b[w]                 ; A = Y
        go to vector_try
vector_next_decade:
        shift left a[w]
        go to vector_try
vector_turn:
        a -> b[wp]
        jsb shift_twice_j
        a - c -> a[wp]                  ; Y - X
        a exchange c[wp]
        a + b -> a[wp]                  ; X + Y
        a exchange c[wp]
vector_turned:
        a + 1 -> a[s]                   ; q
vector_try:
        if a >= c[wp]
        then go to vector_turn
vector_digit:
        a exchange b[w]
        stack -> a
        a exchange b[s]
        shift right a[ms]
        jsb park_digits
        c + 1 -> c[s]
        c -> a[s]
        a + c -> a[s]
        if no carry go to vector_next_decade

; The angle that is left is Y / X, each less three digits, rounded to nine places.
        0 -> a[x]
        0 -> b[w]
        b exchange c[m]
        0 -> c[x]
        11 -> p
        go to last_angle_try
last_angle_fits:
        c + 1 -> c[p]
last_angle_try:
        a - b -> a[w]
        if no carry go to last_angle_fits
        a + b -> a[w]
        p - 1 -> p
        shift left a[w]
        if p # 0
        then go to last_angle_try
        1 -> p
        0 -> a[w]
        c -> a[p]
        a + c -> c[w]                   ; doubling the guard digit rounds
        0 -> c[wp]
        12 -> p
        stack -> a
        a exchange c[wp]
        0 -> a[s]
        c - 1 -> c[s]
; Add each decade's angle q times, smallest first.
angle_sum_decade:
        jsb table_angle
        go to angle_sum_count
angle_sum_add:
        a + b -> a[w]
angle_sum_count:
        c - 1 -> c[p]
        if no carry go to angle_sum_add
angle_summed:
        if c[s] = 0
        then go to angle_sign
        a exchange c[m]
        shift left a[m]
        a exchange c[m]
        c - 1 -> c[s]
        if c[s] = 0
        then go to angle_sum_decade
        shift right a[w]
        go to angle_sum_decade
angle_sign:
        0 -> c[w]
        if s[BELOW_AXIS] = 0
        then go to vectoring_exit
        c - 1 -> c[s]
        0 -> c[x]
        go to vectoring_exit

; Puts the digits in A back on the stack, and takes A's value back from B.
park_digits:
        a exchange c[w]
        c -> stack
        a exchange c[w]
        a exchange b[wp]
        return

; Shifts B right by 2j. A's sign digit counts, its own value waiting in B's.
shift_twice_j:
        a exchange b[s]
        c -> a[s]
        go to twice_count
twice_more:
        shift right b[wp]
        shift right b[wp]
twice_count:
        a - 1 -> a[s]
        if no carry go to twice_more
        a exchange b[s]
        return

; B = atan 10^-j in that decade's scale, with the HP-35's own last digits.
table_angle:
        c -> a[s]
        0 -> b[w]
        b exchange c[w]
        11 -> p
        a - 1 -> a[s]
        if no carry go to atan_tenth
        load constant 7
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
        load constant 6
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
        load constant 6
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
        load constant 6
        load constant 6
        go to last_sixes
atan_ten_thousandth:
        load constant 9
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
