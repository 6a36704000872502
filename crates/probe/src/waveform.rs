//! The lines as a value change dump (IEEE 1364).

use std::io::{self, Write};

use cordic35_chipset::Lines;
use vcd::{TimescaleUnit, Writer};

/// `PulseView` makes a sample of every tick, so a finer scale would only slow it down.
const TICK_NS: u32 = 10;

/// Writes one bit time for each item of `lines`, as they come.
///
/// Only one-bit wires are written, which every viewer reads. CLK falls as the lines change.
pub fn write_vcd(
    lines: impl IntoIterator<Item = Lines>,
    clock_hz: u32,
    out: impl Write,
) -> io::Result<()> {
    let mut dump = Writer::new(out);
    dump.timescale(TICK_NS, TimescaleUnit::NS)?;
    dump.add_module("cordic35")?;
    let clock = dump.add_wire(1, "CLK")?;
    let wires = Lines::NAMES
        .iter()
        .map(|name| dump.add_wire(1, name))
        .collect::<io::Result<Vec<_>>>()?;
    dump.upscope()?;
    dump.enddefinitions()?;

    let edges_a_second = 2 * u128::from(clock_hz.max(1));
    let time = |edge: u128| (edge * u128::from(1_000_000_000 / TICK_NS) / edges_a_second) as u64;
    let (mut edge, mut written) = (0, [None; Lines::NAMES.len()]);
    for lines in lines {
        dump.timestamp(time(edge))?;
        dump.change_scalar(clock, false)?;
        for ((&wire, written), level) in wires.iter().zip(&mut written).zip(lines.levels()) {
            if written.replace(level) != Some(level) {
                dump.change_scalar(wire, level)?;
            }
        }
        dump.timestamp(time(edge + 1))?;
        dump.change_scalar(clock, true)?;
        edge += 2;
    }
    dump.timestamp(time(edge))
}
