; The hp35-early firmware: the early HP-35's results, faults included.
;
; It is the default firmware, assembled with EARLY defined. Search that source for the name to see
; each difference; docs/famous-fault.md works through them.
;
;   logarithm.asm   e^x keeps its whole remainder, and its product can lose a carry: 2.02 ln e^x is 2
;   cordic.asm      the arc tangent's last angle keeps one more digit, and can lose its first
;   decades.asm     e^x keeps two digits of the result's exponent
;   range.asm       an exponent of -200 overflows, and a zero loses its sign
;   value.asm       a typed zero has an exponent
;
; In all else, number entry follows the late HP-35.

        .equ EARLY, 1
        .include "../hp35/main.asm"
