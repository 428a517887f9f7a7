//! The `sawbench` program.

fn main() -> std::process::ExitCode {
    sawbench::run(std::env::args_os())
}
