//! Tables in source code, columns, listings and the FPGA makers' formats, in the shapes that occur.

use cordic35_chipset::{Address, Board, RomImage, Word};
use cordic35_microcode::{
    Diagnostic, Format, LoadOptions, Program, export, load_bytes, load_bytes_with,
    without_blank_roms,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Two ROMs of words such as an assembler writes.
fn words() -> Vec<u16> {
    let scattered = (1..=512).filter_map(|n| Word::new(n * 37 % 1024));
    scattered
        .map(|word| Board::HP55.decode(word).encode().bits())
        .collect()
}

fn image_of(words: &[u16]) -> RomImage {
    RomImage::new(words.iter().map(|&bits| Word::new(bits).unwrap()).collect()).unwrap()
}

fn each(entry: impl Fn(usize, u16) -> String) -> String {
    words()
        .into_iter()
        .enumerate()
        .map(|(at, word)| entry(at, word))
        .collect()
}

/// Rows of `length` items, each of which `row` is given with its first address.
fn rows(
    length: usize,
    item: impl Fn(u16) -> String,
    row: impl Fn(usize, &[String]) -> String,
) -> String {
    let items: Vec<_> = words().into_iter().map(item).collect();
    items
        .chunks(length)
        .enumerate()
        .map(|(n, items)| row(n * length, items))
        .collect()
}

fn list(item: impl Fn(u16) -> String) -> String {
    rows(16, item, |_, items| items.join(", ") + ",\n")
}

fn packed(from_low_bit: bool) -> String {
    let order = move |n: usize, width: usize| if from_low_bit { n } else { width - 1 - n };
    let bits = words()
        .into_iter()
        .flat_map(|word| (0..10).map(move |n| word >> order(n, 10) & 1));
    let byte = |bits: &[u16]| (0..8).map(|n| bits[n] << order(n, 8)).sum::<u16>();
    bits.collect::<Vec<_>>()
        .chunks(8)
        .map(|bits| format!("0x{:02X},\n", byte(bits)))
        .collect()
}

fn load(text: &str, table: Option<usize>) -> Result<Program, String> {
    let mut options = LoadOptions::default();
    options.table = table;
    load_bytes_with("f", text.as_bytes(), options, |_| Err(String::new()))
        .map_err(|it| it.to_string())
}

fn assert_all_read(files: impl IntoIterator<Item = String>) {
    // Only a table of bytes, or one beside a font, may leave a doubt.
    let is_expected = |warning: &Diagnostic| {
        let cause = &warning.error.cause;
        cause.contains("is a guess")
            && cause.contains("packing ")
            && !cause.lines().next().unwrap().contains("a word to each")
            || cause.contains("font[]")
    };
    let misread = |file: &String| match load(file, None) {
        Ok(program)
            if program.image() == &image_of(&words())
                && program.warnings().iter().all(is_expected) =>
        {
            None
        }
        Ok(program) => Some(format!(
            "misread, with {:?}: {file:.150}",
            program.warnings()
        )),
        Err(error) => Some(format!("{error:.300}: {file:.150}")),
    };
    let faults: Vec<_> = files
        .into_iter()
        .filter_map(|file| misread(&file))
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

fn lists() -> Vec<String> {
    let decimal = list(|word| word.to_string());
    let font: String = (0..1280_u32)
        .map(|n| format!("{}, ", n * n / 3 % 256))
        .collect();
    vec![
        format!(
            "#define N 512 // 2 ROMs\nint rom[512] = {{\n{}}};\nint f() {{\nreturn;\n}}",
            list(|w| format!("{w:05o}"))
        ),
        format!("int rom[] = {{{}}};", list(|w| format!("0{w:o}"))),
        format!(
            "char *url = \"x/*y\";\nchar font[] = {{{font}}};\nushort[] rom = new ushort[512] {{ {decimal} }};"
        ),
        format!(
            "width = 10\nROM = [  # 512 words\n{}]\n",
            list(|w| format!("0o{w:o}"))
        ),
        format!(
            "var a=1;var r=[{}];for(i=9;i--;)go(r)",
            each(|_, w| format!("{w},"))
        ),
        format!(
            "int rom[2][256] = {{\n{}}};",
            rows(
                256,
                |w| w.to_string(),
                |_, it| format!("{{{}}},\n", it.join(","))
            )
        ),
        format!(
            "int rom[] = {{\n{}}};",
            rows(
                8,
                |w| format!("0x{w:x}u"),
                |at, it| format!("/* {at} */ {}, // {at:o}\n", it.join(", "))
            )
        ),
        format!(
            "const ROM: [u10; 512] = [\n{}];",
            list(|w| format!("u10::new(0b{:05b}_{:05b}_u16)", w >> 5, w & 31))
        ),
        format!(
            "let rom = [|\n{}|]",
            rows(8, |w| format!("{w}us"), |_, it| it.join("; ") + ";\n")
        ),
        format!(
            "let rom = [|\n{}|]",
            rows(8, |w| w.to_string(), |_, it| it.join("; ") + "\n")
        ),
        format!(
            "(defvar *rom* #( ; 2 ROMs\n{}))",
            each(|at, w| format!("#o{w:o} ; {at}\n"))
        ),
        format!("(def rom [{}])", each(|_, w| format!("8r{w:o} "))),
        format!(
            "const Rom: array[0..511] of Word = (\n{});",
            list(|w| format!("${w:03X}"))
        ),
        format!("{{\"rom\": [{}]}}", list(|w| format!("\"{w:04o}\""))),
        format!("rom = [{}]", list(|w| format!("'{w:010b}'"))),
        format!("rom = [{}]", list(|w| format!("\"{w:03x}\""))),
        format!(
            "rom:\n{}",
            rows(
                8,
                |w| format!("0{w:03X}h"),
                |at, it| format!("  dw {} ; {at}\n", it.join(","))
            )
        ),
        format!(
            "rom:\n{}",
            rows(
                8,
                |w| format!("0x{w:x}"),
                |_, it| format!("  .word {}\n", it.join(","))
            )
        ),
        rows(
            8,
            |w| w.to_string(),
            |at, it| format!("{} DATA {}\n", 100 + at, it.join(",")),
        ),
        rows(
            8,
            |w| w.to_string(),
            |at, it| format!("R{at}: dw {}\n", it.join(",")),
        ),
        format!(
            "rom = {{{}}};",
            list(|w| format!("0b{:05b}'{:05b}", w >> 5, w & 31))
        ),
        format!(
            "rom = {{\n{}}};",
            each(|at, w| format!("{{0{w:o}, \"go to l{at}\"}},\n"))
        ),
        decimal.clone(),
        decimal.replace(',', ""),
        list(|w| format!("{w:03x}")),
    ]
}

fn byte_lists() -> Vec<String> {
    let bytes = |item: fn([u8; 2]) -> String| list(|word| item(word.to_be_bytes()));
    vec![
        format!(
            "rom = {{{}}};",
            bytes(|[high, low]| format!("B{high:08b}, B{low:08b}"))
        ),
        format!(
            "ROM = b'{}'",
            each(|_, w| w.to_be_bytes().escape_ascii().to_string())
        ),
        format!(
            "char rom[] =\n{};",
            rows(
                8,
                |w| format!("\\{:o}\\{:o}", w & 255, w >> 8),
                |_, it| format!("\"{}\"\n", it.concat())
            )
        ),
        format!(
            "byte rom[] = {{{}}};",
            bytes(|[high, low]| format!("{high}, {low}"))
        ),
        format!(
            "byte rom[] = {{{}}};",
            bytes(|[high, low]| format!("0x{low:02x}, 0x{high:02x}"))
        ),
        format!(
            "byte[] rom = {{{}}};",
            bytes(|[high, low]| format!("{high}, {}", low.cast_signed()))
        ),
        format!(
            "rom = [{}]",
            bytes(|[high, low]| format!("({high}, {low})"))
        ),
        bytes(|[high, low]| format!("{high:02x} {low:02x}")).replace(',', ""),
        bytes(|[high, low]| format!("{high} {low}")).replace(',', ""),
        bytes(|[high, low]| format!("{low} {high}")).replace(',', ""),
        format!("static ROM: [u8; 640] = [\n{}];", packed(true)),
        format!("static ROM: [u8; 640] = [\n{}];", packed(false)),
    ]
}

fn hardware() -> Vec<String> {
    let unless_zero = |word, entry| if word == 0 { String::new() } else { entry };
    vec![
        format!(
            "case (a)\n{}default: q <= 10'h0;\nendcase",
            each(|at, w| format!("10'h{at:04X}:\tq <= 10'h{w:04X};\n"))
        ),
        format!(
            "case (a)\n{}default: q = 10'bx;\nendcase",
            each(|at, w| unless_zero(w, format!("{at}: q = 10'b{w:010b};\n")))
        ),
        format!(
            "case (a)\n{}endcase",
            each(|at, w| format!("9'o{at:o}: begin q <= 'd{w}; end // {w:o}\n"))
        ),
        format!(
            "case (a)\n{}endcase",
            each(|at, w| format!("{at}: q = {w};{}", if at % 4 == 3 { '\n' } else { ' ' }))
        ),
        format!(
            "initial begin\n{}end",
            each(|at, w| format!("rom[{at}] = 10'o{w:04o};\n"))
        ),
        each(|at, w| format!("rom[{}][{}] = {w};\n", at / 256, at % 256)),
        each(|at, w| format!("9'd{at}: q[9:0] <= #1 10'o{w:o};\n")),
        each(|at, w| {
            format!(
                "{{1'd{}, 8'd{}}}: q[9:0] <= #1 10'd{w};\n",
                at / 256,
                at % 256
            )
        }),
        each(|at, w| format!("9'h {at:03x}: q <= 10'h {w:03x};\n")),
        each(|n, _| format!("{}: q = 10'd{};\n", 511 - n, words()[511 - n])),
        each(|n, _| format!("rom[{}] = {};\n", n * 5 % 512, words()[n * 5 % 512])),
        format!("rom = {{\n{}}}", each(|at, w| format!("{at}: {w},\n"))),
        format!(
            "constant R : t(0 to 511) := ( -- 2 ROMs\n{});",
            list(|w| format!("\"{w:010b}\""))
        ),
        format!(
            "constant R : t(0 to 511) := (\n{});",
            list(|w| format!("to_unsigned({w}, 10)"))
        ),
        format!(
            "constant R : t(0 to 511) := (\n{});",
            list(|w| format!("\"{:02b}\" & x\"{:02X}\"", w >> 8, w & 255))
        ),
        format!(
            "constant R : t(0 to 511) := (\n{});",
            each(|at, w| format!("{at} => conv(16#{w:X}#, 10),\n"))
        ),
        format!(
            "constant R : t(0 to 511) := (\n{}others => (others => '0'));",
            each(|at, w| unless_zero(
                w,
                format!("8#{at:o}# => '{}' & O\"{:03o}\",\n", w >> 9, w & 511)
            ))
        ),
        format!(
            "case (a) is\n{}when others => q <= \"0000000000\";\nend case;",
            each(|at, w| format!("when \"{at:09b}\" => q <= 10x\"{w:03X}\";\n"))
        ),
        format!(
            "with a select q <=\n{}(others => '0') when others;",
            each(|at, w| format!("\"{w:010b}\" when {at},\n"))
        ),
    ]
}

fn columns() -> Vec<String> {
    vec![
        each(|at, w| format!("{at:04o} {w:04o}\n")),
        each(|at, w| format!("{:02o}{:03o}\t{w:04o}\n", at / 256, at % 256)),
        format!("address,word\n{}", each(|at, w| format!("{at},{w}\n"))),
        format!("address;word\n{}", each(|at, w| format!("{at};{w}\n"))),
        each(|at, w| format!("{at:03X} {w:03X}\n")),
        each(|at, w| format!("{at:04x}: {w:03x}\n")),
        each(|at, w| format!("{at}: {w}\n")),
        each(|at, w| format!("0x{at:03x} 0x{w:03x}\n")),
        each(|at, w| format!("{at:04o} {w:010b}\n")),
        each(|at, w| format!("{at:04o}:{w:010b}\n")),
        each(|at, w| format!("{} {:03o} {w:04o}\n", at / 256, at % 256)),
        rows(
            8,
            |w| format!("{w:04o}"),
            |at, it| format!("{at:04o}: {}\n", it.join(" ")),
        ),
        rows(
            16,
            |w| format!("{w:03x}"),
            |at, it| format!("{at:04x}  {}\n", it.join(" ")),
        ),
    ]
}

fn listings() -> Vec<String> {
    let dots = |word: u16| format!("{word:010b}").replace('0', ".");
    let rom_and_offset = |at: usize| format!("{}{:03o}", at / 256, at % 256);
    vec![
        each(|at, w| {
            format!(
                "{:4}  L0{}:  {}  -> L00001  *****  n{at}:\tgo to n1\n",
                at + 1,
                rom_and_offset(at),
                dots(w)
            )
        }),
        each(|at, w| {
            format!(
                "{:4}  L{}:  {}   N{at}  : JSB N1\n",
                at % 256,
                rom_and_offset(at),
                dots(w)
            )
        }),
        each(|at, w| format!("n{at}:\n{at:04o} {w:04o}  0 -> p\n")),
        each(|at, w| format!("{:5} {at:04o}:{w:04o} n{at}: 12 -> p ; note\n", at + 900)),
        each(|at, w| format!("{at:03x} {w:03x} n{at}: MOV A,C\n")),
        each(|at, w| format!("{at:04o}  {w:010b}  n{at}: return\n")),
        each(|at, w| format!("{} {:03o} {w:010b} n{at}: return\n", at / 256, at % 256)),
    ]
}

#[test]
fn lists_are_read_in_any_language_radix_and_packing() {
    assert_all_read([lists(), byte_lists()].concat());
}

#[test]
fn hardware_descriptions_are_read() {
    assert_all_read(hardware());
}

#[test]
fn columns_are_read_in_any_radix() {
    assert_all_read(columns());
}

#[test]
fn listings_are_read_with_their_labels() {
    assert_all_read(listings());
    for listing in listings() {
        let symbols = load(&listing, None).unwrap().symbols().clone();
        assert_eq!(
            symbols.address("n300"),
            Address::from_linear(300),
            "{listing:.100}"
        );
    }
}

#[test]
fn a_file_with_several_tables_lists_them() {
    let table = |name: &str, words: &[u16]| {
        format!(
            "int {name}[] = {{\n{}}};\n",
            format!("{words:?}").trim_matches(['[', ']'])
        )
    };
    let all = words();
    let (low, high) = all.split_at(256);
    let two = table("early", low) + &table("late", high);
    assert_eq!(
        load(&two, None).unwrap_err(),
        "f:2: there are 2 ROM tables; choose one by its number (read as table)\n  \
         1: line 2, `int early[]`, 256 words\n  2: line 4, `int late[]`, 256 words"
    );
    assert_eq!(load(&two, Some(2)).unwrap().image(), &image_of(high));
    assert!(
        load(&two, Some(3))
            .unwrap_err()
            .contains("there is no table 3")
    );
    let chips = table("rom0", low) + &table("rom1", high);
    assert_eq!(load(&chips, Some(3)).unwrap().image(), &image_of(&all));
    let one_faulty = table("early", &low[1..]) + &table("late", high);
    assert!(
        load(&one_faulty, None)
            .unwrap_err()
            .contains("255 words, with a fault")
    );
    assert!(
        load("return", Some(2))
            .unwrap_err()
            .contains("this is microcode source")
    );
}

#[test]
fn a_faulty_table_is_refused_with_line_and_cause() {
    let (octal, case) = (&lists()[0], &hardware()[0]);
    for (file, expected) in [
        (
            octal.replacen("00112", "00119", 1),
            "f:3: `00119` is not an octal number",
        ),
        (
            octal.replacen("00112", "02112", 1),
            "f:3: the word at address 0001 has more than ten bits",
        ),
        (
            octal.replacen("00112", "NOP", 1),
            "f:3: `NOP` in the table is not a number",
        ),
        (
            octal.replacen("00112", "00112, 00112", 1),
            "f:34: the table is truncated, or has items too few or too many",
        ),
        (
            case.replacen("10'h0002:", "10'h0001:", 1),
            "f:4: address 0001 is given twice",
        ),
        (
            columns()[0].replacen("0001 0112\n", "", 1),
            "f:2: words are missing from address 0001",
        ),
        (
            listings()[0].replacen("...1..1.1.", "...1..l.1.", 1),
            "f:2: `...1..l.1.` is truncated, or is not a word",
        ),
        (
            each(|at, w| format!("put({at}, {w}, {});\n", w % 7)),
            "f:1: the table's entries have addresses, but it is not clear",
        ),
        (
            each(|at, _| format!("9'd{at}: q <= RETURN;\n")),
            "f:1: the table's entries have addresses, but it is not clear",
        ),
        (
            "int main() {\n  return;\n}".into(),
            "f:1: this looks like source code, but it has no table",
        ),
    ] {
        let error = load(&file, None)
            .map(|program| program.format())
            .unwrap_err();
        assert!(error.starts_with(expected), "{error}");
    }
    let short = load(&octal.replacen("00112, ", "", 1), None).unwrap();
    assert!(
        short.warnings()[0]
            .to_string()
            .contains("511 of the 512 words declared")
    );
}

#[test]
fn a_mif_is_read_as_its_maker_defines_it() {
    let mif = |radix: &str, content: &str| {
        let file = format!(
            "DEPTH=256;WIDTH=10;ADDRESS_RADIX=UNS;DATA_RADIX={radix};\nCONTENT BEGIN {content} END;"
        );
        load(&file, None).map(|program| {
            Vec::from_iter(program.image().words()[..3].iter().map(|word| word.bits()))
        })
    };
    assert_eq!(mif("DEC", "0:5; [0..255]:0;").unwrap(), [0, 0, 0]);
    assert_eq!(
        mif("DEC", "[0..255]:1 2; 1:7; 1:-1 -512;").unwrap(),
        [1, 1023, 512]
    );
    assert!(
        mif("DEC", "[0..255]:-513;")
            .unwrap_err()
            .contains("does not fit")
    );
    assert!(
        mif("UNS", "[0..255]:-1;")
            .unwrap_err()
            .contains("is not a decimal number")
    );
    assert!(
        mif("HEX", "[0..255]:0; [9..2]:1;")
            .unwrap_err()
            .contains("ends before it starts")
    );
}

#[test]
fn what_is_read_in_spite_of_a_doubt_gets_a_warning() {
    let low_bytes = format!("char low[] = {{{}}};", list(|w| (w & 255).to_string()));
    for (file, expected) in [
        (
            "DEPTH=256;WIDTH=10;CONTENT BEGIN 0:1; 2:3; END;",
            "only 2 of the 256 words are given; the others, from address 0001, are taken as 0",
        ),
        (&low_bytes, "does not look like microcode"),
    ] {
        let warning = load(file, None).unwrap().warnings()[0].to_string();
        assert!(warning.contains(expected), "{warning}");
    }
}

#[test]
fn a_coe_is_read_in_each_radix_and_with_comments() {
    assert_all_read([
        format!(
            "; 2 ROMs\nMEMORY_INITIALIZATION_RADIX = 2; binary\nmemory_initialization_vector =\n{};\n",
            each(|_, w| format!("{w:010b}\n"))
        ),
        format!(
            "memory_initialization_radix=10; memory_initialization_vector={}; end",
            list(|w| w.to_string())
        ),
        format!(
            "; memory_initialization_radix=2;\nmemory_initialization_radix=16;\nmemory_initialization_vector= {};",
            each(|_, w| format!("{w:x} "))
        ),
        format!(
            "memory_initialization_radix=16;\nmemory_initialization_vector=\n{};\n",
            rows(
                256,
                |w| format!("{w:x}"),
                |at, it| format!("; from {at}\n{},\n", it.join(","))
            )
        ),
    ]);
}

fn record(address: usize, kind: u8, data: &[u8]) -> String {
    let bytes = [
        &[data.len() as u8, (address >> 8) as u8, address as u8, kind],
        data,
    ]
    .concat();
    let sum = bytes.iter().fold(0_u8, |sum, byte| sum.wrapping_sub(*byte));
    format!(
        ":{}{sum:02X}\n",
        bytes
            .iter()
            .map(|byte| format!("{byte:02X}"))
            .collect::<String>()
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, rng_seed: RngSeed::Fixed(35), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn intel_hex_is_read_in_any_order_of_records_and_bytes(
        length in 1..=33_usize, low_first: bool, counts_words: bool, in_flash: bool, turn in 0..30_usize,
    ) {
        let bytes = export(&image_of(&words()), if low_first { Format::RawLittleEndian } else { Format::RawBigEndian });
        let (length, step) = if counts_words { (2 * length, length) } else { (length, length) };
        let mut records: Vec<_> = bytes.chunks(length).enumerate().map(|(n, data)| record(n * step, 0, data)).collect();
        let turn = turn % records.len();
        records[turn..].reverse();
        let base = record(0, 4, &[8 * u8::from(in_flash), 0]);
        assert_all_read([base + &records.concat() + &record(0, 1, &[])]);
    }

    #[test]
    fn a_cut_or_damaged_table_never_panics(shape in 0..80_usize, cut in 0..6000_usize, place in 0..900_usize, text in prop::collection::vec(any::<char>(), 0..4)) {
        let files = [lists(), byte_lists(), hardware(), columns(), listings()].concat();
        let mut file = files[shape % files.len()].clone();
        file.truncate(900 + cut);
        file.insert_str(place, &String::from_iter(text));
        if let Err(error) = load_bytes("f", file.as_bytes(), None) {
            prop_assert!(error.to_string().starts_with("f:"));
        }
    }
}

/// The first words of what `file` loads as, with its warnings; or else the refusal.
fn outcome(file: &str, table: Option<usize>) -> String {
    load(file, table).map_or_else(
        |refusal| refusal,
        |program| {
            let all = Vec::from_iter(program.image().words().iter().map(|word| word.bits()));
            let warnings: String = program
                .warnings()
                .iter()
                .map(|it| format!("; {it}"))
                .collect();
            match all == words() {
                true => format!("right{warnings}."),
                false => format!("{} words {:?}{warnings}.", all.len(), &all[..3]),
            }
        },
    )
}

fn assert_outcomes(cases: &[(String, &str)]) {
    let fault = |(file, expected): &(String, &str)| {
        let outcome = outcome(file, None);
        (!outcome.contains(expected))
            .then(|| format!("{file:.120}\nwanted {expected}\ngot {outcome:.400}"))
    };
    let faults: Vec<_> = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn a_leading_zero_means_what_the_language_says() {
    // Both radices fit these, and no 8 or 9 gives them away.
    let padded = list(|w| format!("{:04o}", w & 511));
    assert_outcomes(&[
        (
            format!("const ROM: [u16; 512] = [{padded}];"),
            "[45, 112, 157].",
        ),
        (format!("let rom = vec![{padded}];"), "[45, 112, 157]."),
        (
            format!("static readonly ushort[] Rom = {{{padded}}};"),
            "[45, 112, 157].",
        ),
        (
            format!("const Rom: array[0..511] of Word = ({padded});"),
            "[45, 112, 157].",
        ),
        (
            format!("static const u16 rom[] PROGMEM = {{{padded}}};"),
            "[37, 74, 111].",
        ),
        (
            format!("static final int[] ROM = {{{padded}}};"),
            "[37, 74, 111].",
        ),
        (
            format!("var rom = [...]uint16{{{padded}}}"),
            "[37, 74, 111].",
        ),
        (
            format!("rom = [{padded}]"),
            "[37, 74, 111]; f:1: this reading is a guess: radix octal, order ascending",
        ),
        (
            format!("int rom[] = {{{}}};", list(|w| format!("{w:04}"))),
            "is not an octal number; choose another reading",
        ),
    ]);
    assert_eq!(
        outcome(&format!("rom = [{padded}]"), Some(2)),
        "512 words [45, 112, 157]."
    );
}

#[test]
fn a_list_runs_the_way_that_its_type_says() {
    let reversed =
        |item: fn(u16) -> String| Vec::from_iter(words().into_iter().rev().map(item)).join(",\n");
    let (vhdl, verilog) = (
        reversed(|w| format!("\"{w:010b}\"")),
        reversed(|w| format!("10'd{w}")),
    );
    assert_outcomes(&[
        (
            format!("TYPE T IS ARRAY (2**N-1 DOWNTO 0) OF W;\nSIGNAL R : T := ({vhdl});"),
            "right.",
        ),
        (
            format!(
                "type t is array (natural range <>) of w;\nconstant R : t(511 downto 0) := ({vhdl});"
            ),
            "right.",
        ),
        (
            format!(
                "subtype a is integer range 511 downto 0;\ntype t is array (a) of w;\nsignal r : t;\nr <= ({vhdl});"
            ),
            "right.",
        ),
        (
            format!("constant R : elsewhere := ({vhdl});"),
            "is a guess: radix binary, order ascending",
        ),
        (
            format!("localparam logic [N-1:0][9:0] R = {{{verilog}}};"),
            "right.",
        ),
        (
            format!("logic [9:0] rom [511:0];\nassign rom = '{{{verilog}}};"),
            "right.",
        ),
        (
            format!("localparam [5119:0] R = {{{verilog}}};"),
            "several fit equally well",
        ),
    ]);
}

#[test]
fn every_address_of_an_entry_and_the_default_count() {
    let from = |first: usize, entry: fn(usize, u16) -> String| {
        each(|at, w| {
            if at < first {
                String::new()
            } else {
                entry(at, w)
            }
        })
    };
    let verilog = from(3, |at, w| format!("{at}: d = 10'd{w};\n"));
    let vhdl = from(3, |at, w| format!("{at} => \"{w:010b}\",\n"));
    let c = from(3, |at, w| format!("case {at}: return {w};\n"));
    assert_outcomes(&[
        (
            format!("case (a)\n0,\n2: d = 10'd5;\n{verilog}default: d = '1;\nendcase"),
            "[5, 1023, 5].",
        ),
        (
            format!(
                "case (a) inside\n[0:1]: d = 10'd5;\n{verilog}default: d = {{10{{1'b1}}}};\nendcase"
            ),
            "[5, 5, 1023].",
        ),
        (
            format!(
                "constant R : t := (0 | 2 => \"0000000101\",\n{vhdl}others => (others => '1'));"
            ),
            "[5, 1023, 5].",
        ),
        (
            format!(
                "constant R : t := (1 downto 0 => (others => '1'),\n{vhdl}others => \"0000000111\");"
            ),
            "[1023, 1023, 7].",
        ),
        (
            format!("switch (a) {{\ncase 0: case 2: return 5;\n{c}default: return 7;\n}}"),
            "[5, 7, 5].",
        ),
        (
            format!(
                "int rom[512] = {{[0 ... 1] = 5,\n{}}};",
                from(3, |at, w| format!("[{at}] = {w},\n"))
            ),
            "[5, 5, 0].",
        ),
        (
            format!(
                "d <= {}7;",
                from(1, |at, w| format!("{w} when a = {at} else\n"))
            ),
            "[7, 74, 111].",
        ),
        (
            format!("case (a)\ndefault: d = 7;\n{verilog}endcase"),
            "[7, 7, 7].",
        ),
        (
            format!(
                "rom = [0] * 512\n{}",
                each(|at, w| format!("rom[{at}] = {w}\n"))
            ),
            "right.",
        ),
        (
            format!("case (a)\nSTART: d = JUMP;\n{verilog}default: d = 0;\nendcase"),
            "not like the others",
        ),
        (
            format!("casez (a)\n0, 1, 2: d = 1;\n{verilog}10'b1?????????: d = 5;\nendcase"),
            "not like the others",
        ),
        // Here the words count up as well as the addresses do.
        (
            format!(
                "d <= {}f(7, 10) WHEN OTHERS;",
                from(1, |at, _| format!("f({}, 10) WHEN {at},\n", at - 1))
            ),
            "[7, 0, 1].",
        ),
        (
            format!("case (a)\n{verilog}default: d = NOP;\nendcase"),
            "is not a plain number",
        ),
        (
            format!(
                "case (a)\n0: d = 10'd1;\n1: d = START;\n2: d = NOP + 1;\n{verilog}default: d = 0;\nendcase"
            ),
            "not like the others",
        ),
        (
            format!("casez (a)\n9'b00000000?: d = 10'd1;\n{verilog}default: d = 0;\nendcase"),
            "not like the others",
        ),
    ]);
}

#[test]
fn a_part_of_a_table_is_not_taken_for_the_whole() {
    let (hex, half) = (list(|w| format!("{w:#x}")), "0x100, ".repeat(256));
    assert_outcomes(&[
        (
            format!("int rom[] = {{NOP, {hex}}};"),
            "something before this",
        ),
        (format!("int rom[] = {{{hex} NOP}};"), "the table goes on"),
        (
            format!("int rom[] = {{{half}\n#include \"more.inc\"\n}};"),
            "the table goes on",
        ),
        (
            format!("int rom[] = {{\n#ifdef A\n{half}\n#else\n{half}\n#endif\n}};"),
            "the table goes on",
        ),
        (
            format!("int rom[] = {{[256] = {hex}}};"),
            "something before this",
        ),
        (format!("rom = [{hex}][::-1]"), "the table goes on"),
        (
            format!("const R: [u16; 768] = [{hex}];"),
            "512 of the 768 items declared",
        ),
        (
            format!(
                "int rom[] = {{{}}};",
                list(|w| format!("{:#x} | {:#x}", w & 768, w & 255))
            ),
            "computes a word",
        ),
        (
            each(|at, w| format!("{at}: d = ~10'd{w};\n")),
            "computes a word",
        ),
        (
            format!("int rom[] = {{{hex}}};\nvoid f() {{ rom[5] = 7; }}"),
            "later code assigns",
        ),
    ]);
}

#[test]
fn at_addresses_place_words_or_bytes() {
    let bytes = |base: usize| {
        rows(
            8,
            |w| format!("{:02X} {:02X}", w & 255, w >> 8),
            move |at, it| format!("@{:08X}\n{}\n", base + 2 * at, it.join(" ")),
        )
    };
    assert_outcomes(&[
        (
            bytes(0),
            "right; f:1: this reading is a guess: radix hexadecimal, order ascending, packing byte pairs with the low",
        ),
        (bytes(0x800_0000) + &"FF FF\n".repeat(5000), "right"),
        (
            each(|n, _| format!("@{:x} {:03x}\n", 511 - n, words()[511 - n])),
            "right.",
        ),
        (
            "@0 005\n@2 007\n@100 123\n".into(),
            "512 words [5, 0, 7]; f:3: only 3 of the 512 words are given",
        ),
    ]);
}

#[test]
fn a_tie_is_refused_and_each_reading_can_be_chosen() {
    let file = format!("123\n45\n300\n{}", "0\n".repeat(253));
    assert!(outcome(&file, None).contains("several fit equally well; choose one by its number"));
    // These may be packed words that end in ones, or pairs of bytes that end in erased ones.
    let bytes = format!(
        "char rom[] = {{{}0, 15, {}}};",
        "0, ".repeat(198),
        "255, ".repeat(120)
    );
    assert!(outcome(&bytes, None).contains("several fit equally well"));
    let chosen = [1, 2, 3].map(|number| outcome(&file, Some(number)));
    assert_eq!(
        chosen,
        ["[83, 37, 192]", "[123, 45, 300]", "[291, 69, 768]"].map(|it| format!("256 words {it}."))
    );
}

#[test]
fn the_erased_and_unused_parts_of_a_memory_are_no_words() {
    let image = image_of(&words());
    for (format, filler) in [
        (Format::RawBigEndian, 0xff),
        (Format::RawLittleEndian, 0xff),
        (Format::RawBigEndian, 0),
    ] {
        let mut eprom = export(&image, format);
        eprom.resize(32768, filler);
        let program = load_bytes("f", &eprom, None).unwrap();
        assert_eq!(without_blank_roms(program.image()), image);
    }
    assert_outcomes(&[
        (
            each(|_, w| format!("{w:04x}\n")) + &"ffff\n".repeat(512),
            "right.",
        ),
        (
            format!("0005\n03fe\n{}", "ffff\n".repeat(510)),
            "256 words [5, 1022, 0]; f:3: erased words",
        ),
        (
            format!("03fe\nffff\n{}", "03fe\n".repeat(254)),
            "f:2: the word at address 0001 has more than ten bits",
        ),
        (
            "DEPTH=8192; WIDTH=10; CONTENT BEGIN\n0:5; [1..1FFF]:0; END;".into(),
            "4096 words [5, 0, 0].",
        ),
    ]);
}

#[test]
fn a_mif_may_break_its_lines_anywhere() {
    let body = "0 : 5;\n[1..FF] : 0;\nEND;";
    assert_outcomes(
        &[
            "DEPTH=256; WIDTH=10; CONTENT BEGIN\n",
            "ADDRESS_RADIX=HEX; DEPTH=256; WIDTH=10; CONTENT BEGIN ",
            "% a ROM (one) % width = 10; depth = 256; content -- [0..FF]\nbegin\n",
        ]
        .map(|header| (format!("{header}{body}"), "256 words [5, 0, 0].")),
    );
}

#[test]
fn a_file_with_too_many_numbers_is_refused_at_the_limit() {
    assert_outcomes(&[("1ee\n".repeat(270_000), "limit of 262144 numbers")]);
}
