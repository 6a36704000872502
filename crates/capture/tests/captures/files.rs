//! Samples, saved as each analyser's software saves them.

use std::io::{self, Seek, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Format {
    Dsl,
    Sr,
    SigrokCsv,
    SaleaeCsv,
    Vcd,
    /// With nothing in its header to say that it was sampled.
    BareVcd,
    /// With ISO 8601 times, just before midnight.
    TimeOfDayCsv,
    /// With a column of text first, and times with units last.
    RemarksCsv,
    /// Saleae's Logic 1 writes the last three. These two have no names for the channels.
    SampleNumberCsv,
    HexCsv,
    TimePerChannelCsv,
}

impl Format {
    pub(crate) const ALL: [Self; 5] = [
        Self::Dsl,
        Self::Sr,
        Self::SigrokCsv,
        Self::SaleaeCsv,
        Self::Vcd,
    ];
    pub(crate) const DIALECTS: [Self; 6] = [
        Self::BareVcd,
        Self::TimeOfDayCsv,
        Self::RemarksCsv,
        Self::SampleNumberCsv,
        Self::HexCsv,
        Self::TimePerChannelCsv,
    ];

    pub(crate) const fn has_names(self) -> bool {
        !matches!(self, Self::SampleNumberCsv | Self::HexCsv)
    }
}

pub(crate) struct Capture {
    pub(crate) rate: u64,
    pub(crate) labels: Vec<String>,
    /// Levels, a bit for each channel, and for how many samples they last.
    pub(crate) runs: Vec<(u16, u32)>,
    /// Whether archives are deflated, as real ones are. Storing them is quicker.
    pub(crate) deflates: bool,
}

impl Capture {
    pub(crate) fn length(&self) -> u64 {
        self.runs.iter().map(|&(_, count)| u64::from(count)).sum()
    }

    /// Each run's first sample and levels, and then the end.
    fn changes(&self) -> impl Iterator<Item = (u64, u16)> {
        let runs = self.runs.iter().chain(self.runs.last());
        runs.scan(0, |next, &(levels, count)| {
            Some((std::mem::replace(next, *next + u64::from(count)), levels))
        })
    }

    fn cells(&self, levels: u16) -> String {
        let cells = (0..self.labels.len())
            .flat_map(|channel| [',', char::from(b'0' + (levels >> channel & 1) as u8)]);
        cells.skip(1).collect()
    }

    pub(crate) fn save(&self, format: Format, out: &mut (impl Write + Seek)) -> io::Result<()> {
        let Self { rate, labels, .. } = self;
        match format {
            Format::Dsl => self.save_dsl(ZipWriter::new(out)),
            Format::Sr => self.save_sr(ZipWriter::new(out)),
            Format::SigrokCsv => {
                let (count, headings) = (labels.len(), vec!["logic"; labels.len()].join(","));
                writeln!(out, "; Channels ({count}/{count}): {}", labels.join(", "))?;
                writeln!(out, "; Samplerate: {} kHz\n{headings}", rate / 1000)?;
                let rows = |&(levels, count): &(u16, u32)| {
                    (self.cells(levels) + "\n").repeat(count as usize)
                };
                self.runs
                    .iter()
                    .try_for_each(|run| out.write_all(rows(run).as_bytes()))
            }
            Format::SaleaeCsv => {
                writeln!(out, "Time [s],{}", labels.join(","))?;
                self.changes().try_for_each(|(sample, levels)| {
                    writeln!(
                        out,
                        "{:.9},{}",
                        sample as f64 / *rate as f64 - 0.001,
                        self.cells(levels)
                    )
                })
            }
            Format::Vcd => {
                writeln!(out, "$version libsigrok 0.5.2 $end")?;
                writeln!(
                    out,
                    "$comment Acquisition with all channels at {} kHz $end",
                    rate / 1000
                )?;
                self.save_vcd(out)
            }
            Format::BareVcd => self.save_vcd(out),
            Format::TimePerChannelCsv => self.save_time_per_channel(out),
            _ => self.save_csv_dialect(format, out),
        }
    }

    fn nanoseconds(&self, sample: u64) -> u64 {
        sample * 1_000_000_000 / self.rate
    }

    fn save_csv_dialect(&self, format: Format, out: &mut impl Write) -> io::Result<()> {
        let labels = self.labels.join(",");
        match format {
            Format::TimeOfDayCsv => writeln!(out, "Time [s],{labels}")?,
            Format::RemarksCsv => writeln!(out, "Remark,{labels},Time")?,
            Format::HexCsv => writeln!(out, "Time[s], Data[Hex]")?,
            _ => {}
        }
        self.changes().try_for_each(|(sample, levels)| {
            let (time, cells) = (self.nanoseconds(sample), self.cells(levels));
            match (format, time.checked_sub(10_000_000)) {
                (Format::TimeOfDayCsv, None) => {
                    writeln!(out, "2026-03-04T23:59:59.99{time:07}+00:00,{cells}")
                }
                (Format::TimeOfDayCsv, Some(time)) => {
                    writeln!(out, "2026-03-05T00:00:00.{time:09}+00:00,{cells}")
                }
                (Format::RemarksCsv, _) => {
                    let remark = ["", "edge", "\"key, down\""][sample as usize % 3];
                    writeln!(
                        out,
                        "{remark},{cells},{}.{:03} µs",
                        time / 1000,
                        time % 1000
                    )
                }
                (Format::HexCsv, _) => writeln!(out, "0.{time:09}000000, {levels:X}"),
                _ => writeln!(out, "{sample},{cells}"),
            }
        })
    }

    fn save_time_per_channel(&self, out: &mut impl Write) -> io::Result<()> {
        let column = |(channel, label): (usize, &String)| {
            let mut changes: Vec<_> = self
                .changes()
                .map(|(sample, levels)| (sample, levels >> channel & 1))
                .collect();
            let end = changes.pop();
            changes.dedup_by_key(|&mut (_, level)| level);
            let cells = changes
                .into_iter()
                .chain(end)
                .map(|(sample, level)| format!("0.{:09}, {level}", self.nanoseconds(sample)));
            [format!("Time [s],{label}")]
                .into_iter()
                .chain(cells)
                .collect()
        };
        let columns: Vec<Vec<_>> = self.labels.iter().enumerate().map(column).collect();
        (0..columns.iter().map(Vec::len).max().unwrap_or(0)).try_for_each(|row| {
            let cells = columns
                .iter()
                .map(|column| column.get(row).map_or(", ", String::as_str));
            writeln!(out, "{}", cells.collect::<Vec<_>>().join(", "))
        })
    }

    fn member_options(&self) -> SimpleFileOptions {
        let method = if self.deflates {
            CompressionMethod::DEFLATE
        } else {
            CompressionMethod::STORE
        };
        SimpleFileOptions::default().compression_method(method)
    }

    fn probes(&self, first: usize) -> String {
        (first..)
            .zip(&self.labels)
            .map(|(number, label)| format!("probe{number} = {label}\n"))
            .collect()
    }

    fn save_dsl(&self, mut zip: ZipWriter<impl Write + Seek>) -> io::Result<()> {
        zip.start_file("header", self.member_options())?;
        write!(
            zip,
            "[version]\nversion = 2\n[header]\ntotal samples = {}\n",
            self.length()
        )?;
        write!(
            zip,
            "samplerate = {} kHz\n{}",
            self.rate / 1000,
            self.probes(0)
        )?;
        for channel in 0..self.labels.len() {
            let mut bytes = vec![0; self.length().div_ceil(8) as usize];
            for ((first, levels), &(_, count)) in self.changes().zip(&self.runs) {
                if levels >> channel & 1 != 0 {
                    for sample in first as usize..first as usize + count as usize {
                        bytes[sample / 8] |= 1 << (sample % 8);
                    }
                }
            }
            // Real blocks hold 2 MiB. These are small, so that there are more than ten.
            for (number, block) in bytes
                .chunks((bytes.len() / 12).clamp(1, 2 << 20))
                .enumerate()
            {
                zip.start_file(format!("L-{channel}/{number}"), self.member_options())?;
                zip.write_all(block)?;
            }
        }
        Ok(zip.finish().map(drop)?)
    }

    fn save_sr(&self, mut zip: ZipWriter<impl Write + Seek>) -> io::Result<()> {
        zip.start_file("metadata", self.member_options())?;
        write!(zip, "[device 1]\ncapturefile=logic-1\nunitsize=2\n")?;
        write!(
            zip,
            "samplerate={} kHz\n{}",
            self.rate / 1000,
            self.probes(1)
        )?;
        let mut bytes = Vec::new();
        for &(levels, count) in &self.runs {
            bytes.extend_from_slice(&levels.to_le_bytes().repeat(count as usize));
        }
        for (chunk, number) in bytes.chunks(1 << 18).zip(1..) {
            zip.start_file(format!("logic-1-{number}"), self.member_options())?;
            zip.write_all(chunk)?;
        }
        Ok(zip.finish().map(drop)?)
    }

    fn save_vcd(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "$timescale 1 ns $end\n$scope module la $end")?;
        for (code, label) in ('!'..).zip(&self.labels) {
            writeln!(out, "$var wire 1 {code} {label} $end")?;
        }
        write!(out, "$upscope $end\n$enddefinitions $end")?;
        let mut last = None;
        for (sample, levels) in self.changes() {
            write!(out, "\n#{}", self.nanoseconds(sample))?;
            let changed = last.replace(levels).map_or(u16::MAX, |last| last ^ levels);
            for (channel, code) in (0..self.labels.len())
                .zip('!'..)
                .filter(|(channel, _)| changed >> channel & 1 != 0)
            {
                write!(out, " {}{code}", levels >> channel & 1)?;
            }
        }
        Ok(())
    }
}
