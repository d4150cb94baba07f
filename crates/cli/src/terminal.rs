//! Standard output and standard error. Colour goes to terminals only, and honours `NO_COLOR`.

use std::io::{self, Write};

use crate::Error;

/// Writes styled text.
pub(crate) fn print(text: &str) -> Result<(), Error> {
    deliver(anstream::stdout().lock(), text)
}

/// Writes a document byte for byte.
pub(crate) fn print_verbatim(text: &str) -> Result<(), Error> {
    deliver(io::stdout().lock(), text)
}

/// A reader that has seen enough and closes the pipe is no error.
fn deliver(mut stream: impl Write, text: &str) -> Result<(), Error> {
    let newline = if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
    match write!(stream, "{text}{newline}").and_then(|()| stream.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::Request(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error. If that fails there is nowhere left to say so.
pub(crate) fn remark(text: &str) {
    let _ = writeln!(anstream::stderr().lock(), "{text}");
}

pub(crate) fn complain(error: &Error) {
    match error {
        Error::Paper(errors) => remark(&errors.coloured()),
        other => remark(&other.to_string()),
    }
}
