//! The `corrigenda` command.

fn main() -> std::process::ExitCode {
    corrigenda::run(std::env::args_os())
}
