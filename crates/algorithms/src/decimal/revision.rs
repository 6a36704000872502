//! The two revisions of the HP-35's arithmetic.

/// Which ROM's arithmetic to follow. They differ only in e^x and in the arc tangent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Revision {
    /// The first calculators', with the 2.02 fault.
    Early,
    /// The corrected one, which the HP-45 inherited.
    Late,
}
