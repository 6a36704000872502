; Numbers into and out of the storage chips.
;
; Both the address and the data go through C. But C also holds W's head, so that waits in the
; register SPARE, which is selected whenever no routine is running.

; Starts a function: saves what it will overwrite, reads the angle mode, and makes X a wide number.
;
;   takes   C = X;  M = STO's register
;   leaves  W = X;  ARGUMENT = X;  SAVED_M = M;  COUNT = 0;  RADIANS set in radian mode
;
;   C = | 9 | 1230000000 | 998 |   becomes   A = | 0 | 1230000000 | 000 |
;                                            C = | 9 | 0000000000 | 998 |
begin:
        b exchange c[w]
        select_register SAVED_M
        m -> c
        c -> data
        select_register ARGUMENT
        b -> c[w]
        c -> data
        select_register COUNT
        0 -> c[w]
        c -> data
        select_register ANGLE_MODE
        data -> c
        if c[w] = 0
        then go to .degrees
        1 -> s[RADIANS]
.degrees:
        select_register SPARE
        0 -> a[w]
        a exchange b[m]                 ; A takes the digits, which leaves the head in B
        if a[m] >= 1
        then go to .head
        far go to home                  ; zero keeps no sign: C is empty already
.head:
        b -> c[w]
        far go to home

; Each of these fetches a number of ten digits.
;
;   leaves  V = DOUBLINGS, X or Y;  W and the stack as they were
fetch_doublings:
        c -> data
        select_register DOUBLINGS
        data -> c
        go to widen
fetch_x:
        c -> data
        select_register ARGUMENT
        data -> c
        go to widen
fetch_y:
        c -> data
        down rotate                     ; four rolls bring the stack back as it was
        b exchange c[w]
        b -> c[w]
        down rotate
        down rotate
        down rotate
        b -> c[w]

; Makes the ten-digit number in C the wide number V. Zero loses its sign.
widen:
        0 -> b[w]
        b exchange c[m]
        if b[m] = 0
        then go to .zero
        go to v_head_found
.zero:
        0 -> c[w]
        go to v_head_found

; Slot n keeps its mantissa in register 1n, and its head in register 2n. Such a two-digit address
; is given to the storage chips as
;
;   C = | 0 | tens | units | zeros | 1 |
;
; This macro puts W's head in SPARE, and writes the units.
        .macro name_slot slot
        c -> data
        0 -> c[w]
        11 -> p
        load constant slot
        .endm

; Selects the register ten further on. P must be 12.
        .macro select_next_chip
        c + 1 -> c[p]
        c -> data address
        .endm

; Completes the address that `name_slot` began, and selects register 1n.
        .macro select_mantissa
        c + 1 -> c[x]
        12 -> p
        select_next_chip
        .endm

; Keeps an intermediate result.
;
;   takes   W
;   leaves  slot n = W;  W and V as they were
keep_1:
        swap_operands
        name_slot 1
        go to keep
keep_2:
        swap_operands
        name_slot 2
        go to keep
keep_3:
        swap_operands
        name_slot 3
        go to keep
keep_4:
        swap_operands
        name_slot 4
        go to keep
keep_5:
        swap_operands
        name_slot 5
keep:
        select_mantissa
        b exchange c[w]
        c -> data
        b exchange c[w]
        select_next_chip
        m -> c
        c -> data
        select_register SPARE
        data -> c
        swap_operands
        far go to home

; Fetches an intermediate result.
;
;   takes   slot n
;   leaves  V = slot n;  W as it was
fetch_1:
        name_slot 1
        go to fetch
fetch_2:
        name_slot 2
        go to fetch
fetch_3:
        name_slot 3
        go to fetch
fetch_4:
        name_slot 4
        go to fetch
fetch_5:
        name_slot 5
fetch:
        select_mantissa
        b exchange c[w]
        data -> c
        b exchange c[w]
        select_next_chip
        data -> c
v_head_found:
        c exchange m
w_head_from_spare:
        select_register SPARE
        data -> c
        far go to home

; Forgets the multiples that `remainder` has counted.
;
;   leaves  COUNT = 0;  W and V as they were
clear_count:
        c -> data
        select_register COUNT
        0 -> c[w]
        c -> data
        go to w_head_from_spare

; Moves a small count to P, where a formula can count it down without a register.
;
;   takes   COUNT, from 0 to 15
;   leaves  P = COUNT;  W and V as they were
count_to_pointer:
        c -> data
        select_register COUNT
        data -> c
        15 -> p
.next:
        p + 1 -> p
        c - 1 -> c[x]
        if no carry go to .next
        go to w_head_from_spare

; Gives back the decades that were taken off an exponent.
;
;   takes   W and COUNT
;   leaves  W = W × 10^COUNT;  V is lost
scale_by_count:
        a exchange b[w]
        c -> a[w]
        select_register COUNT
        data -> c
        a + c -> a[x]
        select_register SPARE
        a exchange c[w]
        a exchange b[w]
        far go to normalise
