; Gives e^u its sign, which is 0 unless u had an odd sign digit: see `odd_signs.asm`.
;
;   takes   A and C as `exp` leaves them
exp_exit:
        take_sign_back
        if c[s] = 0
        then go to rounding_door
        0 - c - 1 -> c[s]               ; the minus sign 9 becomes 0
        no operation                    ; lets the borrow lapse, or the `go to` would not be taken
        go to rounding_door
