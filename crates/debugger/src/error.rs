//! Why the debugger refuses a request.

/// A request that the debugger cannot carry out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DebugError {
    /// An expression that does not parse.
    #[error(transparent)]
    Expression(#[from] cordic35_probe::ExpressionError),
    /// Anything else.
    #[error("{0}")]
    Refused(String),
}

pub(crate) fn refused(cause: impl std::fmt::Display) -> DebugError {
    DebugError::Refused(cause.to_string())
}
