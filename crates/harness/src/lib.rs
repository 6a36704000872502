//! Traces, regression checks and digit-for-digit comparison of microcode.
