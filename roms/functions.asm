; ROM 2: arithmetic and functions are not written yet, so each ends in the blinking zero.

        .org 512
function:
        1 -> s[ERROR]
        go to result_door

        .org 767
result_door:
        select rom 1
