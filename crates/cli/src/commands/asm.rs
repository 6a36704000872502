//! `cordic35 asm`: source to a ROM image.

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use cordic35_chipset::RomImage;
use cordic35_files::OutputFile;
use cordic35_microcode::{Format, Program, assemble, export};

use super::options::format_parser;
use super::output::{Output, remark, warn};

/// Assemble microcode source into a ROM image
#[derive(clap::Args)]
pub(crate) struct Args {
    /// The main source file; `-` is standard input
    source: PathBuf,
    /// The image's format
    #[arg(long, default_value = "octal", ignore_case = true, value_parser = format_parser())]
    format: Format,
    /// Also write the labels to this symbol file
    #[arg(long, value_name = "FILE")]
    write_symbols: Option<PathBuf>,
    /// Tell standard error how many words of each ROM are used
    #[arg(long)]
    usage: bool,
    #[command(flatten)]
    output: Output,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let program = assemble(&args.source)?;
    program.warnings().iter().for_each(warn);
    if args.usage {
        report_usage(&program);
    }
    let mut outputs = vec![(args.output.path(), export(program.image(), args.format))];
    if let Some(path) = &args.write_symbols {
        outputs.push((path, program.symbols().to_ron().into_bytes()));
    }
    // Both are opened first, so that the refusal of one leaves the other as it was.
    let files = outputs.iter().map(|(path, _)| OutputFile::create(path));
    for (mut file, (_, contents)) in files
        .collect::<Result<Vec<_>, _>>()?
        .into_iter()
        .zip(&outputs)
    {
        file.write_all(contents)?;
        file.finish()?;
    }
    Ok(())
}

fn report_usage(program: &Program) {
    for rom in 0..program.image().rom_count() {
        let used = program.origins().filter(|(at, _)| at.rom() == rom).count();
        let free = RomImage::WORDS_PER_ROM - used;
        remark(format_args!(
            "ROM {rom:2}: {used:3} words used, {free:3} free"
        ));
    }
}
