//! Any image, in any supported shape and layout, comes back the same or is refused.

use cordic35_chipset::{Board, Word};
use cordic35_microcode::{LoadOptions, load_bytes_with};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// An image, and the choices of layout that its writer made.
#[derive(Clone, Debug)]
struct File {
    words: Vec<u16>,
    row: usize,
    /// Chooses among the ways to write a number that a shape has.
    notation: usize,
    has_comments: bool,
    has_space: bool,
    is_windows: bool,
}

type Notation = fn(u16) -> String;

const C: &[Notation] = &[
    |w| format!("{w}"),
    |w| format!("{w:05o}"),
    |w| format!("0{w:o}"),
    |w| format!("0x{w:x}"),
    |w| format!("0x{w:03X}u"),
];
const RUST: &[Notation] = &[
    |w| format!("{w}"),
    |w| format!("{w:04}"),
    |w| format!("0o{w:o}"),
    |w| format!("0b{w:010b}"),
    |w| format!("{w:#x}_u16"),
];
const PYTHON: &[Notation] = &[
    |w| format!("{w}"),
    |w| format!("{w:#o}"),
    |w| format!("{w:#04x}"),
];
const VERILOG: &[Notation] = &[
    |w| format!("{w}"),
    |w| format!("{w:04}"),
    |w| format!("10'h{w:x}"),
    |w| format!("10'o{w:04o}"),
    |w| format!("10'b{w:010b}"),
    |w| format!("{{2'd{}, 8'h{:02x}}}", w >> 8, w & 255),
];
const VHDL: &[Notation] = &[
    |w| format!("\"{w:010b}\""),
    |w| format!("10x\"{w:03X}\""),
    |w| format!("to_unsigned({w}, 10)"),
    |w| format!("{w:04}"),
    |w| format!("16#{w:X}#"),
    |w| format!("\"{:02b}\" & x\"{:02X}\"", w >> 8, w & 255),
];
const BARE: &[Notation] = &[
    |w| format!("{w}"),
    |w| format!("{w:o}"),
    |w| format!("{w:04o}"),
    |w| format!("{w:x}"),
    |w| format!("{w:03X}"),
    |w| format!("{w:04x}"),
    |w| format!("{w:010b}"),
];
const BYTES: &[Notation] = &[|b| format!("{b}"), |b| format!("0x{b:02x}")];

impl File {
    fn number(&self, notations: &[Notation], value: u16) -> String {
        notations[self.notation % notations.len()](value)
    }

    /// `items` in rows, with `separator` between them.
    fn rows(&self, items: impl Iterator<Item = String>, separator: &str, comment: &str) -> String {
        let items = Vec::from_iter(items);
        let within = format!(
            "{separator}{}",
            if self.has_space || separator.is_empty() {
                " "
            } else {
                ""
            }
        );
        let rows = items.chunks(self.row).enumerate().map(|(n, row)| {
            let end = if (n + 1) * self.row < items.len() {
                separator
            } else {
                ""
            };
            let remark = format!(" {comment} row {n}, of 16; see [3]");
            format!(
                "{}{end}{}\n",
                row.join(&within),
                if self.has_comments { &remark } else { "" }
            )
        });
        rows.collect()
    }

    fn list(
        &self,
        values: &[u16],
        notations: &[Notation],
        separator: &str,
        comment: &str,
    ) -> String {
        let items = values.iter().map(|&value| self.number(notations, value));
        self.rows(items, separator, comment)
    }

    /// The entries for all but the last word's value, each for a run of equal words. `entry` is
    /// given the first and last address and the word.
    fn arms(
        &self,
        notations: &[Notation],
        entry: fn(usize, usize, &str) -> String,
        comment: &str,
    ) -> String {
        let (mut first, mut entries) = (0, Vec::new());
        for run in self.words.chunk_by(|one, next| one == next) {
            let last = first + run.len() - 1;
            if run[0] != self.default() || last + 1 == self.words.len() {
                entries.push(entry(first, last, &self.number(notations, run[0])));
            }
            first = last + 1;
        }
        self.rows(entries.into_iter(), "", comment)
    }

    fn default(&self) -> u16 {
        self.words[self.words.len() - 1]
    }

    fn bytes(&self, split: fn(u16) -> [u8; 2]) -> Vec<u16> {
        self.words
            .iter()
            .flat_map(|&word| split(word))
            .map(u16::from)
            .collect()
    }

