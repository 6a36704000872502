//! What must hold of every entry in the table of firmwares.

use std::collections::BTreeSet;

use cordic35_calculator::{Coverage, Firmware, MachineFiles, Model, Setup};
use cordic35_chipset::Address;
use cordic35_files::InputError;
use cordic35_harness::CoverageReport;
use cordic35_harness::check::{Finding, RegressionFile};
use cordic35_microcode::Symbols;
use cordic35_probe::Probes;

fn setup_of(firmware: Firmware) -> Setup {
    Setup::new(None, Model::builtin(firmware.model_name())).unwrap()
}

#[test]
fn its_model_runs_it_and_its_exported_source_has_its_words() {
    for firmware in Firmware::all() {
        assert_eq!(setup_of(firmware).firmware(), Some(firmware));
        let folder = tempfile::tempdir().unwrap();
        let main = firmware.write_source(folder.path()).unwrap();
        let copy = MachineFiles::of_rom(main).load().unwrap();
        assert_eq!(Firmware::identify(copy.image()), Some(firmware));
        assert_eq!(copy.model().firmware(), Some(firmware));
    }
}

#[test]
fn it_passes_its_own_suite() {
    for firmware in Firmware::all() {
        let (suite, mut passed) = (RegressionFile::built_in_for(firmware), 0);
        let checked = suite.check_each(&setup_of(firmware), &[], |finding| {
            if let Finding::Verdict(verdict) = finding {
                assert!(verdict.failure.is_none(), "{firmware:?}: {verdict:?}");
                passed += 1;
            }
            Ok::<_, InputError>(())
        });
        assert!(checked.is_ok() && passed > 0, "{firmware:?}: {checked:?}");
    }
}

#[test]
fn it_has_probe_points_for_every_function_of_its_library() {
    for firmware in Firmware::all() {
        let probes = Probes::of(&setup_of(firmware));
        for function in firmware.library().functions() {
            assert!(probes.cover(function), "{firmware:?}: {function:?}");
        }
    }
}

/// A suite excuses a branch with a comment: `// One way at LABEL+OFFSET: the reason`.
#[test]
fn its_suite_takes_every_branch_both_ways_or_says_why_it_cannot() {
    let mut faults = Vec::new();
    for firmware in Firmware::all() {
        let coverage = Coverage::default();
        let setup = setup_of(firmware).with_coverage(coverage.clone());
        RegressionFile::built_in_for(firmware)
            .check(&setup, &[])
            .unwrap();
        let report = CoverageReport::new(&setup, &coverage, "");

        let excuse =
            |line: &'static str| line.trim().strip_prefix("// One way at ")?.split_once(": ");
        let places = firmware.suite().lines().filter_map(excuse);
        let mut excused = BTreeSet::from_iter(places.flat_map(|(places, _)| places.split(", ")));
        for branch in report.one_way_branches() {
            let place = place_name(setup.program().symbols(), branch);
            if !excused.remove(&*place) {
                let origin = setup.program().origin(branch).unwrap();
                let file = &setup.program().sources()[origin.file].name;
                let ways = coverage.ways(branch);
                faults.push(format!(
                    "{firmware:?}: {place} goes one way {ways:?} {file}:{}",
                    origin.line
                ));
            }
        }
        faults.extend(
            excused
                .iter()
                .map(|place| format!("{firmware:?}: {place} needs no excuse")),
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The nearest label at or before an address, and the distance from it.
fn place_name(symbols: &Symbols, address: Address) -> String {
    let labelled = |back: u8| {
        let label = symbols.label(Address::new(address.rom(), address.offset() - back))?;
        Some(format!("{label}+{back}"))
    };
    (0..=address.offset())
        .find_map(labelled)
        .unwrap_or_else(|| address.to_string())
}
