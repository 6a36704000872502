//! The most that a file may hold.

use cordic35_files::SizeLimit;

use crate::channel::MAX_CHANNELS;

/// The most that a capture may unpack to, or that is taken from a pipe.
pub(super) const UNPACKED_LIMIT: u64 = 16 << 30;
pub(super) const LINE_LIMIT: SizeLimit = SizeLimit::mib(1);

pub(super) fn too_many_channels() -> String {
    format!("the file has more channels than the limit of {MAX_CHANNELS}")
}

/// Why data that unpacks from `packed` bytes to `unpacked` is refused, if it is.
///
/// Deflate packs 1032-fold at best, and comes near that only on data that never changes.
pub(super) fn bomb(packed: u64, unpacked: u64) -> Option<String> {
    if unpacked > UNPACKED_LIMIT {
        let limit = UNPACKED_LIMIT >> 30;
        return Some(format!(
            "it unpacks to more than the limit of {limit} GiB, and may be a ZIP bomb"
        ));
    }
    let ratio = unpacked / packed.max(1);
    (unpacked > 32 << 20 && ratio >= 1000)
        .then(|| format!("it unpacks {ratio}-fold: this is a ZIP bomb, or holds no signal"))
}
