//! The HP-35 chipset, bit time by bit time or a word at once.
