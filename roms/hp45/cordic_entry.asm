; Saves T in register 9, which is selected, and starts the CORDIC loops.
;
;   takes   A and C as `rotation` wants them; or INVERSE set, and C as `vectoring` wants it
save_t:
        down rotate
        down rotate
        down rotate                     ; three turns of the stack bring T to C
        c -> data
        down rotate
        if s[INVERSE] = 0
        then go to rotation
        put_sign_aside
        go to vectoring

; The angle has the sign of its tangent.
vectoring_exit:
        take_sign_back
        go to rotation_exit