    fn stream(&self, from_low_bit: bool) -> Vec<u16> {
        let order = move |n: usize, width: usize| if from_low_bit { n } else { width - 1 - n };
        let bits = |&word: &u16| (0..10).map(move |n| word >> order(n, 10) & 1);
        let byte = |bits: &[u16]| (0..8).map(|n| bits[n] << order(n, 8)).sum();
        Vec::from_iter(self.words.iter().flat_map(bits))
            .chunks(8)
            .map(byte)
            .collect()
    }

    /// Shapes that say all that is needed to read them.
    fn lists_that_state_their_reading(&self) -> Vec<String> {
        let (words, count, last) = (&self.words, self.words.len(), self.words.len() - 1);
        let reversed = Vec::from_iter(words.iter().rev().copied());
        let vhdl = |range: String, words| {
            let list = self.list(words, VHDL, ",", "--");
            format!("type t is array ({range}) of word;\nconstant ROM : t := ({list});")
        };
        let verilog = |range: String, words| {
            format!(
                "localparam logic [9:0] ROM [{range}] = '{{{}}};",
                self.list(words, VERILOG, ",", "//")
            )
        };
        vec![
            format!(
                "const uint16_t rom[{count}] = {{{}}};",
                self.list(words, C, ",", "//")
            ),
            format!(
                "pub const ROM: [u16; {count}] = [{}];",
                self.list(words, RUST, ",", "//")
            ),
            vhdl(format!("0 to {last}"), words),
            vhdl(format!("{last} downto 0"), &reversed),
            verilog(format!("0:{last}"), words),
            verilog(format!("{last}:0"), &reversed),
        ]
    }

    fn tables_with_addresses(&self) -> Vec<String> {
        let default = |notations| self.number(notations, self.default());
        let verilog = |first, last, word: &str| {
            let addresses = Vec::from_iter((first..=last).map(|at: usize| at.to_string()));
            format!("{}: d = {word};", addresses.join(", "))
        };
        fn range(first: usize, last: usize, to: &str) -> String {
            match first == last {
                true => first.to_string(),
                false => format!("{first}{to}{last}"),
            }
        }
        vec![
            format!(
                "case (a)\n{}default: d = {};\nendcase",
                self.arms(VERILOG, verilog, "//"),
                default(VERILOG)
            ),
            format!(
                "constant ROM : t := (\n{}others => {});",
                self.arms(
                    VHDL,
                    |first, last, word| format!("{} => {word},", range(first, last, " to ")),
                    "--"
                ),
                default(VHDL)
            ),
            format!(
                "case a is\n{}when others => d <= {};\nend case;",
                self.arms(
                    VHDL,
                    |first, last, word| format!(
                        "when {} => d <= {word};",
                        range(first, last, " to ")
                    ),
                    "--"
                ),
                default(VHDL)
            ),
            format!(
                "with a select d <=\n{}{} when others;",
                self.arms(
                    VHDL,
                    |first, last, word| format!("{word} when {},", range(first, last, " to ")),
                    "--"
                ),
                default(VHDL)
            ),
            format!(
                "fn rom(a: u16) -> u16 {{ match a {{\n{}_ => {},\n}} }}",
                self.arms(
                    RUST,
                    |first, last, word| format!("{} => {word},", range(first, last, "..=")),
                    "//"
                ),
                default(RUST)
            ),
            format!(
                "short rom[] = {{\n{}}};",
                self.rows(
                    (0..)
                        .zip(&self.words)
                        .map(|(at, &word)| format!("[{at}] = {}", self.number(C, word))),
                    ",",
                    "//"
                )
            ),
        ]
    }

    fn shapes_that_leave_doubt(&self) -> Vec<String> {
        let words = &self.words;
        let in_bytes = |bytes: Vec<u16>| {
            format!(
                "uint8_t rom[] = {{{}}};",
                self.list(&bytes, BYTES, ",", "//")
            )
        };
        let columns = |address: fn(usize) -> String| {
            let line = |(at, &word): (usize, &u16)| {
                format!("{} {}\n", address(at), self.number(BARE, word))
            };
            words.iter().enumerate().map(line).collect()
        };
        let hex_bytes =
            |bytes: Vec<u16>| self.list(&bytes, &[|byte| format!("{byte:02X}")], "", "//");
        vec![
            format!("ROM = [{}]", self.list(words, PYTHON, ",", "#")),
            format!(
                "ROM = [{}]",
                self.list(&self.bytes(u16::to_le_bytes), BYTES, ",", "#")
            ),
            self.list(words, BARE, "", "//"),
            self.list(words, BARE, ",", "//"),
            columns(|at| format!("{at}")),
            columns(|at| format!("{at:03X}")),
            in_bytes(self.bytes(u16::to_be_bytes)),
            in_bytes(self.bytes(u16::to_le_bytes)),
            in_bytes(self.stream(true)),
            in_bytes(self.stream(false)),
            format!("@00000000\n{}", hex_bytes(self.bytes(u16::to_be_bytes))),
            hex_bytes(self.bytes(u16::to_le_bytes)),
            format!(
                "memory_initialization_radix=10;\nmemory_initialization_vector={};",
                Self {
                    has_comments: false,
                    ..self.clone()
                }
                .list(words, &BARE[..1], ",", "")
            ),
        ]
    }

