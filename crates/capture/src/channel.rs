//! The wires in a file, and their names.

/// As many channels as are read from one file, so that their levels fit one `u64`.
pub(crate) const MAX_CHANNELS: usize = 64;

/// One wire in a file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Channel {
    /// Its name, or in a VCD each of its paths, the outermost first.
    pub(crate) names: Vec<String>,
}

impl Channel {
    pub(crate) fn named(name: &str) -> Self {
        Self {
            names: vec![name.to_owned()],
        }
    }

    pub(crate) fn name(&self) -> &str {
        self.names.first().map_or("", String::as_str)
    }

    /// How many scopes of a VCD hold it.
    pub(crate) fn depth(&self) -> usize {
        self.name().matches('.').count()
    }
}

/// Whether `wanted` is this name or the end of this path, in any case. The backslashes with which
/// Verilog and VHDL escape a name may be left out.
pub(crate) fn answers_to(name: &str, wanted: &str) -> bool {
    if name.contains('\\') || wanted.contains('\\') {
        return answers_to(&name.replace('\\', ""), &wanted.replace('\\', ""));
    }
    let start = name.len().checked_sub(wanted.len());
    start
        .and_then(|start| name.split_at_checked(start))
        .is_some_and(|(scopes, end)| {
            end.eq_ignore_ascii_case(wanted) && (scopes.is_empty() || scopes.ends_with('.'))
        })
}

/// A line of text for each channel, with what it looks like.
pub(crate) fn describe_channels(
    channels: &[Channel],
    looks: impl Iterator<Item = String>,
) -> String {
    let width = channels
        .iter()
        .map(|channel| channel.name().chars().count())
        .max();
    let width = width.unwrap_or(0).min(80);
    let lines = channels.iter().zip(looks);
    let lines: Vec<_> = lines
        .map(|(channel, look)| format!("  {:width$.80}  {look}", channel.name()))
        .collect();
    lines.join("\n")
}
