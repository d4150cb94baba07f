//! A paper file on disk, with the proof record beside it.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use corrigenda_audit::{Auditor, Paper, PaperAudit, Prover, Record, Solver};
use corrigenda_paper::limits;

use crate::Error;

const MAX_RECORD_BYTES: usize = 32 << 20;

/// A checked paper file and its proof record.
#[derive(Debug)]
#[non_exhaustive]
pub struct PaperFile {
    /// The paper.
    pub paper: Paper,
    /// The proof record; empty if there is none.
    pub record: Record,
    /// Where the record is kept: `paper.proofs.json` for `paper.yaml`.
    pub record_path: PathBuf,
}

impl PaperFile {
    /// Reads the paper file at `path` and, if there is one, its proof record.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let file = Self::without_record(path.as_ref())?;
        Ok(Self { record: read_record(&file.record_path)?, ..file })
    }

    pub(crate) fn without_record(path: &Path) -> Result<Self, Error> {
        let bytes =
            read_past(path, limits::FILE_BYTES).map_err(|error| Error::io("read", path, &error))?;
        let paper = Paper::read(&path.display().to_string(), &bytes)?;
        let record_path = path.with_extension("proofs.json");
        Ok(Self { paper, record: Record::default(), record_path })
    }

    /// A prover that uses the record, and asks `solver` about what neither it nor the record settles.
    pub fn prover(&self, solver: Option<Solver>) -> Prover {
        Prover::new(solver, self.record.clone())
    }

    /// The findings on every claim, without plots.
    pub fn audit(&self, solver: Option<Solver>) -> PaperAudit {
        Auditor::new(&self.prover(solver)).audit(&self.paper)
    }
}

/// At most one byte more than `limit`: enough to tell that a file is too large.
fn read_past(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn read_record(path: &Path) -> Result<Record, Error> {
    if !path.is_file() {
        return Ok(Record::default());
    }
    let bytes =
        read_past(path, MAX_RECORD_BYTES).map_err(|error| Error::io("read", path, &error))?;
    if bytes.len() > MAX_RECORD_BYTES {
        return Err(Error::file(
            path,
            format!("the proof record is too large: the limit is {} MiB", MAX_RECORD_BYTES >> 20),
        ));
    }
    Record::from_json(String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}')).map_err(
        |error| {
            Error::file(
                path,
                format!("{error}; restore the proof record, or delete it to prove afresh"),
            )
        },
    )
}
