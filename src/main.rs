//! The `gearcut` command.

fn main() -> std::process::ExitCode {
    gearcut::run_command()
}
