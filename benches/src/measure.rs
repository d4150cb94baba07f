//! What the benchmarks share: timing, memory, and peers written in Python.

use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use serde_json::Value;

use crate::Outcome;

/// The exit status by which a peer says that its library is not installed.
const NOT_INSTALLED: i32 = 3;

/// The seconds that the fastest of `runs` calls took, and the last call's result.
pub(super) fn best_of<T>(runs: usize, mut work: impl FnMut() -> T) -> (f64, T) {
    let mut best = f64::INFINITY;
    let mut left = runs;
    loop {
        let started = Instant::now();
        let result = std::hint::black_box(work());
        best = best.min(started.elapsed().as_secs_f64());
        if left <= 1 {
            return (best, result);
        }
        left -= 1;
    }
}

/// The most memory that this process has held, in megabytes, where the system tells.
pub(super) fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0 / 1e6)
}

/// Runs a script of `benches/peers` and reads the JSON that it prints.
///
/// Peers are optional: without Python or the script's library this says so and gives `None`.
pub(super) fn peer(script: &str, arguments: &[String]) -> Outcome<Option<Value>> {
    let python = std::env::var_os("CORRIGENDA_PYTHON").unwrap_or_else(|| "python3".into());
    let path = Path::new("benches/peers").join(script);
    let ran = Command::new(&python).arg(path).args(arguments).stderr(Stdio::inherit()).output();
    match ran {
        Ok(output) if output.status.success() => {
            return Ok(Some(serde_json::from_slice(&output.stdout)?));
        }
        Ok(output) if output.status.code() != Some(NOT_INSTALLED) => {
            return Err(format!("{script} failed: {}", output.status).into());
        }
        Err(error) if error.kind() != ErrorKind::NotFound => return Err(error.into()),
        _ => {}
    }
    println!("skipped {script}: set CORRIGENDA_PYTHON to a Python that has its library");
    Ok(None)
}

/// How a figure stands against its target.
pub(super) fn standing(met: bool) -> &'static str {
    if met { "met" } else { "MISSED" }
}
