//! Reads an algorithm's steps from the registers of running microcode.
