; Loads ln 10.
;
;   leaves  B = | 0 | 2302585093 | 000 |;  A and C as they were
ln_10:
        0 -> b[w]
        b exchange c[w]                 ; constants can only be loaded into C, so C waits in B
        12 -> p
        load constant 2
        load constant 3
        load constant 0
        load constant 2
        load constant 5
        load constant 8
        load constant 5
        load constant 0
        load constant 9
        load constant 3
        b exchange c[w]
        return
