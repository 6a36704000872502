//! Dumps, source and symbol files. The first byte chooses the parser.
#![no_main]

use cordic35_microcode::{Format, Symbols, load_bytes};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, bytes)) = data.split_first() else {
        return;
    };
    let choice = usize::from(choice) % (Format::ALL.len() + 2);
    if choice > Format::ALL.len() {
        if let Ok(symbols) = Symbols::from_ron("f", &String::from_utf8_lossy(bytes)) {
            assert_eq!(Symbols::from_ron("f", &symbols.to_ron()), Ok(symbols));
        }
    } else if let Err(error) = load_bytes("f", bytes, Format::ALL.get(choice).copied()) {
        assert!(error.to_string().starts_with("f:"));
    }
});
