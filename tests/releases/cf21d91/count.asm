; Counts in C, and adds up the counts in A.
start:  3 -> p
loop:   c + 1 -> c[wp]
        jsb add
        if p # 4
          then go to loop
        go to start
add:    a + c -> a[w]
        return
