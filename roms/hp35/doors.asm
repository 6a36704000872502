; The doors between ROMs. A jump reaches only its own ROM, and `select rom` carries on at the next
; offset of another. So both sides of a door have fixed places: `add_door` is offset 238 of ROM 2, and
; `go to add` is offset 239 of ROM 3.
;
; The return address has no ROM number, and there is only one. A routine in ROM 3 therefore leaves
; through `back_door`, which gets it to a `return` in ROM 2, and it may not use `jsb` itself.
; ROMs 4 and 5 do use `jsb`, so ROM 2 jumps to them, and each has its own way back.

        .org 255                        ; ROM 0
function_door:
        select rom 2

        .org 750                        ; ROM 2
add_door:
        select rom 3
multiply_door:
        select rom 3
divide_door:
        select rom 3
root_door:
        select rom 3
normalise_door:
        select rom 3
signed_door:
        select rom 3
reduce_door:
        select rom 3
add_decades_door:
        select rom 3
ln_door:
        select rom 4
exp_door:
        select rom 4
rotation_door:
        select rom 5
vectoring_door:
        select rom 5
        return                          ; `back_door` comes out here, and the four exits below it
        go to ln_found
        go to exp_found
        go to vector_found
        go to angle_found
result_door:
        select rom 1

        .org 1007                       ; ROM 3
        go to add
        go to multiply
        go to divide
        go to root
        go to normalise
        go to signed
        go to reduce
        go to add_decades
        .org 1017
back_door:
        select rom 2

        .org 1271                       ; ROM 4
        go to ln
        go to exp
        .org 1274
ln_exit:
        select rom 2
exp_exit:
        select rom 2

        .org 1529                       ; ROM 5
        go to rotation
        go to vectoring
        .org 1532
rotation_exit:
        select rom 2
vectoring_exit:
        select rom 2
