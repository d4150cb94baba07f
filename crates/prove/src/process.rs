//! Running a program that cannot be trusted to finish, to read its input or to stop writing.

use std::io::{self, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

const MAX_OUTPUT: u64 = 1 << 20;
/// Seconds on the clock for each second of processor time, where that can be limited.
pub(crate) const PATIENCE: u64 = if cfg!(target_os = "linux") { 5 } else { 1 };

/// Kills the child and whatever it started, on every way out.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            let _ = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
        }
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Lets the child use so many seconds of the processor. If that fails, the clock still ends it.
#[cfg(target_os = "linux")]
fn ration(child: &Child, seconds: u64) {
    use rustix::process::{Pid, Resource, Rlimit, prlimit};
    for (resource, current, maximum) in
        [(Resource::Core, 0, 0), (Resource::Cpu, seconds, seconds + 1)]
    {
        let limit = Rlimit { current: Some(current), maximum: Some(maximum) };
        let _ = prlimit(Some(Pid::from_child(child)), resource, limit);
    }
}

#[cfg(not(target_os = "linux"))]
fn ration(_child: &Child, _seconds: u64) {}

/// Whether the child was ended for using its processor time.
#[cfg(target_os = "linux")]
pub(crate) fn used_its_time(status: ExitStatus) -> bool {
    std::os::unix::process::ExitStatusExt::signal(&status)
        == Some(rustix::process::Signal::XCPU.as_raw())
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn used_its_time(_status: ExitStatus) -> bool {
    false
}

/// The exit status and standard output, or `None` if the clock reached `limit`.
pub(crate) fn run(
    command: &mut Command,
    input: String,
    processor_seconds: u64,
    limit: Duration,
) -> io::Result<Option<(ExitStatus, String)>> {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    let deadline = Instant::now() + limit;
    let mut child = Running(
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?,
    );
    ration(&child.0, processor_seconds);
    let (Some(mut stdin), Some(stdout)) = (child.0.stdin.take(), child.0.stdout.take()) else {
        return Err(io::ErrorKind::BrokenPipe.into());
    };
    // Both threads end when the pipes close, at the latest once the child is killed.
    thread::Builder::new().spawn(move || stdin.write_all(input.as_bytes()))?;
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        let mut output = Vec::new();
        let _ = sender.send(stdout.take(MAX_OUTPUT).read_to_end(&mut output).map(|_| output));
    })?;
    let Ok(output) = receiver.recv_timeout(limit) else { return Ok(None) };
    while Instant::now() < deadline {
        if let Some(status) = child.0.try_wait()? {
            return Ok(Some((status, String::from_utf8_lossy(&output?).into_owned())));
        }
        thread::sleep(Duration::from_millis(1));
    }
    Ok(None)
}
