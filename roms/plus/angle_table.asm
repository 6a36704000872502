; Looks up an angle. Scaling it by 10^j keeps 13 significant digits in every entry.
;
;   takes   M's exponent field = j
;   leaves  B = 10^j × atan 10^-j, rounded to 13 places
;
; For j = 2, B is | 0 | 9999666686665 |, which is a hundred times atan 0.01.
angle_entry:
        m -> c
        0 -> c[s]
        table_entry x, "7853981633974", .found
        table_entry x, "9966865249116", .found
        table_entry x, "9999666686665", .found
        table_entry x, "9999996666669", .found
        table_entry x, "9999999966667", .found
        table_entry x, "9999999999667", .found
        table_entry x, "9999999999997", .found
        0 -> c[w]                       ; from j = 7 it rounds to 1
        c + 1 -> c[s]
.found:
        b exchange c[w]
        far go to entry_found
