; The two loops that use a table: that of logarithms or, with CIRCULAR, that of angles.
; A and M are laid out as decades.asm shows.

; Starts a decade: looks up its entry, and goes on to one of the two loops below.
;
;   takes   M's exponent field = j;  CIRCULAR chooses the table, and SUMMING the loop
;   leaves  B = the entry;  C = M;  P = 12
table_decade:
        if s[CIRCULAR] = 0
        then far go to log_entry
        far go to angle_entry
entry_found:
        m -> c
        12 -> p
        if s[SUMMING] = 0
        then go to take_entries
        go to add_entries.count

; Pseudo-division: counts how often each entry can be taken off A.
;
;   takes   A = the argument, or what the larger entries have left of it
;   leaves  A = what is left;  M = | 0 | the digits q, latest first | j |
;
; For the angle 0.5235987755983, q is 0 5 2 5 2 5 in decades 0 to 5, and 0.0000062 is left.
        trial_subtraction take_entries, b, p
        c exchange m
table_digit:
        next_decade table_decade
        if s[CIRCULAR] = 0
        then far go to multiply_factors
        far go to turn_up

; Pseudo-multiplication: adds each entry to A, q times. The smallest decade comes first, so that
; the sum loses its last digits only when it has to.
;
;   takes   A = the sum of the smaller decades;  C's digit 12 = q
;   leaves  W = the whole sum, once the largest decade is done
;
; For atan 0.5, the last decade adds 0.0996686524912 four times, which makes 0.4636476090008.
add_entries:
        a + b -> a[w]
.count:
        c - 1 -> c[p]
        if no carry go to add_entries
table_summed:
        previous_decade table_decade
