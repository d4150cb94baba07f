//! The paper file: reading, validation and diagnostics.
