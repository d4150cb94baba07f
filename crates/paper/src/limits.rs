//! How large a paper file may be. Past a limit the file is refused.

/// Bytes in a file.
pub const FILE_BYTES: usize = 2 << 20;
/// YAML nodes, with aliases expanded.
pub const NODES: usize = 200_000;
/// Bytes of text, with aliases expanded.
pub const TEXT_BYTES: usize = 8 << 20;
/// Levels of YAML nesting.
pub const NESTING: usize = 64;
/// State variables of a model.
pub const DIMENSION: usize = 16;
/// Entries in any one list or mapping of names: parameters, definitions, points, values.
pub const NAMES: usize = 500;
/// Steps of a control problem.
pub const HORIZON: usize = 100_000;
/// The period of a model's forcing.
pub const PERIOD: usize = 1000;
