//! `*` and `?` in file names, which the shells of Windows leave to the program.

use std::path::{Path, PathBuf};

use glob::{MatchOptions, glob_with};

/// The files that the arguments stand for. Other systems' shells have already done this.
pub(super) fn expanded(arguments: &[PathBuf]) -> Vec<PathBuf> {
    if cfg!(windows) {
        arguments.iter().flat_map(|path| matches(path)).collect()
    } else {
        arguments.to_vec()
    }
}

/// A pattern that matches nothing stands for itself, so that it is reported as a missing file.
fn matches(path: &Path) -> Vec<PathBuf> {
    let options = MatchOptions {
        case_sensitive: false,
        ..MatchOptions::new()
    };
    let pattern = path
        .to_str()
        .filter(|pattern| pattern.contains(['*', '?']) && !path.exists());
    // On Windows, brackets are ordinary characters.
    let found = pattern.and_then(|pattern| glob_with(&pattern.replace('[', "[[]"), options).ok());
    let files: Vec<_> = found.into_iter().flatten().flatten().collect();
    if files.is_empty() {
        vec![path.to_owned()]
    } else {
        files
    }
}

#[cfg(test)]
mod tests {
    use super::matches;

    #[test]
    fn a_pattern_finds_files_as_windows_would() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        for name in ["b[1].VCD", "a.vcd", "a.csv"] {
            std::fs::write(path(name), "").unwrap();
        }
        assert_eq!(matches(&path("*.vcd")), [path("a.vcd"), path("b[1].VCD")]);
        assert_eq!(matches(&path("?[1].*")), [path("b[1].VCD")]);
        assert_eq!(matches(&path("*.sr")), [path("*.sr")]);
    }
}
