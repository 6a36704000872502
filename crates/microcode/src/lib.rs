//! Assembler, disassembler and ROM dump formats for the HP-35 chipset.
