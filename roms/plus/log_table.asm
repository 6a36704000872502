; Looks up the logarithm of a factor. Scaling it by 10^j keeps 13 significant digits in every entry.
;
;   takes   M's exponent field = j
;   leaves  B = 10^j × ln(1 + 10^-j), rounded to 13 places
;
; For j = 2, B is | 0 | 9950330853168 |, which is a hundred times ln 1.01.
log_entry:
        m -> c
        0 -> c[s]
        table_entry x, "6931471805599", .found
        table_entry x, "9531017980432", .found
        table_entry x, "9950330853168", .found
        table_entry x, "9995003330835", .found
        table_entry x, "9999500033331", .found
        table_entry x, "9999950000333", .found
        table_entry x, "9999995000003", .found

; From j = 7 the series needs only two terms: 1 - 10^-j ÷ 2.
        0 -> c[w]
        12 -> p
        load constant 5
        b exchange c[w]
        m -> c
        shift_b_by_count
        b -> c[w]
        0 - c -> c[w]
        c + 1 -> c[s]
.found:
        b exchange c[w]
        far go to entry_found