    /// The words that `text` loads as, and whether there was a warning.
    fn load(&self, text: &str) -> Result<(Vec<u16>, bool), String> {
        let text = if self.is_windows {
            text.replace('\n', "\r\n")
        } else {
            text.to_owned()
        };
        let program = load_bytes_with("f", text.as_bytes(), LoadOptions::default(), |_| {
            Err(String::new())
        });
        let program = program.map_err(|error| error.to_string())?;
        let words = program.image().words().iter().map(|word| word.bits());
        Ok((words.collect(), !program.warnings().is_empty()))
    }
}

/// Words with no pattern, such as an assembler writes, in runs of up to three equal ones.
fn microcode() -> impl Strategy<Value = Vec<u16>> {
    let usual = |bits| Board::HP55.decode(Word::new(bits).unwrap()).encode().bits();
    let runs = prop::collection::vec((0..1024_u16, 0..40_usize), 512);
    (runs, 1..=2_usize).prop_map(move |(runs, roms)| {
        let run =
            |(bits, chance): (u16, usize)| vec![usual(bits); chance.saturating_sub(36).max(1)];
        runs.into_iter().flat_map(run).take(256 * roms).collect()
    })
}

/// Images that are full or nearly empty, and whose words may be small, equal or counting.
fn any_image() -> impl Strategy<Value = Vec<u16>> {
    let masks = prop::sample::select(vec![0o1777, 0o1777, 0o1777, 0o777, 0xff, 0o77, 0x333, 3, 0]);
    let lengths = prop_oneof![1..40_usize, 40..300_usize, Just(512)];
    let words = prop_oneof![
        microcode(),
        prop::collection::vec(0..1024_u16, 512),
        Just(Vec::from_iter(0..512))
    ];
    let fills = prop::sample::select(vec![0, 0, 10, 0o1777]);
    (words, masks, lengths, fills).prop_map(|(words, mask, length, fill)| {
        let mut words = Vec::from_iter(words.iter().take(length).map(|word| word & mask));
        words.resize(words.len().next_multiple_of(256), fill);
        words
    })
}

fn file(words: impl Strategy<Value = Vec<u16>>) -> impl Strategy<Value = File> {
    let layout = (1..=20_usize, 0..210_usize, any::<[bool; 3]>());
    (words, layout).prop_map(
        |(words, (row, notation, [has_comments, has_space, is_windows]))| File {
            words,
            row,
            notation,
            has_comments,
            has_space,
            is_windows,
        },
    )
}

fn config(cases: u32) -> ProptestConfig {
    let usual = ProptestConfig::default();
    ProptestConfig {
        // `PROPTEST_CASES` asks for a longer run.
        cases: if std::env::var_os("PROPTEST_CASES").is_some() {
            usual.cases
        } else {
            cases
        },
        rng_seed: RngSeed::Fixed(35),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..usual
    }
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn no_image_comes_back_different(file in file(any_image())) {
        let shapes = [file.lists_that_state_their_reading(), file.tables_with_addresses(), file.shapes_that_leave_doubt()];
        for text in shapes.concat() {
            let loaded = file.load(&text).map(|(words, _)| words == file.words);
            prop_assert!(loaded != Ok(false), "{:.300}", text);
        }
    }
}

proptest! {
    #![proptest_config(config(6))]

    #[test]
    fn microcode_is_read_and_gets_a_warning_only_where_there_is_doubt(file in file(microcode())) {
        for text in [file.lists_that_state_their_reading(), file.tables_with_addresses()].concat() {
            let loaded = file.load(&text).map(|(words, has_warning)| (words == file.words, has_warning));
            prop_assert_eq!(loaded, Ok((true, false)), "{:.300}", text);
        }
        for text in file.shapes_that_leave_doubt() {
            let loaded = file.load(&text).map(|(words, _)| words == file.words);
            prop_assert_eq!(loaded, Ok(true), "{:.300}", text);
        }
    }
}
