//! A whole calculator: models, the bundled firmware, key scripts and a typist.
