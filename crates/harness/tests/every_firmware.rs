//! What must hold of every entry in the table of firmwares.

use cordic35_calculator::{Firmware, MachineFiles, Model, Setup};
use cordic35_files::InputError;
use cordic35_harness::check::{Finding, RegressionFile};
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
