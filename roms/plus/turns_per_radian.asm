; The first 130 digits of 1/2π, for radians.asm. An angle near 1e100 needs 114 of them, and one
; more for each digit that cancels when the angle is close to a multiple of π/2.

; Multiplies by one digit of 1/2π, and adds the product to a sum.
;
;   takes   A = the sum;  B = the multiplicand;  M's exponent field = the digit's index
;   leaves  A = A + digit × B;  C and P are lost
;
; 1/2π is 0.1591549430..., so index 10 gives 1, and index 11 gives 5. The indices below 10 stand for
; zeros in front of the point, and add nothing. The index's tens choose a row of ten digits.
add_next_digit:
        m -> c
        1 -> p
        if c[xs] >= 1
        then go to .from_100
        c - 1 -> c[p]
        if no carry go to .from_10
        return
.from_10:
        table_entry p, "1591549430", pick_digit
        table_entry p, "9189533576", pick_digit
        table_entry p, "8883763372", pick_digit
        table_entry p, "5143620344", pick_digit
        table_entry p, "5964574045", pick_digit
        table_entry p, "6448747667", pick_digit
        table_entry p, "3440588967", pick_digit
        table_entry p, "9763422653", pick_digit
        table_entry p, "5090113802", pick_digit
.from_100:
        table_entry p, "7662530859", pick_digit
        table_entry p, "5607284272", pick_digit
        table_entry p, "6757958036", pick_digit
        table_entry p, "8929118461", pick_digit

pick_digit:
        0 -> c[xs]                      ; the index's last digit is the place in the row
        1 -> p
        0 -> c[p]
        13 -> p
.place:
        p - 1 -> p
        c - 1 -> c[x]
        if no carry go to .place
        add_b_times_digit
        return
