//! How large a paper file may be. Past a limit the file is refused.

/// Bytes in a file.
pub const FILE_BYTES: usize = 1 << 20;
/// YAML nodes, with aliases expanded.
pub const NODES: usize = 200_000;
/// Bytes of text, with aliases expanded.
pub const TEXT_BYTES: usize = 8 << 20;
/// Entries in any one YAML list or mapping, such as the claims.
pub const ENTRIES: usize = 10_000;
/// Levels of YAML nesting.
pub const NESTING: usize = 64;
/// State variables of a model, its lags included.
pub const DIMENSION: usize = 16;
/// Entries in any one list or mapping of names: parameters, definitions, points, values.
pub const NAMES: usize = 500;
/// Models that extend another.
pub const EXTENSIONS: usize = 100;
/// Steps that `next` looks ahead.
pub const STEPS_AHEAD: usize = 100;
/// Steps of a control problem.
pub const HORIZON: usize = 100_000;
/// The period of a model's forcing.
pub const PERIOD: usize = 1000;
/// Steps that a figure draws as a line.
pub const JOINED_STEPS: usize = 10_000;
/// Any other number of steps in a figure.
pub const FIGURE_STEPS: usize = 200_000;
/// Cells along one side of a sweep.
pub const GRID_SIDE: usize = 2000;
/// A sweep's cells, times its steps, times the operations in the map.
pub const SWEEP_OPERATIONS: f64 = 1e11;
