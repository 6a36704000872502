; The doors between ROMs. A jump reaches only its own ROM, and `select rom` carries on at the next
; offset of another. So both sides of a door have fixed places: `add_door` is offset 247 of ROMs 2, 6
; and 7, and `go to add` is offset 248 of ROM 3. A door that several ROMs need has one name in all.
;
; The return address has no ROM number, and there is only one. A routine of ROM 3 therefore leaves
; through `back_door`, which picks the caller's ROM by a status bit and goes to a `return` there.
; It may not use `jsb` itself. The loops of ROMs 4 and 5 do, so they are jumped to, and each has its
; own way back.

        .rom 0
        .org 244
entry_door:     select rom 1
wait_door:      select rom 1
constants_door: select rom 4
typed_door:     select rom 1
formulas_door:  select rom 2
storage_door:   select rom 7
angles_door:    select rom 6
dispatch:       keys -> rom address     ; from `key_door`: jump to the key's entry in the table
clear_door:     select rom 4
error_door:     select rom 1
result_door:    select rom 1

        .rom 1
        .org 245
                go to type_key          ; from `entry_door`
                go to wait              ; from `wait_door`
in_range_door:  select rom 7
                go to typed             ; from `typed_door`
        .org 250
key_door:       select rom 0
        .org 252
                go to range             ; from `range_door`
        .org 254
                go to error             ; from `error_door`
                go to check_range       ; from `result_door`
        .org 0
                go to four_places       ; from `four_places_door`

        .rom 2
        .org 240
add_decades_door: select rom 3
                return                  ; from `back_door`
reduce_door:    select rom 3
normalise_door: select rom 3
root_door:      select rom 3
divide_door:    select rom 3
multiply_door:  select rom 3
add_door:       select rom 3
ln_door:        select rom 4
                go to formula           ; from `formulas_door`
angles_door:    select rom 6
exp_door:       select rom 4
                go to last_rounding     ; from `rounding_door`
error_door:     select rom 1
result_door:    select rom 1
four_places_door: select rom 1
        .org 0
                go to ln_found          ; from `ln_exit`

        .rom 3
        .org 240
back_to_formulas: select rom 2
                go to add_decades       ; these eight are from the doors of the same names
                go to signed
                go to reduce
                go to normalise
                go to root
                go to divide
                go to multiply
                go to add
back_door:      if s[HOME_STORAGE] = 0
                then go to not_to_storage
                select rom 7
not_to_storage: if s[HOME_ANGLES] = 0
                then go to back_to_formulas
                select rom 6

        .rom 4
        .org 245
wait_door:      select rom 1
        .org 247
                go to shifted_digit     ; from `constants_door`
        .org 249
                go to ln                ; from `ln_door`
        .org 251
rounding_door:  select rom 2
                go to exp               ; from `exp_door`
                go to clear             ; from `clear_door`
result_door:    select rom 1
ln_exit:        select rom 2

        .rom 5
        .org 249
rotation_exit:  select rom 6
                go to set_places        ; from `places_door`
        .org 253
                go to save_t            ; from `cordic_door`
result_door:    select rom 1

        .rom 6
        .org 241
signed_door:    select rom 3
reduce_door:    select rom 3
normalise_door: select rom 3
root_door:      select rom 3
divide_door:    select rom 3
multiply_door:  select rom 3
add_door:       select rom 3
formulas_door:  select rom 2
storage_door:   select rom 7
                go to cordic_done       ; from `rotation_exit`
                go to angles            ; from `angles_door`
cordic_door:    select rom 5
error_door:     select rom 1
result_door:    select rom 1
                return                  ; from `back_door`

        .rom 7
        .org 244
root_door:      select rom 3
divide_door:    select rom 3
multiply_door:  select rom 3
add_door:       select rom 3
                return                  ; from `in_range_door`
places_door:    select rom 5
                go to storage           ; from `storage_door`
range_door:     select rom 1
                return                  ; from `back_door`
error_door:     select rom 1
result_door:    select rom 1
